"""Prints the types and signatures of rustdoc's JSON much as Rust spells them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from rustdoc import Item, Json


def tagged(value: Json) -> tuple[str, Json]:
    """The variant and the contents of an enum."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def angled(parts: Iterable[str]) -> str:
    text = ", ".join(parts)
    return text and f"<{text}>"


@dataclass
class Printer:
    # The name of the item with this id.
    name: Callable[[int], str]

    @staticmethod
    def prefixed(prefix: str, text: str | None) -> str:
        return prefix + text if text else ""

    def member(self, item: Item, name: str) -> str:
        """An item that has no members of its own. The names of arguments are no part of it."""
        inner = item.inner
        match item.kind:
            case "function":
                words = [word for word in ("const", "async", "unsafe") if inner["header"][f"is_{word}"]]
                return self.declaration(" ".join([*words, "fn", name]), inner, self.signature(inner["sig"]))
            case "type_alias" | "assoc_type":
                bounds = self.prefixed(": ", self.bounds(inner.get("bounds", [])))
                return self.declaration(
                    f"type {name}", inner, bounds + self.prefixed(" = ", self.type(inner["type"]))
                )
            case "constant" | "assoc_const":
                return f"const {name}: {self.type(inner['type'])}"
            case "static":
                return f"static {name}: {self.type(inner['type'])}"
            case "module":
                return f"mod {name}"
            case "macro" | "proc_macro":
                return f"macro {name}"
        raise NotImplementedError(item.kind)

    def declaration(self, start: str, inner: Json, rest: str = "") -> str:
        generics = inner["generics"]
        parameters = angled(filter(None, map(self.parameter, generics["params"])))
        predicates = ", ".join(sorted(map(self.predicate, generics["where_predicates"])))
        return start + parameters + rest + self.prefixed(" where ", predicates)

    def parameter(self, parameter: Json) -> str:
        name, (kind, inner) = parameter["name"], tagged(parameter["kind"])
        if kind == "lifetime":
            return name + self.prefixed(": ", " + ".join(inner["outlives"]))
        if kind == "const":
            return f"const {name}: {self.type(inner['type'])}" + self.prefixed(" = ", inner["default"])
        if inner["is_synthetic"]:
            return ""
        return (
            name
            + self.prefixed(": ", self.bounds(inner["bounds"]))
            + self.prefixed(" = ", self.type(inner["default"]))
        )

    def predicate(self, predicate: Json) -> str:
        kind, inner = tagged(predicate)
        if kind == "lifetime_predicate":
            return f"{inner['lifetime']}: {' + '.join(inner['outlives'])}"
        return f"{self.type(inner['type'])}: {self.bounds(inner['bounds'])}"

    def bounds(self, bounds: list[Json]) -> str:
        return " + ".join(sorted(map(self.bound, bounds)))

    def bound(self, bound: Json) -> str:
        kind, inner = tagged(bound)
        if kind == "trait_bound":
            return "?" * (inner["modifier"] == "maybe") + self.path(inner["trait"])
        return f"use<{', '.join(tagged(captured)[1] for captured in inner)}>" if kind == "use" else inner

    def signature(self, signature: Json) -> str:
        inputs = (self.type(ty).replace("Self", "self", name == "self") for name, ty in signature["inputs"])
        return f"({', '.join(inputs)})" + self.prefixed(" -> ", self.type(signature["output"]))

    def path(self, path: Json) -> str:
        return self.name(path["id"]) + self.arguments(path["args"])

    def arguments(self, arguments: Json) -> str:
        if not arguments:
            return ""
        kind, inner = tagged(arguments)
        if kind == "parenthesized":
            return f"({', '.join(map(self.type, inner['inputs']))})" + self.prefixed(
                " -> ", self.type(inner["output"])
            )
        return angled([*map(self.term, inner["args"]), *map(self.constraint, inner["constraints"])])

    def constraint(self, constraint: Json) -> str:
        kind, inner = tagged(constraint["binding"])
        rest = f" = {self.term(inner)}" if kind == "equality" else f": {self.bounds(inner)}"
        return constraint["name"] + self.arguments(constraint["args"]) + rest

    def term(self, term: Json) -> str:
        kind, inner = tagged(term)
        return self.type(inner) if kind == "type" else inner if kind == "lifetime" else inner["expr"]

    def type(self, ty: Json) -> str:
        if ty is None:
            return ""
        kind, inner = tagged(ty)
        match kind:
            case "generic" | "primitive":
                return inner
            case "resolved_path":
                return self.path(inner)
            case "tuple":
                return f"({', '.join(map(self.type, inner))}{',' * (len(inner) == 1)})"
            case "slice":
                return f"[{self.type(inner)}]"
            case "array":
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "borrowed_ref":
                lifetime = f"{inner['lifetime']} " if inner["lifetime"] else ""
                return f"&{lifetime}{'mut ' * inner['is_mutable']}{self.type(inner['type'])}"
            case "impl_trait":
                return f"impl {self.bounds(inner)}"
            case "dyn_trait":
                traits = [self.path(bound["trait"]) for bound in inner["traits"]]
                return "dyn " + " + ".join(traits) + self.prefixed(" + ", inner["lifetime"])
            case "function_pointer":
                return "fn" + self.signature(inner["sig"])
            case "qualified_path":
                return f"{self.type(inner['self_type'])}::{inner['name']}{self.arguments(inner['args'])}"
        raise NotImplementedError(kind)
