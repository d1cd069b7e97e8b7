"""The text form of a list of public items."""

import itertools
import re
from collections.abc import Iterable, Iterator

from items import Fact

# The features that a fact needs, and the fact.
Entry = tuple[str, Fact]

INDENT: str = "    "
WIDTH: int = 120


def read(text: str) -> set[Entry]:
    entries: set[Entry] = set()
    features = heading = ""
    for line in text.splitlines():
        if section := re.fullmatch(r"\[(.*)\]", line):
            features = section[1]
        elif line.startswith(INDENT):
            entries.update((features, (heading, member)) for member in unpacked(line.strip()))
        elif line and not line.startswith("#"):
            heading = line
            if not heading.startswith("impl"):
                entries.add((features, (heading, "")))
    return entries


def write(entries: Iterable[Entry]) -> str:
    lines: list[str] = []
    for features, section in itertools.groupby(sorted(entries), key=lambda entry: entry[0]):
        lines.append(f"\n[{features}]")
        for heading, facts in itertools.groupby((fact for _, fact in section), key=lambda fact: fact[0]):
            lines += [heading, *(INDENT + line for line in packed(member for _, member in facts if member))]
    return "".join(line + "\n" for line in lines)


def packed(members: Iterable[str]) -> list[str]:
    """Impls of traits are most of the members, so they share lines."""
    lines: list[str] = []
    for member in members:
        if (
            lines
            and lines[-1].startswith("impl ")
            and member.startswith("impl ")
            and len(lines[-1] + member) < WIDTH
        ):
            lines[-1] += " | " + member.removeprefix("impl ")
        else:
            lines.append(member)
    return lines


def unpacked(line: str) -> Iterator[str]:
    first, *rest = line.split(" | ")
    yield first
    yield from (f"impl {trait}" for trait in rest)
