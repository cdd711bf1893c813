"""restarts.py FOLDER [SPLP_OPTION]...: the iterations that restarts take on a folder of models."""
import json
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

LARGEST, CHANGED_FRACTION, CHANGE = 20, 0.01, 0.1


def splp(*words: str | Path) -> Any:
    command = ["build/splp", "-q", "--json", "--values=none", *sys.argv[2:], *map(str, words)]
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


def changed(text: str, kind: str) -> str:
    """Moves some costs, or some bounds of rows and columns, by up to CHANGE of their size."""
    lines, draw = [line.split() for line in text.splitlines()], random.Random(1)
    objective = next(line[1] for line in lines if line[0] == "N")
    data = [line for line in lines if len(line) >= 3 and line[0] != "NAME" and (
        line[1] == objective and line[0] != "rhs" if kind == "costs" else
        line[0] in ("rhs", "UP", "LO", "FX") and line[1] != objective)]
    for line in draw.sample(data, min(len(data), max(1, round(CHANGED_FRACTION * len(data))))):
        line[-1] = repr(float(line[-1]) * (1 + draw.uniform(-CHANGE, CHANGE)))
    return "".join(" " * (len(line) > 1 and line[0] != "NAME") + " ".join(line) + "\n"
                   for line in lines)


def change_data(models: list[Path], saved: Path) -> None:
    ratios: dict[str, list[float]] = {"costs": [], "bounds": []}
    plain = saved.with_suffix(".mps")
    for model in sorted(models, key=lambda m: int(splp(m, "--check")["nonzeros"]))[-LARGEST:]:
        splp(model, "--write-model", plain)
        splp(plain, "--checkpoint", saved)
        text = plain.read_text()
        for kind, found in ratios.items():
            plain.write_text(changed(text, kind))
            cold, warm = splp(plain), splp(plain, "--restart", saved)
            assert_same(warm, cold)
            found.append(warm["iterations"] / max(cold["iterations"], 1))
    for kind, found in ratios.items():
        print(f"{kind} changed: median {statistics.median(found):.3f} of the cold iterations")


def main() -> None:
    models = sorted(Path(sys.argv[1]).glob("*.mps*"))
    with tempfile.TemporaryDirectory() as scratch:
        stop_halfway(models, Path(scratch) / "saved")
        change_data(models, Path(scratch) / "saved")


if __name__ == "__main__":
    main()
