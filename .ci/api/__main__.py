"""Compares the facade's public items with the lists in `.ci/released/items` and `.ci/api/added`.

python3 .ci/api            fails if a released item is gone or changed, or if `added` is out of date
python3 .ci/api --write    writes `added` anew, which excuses nothing that is gone
"""

import argparse
import difflib
import itertools
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import listing
from items import Fact, Interface
from listing import Entry
from rustdoc import Workspace

CI: Path = Path(__file__).resolve().parent.parent
RELEASED: Path = CI / "released/items"
WIDENED: Path = CI / "released/items-widened"
ADDED: Path = CI / "api/added"
TARGET: Path = CI.parent / "target/lints"

# Each build has what the one before it has. An item is listed under the first that has it.
BUILDS: dict[str, list[str]] = {
    "no features": ["--no-default-features"],
    "with alloc": ["--no-default-features", "--features=alloc"],
    "with every feature": ["--all-features"],
}


def cargo(*arguments: str, **environment: str) -> str:
    command = ["cargo", *arguments, "--quiet", "--locked"]
    return subprocess.check_output(command, cwd=CI.parent, env=os.environ | environment, text=True)


def items_of(flags: list[str]) -> set[Fact]:
    tree = cargo("tree", "--package=frobenius", "--edges=normal,no-proc-macro", "--prefix=none", *flags)
    packages = sorted(set(re.findall(r"^(frobenius\S*) ", tree, re.MULTILINE)))
    files = [TARGET / "doc" / f"{package.replace('-', '_')}.json" for package in packages]
    # Every build writes these same files, and cargo may take those of another build for fresh.
    for file in files:
        file.unlink(missing_ok=True)
    cargo(
        "doc",
        "--no-deps",
        "--lib",
        f"--target-dir={TARGET}",
        *(f"--package={name}" for name in packages),
        *flags,
        RUSTDOC=str(CI / "nightly-rustdoc"),
        RUSTDOCFLAGS="-Zunstable-options --output-format=json --document-hidden-items --cap-lints=allow",
    )
    workspace = Workspace(files)
    return Interface(workspace, workspace.crates["frobenius"]).facts()


def cargo_features() -> set[Fact]:
    """Each feature of the facade, with all those that it turns on."""
    packages = json.loads(cargo("metadata", "--no-deps", "--format-version=1"))["packages"]
    table: dict[str, list[str]] = next(
        package["features"] for package in packages if package["name"] == "frobenius"
    )

    def implied(feature: str) -> set[str]:
        return {name for direct in table[feature] if direct in table for name in {direct} | implied(direct)}

    return {(f"feature {feature}", member) for feature in table for member in {""} | implied(feature)}


def widenings() -> dict[str, set[str]]:
    """The new forms of each line. An impl has several if only some of its methods have widened."""
    forms: dict[str, set[str]] = {}
    for old, new in re.findall(r"^- (.+)\n\+ (.+)$", WIDENED.read_text(encoding="utf-8"), re.MULTILINE):
        forms.setdefault(old, set()).add(new)
    return forms


def spellings(fact: Fact, widened: dict[str, set[str]]) -> set[Fact]:
    headings, members = ({line, *widened.get(line, ())} for line in fact)
    return set(itertools.product(headings, members))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--write", action="store_true")
    is_writing: bool = parser.parse_args().write

    features, widened = cargo_features(), widenings()
    present = {build: items_of(flags) | features for build, flags in BUILDS.items()}
    released = listing.read(RELEASED.read_text(encoding="utf-8"))
    gone = {(build, fact) for build, fact in released if not spellings(fact, widened) & present[build]}

    listed = {spelling for _, fact in released for spelling in spellings(fact, widened)}
    added: set[Entry] = set()
    for build, facts in present.items():
        added.update((build, fact) for fact in facts - listed)
        listed |= facts
    text = "# Public items that no release has yet. `python3 .ci/api --write` writes this.\n" + listing.write(
        added
    )
    if is_writing:
        ADDED.write_text(text, encoding="utf-8")

    if gone:
        sys.exit(f"These released items are gone, or have changed:\n{listing.write(gone)}")
    if changes := list(
        difflib.unified_diff(ADDED.read_text(encoding="utf-8").splitlines(), text.splitlines(), lineterm="")
    ):
        sys.exit("\n".join([".ci/api/added is out of date. Run `python3 .ci/api --write`.", *changes[2:]]))
    print(f"{len(released)} released items stand, and {len(added)} are new")


main()
