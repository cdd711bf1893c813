"""Solves some problems with the real PuLP through the program named by the first argument."""
import json
import sys
from typing import Any

import pulp  # type: ignore


def outcome(sense: int, most: float | None, kind: str = "Continuous", **options: Any) -> Any:
    problem = pulp.LpProblem("plan", sense)
    x, y = pulp.LpVariable("x", 0, cat=kind), pulp.LpVariable("y", 0)
    problem += 3 * x + 2 * y + 1
    problem += x + 3 * y >= 3, "need"
    if most is not None:
        problem += 2 * x + 2 * y <= most, "room"
    try:
        problem.solve(pulp.COIN_CMD(path=sys.argv[1], msg=False, **options))
    except pulp.PulpSolverError:
        return "refused"
    if problem.status != pulp.LpStatusOptimal:
        return pulp.LpStatus[problem.status]
    return [x.value(), y.value(), y.dj, problem.constraints["room"].pi, problem.objective.value()]


print(json.dumps([outcome(pulp.LpMaximize, 9), outcome(pulp.LpMinimize, 9, timeLimit=60),
                  outcome(pulp.LpMinimize, 1), outcome(pulp.LpMaximize, None),
                  outcome(pulp.LpMaximize, 9, timeLimit=0), outcome(pulp.LpMaximize, 9, "Integer"),
                  outcome(pulp.LpMaximize, 9, "Integer", mip=False)]))
