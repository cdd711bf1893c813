"""What the package raises, besides MemoryError and KeyboardInterrupt."""


class Error(Exception):
    """Bad input, a file that cannot be read or written, or a result that is not there."""


class ArgumentError(Error, ValueError):
    """A refused argument. The problem is as it was."""


class NotNumbersError(ArgumentError, TypeError):
    """An argument that is no array of real numbers. SciPy raises either kind for that."""


class StoppedError(Error):
    """Reading or writing met the time limit, or was interrupted."""


class SolverWarning(UserWarning):
    """A warning from the solver's log."""
