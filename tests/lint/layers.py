"""Checks the order and the sizes of the folders in src, and that no files form a circle.

usage: layers.py OBJECT_FOLDER

The order is that of the table in src/README.md. A file uses the headers that it includes, and
the sources whose functions its object calls.
"""
import graphlib
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

SOURCE = Path("src")
MOST_FILES = 30


def read_layers() -> dict[str, int]:
    table = re.search(r"\| Folder \|.*?\n\n", (SOURCE / "README.md").read_text(), re.DOTALL)
    assert table
    return {folder: layer for layer, row in enumerate(table[0].splitlines())
            for folder in re.findall(r"`([a-z]+)`", row.partition(" | ")[0])}


def name_of(path: Path) -> str:
    return str(path.relative_to(SOURCE))


def read_uses(objects: Path) -> dict[str, set[str]]:
    uses: dict[str, set[str]] = defaultdict(set)
    wanted, owner = [], {}
    for path in sorted(SOURCE.rglob("*.[ch]")):
        uses[name_of(path)].update(re.findall(r'#include "(\w+/[\w/]+\.h)"', path.read_text()))
        compiled = objects / path.with_suffix(".o")
        if path.suffix == ".c" and compiled.exists():
            symbols = subprocess.check_output(["nm", "-gP", compiled], text=True)
            for symbol, kind, *_ in map(str.split, symbols.splitlines()):
                if kind == "U":
                    wanted.append((name_of(path), symbol))
                else:
                    owner[symbol] = name_of(path)
    for name, symbol in wanted:
        uses[name].add(owner.get(symbol, name))
    return {name: used - {name} for name, used in uses.items()}


def find_faults(layers: dict[str, int], uses: dict[str, set[str]]) -> Iterator[str]:
    for name, used in uses.items():
        folder = name.split("/")[0]
        if folder not in layers:
            yield f"{name}: src/README.md does not list its folder"
            continue
        for other in sorted(used):
            its_folder = other.split("/")[0]
            if its_folder != folder and layers.get(its_folder, 0) >= layers[folder]:
                yield f"{name} uses {other}, whose folder is not in an earlier row"
    for path in sorted({path.parent for path in SOURCE.rglob("*.[ch]")}):
        if (count := len(list(path.glob("*.[ch]")))) > MOST_FILES:
            yield f"{path} has {count} files; give one of its jobs a folder"
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield "a circle: " + " is used by ".join(error.args[1])


if __name__ == "__main__":
    sys.exit("\n".join(find_faults(read_layers(), read_uses(Path(sys.argv[1])))) or None)
