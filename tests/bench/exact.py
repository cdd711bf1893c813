"""Processor time of `splp --exact` on one thread, beside that of QSopt_ex's esolver."""
import argparse
import gzip
import os
import subprocess
import tempfile
from pathlib import Path

EMPTY_MODEL = "NAME e\nROWS\n N c\n G r\nCOLUMNS\n x c 1 r 1\nRHS\n b r 1\nENDATA\n"


def run(command: list[str], limit: int) -> tuple[float, str]:
    """Returns the seconds and the output, which is empty if the limit was reached."""
    before = os.times()
    try:
        output = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                timeout=limit, check=False).stdout.decode(errors="replace")
    except subprocess.TimeoutExpired:
        output = ""
    return sum(os.times()[2:4]) - sum(before[2:4]), output


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--splp", default="build/splp")
    parser.add_argument("--limit", type=int, default=60)
    parser.add_argument("folders", type=Path, nargs="+", help="of .mps.gz files")
    args = parser.parse_args()
    ours = theirs = 0.0
    finished = 0
    with tempfile.NamedTemporaryFile(suffix=".mps") as file:
        Path(file.name).write_text(EMPTY_MODEL)
        start_up = min(run(["esolver", file.name], args.limit)[0] for _ in range(5))
        for model in sorted(path for folder in args.folders for path in folder.glob("*.mps.gz")):
            Path(file.name).write_bytes(gzip.decompress(model.read_bytes()))
            own, report = run([args.splp, "-q", "--exact", "--threads", "1", "--values", "none",
                               file.name], args.limit)
            peer, log = run(["esolver", file.name], args.limit)
            is_solved = "Problem Solved Exactly" in log or "Problem Is Infeasible" in log
            print(f"{model.name:20} {own:7.2f}{'' if 'Exact' in report else ' unsolved'}"
                  f" {peer:7.2f}{'' if is_solved else ' unsolved'}", flush=True)
            if is_solved:
                ours, theirs, finished = ours + own, theirs + peer - start_up, finished + 1
    print(f"On the {finished} that esolver solves: {ours:.1f} s over {theirs:.1f} s, without its "
          f"start-up of {start_up:.2f} s each, is {ours / theirs:.3f}")


if __name__ == "__main__":
    main()
