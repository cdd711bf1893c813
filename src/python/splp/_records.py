"""The small values that a Problem takes and gives."""
from __future__ import annotations

from typing import NamedTuple


class Stage(NamedTuple):
    """A part of a solve, such as presolve or one method."""
    name: str
    iterations: int
    seconds: float


class Objective(NamedTuple):
    """One of several objectives: a row, by index or name, plus a constant. Those of one priority
    are added up by their weights, and the highest priority is optimised first. The later ones may
    worsen its optimum z by max(absolute_tolerance, relative_tolerance * |z|)."""
    row: int | str
    priority: int = 0
    weight: float = 1
    absolute_tolerance: float = 0
    relative_tolerance: float = 0
    constant: float = 0


class Change(NamedTuple):
    """A bound that a repair moves."""
    name: str
    part: str  # "row" or "column"
    bound: str  # "lower" or "upper"
    old: float
    new: float
