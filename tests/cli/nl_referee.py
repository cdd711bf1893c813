"""Writes .nl files and reads .sol files, in Python and through AMPL's own solver library."""
import json
import subprocess
from dataclasses import dataclass, field
from itertools import accumulate
from pathlib import Path
from typing import Any

from rational import Bounds, Model

HAS_ASL = Path("/usr/include/ampl-netlib-solvers/asl.h").exists()


def bounds_line(bounds: Bounds) -> str:
    lower, upper = bounds
    if lower is None:
        return "3" if upper is None else f"1 {upper}"
    if upper is None:
        return f"2 {lower}"
    return f"4 {lower}" if lower == upper else f"0 {lower} {upper}"


def nl_text(model: Model, maximise: bool = False, constant: str = "0") -> str:
    columns, rows = len(model.costs), len(model.rows)
    lengths = [0] * columns
    for entries, _ in model.rows:
        for j in entries:
            lengths[j] += 1
    lines = ["g3 1 1 0", f"{columns} {rows} 1 0 0", "0 0", "0 0", "0 0 0", "0 0 0 1", "0 0 0 0 0",
             f"{sum(lengths)} {columns}", "0 0", "0 0 0 0 0"]
    lines += [f"C{i}\nn0" for i in range(rows)] + [f"O0 {int(maximise)}", f"n{constant}"]
    lines += ["r", *(bounds_line(bounds) for _, bounds in model.rows)]
    lines += ["b", *map(bounds_line, model.bounds)]
    lines += [f"k{columns - 1}", *map(str, accumulate(lengths[:-1]))]
    for i, (entries, _) in enumerate(model.rows):
        if entries:
            lines += [f"J{i} {len(entries)}", *(f"{j} {x}" for j, x in sorted(entries.items()))]
    lines += [f"G0 {columns}", *(f"{j} {cost}" for j, cost in enumerate(model.costs))]
    return "\n".join([*lines, ""])


@dataclass
class Answer:
    """A .sol file. A suffix is listed under its name and its kind."""

    message: str
    code: int
    duals: list[float]
    values: list[float]
    suffixes: dict[tuple[str, int], list[float]] = field(default_factory=dict)


def read_answer(path: Path) -> Answer:
    message, body = path.read_text().split("\n\nOptions\n")
    head, *suffixes = body.split("suffix ")
    count, *numbers, objno, objective, code = head.split()
    assert (objno, objective) == ("objno", "0")
    _, duals, _, values, *rest = map(float, numbers[int(count):])
    assert len(rest) == duals + values
    answer = Answer(message, int(code), rest[:int(duals)], rest[int(duals):])
    for suffix in suffixes:
        kind, length, name_size, table_size, table_lines, name, *pairs = suffix.split()
        assert (int(name_size), table_size, table_lines) == (len(name) + 1, "0", "0")
        assert pairs[::2] == [str(k) for k in range(int(length))]
        answer.suffixes[name, int(kind)] = [float(x) for x in pairs[1::2]]
    return answer


class Referee:
    def __init__(self, folder: Path) -> None:
        self.program = folder / "asl_referee"
        subprocess.run(["cc", "-o", self.program, Path(__file__).with_name("asl_referee.c"),
                        "-lamplsolver", "-lm", "-ldl"], check=True)

    def write_binary(self, stub: Path, copy: Path) -> None:
        subprocess.run([self.program, "binary", stub, copy], check=True)

    def answer(self, stub: Path) -> Any:
        return json.loads(subprocess.check_output([self.program, "answer", stub]))
