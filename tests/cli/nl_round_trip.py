"""nl_round_trip.py FOLDER: takes each model of a folder through .nl and back.

A model is written as a text .nl file, and by AMPL's solver library as a binary one. splp solves
both through the AMPL protocol. The library reads each .sol file and computes the objective from its
values, which must be the objective of the original. $SPLP names the program.
"""
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from nl_referee import Referee, nl_text, read_answer
from program import SPLP
from rational import Bounds, Model

RESULT_CODES = {"optimal": 0, "infeasible": 200, "unbounded": 300}


def splp(*words: str | Path) -> bytes:
    return subprocess.run([SPLP, *words], capture_output=True, check=False).stdout


def bounds_of(line: Any) -> Bounds:
    lower, upper = (None if x is None else repr(x) for x in (line["lower"], line["upper"]))
    return lower, upper


def as_nl(mps: str, report: Any) -> str:
    """The matrix is from splp's own MPS, with one entry a line; the bounds are the report's."""
    def records(section: str, following: str) -> list[list[str]]:
        text = mps.split(f"\n{section}\n")[1]
        return [line.split() for line in f"\n{text}".split(f"\n{following}\n")[0].split("\n")[1:]]

    objective, *rows = (name for _, name in records("ROWS", "COLUMNS"))
    entries: dict[str, dict[int, str]] = {name: {} for name in (objective, *rows)}
    columns: dict[str, int] = {}
    for column, row, value in records("COLUMNS", "RHS"):
        entries[row][columns.setdefault(column, len(columns))] = value
    sides = {row: float(value) for _, row, value in records("RHS", "RANGES")}
    model = Model([entries[objective].get(j, "0") for j in range(len(columns))],
                  [bounds_of(line) for line in report["columns"]],
                  [(entries[name], bounds_of(line))
                   for name, line in zip(rows, report["rows"], strict=True)])
    return nl_text(model, report["sense"] == "max", repr(-sides.get(objective, 0)))


def faults_of(path: Path, referee: Referee, folder: Path) -> list[str]:
    report = json.loads(splp(path, "--json"))
    if report["status"] not in RESULT_CODES:
        return [f"the original is {report['status']}"]
    splp(path, "--write-model", folder / "plain.mps")
    (folder / "text.nl").write_text(as_nl((folder / "plain.mps").read_text(), report))
    referee.write_binary(folder / "text", folder / "binary")
    faults = []
    for stub in folder / "text", folder / "binary":
        subprocess.run([SPLP, stub, "-AMPL"], capture_output=True, check=True)
        answer = read_answer(stub.with_suffix(".sol"))
        objective = referee.answer(stub)["objective"]
        if answer.code != RESULT_CODES[report["status"]]:
            faults.append(f"{stub.name}: {answer.message}")
        elif answer.code == 0 and not math.isclose(objective, report["objective"],
                                                   rel_tol=1e-8, abs_tol=1e-8):
            faults.append(f"{stub.name}: objective {objective}, not {report['objective']}")
    return faults


def main(models: Path) -> int:
    paths = sorted(path for path in models.iterdir() if {".mps", ".lp"} & set(path.suffixes))
    failures = 0
    with tempfile.TemporaryDirectory() as folder:
        referee = Referee(Path(folder))
        for path in paths:
            faults = faults_of(path, referee, Path(folder))
            failures += bool(faults)
            for fault in faults:
                print(f"{path.name}: {fault}")
    print(f"{len(paths) - failures} of {len(paths)} models came back from .nl, text and binary")
    return 1 if failures or not paths else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
