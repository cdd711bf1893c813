"""The C handle, made safe for Python: one call at a time, errors as exceptions, and Ctrl-C."""
from __future__ import annotations

import ctypes
import os
import sys
import threading
import warnings
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from ._convert import first_rounded
from ._errors import ArgumentError, Error, SolverWarning, StoppedError
from ._library import (FUNCTIONS, LOG_WARNING, LogCallback, ProgressCallback, Result, TickCallback,
                       library)


class Progress(NamedTuple):
    """The state of a running solve. The objective and the infeasibility are estimates."""
    stage: str
    iterations: int
    objective: float
    infeasibility: float
    seconds: float


class Listener:
    """Takes the library's callbacks. An exception cannot pass through C, so it stops the call and
    waits here, as do the warnings that no one has asked to hear."""

    def __init__(self) -> None:
        self.stop = ctypes.c_int(0)
        self.thread: int | None = None  # the one that is in a long call
        self.on_log: Callable[[str], object] | None = None
        self.on_progress: Callable[[Progress], object] | None = None
        self.warnings: list[str] = []
        self.exceptions: list[BaseException] = []

    def tell(self, callback: Callable[[Any], object] | None, news: object) -> None:
        try:
            if callback and not self.exceptions:
                callback(news)
        except BaseException as exception:
            self.keep(exception)

    def keep(self, exception: BaseException) -> None:
        self.exceptions.append(exception)
        self.stop.value = 1

    def tick(self, context: object) -> None:
        """Python runs its signal handlers only while the main thread runs Python, as here."""

    def log(self, context: object, level: int, line: bytes) -> None:
        if self.thread is None:
            return
        text = line.decode(errors="backslashreplace")
        if level == LOG_WARNING and not self.on_log:
            self.warnings.append(text)
        self.tell(self.on_log, text)

    def progress(self, context: object, pointer: Any) -> None:
        now = pointer.contents
        self.tell(self.on_progress, Progress(now.stage.decode(), now.iterations, now.objective,
                                             now.infeasibility, now.seconds))

    def deliver(self) -> None:
        lines, self.warnings = self.warnings, []
        exceptions, self.exceptions = self.exceptions, []
        if exceptions:
            raise exceptions[0]
        for line in lines:
            warnings.warn(line, SolverWarning)


CALLBACK_CODE = {method.__code__ for method in (Listener.tick, Listener.log, Listener.progress)}


def call_on_main_thread(listener: Listener, function: Any, *arguments: object) -> Any:
    """A signal handler may raise anywhere in a callback, even before its first line. ctypes hands
    such an exception to sys.unraisablehook, and from there it goes to the listener."""
    others = sys.unraisablehook

    def catch(lost: Any) -> None:
        if lost.exc_traceback and lost.exc_traceback.tb_frame.f_code in CALLBACK_CODE:
            listener.keep(lost.exc_value)
        else:
            others(lost)

    try:
        sys.unraisablehook = catch
        return function(*arguments)
    finally:
        if sys.unraisablehook is catch:
            sys.unraisablehook = others


class Handle:
    def __init__(self, address: int | None) -> None:
        if not address:
            raise MemoryError("out of memory")
        self._address = ctypes.c_void_p(address)
        # Not at exit, when a daemon thread may still be solving.
        weakref.finalize(self, library.splp_free, address).atexit = False
        self._lock = threading.RLock()
        self.rounded: object = None  # the first number of an edit that a double could not hold
        self.listener = Listener()
        self._on_log = LogCallback(self.listener.log)
        self._on_progress = ProgressCallback(self.listener.progress)
        self._on_tick = TickCallback(self.listener.tick)
        self._wanted = False, False  # the last two, as the library has them
        self.call("on_log", self._on_log, None)
        self.call("on_interrupt", library.splp_stop_on_flag, ctypes.byref(self.listener.stop))

    def held(self) -> threading.RLock:
        """Keeps other threads out, and with them any change to the library's arrays."""
        if self.listener.thread == threading.get_ident():
            raise Error("a callback or a signal handler may only interrupt a busy problem")
        return self._lock

    @contextmanager
    def taking(self, *arguments: object) -> Iterator[None]:
        """Brackets an edit with these numbers. The library gets doubles, so an exact solve after
        any rounding would prove its answer for another model."""
        rounded = first_rounded(*arguments)
        with self.held():
            self.refuse_if_exact(rounded)
            yield
            self.rounded = rounded if self.rounded is None else self.rounded

    def refuse_if_exact(self, rounded: object) -> None:
        if rounded is not None and self.call("get_option", b"exact") == b"on":
            raise ArgumentError(
                f"exact=True cannot take {rounded!r}, which is rounded on its way into the model; "
                "scale the model to short decimals, or read it from a file, which keeps all digits")

    def call(self, name: str, *arguments: object) -> Any:
        with self.held():
            return FUNCTIONS[name](self._address, *arguments)

    def call_each(self, name: str, count: int, *arguments: object) -> list[Any]:
        """With each index below `count` as the last argument."""
        function = FUNCTIONS[name]
        with self.held():
            return [function(self._address, *arguments, k) for k in range(count)]

    def edit(self, name: str, *arguments: object) -> None:
        """A short call. It logs nothing but its error, which the listener passes over."""
        with self.held():
            if result := FUNCTIONS[name](self._address, *arguments):
                self.check(result)

    def set_each(self, part: int, numbers: dict[tuple[int, int], float]) -> None:
        """Moves bounds and costs, by array and index, out of `numbers` and into the model."""
        function, address, number = FUNCTIONS["set_array"], self._address, ctypes.c_double()
        pointer = ctypes.addressof(number)
        with self.held():
            while numbers:
                (which, index), number.value = numbers.popitem()
                if result := function(address, part, which, index, 1, pointer):
                    self.check(result)

    def run(self, name: str, *arguments: object) -> int:
        """A call that may take long, or log."""
        address, listener, thread = self._address, self.listener, threading.get_ident()
        is_main = thread == threading.main_thread().ident
        with self.held():
            if self._wanted != (wanted := (listener.on_progress is not None, is_main)):
                library.splp_on_progress(address, listener.on_progress and self._on_progress, None)
                library.splp_on_tick(address, self._on_tick if is_main else None, None)
                self._wanted = wanted
            listener.stop.value = 0
            try:
                listener.thread = thread
                if is_main:
                    return int(call_on_main_thread(listener, FUNCTIONS[name], address, *arguments))
                return int(FUNCTIONS[name](address, *arguments))
            finally:
                listener.thread = None
                if listener.exceptions or listener.warnings:
                    listener.deliver()

    def message(self) -> str:
        return os.fsdecode(self.call("message"))

    def check(self, result: int) -> None:
        if result == Result.BAD_ARGUMENT:
            raise ArgumentError(self.message())
        if result == Result.STOPPED:
            raise StoppedError("stopped by the time limit or by an interrupt")
        if result != Result.OK:
            raise (MemoryError if result == Result.NO_MEMORY else Error)(self.message())
