"""Times splp and its peers on every model of a folder, one process at a time."""
import argparse
import csv
import gzip
import math
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from performance_profile import profile_svg
from shuffle import shuffled
from solvers import (HIGHS_OPTIONS, HIGHS_OPTIONS_FILE, PEERS, Answer, Solver, available_peers,
                     splp_solver)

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


def run_once(solver: Solver, model: Path, args: argparse.Namespace,
             limit: float = math.inf) -> Run:
    command = [str(model.resolve()) if word == "{}" else word for word in solver.command]
    measure = [args.build / "tests/bench/measure", str(min(limit, args.limit))]
    with tempfile.TemporaryDirectory() as folder:  # HiGHS leaves a log where it runs
        Path(folder, HIGHS_OPTIONS_FILE).write_text(HIGHS_OPTIONS)
        output = subprocess.run([*measure, *command], cwd=folder, capture_output=True, text=True,
                                errors="replace", check=True).stdout
    seconds, kilobytes, timed_out = output.split()[-3:]
    answer = Answer("timeout") if timed_out == "1" else solver.read(output)
    return Run(float(seconds), int(kilobytes) / 1024, answer)


def race(own: list[Solver], peers: list[Solver], model: Path, expected: Answer | None,
         args: argparse.Namespace) -> dict[str, Result]:
    """The solvers take turns, so that a busy moment does not fall on one of them alone. A peer is
    stopped once it is slower than the best right one so far."""
    results: dict[str, Result] = {}
    best = math.inf
    for _ in range(args.repeat):
        for solver in own + peers:
            earlier = results.get(solver.name)
            if earlier and earlier.run.seconds >= REPEAT_BELOW:
                continue
            is_raced = solver in peers and not args.let_finish
            run = run_once(solver, model, args, best if is_raced else math.inf)
            expected = expected or run.answer  # splp has proved its own
            result = Result(run, agrees(run.answer, expected))
            results[solver.name] = best_of([earlier or result, result])
            best = min(best, run.seconds) if is_raced and result.right else best
    return results


def read_hints(table: Path | None) -> dict[tuple[str, str], float]:
    if not table:
        return {}
    with open(table, encoding="utf-8") as rows:
        return {(row["model"], row["solver"]): float(row["seconds"])
                for row in csv.DictReader(rows, delimiter="\t") if row["answer"] == "right"}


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
    mark = " " if result.right else ">" if run.answer.status == "timeout" else "!"
    iterations = "-" if run.answer.iterations is None else run.answer.iterations
    return f"{run.seconds:9.4f} {iterations:>7} {run.megabytes:6.1f}{mark}"


def shifted_mean(seconds: Iterable[float]) -> float:
    logarithms = [math.log(s + SHIFT) for s in seconds]
    return math.exp(sum(logarithms) / len(logarithms)) - SHIFT


def best_of(results: list[Result]) -> Result:
    """The fastest with the right answer, if there is one."""
    return min(results, key=lambda result: (not result.right, result.run.seconds))


def summarise(own: list[Result], others: dict[str, list[Result]], models: list[str]) -> None:
    ours = [result.run.seconds for result in own]
    print(f"\n{'':24} right   mean s   total s  mean MB   splp/it: mean  total  worst")
    for name, results in others.items():
        seconds = [result.run.seconds for result in results]
        megabytes = statistics.geometric_mean(result.run.megabytes for result in results)
        worst, model = max((a / b, model) for a, b, model in zip(ours, seconds, models))
        print(f"{name:24} {sum(result.right for result in results):5} {shifted_mean(seconds):8.4f} "
              f"{sum(seconds):9.2f} {megabytes:8.1f} "
              f"{shifted_mean(ours) / shifted_mean(seconds):15.2f} "
              f"{sum(ours) / sum(seconds):6.2f} {worst:6.2f} {model}")


def columns_of(rows: list[dict[str, Result]], own: list[Solver], peers: list[Solver],
               args: argparse.Namespace) -> dict[str, list[Result]]:
    """A peer that may have been stopped has no figures of its own."""
    shown = own + peers if args.let_finish or len(peers) == 1 else own
    columns = {solver.name: [row[solver.name] for row in rows] for solver in shown}
    if len(peers) > 1:
        columns["best peer"] = [best_of([row[peer.name] for peer in peers]) for row in rows]
    return columns


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--build", type=lambda path: Path(path).resolve(), default="build",
                        help="where splp and measure were built")
    parser.add_argument("--options", action="append",
                        help="options for splp; repeat it to compare several sets of them")
    parser.add_argument("--peers", default="clp,highs,highs-ipm,highs-hipo",
                        help="among " + ",".join(peer.name for peer in PEERS))
    parser.add_argument("--let-finish", action="store_true",
                        help="do not stop a peer that is slower than another")
    parser.add_argument("--hints", type=Path,
                        help="earlier times (tab-separated: model, solver, seconds, answer), "
                        "so that the fastest peer goes first")
    parser.add_argument("--earlier", type=lambda path: Path(path).resolve(),
                        help="another splp program to time as well")
    parser.add_argument("--limit", type=int, default=120, help="seconds for one run")
    parser.add_argument("--repeat", type=int, default=3, help="the best of so many runs counts")
    parser.add_argument("--shuffle", action="store_true",
                        help="permute each model's rows and columns")
    parser.add_argument("--plot", type=Path, help="the SVG to write (default: BUILD/profile.svg)")
    return parser.parse_args()


def main() -> int:
    args = parse_arguments()
    own = [splp_solver(f"{args.build}/splp", options) for options in args.options or [""]]
    earlier = [replace(splp_solver(str(args.earlier), ""), name="earlier")] if args.earlier else []
    peers = available_peers(args.peers.split(","))
    solvers = own + earlier + peers
    expected, hints = read_expected(args.folder), read_hints(args.hints)
    print("Seconds, iterations and peak MB. A > marks a stopped run, and a ! a wrong answer.")
    print(f"{'':14}" + "".join(f"{solver.name:>24} " for solver in solvers))
    table = {}
    with tempfile.TemporaryDirectory() as scratch:
        for model in models_in(args.folder):
            name = model.name.removesuffix(".gz").removesuffix(".mps")
            order = sorted(peers, key=lambda peer: hints.get((name, peer.name), math.inf))
            row = table[name] = race(own + earlier, order, prepared(model, Path(scratch), args),
                                     expected.get(model.name), args)
            print(f"{name:14}" + "".join(cell(row[solver.name]) for solver in solvers), flush=True)
    columns = columns_of(list(table.values()), own + earlier, peers, args)
    for solver in own:
        summarise(columns[solver.name], columns, list(table))
    times = [[r.run.seconds if r.right else math.inf for r in row]
             for row in zip(*columns.values())]
    (args.plot or Path(args.build, "profile.svg")).write_text(profile_svg(list(columns), times))
    return 0 if all(result.right for solver in own for result in columns[solver.name]) else 1


if __name__ == "__main__":
    sys.exit(main())
