"""growth.py: how the work around the iterations grows from 100,000 rows to a million."""
import random
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

SIZES, STAGE = (100_000, 1_000_000), 50
NO_ITERATION = ["--threads=1", "--method=dual", "--max-iterations=0"]
TASKS = {
    "read": ["--check"],
    "presolve": [*NO_ITERATION, "--values=none"],
    "checkpoint": [*NO_ITERATION, "--values=none", "--presolve=off", "--checkpoint=saved"],
    "report": [*NO_ITERATION, "--presolve=off", "--json"],
}
Column = dict[int, int]


def network(rows: int, draw: random.Random) -> Iterator[Column]:
    for tail in range(rows):
        for step in (1, draw.randint(2, 1000)):
            yield {tail: 1, (tail + step) % rows: -1}


def staircase(rows: int, draw: random.Random) -> Iterator[Column]:
    for row in range(rows):
        first = row - row % STAGE
        for reach in (STAGE, min(2 * STAGE, rows - first)):
            yield {row: 3, first + draw.randrange(reach): -1, first + draw.randrange(reach): 2}


def write(path: Path, rows: int, shape: Callable[[int, random.Random], Iterator[Column]]) -> None:
    draw = random.Random(1)
    with path.open("w") as out:
        out.write("NAME growth\nROWS\n N cost\n")
        out.writelines(f" E r{i}\n" for i in range(rows))
        out.write("COLUMNS\n")
        for j, column in enumerate(shape(rows, draw)):
            out.write(f" x{j} cost {1 + j * j % 97}\n")
            out.writelines(f" x{j} r{i} {value}\n" for i, value in column.items())
        out.write("RHS\n")
        out.writelines(f" b r{i} {1 - i % 2 * 2}\n" for i in range(rows))
        out.write("ENDATA\n")


def seconds(folder: str, options: list[str]) -> float:
    start = time.monotonic()
    done = subprocess.run([Path("build/splp").resolve(), "-q", "model.mps", *options], cwd=folder,
                          stdout=subprocess.DEVNULL, check=False)
    assert done.returncode in (0, 5)
    return time.monotonic() - start


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for shape in (network, staircase):
            times = []
            for rows in SIZES:
                write(Path(folder, "model.mps"), rows, shape)
                times.append([seconds(folder, options) for options in TASKS.values()])
            for task, small, large in zip(TASKS, *times):
                print(f"{shape.__name__:10} {task:10} {small:6.2f} s {large:6.2f} s "
                      f"{large / small:5.1f} times")


if __name__ == "__main__":
    main()
