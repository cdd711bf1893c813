"""The C handle, made safe for Python: one call at a time, errors as exceptions, and Ctrl-C."""
from __future__ import annotations

import ctypes
import os
import signal
import threading
import warnings
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from ._convert import first_rounded
from ._errors import ArgumentError, Error, SolverWarning, StoppedError
from ._library import LOG_WARNING, LogCallback, ProgressCallback, Result, library

SIGNAL_POLL_SECONDS = 0.1  # a signal that lands on another thread does not wake the main one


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
        self.on_log: Callable[[str], object] | None = None
        self.on_progress: Callable[[Progress], object] | None = None
        self.warnings: list[str] = []
        self.exceptions: list[BaseException] = []

    def tell(self, callback: Callable[[Any], object] | None, news: object) -> None:
        try:
            if callback and not self.exceptions:
                callback(news)
        except BaseException as exception:
            self.exceptions.append(exception)
            self.stop.value = 1

    def log(self, context: object, level: int, line: bytes) -> None:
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


def start_without_signals(thread: threading.Thread) -> None:
    """A thread inherits the signal mask. Only signals that its own faults raise stay open."""
    faults = {signal.SIGSEGV, signal.SIGBUS, signal.SIGFPE, signal.SIGILL}
    own = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals() - faults)
        thread.start()
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, own)


def run_interruptibly(task: Callable[[], None], stop: ctypes.c_int) -> None:
    """Python handles signals only on the main thread, and only between calls of C. So the main
    thread hands the task to another, and waits. If a handler raises, the task is stopped, or never
    begun, before the exception goes on."""
    running = threading.Lock()
    finished, abandoned = threading.Event(), threading.Event()

    def work() -> None:
        try:
            with running:
                if not abandoned.is_set():
                    task()
        finally:
            finished.set()

    try:
        start_without_signals(threading.Thread(target=work, name="splp"))
        while not finished.wait(SIGNAL_POLL_SECONDS):
            pass
    except BaseException:
        while True:
            try:
                abandoned.set()
                stop.value = 1
                with running:
                    break
            except BaseException:  # a second Ctrl-C must not free what the task still uses
                continue
        raise


class Handle:
    def __init__(self, address: int | None) -> None:
        if not address:
            raise MemoryError("out of memory")
        self._address = ctypes.c_void_p(address)
        # Not at exit, when a daemon thread may still be solving.
        weakref.finalize(self, library.splp_free, address).atexit = False
        self._lock = threading.RLock()
        self._in_call: set[int] = set()  # the threads that run a long call, or wait for it
        self.rounded: object = None  # the first number of an edit that a double could not hold
        self.listener = Listener()
        self._callbacks = LogCallback(self.listener.log), ProgressCallback(self.listener.progress)
        self.call("on_interrupt", library.splp_stop_on_flag, ctypes.byref(self.listener.stop))

    @contextmanager
    def held(self) -> Iterator[None]:
        """Keeps other threads out, and with them any change to the library's arrays."""
        if threading.get_ident() in self._in_call:
            raise Error("a callback or a signal handler may only interrupt a busy problem")
        with self._lock:
            yield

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
            return getattr(library, f"splp_{name}")(self._address, *arguments)

    def call_each(self, name: str, count: int, *arguments: object) -> list[Any]:
        """With each index below `count` as the last argument."""
        function = getattr(library, f"splp_{name}")
        with self.held():
            return [function(self._address, *arguments, k) for k in range(count)]

    def edit(self, name: str, *arguments: object) -> None:
        """A short call. It logs nothing but its error, so it needs no listener."""
        with self.held():
            self.check(self.call(name, *arguments))

    def run(self, name: str, *arguments: object) -> int:
        """A call that may take long, or log."""
        results: list[int] = []

        def task() -> None:
            self._in_call.add(threading.get_ident())
            results.append(getattr(library, f"splp_{name}")(self._address, *arguments))
            self._in_call.discard(threading.get_ident())

        with self.held():
            self.call("on_log", self._callbacks[0], None)
            self.call("on_progress", self.listener.on_progress and self._callbacks[1], None)
            self.listener.stop.value = 0
            try:
                self._in_call.add(threading.get_ident())
                if threading.current_thread() is threading.main_thread():
                    run_interruptibly(task, self.listener.stop)
                else:
                    task()
            finally:
                self._in_call.clear()
                self.call("on_log", None, None)
                self.listener.deliver()
        return results[0]

    def message(self) -> str:
        return os.fsdecode(self.call("message"))

    def check(self, result: int) -> None:
        if result == Result.BAD_ARGUMENT:
            raise ArgumentError(self.message())
        if result == Result.STOPPED:
            raise StoppedError("stopped by the time limit or by an interrupt")
        if result != Result.OK:
            raise (MemoryError if result == Result.NO_MEMORY else Error)(self.message())
