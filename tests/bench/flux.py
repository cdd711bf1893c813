"""Times COBRApy's analyses with splp and with GLPK, and compares their results.

It needs COBRApy and the splp package, and uses the models that come with COBRApy. GLPK's tolerance
lets errors build up in a long variability analysis, so it is asked again for each disputed flux.
"""
import argparse
import math
import time
from collections.abc import Callable
from typing import Any

import cobra
import splp
from cobra import flux_analysis

Results = dict[str, float]
Analysis = Callable[[Any, int], Results]
TOLERANCE = 1e-6


def variability(model: Any, processes: int, reactions: list[str] | None = None) -> Results:
    table = flux_analysis.flux_variability_analysis(model, reactions, processes=processes)
    return {f"{name} {end}": flux for (name, end), flux in table.stack().items()}


def growth_by_deletion(table: Any) -> Results:
    """It is NaN where a deletion leaves the model infeasible."""
    return {min(names): growth for names, growth in zip(table.ids, table.growth)}


def reaction_deletion(model: Any, processes: int) -> Results:
    return growth_by_deletion(flux_analysis.single_reaction_deletion(model, processes=processes))


def gene_deletion(model: Any, processes: int) -> Results:
    return growth_by_deletion(flux_analysis.single_gene_deletion(model, processes=processes))


def pfba(model: Any, processes: int) -> Results:
    return {"total flux": flux_analysis.pfba(model).objective_value}


ANALYSES: list[Analysis] = [variability, reaction_deletion, gene_deletion, pfba]


def difference(ours: float, theirs: float) -> float:
    if math.isnan(ours) or math.isnan(theirs):
        return 0 if math.isnan(ours) and math.isnan(theirs) else math.inf
    return abs(ours - theirs) / max(abs(theirs), 1)


def measure(analysis: Analysis, model: Any, processes: int) -> tuple[float, Results]:
    """On a solved copy, so that no analysis gains from another."""
    model = model.copy()
    model.slim_optimize()
    start = time.perf_counter()
    results = analysis(model, processes)
    return time.perf_counter() - start, results


def race(name: str, processes: int, repeat: int) -> float:
    """Returns the largest difference."""
    theirs = cobra.io.load_model(name)
    theirs.solver = "glpk"
    ours = theirs.copy()
    ours.solver = splp.optlang
    worst = 0.0
    for analysis in ANALYSES:
        runs = [[measure(analysis, model, processes) for model in (ours, theirs)]
                for _ in range(repeat)]
        seconds = [min(run[k][0] for run in runs) for k in (0, 1)]
        (_, found), (_, expected) = runs[0]
        disputed = [key for key in expected if difference(found[key], expected[key]) > TOLERANCE]
        for key in disputed if analysis is variability else ():
            expected[key] = variability(theirs.copy(), 1, key.split()[:1])[key]
        largest = max(difference(found[key], value) for key, value in expected.items())
        worst = max(worst, largest)
        print(f"{name:11}{analysis.__name__:18}{seconds[0]:8.3f}{seconds[1]:8.3f}"
              f"{seconds[0] / seconds[1]:7.2f}{largest:12.0e}{len(disputed):10}", flush=True)
    return worst


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", default=["textbook", "iJO1366", "salmonella"])
    parser.add_argument("--processes", type=int, default=1)
    parser.add_argument("--repeat", type=int, default=1, help="the best of so many runs counts")
    options = parser.parse_args()
    print("model      analysis            splp s  GLPK s  ratio  difference  disputed")
    worst = max(race(name, options.processes, options.repeat) for name in options.models)
    return int(worst > TOLERANCE)


if __name__ == "__main__":
    raise SystemExit(main())
