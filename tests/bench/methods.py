"""Times splp's default against the best of its own --method values on every model of a folder."""
import argparse
import sys
import tempfile
from pathlib import Path

from bench import REPEAT_BELOW, Run, agrees, models_in, prepared, run_once, shifted_mean
from solvers import splp_solver

METHODS = ("barrier", "dual", "pdhg", "primal", "simplex")
NOTABLE = 0.1  # seconds; the worst ratio is that of the models which take longer
SLACK = 1.1  # a method is stopped at this multiple of the best time so far


def best_run(options: str, model: Path, args: argparse.Namespace) -> Run:
    solver = splp_solver(f"{args.build}/splp", f"--threads {args.threads} {options}")
    runs = [run_once(solver, model, args)]
    while len(runs) < args.repeat and runs[0].seconds < REPEAT_BELOW and (
            runs[0].answer.status != "time_limit" or len(runs) < 2):
        runs.append(run_once(solver, model, args))
    return min(runs, key=lambda run: (run.answer.status == "time_limit", run.seconds))


def compare(model: Path, args: argparse.Namespace) -> tuple[Run, str, Run, float]:
    """The default's run, the best method with its run, and the most megabytes of any method."""
    default = best_run("", model, args)
    winner, best, megabytes = "default", default, 0.0
    for method in METHODS:
        limit = best.seconds * (2 if best is default else SLACK)
        run = best_run(f"--method {method} --time-limit {limit}", model, args)
        megabytes = max(megabytes, run.megabytes if method != "simplex" else 0)
        if run.answer.status != "time_limit" and not agrees(run.answer, default.answer):
            sys.exit(f"methods: --method {method} disagrees with the default on {model}")
        if run.answer.status != "time_limit" and (best is default or run.seconds < best.seconds):
            winner, best = method, run
    return default, winner, best, megabytes


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--build", type=lambda path: Path(path).resolve(), default="build")
    parser.add_argument("--threads", type=int, default=0)
    parser.add_argument("--limit", type=int, default=120, help="seconds for one run")
    parser.add_argument("--repeat", type=int, default=3, help="the best of so many runs counts")
    parser.add_argument("--shuffle", action="store_true")
    return parser.parse_args()


def main() -> None:
    args = parse_arguments()
    times, memory = {}, {}
    print(f"{'':28}default s   best s  ratio  method   MB over the hungriest")
    with tempfile.TemporaryDirectory() as scratch:
        for model in models_in(args.folder):
            default, winner, best, megabytes = compare(prepared(model, Path(scratch), args), args)
            times[model.name] = default.seconds, best.seconds
            memory[model.name] = default.megabytes / megabytes
            print(f"{model.name[:28]:28}{default.seconds:9.4f}{best.seconds:9.4f}"
                  f"{default.seconds / best.seconds:7.2f}  {winner:8}{memory[model.name]:5.2f}",
                  flush=True)
    ours, theirs = zip(*times.values())
    worst = max(((a / b, name) for name, (a, b) in times.items() if a > NOTABLE), default=(0, ""))
    hungriest = max(memory, key=lambda name: memory[name])
    print(f"mean {shifted_mean(ours) / shifted_mean(theirs):.2f}, "
          f"total {sum(ours) / sum(theirs):.2f}, worst {worst[0]:.2f} {worst[1]}; "
          f"most memory {memory[hungriest]:.2f} {hungriest}")


if __name__ == "__main__":
    main()
