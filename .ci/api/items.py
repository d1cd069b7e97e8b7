"""Lists what a crate's users can name, from the rustdoc JSON of it and of the crates under it.

Everything goes by the path that the facade gives it, so an item may move between the inner crates.
"""

from collections.abc import Iterator

from rustdoc import Crate, Item, Json, Key, Workspace
from signatures import Printer

# The heading of an item or an impl, and one of its members, or "" for the item itself.
Fact = tuple[str, str]

TYPES: set[str] = {"struct", "enum", "union"}
AUTO_TRAITS: set[str] = {"Send", "Sync"}


class Interface:
    def __init__(self, workspace: Workspace, facade: Crate) -> None:
        self.workspace: Workspace = workspace
        self.exports: list[tuple[str, Item | str]] = list(self.walk(facade.root, ""))
        self.names: dict[Key, str] = {}
        for path, item in sorted(self.exports, key=lambda export: (export[0].count("::"), export[0])):
            if isinstance(item, Item):
                self.names.setdefault(item.key, path)
        self.mentioned: list[Item] = []

    def walk(self, module: Item, prefix: str) -> Iterator[tuple[str, Item | str]]:
        """Each path under a module, with its item, or with the path in another project's crate."""
        for item in module.children(module.inner["items"]):
            name, target = item.name, item
            if item.kind == "use":
                name, target = item.inner["name"], self.workspace.find(item.crate, item.inner["id"])
                if target is None:
                    yield prefix + name, item.crate.foreign_name(item.inner["id"])
                    continue
                if item.inner["is_glob"]:
                    yield from self.walk(target, prefix)
                    continue
            if not target.is_hidden:
                yield prefix + name, target
                if target.kind == "module":
                    yield from self.walk(target, f"{prefix}{name}::")

    def printer(self, crate: Crate) -> Printer:
        def name(id: int) -> str:
            item = self.workspace.find(crate, id)
            if item is None:
                return crate.foreign_name(id)
            self.mentioned.append(item)
            return self.names.get(item.key, "_" if item.kind == "trait" else item.name)

        return Printer(name)

    def facts(self) -> set[Fact]:
        facts: set[Fact] = set()
        for path, item in self.exports:
            if isinstance(item, str):
                facts.add((f"use {path} = {item}", ""))
            elif self.names[item.key] != path:
                facts.add((f"use {path} = {self.names[item.key]}", ""))
            else:
                facts.update(self.definition(item, path))
        facts.update(self.impls())
        # A type with no path of its own, such as an iterator, is reached through a signature.
        while unnamed := {item.key: item for item in self.mentioned if self.is_unlisted_type(item)}:
            for key, item in unnamed.items():
                self.names[key] = item.name
                facts.add((f"unnamed {item.kind} {item.name}", ""))
            facts.update(self.impls())
        return facts

    def is_unlisted_type(self, item: Item) -> bool:
        return item.kind in TYPES and not item.is_hidden and item.key not in self.names

    def definition(self, item: Item, path: str) -> Iterator[Fact]:
        """A list that users must spell out in full is one fact, since an addition breaks them too."""
        show, inner = self.printer(item.crate), item.inner
        members: list[str] = []
        if item.kind == "trait":
            children = list(item.children(inner["items"], with_hidden=True))
            required = {"_" if child.is_hidden else child.name for child in children if child.is_required}
            bounds = show.prefixed(": ", show.bounds(inner["bounds"]))
            heading = "unsafe " * inner["is_unsafe"] + show.declaration(f"trait {path}", inner, bounds)
            members = [show.member(child, child.name) for child in children if not child.is_hidden]
            members += [f"requires {', '.join(sorted(required)) or 'nothing'}"]
            members += ["dyn compatible"] * inner["is_dyn_compatible"]
        elif item.kind == "enum":
            heading = show.declaration(f"enum {path}", inner)
            variants = [self.variant(variant) for variant in item.children(inner["variants"])]
            if item.is_exhaustive:
                heading += f" {{ {', '.join(variants)} }}" if variants else " {}"
            else:
                members = variants
        elif item.kind == "struct":
            heading = show.declaration(f"struct {path}", inner)
            fields, members = self.fields(item)
            heading += fields
        else:
            heading = show.member(item, path)
        yield from ((heading, member) for member in ["", *members])

    def variant(self, variant: Item) -> str:
        closed, open_ = self.fields(variant)
        return variant.name + (closed or (f" {{ {', '.join([*open_, '..'])} }}" if open_ else ""))

    def fields(self, item: Item) -> tuple[str, list[str]]:
        """The fields as one text if a user can list them all, and else the public ones apart."""
        shape: Json = item.inner["kind"]
        if isinstance(shape, str):
            return ";" * (item.kind == "struct" and item.is_exhaustive), []
        (body,) = shape.values()
        ids, is_partial = (
            (body, None in body) if isinstance(body, list) else (body["fields"], body["has_stripped_fields"])
        )
        show = self.printer(item.crate)
        fields = [f"{field.name}: {show.type(field.inner)}" for field in item.children(ids)]
        if item.is_exhaustive and not is_partial and len(fields) == len(ids):
            return f" {{ {', '.join(fields)} }}", []
        return "", fields

    def impls(self) -> Iterator[Fact]:
        for item in self.workspace.impls():
            inner, show = item.inner, self.printer(item.crate)
            if inner["blanket_impl"] or inner["is_negative"] or not self.is_reachable(item):
                continue
            trait = show.path(inner["trait"]) if inner["trait"] else ""
            if inner["is_synthetic"] and trait not in AUTO_TRAITS or trait == "StructuralPartialEq":
                continue
            subject = show.type(inner["for"])
            heading = show.declaration("impl", inner, f" {subject}")
            if trait:
                types = (
                    f"{child.name} = {show.type(child.inner['type'])}"
                    for child in self.associated_types(item)
                )
                bindings = ", ".join(
                    binding for binding in types if binding != f"Output = {subject.lstrip('&')}"
                )
                yield heading, f"impl {trait}" + (bindings and f" {{ {bindings} }}")
            else:
                yield from (
                    (heading, show.member(child, child.name)) for child in item.children(inner["items"])
                )

    def is_reachable(self, impl: Item) -> bool:
        """Whether a user can name the trait and the type of an impl."""
        ours: list[Item | None] = []
        show = Printer(lambda id: ours.append(self.workspace.find(impl.crate, id)) or "")
        show.type(impl.inner["for"])
        if impl.inner["trait"]:
            show.path(impl.inner["trait"])
        return all(item is None or item.key in self.names for item in ours)

    def associated_types(self, impl: Item) -> Iterator[Item]:
        trait = self.workspace.find(impl.crate, impl.inner["trait"]["id"])
        hidden = (
            [
                child.name
                for child in trait.children(trait.inner["items"], with_hidden=True)
                if child.is_hidden
            ]
            if trait
            else []
        )
        return (
            child
            for child in impl.children(impl.inner["items"])
            if child.kind == "assoc_type" and child.name not in hidden
        )
