"""Checks --repair and --iis against Clp, and times them, on the infeasible models of some folders.

The elastic LP that Clp and splp solve is built here, with a row for each bound of a column. A set
is checked whole, and then without each of a sample of its members. It needs the splp package.
"""
import argparse
import json
import math
import random
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse
import splp
from solvers import Answer, read_clp

SAMPLE = 10
COLUMNS = ("model violation Clp repaired_Clp repair_s elastic_s solve_s iis_s members earlier "
           "reducible")


def report_of(program: str, *words: object) -> Any:
    """The quickest of three runs, unless they are long."""
    reports: list[Any] = []
    while len(reports) < 3 and sum(report["seconds"] for report in reports) < 3:
        reports.append(json.loads(subprocess.run(
            [program, "--json", "--values", "none", "--time-limit", "30", *map(str, words)],
            capture_output=True, check=False).stdout))
    return min(reports, key=lambda report: float(report["seconds"]))


def ask_clp(problem: splp.Problem, folder: Path) -> Answer:
    """Clp's reader ignores OBJSENSE."""
    problem.write(folder / "clp.mps")
    command = ["clp", str(folder / "clp.mps"), "-max" if problem.maximise else "-min",
               "-primalT", "1e-9", "-dualT", "1e-9", "-solve"]
    return read_clp(subprocess.run(command, capture_output=True, text=True, check=False).stdout)


def elastic_lp(problem: splp.Problem) -> splp.Problem:
    lower = np.concatenate([problem.rows.lower, problem.columns.lower])
    upper = np.concatenate([problem.rows.upper, problem.columns.upper])
    n, moves = len(problem.columns), scipy.sparse.eye(len(lower), format="csc")
    matrix = scipy.sparse.hstack([scipy.sparse.vstack([problem.matrix, scipy.sparse.eye(n)]),
                                  moves[:, np.isfinite(lower)], -moves[:, np.isfinite(upper)]])
    is_move = np.arange(matrix.shape[1]) >= n
    return splp.Problem(1.0 * is_move, matrix, row_lower=lower, row_upper=upper,
                        lower=np.where(is_move, 0, -np.inf))


def count_needless(path: Path, folder: Path) -> str:
    """Of the sampled members, those without which Clp finds no point."""
    subset = splp.read(path)
    if ask_clp(subset, folder).status != "infeasible":
        return "feasible"
    parts: list[splp.Rows | splp.Columns] = [subset.rows, subset.columns]
    members = [(lines, k, side) for lines in parts
               for side in ("lower", "upper")
               for k in np.flatnonzero(np.isfinite(getattr(lines, side))).tolist()]
    needless = 0
    for lines, k, side in random.Random(1).sample(members, min(SAMPLE, len(members))):
        bound = getattr(lines[k], side)
        lines.set(k, **{side: -math.inf if side == "lower" else math.inf})
        needless += ask_clp(subset, folder).status != "optimal"
        lines.set(k, **{side: bound})
    return str(needless)


def stage_seconds(report: Any, name: str) -> float:
    return sum(float(stage["seconds"]) for stage in report["stages"] if stage["name"] == name)


def gap(ours: float | None, theirs: Answer) -> str:
    if ours is None or theirs.objective is None or theirs.status != "optimal":
        return theirs.status
    return f"{abs(ours - theirs.objective) / (1 + abs(ours)):.0e}"


def examine(model: Path, program: str, earlier: str | None, folder: Path) -> list[object]:
    repaired = report_of(program, model, "--write-repaired", folder / "repaired.mps")
    repair, elastic = repaired["repair"], elastic_lp(splp.read(model))
    elastic.write(folder / "elastic.mps")
    cold = report_of(program, folder / "elastic.mps")
    found = report_of(program, model, "--write-iis", folder / "set.mps")
    return [model.name.split(".")[0], f"{repair['violation']:.7g}",
            gap(repair["violation"], ask_clp(elastic, folder)),
            gap(repair["objective"], ask_clp(splp.read(folder / "repaired.mps"), folder)),
            f"{stage_seconds(repaired, 'repair'):.4f}",
            f"{cold['seconds'] - stage_seconds(cold, 'reading'):.4f}",
            f"{report_of(program, model)['seconds']:.4f}", f"{found['seconds']:.4f}",
            len(found["iis"]), earlier and len(report_of(earlier, model, "--iis").get("iis", [])),
            count_needless(folder / "set.mps", folder)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--splp", default="build/splp")
    parser.add_argument("--earlier", help="another splp program, whose sets are counted too")
    options = parser.parse_args()
    print(*(f"{heading:>14}" for heading in COLUMNS.split()))
    with tempfile.TemporaryDirectory() as scratch:
        for model in sorted(path for folder in options.folders for path in folder.glob("*.mps*")):
            cells = examine(model, options.splp, options.earlier, Path(scratch))
            print(*(f"{cell!s:>14}" for cell in cells), flush=True)


if __name__ == "__main__":
    main()
