"""Models that several tests use."""
from pathlib import Path

import numpy as np
import scipy.sparse

import splp

ROOT = Path(__file__).resolve().parents[2]
BAKERY = ROOT / "data/bakery.mps"


def small(**options: object) -> splp.Problem:
    """Maximise 3x + 2y with x + y <= 4 and x + 3y <= 6. The optimum is 12, at (4, 0)."""
    problem = splp.Problem(maximise=True)
    problem.set_options(**options)
    problem.columns.add(cost=[3, 2], names=["x", "y"])
    problem.rows.add([[1, 1], [1, 3]], upper=[4, 6], names=["a", "b"])
    return problem


def covering(rows: int) -> splp.Problem:
    """A random covering problem. With thousands of rows, the primal method takes minutes."""
    random = np.random.default_rng(1)
    columns = np.repeat(np.arange(2 * rows), 8)
    places = random.integers(rows, size=columns.size), columns
    matrix = scipy.sparse.coo_matrix((random.uniform(1, 3, columns.size), places), (rows, 2 * rows))
    return splp.Problem(random.uniform(5, 9, 2 * rows), matrix + scipy.sparse.eye(rows, 2 * rows),
                        row_lower=random.uniform(5, 9, rows), method="primal")
