"""How to run each solver on a model, and how to read its answer."""
import json
import re
import shlex
import shutil
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Answer:
    status: str = "failed"
    objective: float | None = None
    iterations: int | None = None


@dataclass(frozen=True)
class Solver:
    name: str
    command: tuple[str, ...]  # "{}" stands for the model
    read: Callable[[str], Answer]


def last_match(pattern: str, output: str) -> str | None:
    matches: list[str] = re.findall(pattern, output, re.MULTILINE)
    return matches[-1] if matches else None


def answer_of(status: str | None, objective: str | None, iterations: str | None) -> Answer:
    return Answer(status or "failed", float(objective) if objective else None,
                  int(iterations) if iterations else None)


def read_splp(output: str) -> Answer:
    report = json.loads(last_match(r"^\{.*", output) or "{}")
    return Answer(report.get("status", "failed"), report.get("objective"), report.get("iterations"))


def read_clp(output: str) -> Answer:
    words = {"Optimal": "optimal", "PrimalInfeasible": "infeasible", "DualInfeasible": "unbounded"}
    return answer_of(words.get(last_match(r"^(\w+) objective \S+ - ", output) or ""),
                     last_match(r" objective (\S+) - ", output),
                     last_match(r" - (\d+) iterations", output))


def read_highs(output: str) -> Answer:
    return answer_of(last_match(r"^model +status *: (\w+)", output.lower()),
                     last_match(r"^Objective value *: *(\S+)", output),
                     last_match(r"^(?:Simplex|IPM) +iterations: (\d+)", output))


def read_glpsol(output: str) -> Answer:
    words = {"OPTIMAL": "optimal", "NO PRIMAL": "infeasible", "UNBOUNDED": "unbounded"}
    return answer_of(words.get(last_match("|".join(words), output) or ""),
                     last_match(r"obj = *(\S+)", output), last_match(r"(\d+): obj =", output))


# Written into the folder where a solver runs. The others relax integer variables unasked.
HIGHS_OPTIONS_FILE, HIGHS_OPTIONS = "highs.opt", "solve_relaxation = true\n"


def highs(name: str, *options: str) -> Solver:
    return Solver(name, ("highs", "--options_file", HIGHS_OPTIONS_FILE, *options, "{}"), read_highs)


PEERS = [
    Solver("clp", ("clp", "{}", "-solve"), read_clp),
    Solver("clp-primal", ("clp", "{}", "-primalsimplex"), read_clp),
    highs("highs"),
    highs("highs-ipm", "--solver", "ipx"),
    highs("highs-hipo", "--solver", "hipo", "--parallel", "on"),
    Solver("glpsol", ("glpsol", "--mps", "{}"), read_glpsol),
]


def splp_solver(program: str, options: str) -> Solver:
    command = (program, "--json", "--values", "none", *shlex.split(options), "{}")
    return Solver(f"splp {options}".strip(), command, read_splp)


def available_peers(names: list[str]) -> list[Solver]:
    return [peer for peer in PEERS if peer.name in names and shutil.which(peer.command[0])]
