"""Restarts on a folder of models: after a stop halfway, or after changes to the data."""
import argparse
import json
import random
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from bench import models_in

CHANGE = 0.1  # of a number's size, at most
CASES = [(kind, fraction) for kind in ("costs", "bounds") for fraction in (0.01, 0.1)]
SHIFT = 0.01  # seconds, as in the means; it keeps the noise of the smallest models out of a ratio


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--build", type=Path, default="build")
    parser.add_argument("--halfway", action="store_true", help="stop and resume; change nothing")
    return parser.parse_args()


ARGS = parse_arguments()


def splp(*words: str | Path) -> Any:
    command = [ARGS.build / "splp", "-q", "--json", "--values=none", *words]
    return json.loads(subprocess.run(command, capture_output=True, check=False).stdout or "{}")


def assert_same(report: Any, reference: Any) -> None:
    assert report["status"] == reference["status"], reference["file"]
    if report["status"] == "optimal":
        error = abs(report["objective"] - reference["objective"])
        assert error <= 1e-6 * max(1, abs(reference["objective"])), reference["file"]


def stop_halfway(models: list[Path], saved: Path) -> None:
    whole = pieces = after_the_end = 0
    for model in models:
        cold = splp(model)
        splp(model, "--checkpoint", saved, f"--max-iterations={cold['iterations'] // 2}")
        resumed = splp("--restart", saved, "--checkpoint", saved)
        assert_same(resumed, cold)
        whole, pieces = whole + cold["iterations"], pieces + resumed["total_iterations"]
        after_the_end += splp("--restart", saved)["iterations"]
    print(f"stopped halfway: {pieces / whole:.3f} of the iterations; {after_the_end} after the end")


def changed(text: str, kind: str, fraction: float) -> str:
    """Moves some costs, or some bounds of rows and columns."""
    lines, draw = text.split("\n"), random.Random(1)
    objective = " " + lines[lines.index("ROWS") + 1].split()[1] + " "
    sides = next((k for k, line in enumerate(lines) if line in ("RHS", "BOUNDS")), len(lines))
    if kind == "costs":
        data = [k for k in range(lines.index("COLUMNS"), sides) if objective in lines[k]]
    else:
        data = [k for k in range(sides, len(lines)) if objective not in lines[k] and
                lines[k].split()[:1] in (["rhs"], ["UP"], ["LO"], ["FX"])]
    for k in draw.sample(data, min(len(data), max(1, round(fraction * len(data))))):
        start, number = lines[k].rsplit(maxsplit=1)
        lines[k] = f"{start} {float(number) * (1 + draw.uniform(-CHANGE, CHANGE))!r}"
    return "\n".join(lines)


def change_data(models: list[Path], saved: Path) -> None:
    ratios: dict[tuple[str, float], dict[str, float]] = {case: {} for case in CASES}
    plain = saved.with_suffix(".mps")
    print("Seconds of a restart and of a cold solve, after changing", *CASES)
    for model in models:
        splp(model, "--write-model", plain)
        splp(plain, "--checkpoint", saved)
        text = plain.read_text()
        print(f"{model.name[:20]:20}", end="")
        for case, found in ratios.items():
            plain.write_text(changed(text, *case))
            cold, warm = splp(plain), splp(plain, "--restart", saved)
            assert_same(warm, cold)
            found[model.name] = (warm["seconds"] + SHIFT) / (cold["seconds"] + SHIFT)
            print(f"{warm['seconds']:8.3f}{cold['seconds']:7.3f}", end="")
        print(flush=True)
    for (kind, fraction), found in ratios.items():
        worst = max(found, key=found.__getitem__)
        print(f"{fraction:.0%} of the {kind}: median {statistics.median(found.values()):.2f}, "
              f"{sum(ratio > 1.3 for ratio in found.values())} over 1.3, "
              f"worst {found[worst]:.2f} {worst}")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        (stop_halfway if ARGS.halfway else change_data)(models_in(ARGS.folder),
                                                        Path(scratch) / "saved")


if __name__ == "__main__":
    main()
