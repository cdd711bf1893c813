"""Ctrl-C, other threads and callbacks during a solve. The time limit only ends a failing test."""
import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import splp
from models import covering, small


@pytest.fixture
def slow() -> splp.Problem:
    problem = covering(5000)
    problem.set_options(time_limit=20)
    return problem


def test_ctrl_c_interrupts_and_the_solve_can_go_on(slow: splp.Problem) -> None:
    def press_ctrl_c(progress: splp.Progress) -> None:
        slow.on_progress(None)
        os.kill(os.getpid(), signal.SIGINT)

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    slow.on_progress(press_ctrl_c)
    with pytest.raises(KeyboardInterrupt):
        slow.solve()
    signal.signal(signal.SIGINT, handler)
    assert slow.status == "interrupted"
    slow.set_options(max_iterations=5)
    assert slow.solve() == "iteration_limit"


def test_other_threads_run_and_may_interrupt_or_wait(slow: splp.Problem) -> None:
    begun = threading.Event()
    slow.on_log(lambda _: begun.set())
    with ThreadPoolExecutor() as pool:
        solving = pool.submit(slow.solve)
        begun.wait()
        waiting = pool.submit(lambda: slow.status)
        assert small().solve() == "optimal"
        assert not solving.done() and not waiting.done()
        slow.interrupt()
        assert solving.result() == waiting.result() == "interrupted"


def test_an_exception_in_a_callback_stops_the_solve(slow: splp.Problem) -> None:
    def give_up(progress: splp.Progress) -> None:
        raise LookupError(progress)

    slow.on_progress(give_up)
    with pytest.raises(LookupError) as caught:
        slow.solve()
    assert slow.status == "interrupted"
    assert caught.value.args[0].seconds > 0


def test_a_callback_cannot_edit_the_running_problem() -> None:
    problem = small()
    problem.on_log(lambda _: problem.columns.delete(0))
    with pytest.raises(splp.Error, match="may only interrupt"):
        problem.solve()
    problem.on_log(None)
    assert (problem.solve(), problem.objective) == ("optimal", 12)


def test_a_solve_stays_on_the_calling_thread() -> None:
    threads = set()
    problem = small()
    problem.on_log(lambda _: threads.add(threading.get_ident()))
    assert (problem.solve(), threads) == ("optimal", {threading.get_ident()})


@pytest.mark.parametrize("method", ["auto", "primal", "barrier"])
def test_a_signal_handler_runs_without_any_callback(slow: splp.Problem, method: str) -> None:
    slow.set_options(method=method, log_level=0)
    hook, handler = sys.unraisablehook, signal.signal(signal.SIGALRM, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        slow.solve()
    signal.signal(signal.SIGALRM, handler)
    assert (slow.status, sys.unraisablehook) == ("interrupted", hook)
