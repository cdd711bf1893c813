"""growth.py: how the work around the iterations grows from 100,000 rows to a million."""
import random
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

SIZES, STAGE = (100_000, 300_000, 1_000_000), 50
REPEATS = 3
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
    """The right-hand sides make x = 1 feasible."""
    draw = random.Random(1)
    sides = [0] * rows
    with path.open("w") as out:
        out.write("NAME growth\nROWS\n N cost\n")
        out.writelines(f" E r{i}\n" for i in range(rows))
        out.write("COLUMNS\n")
        for j, column in enumerate(shape(rows, draw)):
            out.write(f" x{j} cost {1 + j * j % 97}\n")
            for i, value in column.items():
                out.write(f" x{j} r{i} {value}\n")
                sides[i] += value
        out.write("RHS\n")
        out.writelines(f" b r{i} {side}\n" for i, side in enumerate(sides))
        out.write("ENDATA\n")


def log_times(folder: str, *options: str) -> list[float]:
    """The seconds until each line of the log and until the exit, of a run without iterations."""
    command = [str(Path("build/splp").resolve()), "model.mps", "--threads=1", "--method=dual",
               "--max-iterations=0", *options]
    start = time.monotonic()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE) as run:
        times = [time.monotonic() - start for _ in run.stderr or ()]
    assert run.returncode in (0, 5)
    return [*times, time.monotonic() - start]


def stage_times(folder: str) -> dict[str, float]:
    """The log marks the ends of reading and presolve. The rest count as what they add to a run."""
    def least_total(*options: str) -> float:
        runs = (log_times(folder, "--presolve=off", *options) for _ in range(REPEATS))
        return min(times[-1] - times[0] for times in runs)

    logs = [log_times(folder, "--values=none") for _ in range(REPEATS)]
    plain = least_total("--values=none")
    return {"read": min(times[0] for times in logs),
            "presolve": min(times[1] - times[0] for times in logs),
            "checkpoint": least_total("--values=none", "--checkpoint=saved") - plain,
            "report": least_total("--json", "--values=all") - plain}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for shape in (network, staircase):
            times = []
            for rows in SIZES:
                write(Path(folder, "model.mps"), rows, shape)
                times.append(stage_times(folder))
            for stage in times[0]:
                print(f"{shape.__name__:10} {stage:10}",
                      *(f"{row[stage]:7.3f} s" for row in times),
                      f"{times[-1][stage] / times[0][stage]:5.1f} times", flush=True)


if __name__ == "__main__":
    main()
