"""Runs the program as a user would."""
import json
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "data"
SPLP = str(ROOT / os.environ.get("SPLP", "build/splp"))
HAS_GMP = subprocess.run([SPLP, "--exact", DATA / "diet.lp"], capture_output=True,
                         check=False).returncode == 0


def transport_model(size: int, seed: int = 1) -> str:
    """A transportation problem with gains, which takes many iterations for its size."""
    draw = random.Random(seed)
    lines = ["NAME transport", "ROWS", " N cost"]
    lines += [f" L s{i}" for i in range(size)] + [f" G d{i}" for i in range(size)] + ["COLUMNS"]
    for i in range(size):
        for j in {i, *draw.sample(range(size), 6)}:
            lines.append(f" x{i}_{j} cost {99 if i == j else draw.randint(1, 60)} s{i} 1")
            lines.append(f" x{i}_{j} d{j} {draw.uniform(0.8, 1.2):.3f}")
    lines += ["RHS", *(f" b s{i} {draw.randint(25, 30)} d{i} {draw.randint(15, 20)}"
                       for i in range(size)), "ENDATA", ""]
    return "\n".join(lines)


class ProgramTest(unittest.TestCase):
    """Each test runs in an empty folder of its own."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def splp(self, *words: str | Path, code: int = 0,
             stdin: bytes = b"") -> tuple[str, str]:
        """Returns standard output and standard error, which must be UTF-8."""
        done = subprocess.run([SPLP, *words], input=stdin, capture_output=True, cwd=self.folder,
                              timeout=120, check=False)
        self.assertEqual(done.returncode, code, done.stderr)
        return done.stdout.decode(), done.stderr.decode()

    def report(self, *words: str | Path, code: int = 0, stdin: bytes = b"") -> Any:
        return json.loads(self.splp("--json", *words, code=code, stdin=stdin)[0])

    def start(self, *words: str | Path, stdout: int = subprocess.PIPE,
              stderr: int = subprocess.PIPE) -> "subprocess.Popen[bytes]":
        process = subprocess.Popen([SPLP, *words], stdin=subprocess.PIPE, stdout=stdout,
                                   stderr=stderr, cwd=self.folder)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process
