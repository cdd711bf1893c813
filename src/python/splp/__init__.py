"""Linear programming with checked answers. The manual is splp-python(3).

`linprog` stands in for SciPy's function of that name. `Problem` is a model to edit and solve again,
and `read` makes one from a file. `splp.cvxpy.Solver` is a solver for CVXPY, and `splp.optlang`
an interface for optlang and COBRApy.
"""
import importlib
from types import ModuleType

from ._errors import ArgumentError, Error, SolverWarning, StoppedError
from ._handle import Progress
from ._library import BasisStatus, IisBound, Status, library
from ._line import Line
from ._lines import Columns, Rows
from ._linprog import linprog
from ._problem import Problem, Repair, read, read_checkpoint
from ._records import Change, Objective, Stage
from ._results import Ranges

__version__: str = library.splp_version().decode()

__all__ = ["ArgumentError", "BasisStatus", "Change", "Columns", "Error", "IisBound", "Line",
           "Objective", "Problem", "Progress", "Ranges", "Repair", "Rows", "SolverWarning", "Stage",
           "Status", "StoppedError", "linprog", "read", "read_checkpoint"]


def __getattr__(name: str) -> ModuleType:
    """The interfaces need packages of their own, so they are imported at their first use."""
    if name not in ("cvxpy", "optlang"):
        raise AttributeError(f"module 'splp' has no attribute {name!r}")
    return importlib.import_module(f"splp.{name}")
