"""The package, built and installed by pip without a network, and used outside the checkout."""
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import backend
from models import BAKERY, ROOT

pytestmark = pytest.mark.skipif(not os.environ.get("SPLP_INSTALL_TESTS"),
                                reason="compiles the library; set SPLP_INSTALL_TESTS=1")

ENVIRONMENT = {"PATH": os.environ["PATH"], "CFLAGS": "-O0", "LTO": ""}
PROGRAM = f"""
import importlib.metadata, splp
problem = splp.read({str(BAKERY)!r})
assert splp.__version__ == importlib.metadata.version("splp")
print(splp.__file__, problem.solve(), splp.linprog([-1], [[2]], [1]).fun)
"""


def run(folder: Path, *command: object) -> str:
    return subprocess.run([str(word) for word in command], cwd=folder, env=ENVIRONMENT, text=True,
                          stdout=subprocess.PIPE, check=True).stdout


def pip(folder: Path, python: object, action: str, source: object) -> None:
    run(folder, python, "-m", "pip", "--isolated", action, "--no-index", "--no-cache-dir",
        "--no-deps" if action == "wheel" else "--quiet", source)


def install_and_use(folder: Path, source: object) -> None:
    run(folder, sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv")
    python = folder / "venv/bin/python"
    pip(folder, python, "install", source)
    module, status, least = run(folder, python, "-c", PROGRAM).split()
    assert Path(module).is_relative_to(folder / "venv")
    assert (status, least) == ("optimal", "-0.5")
    assert "450" in run(folder, "venv/bin/splp", BAKERY)
    run(folder, "venv/bin/splp-cbc", BAKERY, "solve", "solution", "answer")
    assert "Optimal - objective value 450" in (folder / "answer").read_text()


def test_a_wheel_made_from_the_source_archive_installs(tmp_path: Path) -> None:
    pip(tmp_path, sys.executable, "wheel", tmp_path / backend.build_sdist(str(tmp_path)))
    install_and_use(tmp_path, next(tmp_path.glob("splp-*-py3-none-*.whl")))


def test_a_git_address_installs(tmp_path: Path) -> None:
    repository = tmp_path / "repository"
    for folder in ("include", "src"):
        shutil.copytree(ROOT / folder, repository / folder)
    shutil.copy(ROOT / "Makefile", repository)
    run(repository, "git", "init", "-q", "-b", "main")
    run(repository, "git", "add", ".")
    run(repository, "git", "-c", "user.name=test", "-c", "user.email=", "commit", "-qm", "Sources")
    install_and_use(tmp_path, f"git+file://{repository}#subdirectory=src/python")
