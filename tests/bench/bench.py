"""Times splp and its peers on every model of a folder, one process at a time."""
import argparse
import csv
import gzip
import math
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from performance_profile import profile_svg
from shuffle import shuffled
from solvers import PEERS, Answer, Solver, available_peers, splp_solver

SHIFT = 0.01  # seconds
TOLERANCE = 1e-6
REPEAT_BELOW = 1.0  # seconds; longer runs are not repeated


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    answer: Answer


@dataclass(frozen=True)
class Result:
    run: Run
    right: bool


def run_once(solver: Solver, model: Path, args: argparse.Namespace) -> Run:
    command = [str(model.resolve()) if word == "{}" else word for word in solver.command]
    with tempfile.TemporaryDirectory() as folder:  # HiGHS leaves a log where it runs
        output = subprocess.run([args.build / "tests/bench/measure", str(args.limit), *command],
                                cwd=folder, capture_output=True, text=True, errors="replace",
                                check=True).stdout
    seconds, kilobytes, timed_out = output.split()[-3:]
    answer = Answer("timeout") if timed_out == "1" else solver.read(output)
    return Run(float(seconds), int(kilobytes) / 1024, answer)


def run_all(solvers: list[Solver], model: Path, args: argparse.Namespace) -> list[Run]:
    """The solvers take turns, so that a busy moment does not fall on one of them alone."""
    runs = [run_once(solver, model, args) for solver in solvers]
    for _ in range(args.repeat - 1):
        runs = [min(run, run_once(solver, model, args), key=lambda r: r.seconds)
                if run.seconds < REPEAT_BELOW else run for solver, run in zip(solvers, runs)]
    return runs


def read_expected(folder: Path) -> dict[str, Answer]:
    if not (folder / "expected.tsv").exists():
        return {}
    with open(folder / "expected.tsv", encoding="utf-8") as table:
        return {row["file"]: Answer(row["status"],
                                    float(row["objective"]) if row["status"] == "optimal" else None)
                for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)}


def agrees(answer: Answer, expected: Answer) -> bool:
    if answer.status != expected.status or answer.status in ("failed", "timeout", "imprecise"):
        return False
    return expected.objective is None or (
        answer.objective is not None and
        abs(answer.objective - expected.objective) <= TOLERANCE * max(1, abs(expected.objective)))


def uncompressed(model: Path, scratch: Path) -> Path:
    if model.suffix != ".gz":
        return model
    with gzip.open(model) as packed, open(scratch / "model.mps", "wb") as plain:
        shutil.copyfileobj(packed, plain)
    return scratch / "model.mps"


def models_in(folder: Path) -> list[Path]:
    models = sorted(p for p in folder.glob("*") if p.name.endswith((".mps", ".mps.gz")))
    if not models:
        sys.exit(f"bench: no .mps or .mps.gz files in {folder}")
    return models


def prepared(model: Path, scratch: Path, args: argparse.Namespace) -> Path:
    if args.shuffle:
        return shuffled(model, scratch / "model.mps", args.build / "splp")
    return uncompressed(model, scratch)


def cell(result: Result) -> str:
    run = result.run
    iterations = "-" if run.answer.iterations is None else run.answer.iterations
    return f"{run.seconds:9.4f} {iterations:>7} {run.megabytes:6.1f}{' ' if result.right else '!'}"


def shifted_mean(seconds: Iterable[float]) -> float:
    logarithms = [math.log(s + SHIFT) for s in seconds]
    return math.exp(sum(logarithms) / len(logarithms)) - SHIFT


def best_of(results: list[Result]) -> Result:
    """The fastest with the right answer, if there is one."""
    return min(results, key=lambda result: (not result.right, result.run.seconds))


def summarise(names: list[str], table: dict[str, list[Result]], own: int, first_peer: int) -> None:
    """Compares one of the runs of splp with the peers."""
    columns = {names[k]: [row[k] for row in table.values()]
               for k in (own, *range(first_peer, len(names)))}
    if len(columns) > 2:
        columns["best peer"] = [best_of(row[first_peer:]) for row in table.values()]
    ours = [row[own].run.seconds for row in table.values()]
    print(f"\n{'':24} right   mean s   total s   splp/it: mean  total  worst")
    for name, results in columns.items():
        seconds = [result.run.seconds for result in results]
        worst, model = max((a / b, model) for a, b, model in zip(ours, seconds, table))
        print(f"{name:24} {sum(result.right for result in results):5} {shifted_mean(seconds):8.4f} "
              f"{sum(seconds):9.2f} {shifted_mean(ours) / shifted_mean(seconds):15.2f} "
              f"{sum(ours) / sum(seconds):6.2f} {worst:6.2f} {model}")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--build", type=lambda path: Path(path).resolve(), default="build",
                        help="where splp and measure were built")
    parser.add_argument("--options", action="append",
                        help="options for splp; repeat it to compare several sets of them")
    parser.add_argument("--peers", default="clp,highs,glpsol",
                        help="among " + ",".join(peer.name for peer in PEERS))
    parser.add_argument("--limit", type=int, default=120, help="seconds for one run")
    parser.add_argument("--repeat", type=int, default=3, help="the best of so many runs counts")
    parser.add_argument("--shuffle", action="store_true",
                        help="permute each model's rows and columns")
    parser.add_argument("--plot", type=Path, help="the SVG to write (default: BUILD/profile.svg)")
    return parser.parse_args()


def main() -> int:
    args = parse_arguments()
    own = [splp_solver(f"{args.build}/splp", options) for options in args.options or [""]]
    solvers = [*own, *available_peers(args.peers.split(","))]
    models = models_in(args.folder)
    expected = read_expected(args.folder)
    print("Seconds, iterations and peak MB. A ! marks a wrong or missing answer.")
    print(f"{'':14}" + "".join(f"{solver.name:>24} " for solver in solvers))
    table = {}
    with tempfile.TemporaryDirectory() as scratch:
        for model in models:
            runs = run_all(solvers, prepared(model, Path(scratch), args), args)
            reference = expected.get(model.name, runs[0].answer)  # splp has proved its own
            name = model.name.removesuffix(".gz").removesuffix(".mps")
            table[name] = [Result(run, agrees(run.answer, reference)) for run in runs]
            print(f"{name:14}" + "".join(map(cell, table[name])), flush=True)
    names = [solver.name for solver in solvers]
    for k in range(len(own)):
        summarise(names, table, k, len(own))
    times = [[r.run.seconds if r.right else math.inf for r in row] for row in table.values()]
    (args.plot or Path(args.build, "profile.svg")).write_text(profile_svg(names, times))
    return 0 if all(result.right for row in table.values() for result in row[:len(own)]) else 1


if __name__ == "__main__":
    sys.exit(main())
