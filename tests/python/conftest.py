"""The tests use the package in src/python, over the library that SPLP_LIBRARY names."""
import os
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
os.environ.setdefault("SPLP_LIBRARY", str(ROOT / "build/libsplp.so"))
sys.path[:0] = str(ROOT / "src/python"), str(ROOT / "tests/bench")
