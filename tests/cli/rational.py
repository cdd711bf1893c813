"""Random LPs that are hard for doubles, and a check of exact answers in Python's own fractions."""
import random
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Callable

Bounds = tuple[str | None, str | None]


@dataclass
class Model:
    """Minimises. Every number is decimal text, and None is an absent bound."""

    costs: list[str]
    bounds: list[Bounds]
    rows: list[tuple[dict[int, str], Bounds]] = field(default_factory=list)

    def mps(self) -> str:
        """A row has one bound, or two that are equal."""
        lines = ["NAME random", "ROWS", " N cost"]
        for i, (_, (lower, upper)) in enumerate(self.rows):
            lines.append(f" {'E' if lower == upper else 'G' if lower else 'L'} r{i}")
        lines.append("COLUMNS")
        for j, cost in enumerate(self.costs):
            lines.append(f" x{j} cost {cost}")
            lines += [f" x{j} r{i} {row[j]}" for i, (row, _) in enumerate(self.rows) if j in row]
        lines += ["RHS", *(f" rhs r{i} {b[0] or b[1]}" for i, (_, b) in enumerate(self.rows))]
        lines.append("BOUNDS")
        for j, (lower, upper) in enumerate(self.bounds):
            lines += [f" LO bnd x{j} {lower or '-1e30'}", f" UP bnd x{j} {upper or '1e30'}"]
        return "\n".join([*lines, "ENDATA", ""])


def spread(draw: random.Random, decades: int) -> str:
    return f"{draw.choice([-1, 1]) * draw.randint(1, 99)}e{draw.randint(-decades, decades)}"


def small_model(draw: random.Random, decades: int, far: str | None = None) -> Model:
    size = draw.randint(2, 8)
    choices: list[Bounds] = [("0", far), ("0", "10"), (far and "-" + far, far)]
    model = Model([spread(draw, decades // 2).lstrip(draw.choice(["-", ""])) for _ in range(size)],
                  [draw.choice(choices) for _ in range(size)])
    for _ in range(draw.randint(2, 7)):
        side = draw.choice(["0", spread(draw, decades // 2)])
        sides: list[Bounds] = [(side, None), (None, side), (None, side.lstrip("-")), (side, side)]
        columns = draw.sample(range(size), draw.randint(2, min(size, 4)))
        model.rows.append(({j: spread(draw, decades) for j in columns}, draw.choice(sides)))
    return model


def polynomial_fit(draw: random.Random) -> Model:
    """The least largest error of a polynomial through whole numbers far from zero."""
    degree = draw.randint(2, 6)
    first = draw.randint(10, int(1e15 ** (1 / degree)) - 12)
    model = Model(["0"] * (degree + 1) + ["1"], [(None, None)] * (degree + 1) + [("0", None)])
    for t in range(first, first + draw.randint(degree + 2, 11)):
        powers, y = {j: str(t**j) for j in range(degree + 1)}, str(draw.randint(0, 4))
        model.rows += [({**powers, degree + 1: "-1"}, (None, y)),
                       ({**powers, degree + 1: "1"}, (y, None))]
    return model


FAMILIES: dict[str, Callable[[random.Random], Model]] = {
    "plain": lambda draw: small_model(draw, 1),
    "wide": lambda draw: small_model(draw, 6),
    "far": lambda draw: small_model(draw, 1, draw.choice(["1e10", "1e15", "1e18"])),
    "fit": polynomial_fit,
}


def fractions(report: Any, member: str) -> list[Fraction]:
    """Of the columns and then the rows. Each must be in lowest terms, beside its nearest double."""
    entries = report["columns"] + report["rows"]
    exact = [Fraction(entry["exact_" + member]) for entry in entries]
    assert [str(x) for x in exact] == [entry["exact_" + member] for entry in entries]
    assert [float(x) for x in exact] == [float(entry[member]) for entry in entries]
    return exact


def check_proof(model: Model, report: Any) -> None:
    size, status = len(model.costs), report["status"]
    costs = [Fraction(cost) for cost in model.costs]
    bounds = model.bounds + [sides for _, sides in model.rows]

    def with_rows(x: list[Fraction]) -> list[Fraction]:
        return x + [sum((Fraction(a) * x[j] for j, a in row.items()), Fraction(0))
                    for row, _ in model.rows]

    def with_columns(c: list[Fraction], y: list[Fraction]) -> list[Fraction]:
        return [c[j] - sum(Fraction(row.get(j, 0)) * y_i for (row, _), y_i in zip(model.rows, y))
                for j in range(size)] + y

    def least(factors: list[Fraction]) -> Fraction:
        """Fails if a factor names an absent bound."""
        return sum((f * Fraction(b[f < 0] or "none") for f, b in zip(factors, bounds) if f),
                   Fraction(0))

    value = fractions(report, "value")
    if status == "infeasible":
        ray = fractions(report, "ray")
        assert ray == with_columns([Fraction(0)] * size, ray[size:]) and least(ray) > 0
        return
    assert value == with_rows(value[:size])
    for x, (lower, upper) in zip(value, bounds):
        assert Fraction(lower or x) <= x <= Fraction(upper or x)
    if status == "unbounded":
        ray = fractions(report, "ray")
        assert ray == with_rows(ray[:size]) and sum(c * r for c, r in zip(costs, ray)) < 0
        assert all(b[r > 0] is None for r, b in zip(ray, bounds) if r)
        return
    dual = fractions(report, "dual")
    assert status == "optimal" and dual == with_columns(costs, dual[size:])
    objective = Fraction(report["exact_objective"])
    assert objective == least(dual) == sum(c * x for c, x in zip(costs, value))
    assert float(report["objective"]) == float(objective)
