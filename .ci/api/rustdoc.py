"""Reads rustdoc's JSON for several crates, and follows references from one into another."""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = Any
# The kind of an item, and the path at which it is defined.
Key = tuple[str, ...]

FORMAT_VERSION: int = 57


class Crate:
    def __init__(self, file: Path) -> None:
        self.json: Json = json.loads(file.read_text(encoding="utf-8"))
        if (version := self.json["format_version"]) != FORMAT_VERSION:
            raise SystemExit(
                f"rustdoc writes JSON of version {version}, and this script reads {FORMAT_VERSION}"
            )
        self.root: Item = self.item(self.json["root"])

    def item(self, id: int | str) -> Item:
        return Item(self, self.json["index"][str(id)])

    def key(self, id: int | str) -> Key:
        summary = self.json["paths"][str(id)]
        return summary["kind"], *summary["path"]

    def foreign_name(self, id: int) -> str:
        """The name of another project's item, less the modules, which are that project's business."""
        _, crate, *path = self.key(id)
        return path[-1] if crate in ("core", "alloc", "std") else "::".join([crate, *path[-1:]])


@dataclass
class Item:
    crate: Crate
    json: Json

    @property
    def name(self) -> str:
        return self.json["name"]

    @property
    def kind(self) -> str:
        return next(iter(self.json["inner"]))

    @property
    def inner(self) -> Json:
        return self.json["inner"][self.kind]

    @property
    def key(self) -> Key:
        return self.crate.key(self.json["id"])

    @property
    def is_hidden(self) -> bool:
        return {"other": "#[doc(hidden)]"} in self.json["attrs"]

    @property
    def is_exhaustive(self) -> bool:
        return "non_exhaustive" not in self.json["attrs"]

    @property
    def is_required(self) -> bool:
        """Whether this item of a trait has no default."""
        return not self.inner[
            {"function": "has_body", "assoc_const": "value", "assoc_type": "type"}[self.kind]
        ]

    def children(self, ids: list[int | None], with_hidden: bool = False) -> Iterator[Item]:
        items = (self.crate.item(id) for id in ids if id is not None)
        return (item for item in items if with_hidden or not item.is_hidden)


class Workspace:
    def __init__(self, files: list[Path]) -> None:
        self.crates: dict[str, Crate] = {file.stem: Crate(file) for file in files}
        self.items: dict[Key, Item] = {
            crate.key(id): crate.item(id)
            for crate in self.crates.values()
            for id, summary in crate.json["paths"].items()
            if summary["crate_id"] == 0 and id in crate.json["index"]
        }

    def find(self, crate: Crate, id: int) -> Item | None:
        """The item that `crate` refers to, or `None` if it is another project's."""
        if str(id) in crate.json["index"] and crate.item(id).json["crate_id"] == 0:
            return crate.item(id)
        key = crate.key(id)
        if key[1] not in self.crates:
            return None
        # Rustdoc leaves out what is private, such as the supertrait that seals a trait.
        private = {"id": id, "name": key[-1], "inner": {key[0]: None}, "attrs": [{"other": "#[doc(hidden)]"}]}
        return self.items.get(key) or Item(crate, private)

    def impls(self) -> Iterator[Item]:
        for crate in self.crates.values():
            items = (Item(crate, item) for item in crate.json["index"].values() if item["crate_id"] == 0)
            yield from (item for item in items if item.kind == "impl" and not item.is_hidden)
