"""Building, editing and solving a splp.Problem."""
import copy
import gc
import re
from collections.abc import Callable
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import scipy.sparse

import splp
from models import BAKERY, ROOT, covering, small
from splp import _convert, _library


def optimum(problem: splp.Problem) -> float:
    assert problem.solve() == "optimal"
    return round(problem.objective, 9)


def model_of(p: splp.Problem) -> list[object]:
    return [p.matrix.toarray().tolist(), p.columns.cost.tolist(),
            *([part.names, part.lower.tolist(), part.upper.tolist()]
              for part in (p.rows, p.columns))]


@pytest.mark.parametrize("kind, name", [
    (_library.Result, "result"), (_library.Array, "array"), (_library.Number, "number"),
    (_library.Text, "text"), (splp.BasisStatus, "basis_status")])
def test_the_enumerations_are_the_headers(kind: type[Enum], name: str) -> None:
    header = re.sub(r"/\*.*?\*/", "", (ROOT / "include/splp.h").read_text(), flags=re.S)
    words = re.findall(r"SPLP_(\w+)", re.findall(rf"{{([^{{}}]*)}} splp_{name};", header)[0])
    assert list(enumerate(words)) == [(member.value, member.name) for member in kind]


def test_a_solution_has_values_duals_and_a_basis() -> None:
    p = splp.Problem([3, 2], [[1, 1], [1, 3]], row_upper=[4, 6], maximise=True)
    assert optimum(p) == 12
    assert (p.columns.value.tolist(), p.rows.value.tolist()) == ([4, 0], [4, 4])
    assert (p.columns.dual.tolist(), p.rows.dual.tolist()) == ([0, -1], [3, 0])
    assert p.rows.basis.tolist() == [splp.BasisStatus.AT_UPPER, splp.BasisStatus.BASIC]


def test_edits_change_the_optimum() -> None:
    p = small()
    assert p.rows.add({"x": 1}, upper=3, names="cut") == range(2, 3)
    assert optimum(p) == 11
    with pytest.raises(splp.Error, match="no solution"):
        p.columns.add([1, 0, 0], cost=2.5, upper=1)
        p.columns.value
    assert optimum(p) == 11.5
    p.rows.delete("cut")
    p.columns.set([2, "x"], cost=[4, 1])
    assert optimum(p) == 8.5
    p.set_entries(["b"], [1], -1, add=True)
    p.constant = 1
    assert optimum(p) == 11
    p.columns.delete(np.array([True, False, True]))
    assert model_of(p)[:2] == [[[1], [2]], [2]]
    columns, values = p.rows.entries(-1)
    assert (columns.tolist(), values.tolist()) == ([0], [2])


def test_columns_are_added_from_a_sparse_matrix_with_repeated_entries() -> None:
    p = small()
    entries = scipy.sparse.csc_matrix(([1, 2, 5], [0, 0, 1], [0, 2, 2, 3]), (2, 3))
    assert p.columns.add(entries) == range(2, 5)
    assert p.matrix.toarray().tolist() == [[1, 1, 3, 0, 0], [1, 3, 0, 0, 5]]
    assert entries.nnz == 3


@pytest.mark.parametrize("form", [scipy.sparse.coo_matrix, scipy.sparse.coo_array])
@pytest.mark.parametrize("entry", [np.int8(100), np.uint8(200), np.True_, np.float32(2**127)])
def test_repeated_entries_are_summed_as_doubles(form: Any, entry: Any) -> None:
    twice = form((np.array([entry, entry]), ([0, 0], [0, 0])))
    p = splp.Problem([1], twice)
    p.rows.add(twice)
    assert p.matrix.data.tolist() == [2 * float(entry)] * 2
    assert twice.nnz == 2


def test_no_assignment_is_silently_ignored() -> None:
    p = splp.Problem([1], upper=2, maximize=True)
    assert optimum(p) == 2
    p.maximize = False
    assert optimum(p) == 0
    for owner, name in (p, "time_limit"), (p.rows, "rhs"), (p.columns, "costs"):
        with pytest.raises(AttributeError, match=name):
            setattr(owner, name, 1)


def test_a_refused_option_leaves_the_others_unset() -> None:
    p = small()
    with pytest.raises(splp.ArgumentError, match="not 'fast'"):
        p.set_options(min=True, tolerance=1e-3, method="fast")
    assert (p.maximise, p.get_option("tolerance")) == (True, "1e-07")


REFUSALS: list[tuple[Callable[[splp.Problem], object], str]] = [
    (lambda p: p.rows.add([1, np.nan]), "entries cannot hold nan"),
    (lambda p: p.rows.add([1, 2, 3]), "span 3 columns"),
    (lambda p: p.rows.add([1j, 0]), "complex"),
    (lambda p: p.rows.add({"z": 1}), "no column named 'z'"),
    (lambda p: p.rows.add(names="a"), "empty or taken"),
    (lambda p: p.rows.add(names="a\0b"), "null character"),
    (lambda p: p.rows.add([1, 1], upper=[1, 2]), "disagree"),
    (lambda p: p.rows.add(count=2**32), "cannot add"),
    (lambda p: p.columns.add(cost=np.inf), "costs cannot hold inf"),
    (lambda p: p.columns.set(lower=1, upper=[2, -np.inf]), "upper bounds cannot hold"),
    (lambda p: p.columns.set([0, 2**32], cost=1), "no column 4294967296"),
    (lambda p: p.columns.delete(np.array([0.5])), "chosen by index"),
    (lambda p: p.columns.delete([True]), "mask of 2"),
    (lambda p: p.set_entries([0], [0, 1], 1), "do not pair"),
    (lambda p: p.set_basis([0, 256], [0, 0]), "cannot hold 256"),
    (lambda p: p.set_basis([0], [0, 0]), "one number or 2"),
    (lambda p: p.set_options(method="fast"), "--method takes auto"),
    (lambda p: p.get_option("odd"), "unknown option 'odd'"),
]


@pytest.mark.parametrize("edit, message", REFUSALS)
def test_a_refused_edit_changes_nothing(edit: Callable[[splp.Problem], object],
                                        message: str) -> None:
    p = small()
    p.solve()
    with pytest.raises(splp.ArgumentError, match=message):
        edit(p)
    assert model_of(p) == model_of(small())
    assert p.objective == 12


def test_failures_carry_splps_message(tmp_path: Path) -> None:
    with pytest.raises(splp.Error, match="absent.mps: cannot open"):
        splp.read(tmp_path / "absent.mps")
    with pytest.raises(splp.Error, match="outside --entry-range 1,2"):
        small(entry_range=(1, 2)).solve()
    with pytest.raises(splp.StoppedError):
        splp.read(BAKERY, time_limit=0)


def test_a_relaxation_draws_a_warning(tmp_path: Path) -> None:
    path = tmp_path / "integer.lp"
    path.write_text("max\n x\nst\n c: 2 x <= 1\ngeneral\n x\nend\n")
    with pytest.warns(splp.SolverWarning, match="integer"):
        splp.read(path)


def test_arrays_outlive_their_problem_and_refuse_writes() -> None:
    p = small()
    p.solve()
    x, cost, columns = p.columns.value, p.columns.cost, p.columns
    columns.set(cost=7)
    columns.add(count=10000)
    del p
    gc.collect()
    assert len(columns) == 10002
    del columns
    assert (x.tolist(), cost.tolist()) == ([4, 0], [3, 2])
    with pytest.raises(ValueError, match="read-only"):
        cost[0] = 1


def test_a_copy_and_a_basis_give_warm_starts(tmp_path: Path) -> None:
    p, fresh = covering(30), covering(30)
    least = optimum(p)
    twin = copy.copy(p)
    assert (optimum(twin), twin.iterations, twin.get_option("method")) == (least, 0, "primal")
    twin.clear_basis()
    assert (optimum(twin), twin.iterations) == (least, p.iterations)
    fresh.set_basis(p.rows.basis, p.columns.basis)
    assert (optimum(fresh), fresh.iterations) == (least, 0)
    p.write_basis(tmp_path / "basis")
    p.write(tmp_path / "model.mps.gz")
    again = splp.read(tmp_path / "model.mps.gz")
    again.read_basis(tmp_path / "basis")
    assert (optimum(again), again.iterations) == (least, 0)


def test_a_checkpoint_goes_on_where_it_was(tmp_path: Path) -> None:
    p, whole = covering(30), covering(30)
    p.set_options(max_iterations=20)
    assert p.solve() == splp.Status.ITERATION_LIMIT
    p.write_checkpoint(tmp_path / "saved")
    resumed, started = splp.read_checkpoint(tmp_path / "saved"), covering(30)
    started.read_start(tmp_path / "saved")
    assert optimum(resumed) == optimum(started) == optimum(whole)
    assert resumed.iterations == started.iterations < whole.iterations


def test_ranges_and_the_infeasible_set() -> None:
    p = small(ranges=True, iis=True)
    p.solve()
    ranges = p.columns.ranges
    assert (ranges.low.tolist(), ranges.high.tolist()) == ([2, -np.inf], [np.inf, 3])
    assert (ranges.low_objective[0], ranges.low_limit[0], ranges.high_limit[0]) == (8, 1, -1)
    p.rows.add([1, 1], lower=5)
    p.rows.set("b", upper=np.inf)
    assert p.solve() == "infeasible"
    assert p.rows.iis.tolist() == [splp.IisBound.UPPER, 0, splp.IisBound.LOWER]
    assert np.sign(p.rows.ray).tolist() == [-1, 0, 1]
    with pytest.raises(splp.Error, match="no ranges"):
        p.rows.ranges


def test_exact_answers_are_fractions() -> None:
    p = splp.Problem([0.1, 1], [[3, 7]], row_lower=1, exact=True)
    try:
        p.solve()
    except splp.Error as error:
        assert "gmp" in str(error).lower()
        pytest.skip("the library has no GMP")
    assert p.exact_objective == p.rows.exact_dual[0] == Fraction(1, 30)
    assert p.columns.exact_value == [Fraction(1, 3), 0]


EDITS: list[Callable[[splp.Problem, Any], object]] = [
    lambda p, x: p.rows.add([0.5, x]),
    lambda p, x: p.rows.add({"x": x}),
    lambda p, x: p.rows.add(np.array([[x, x]])),
    lambda p, x: p.columns.add(cost=x),
    lambda p, x: p.columns.set(upper=[x, np.inf]),
    lambda p, x: p.rows.set(0, lower=x),
    lambda p, x: p.set_entries([0], [0], x),
    lambda p, x: setattr(p, "constant", x),
]


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("number", [Fraction(1, 3), Decimal("0.1000000000000000000001"),
                                    Fraction(1, 10**400), 2**53 + 1, 2**60])
def test_an_exact_solve_takes_no_rounded_number(edit: Callable[[splp.Problem, Any], object],
                                                number: object) -> None:
    p = small(exact=True)
    with pytest.raises(splp.ArgumentError, match="exact=True cannot take"):
        edit(p, number)
    assert model_of(p) == model_of(small())
    p.set_options(exact=False)
    edit(p, number)
    p.set_options(exact=True)
    with pytest.raises(splp.ArgumentError, match="exact=True cannot take"):
        p.copy().solve()


def test_numbers_that_a_double_stands_for_are_exact() -> None:
    numbers: Any = [Fraction(1, 10), Decimal("0.25"), 10**18, 2**53, 1 / 3, Decimal("Infinity")]
    p = splp.Problem(np.zeros(6), upper=numbers, exact=True)
    assert p.columns.upper.tolist() == [0.1, 0.25, 1e18, 2**53, 1 / 3, np.inf]
    with pytest.raises(splp.ArgumentError, match="9007199254740993"):
        splp.Problem([1], scipy.sparse.csr_matrix([[2**53 + 1]]), exact=True)


def test_a_fraction_may_have_any_length() -> None:
    assert _convert.fraction(b"-3/1" + 5000 * b"0") == Fraction(-3, 10**5000)


def test_the_manuals_example_prints_what_it_says(capsys: pytest.CaptureFixture[str]) -> None:
    page = (ROOT / "man/splp-python.3").read_text()
    example = re.findall(r"Sh EXAMPLES.*?-literal\n(.*?)\.Ed", page, flags=re.S)[0]
    exec(example, {})
    assert capsys.readouterr().out.splitlines() == re.findall("# (.*)", example)
