"""Copies of models with their rows and columns in another order."""
import itertools
import random
import subprocess
from pathlib import Path


def shuffled(model: Path, copy: Path, splp: Path) -> Path:
    """splp writes the model first, so its layout is plain and the objective is the first row."""
    subprocess.run([splp, "-q", model, "--write-model", copy], check=True, capture_output=True)
    lines = copy.read_bytes().splitlines(keepends=True)
    first_row, first_entry = lines.index(b"ROWS\n") + 2, lines.index(b"COLUMNS\n") + 1
    end = next(k for k in range(first_entry, len(lines)) if not lines[k].startswith(b" "))
    rows = lines[first_row:first_entry - 1]
    columns = [b"".join(entries) for _, entries in
               itertools.groupby(lines[first_entry:end], key=lambda line: line.split()[0])]
    draw = random.Random(1)
    draw.shuffle(rows)
    draw.shuffle(columns)
    copy.write_bytes(b"".join([*lines[:first_row], *rows, b"COLUMNS\n", *columns, *lines[end:]]))
    return copy
