"""A test function as a weighted sum of the paths between pairs of samples, where it is one."""

import numpy as np

from explorer.calculus.functions import TestFunction
from explorer.calculus.observability import Grid, Setting
from explorer.genealogy.arrays import Floats


def path_weights(grid: Grid, chi: TestFunction, setting: Setting) -> Floats | None:
    """w, such that χ = Σ over pairs of w[x's cell, y's cell] × [x↔y]. None if there is none."""
    sizes, one = grid.sizes, np.eye(len(grid.cells), dtype=np.int64)
    # An ancestor of x alone, and one of y alone, lie on [x↔y]; one of both does not.
    alone = grid.values(one, setting)
    both = np.minimum(one[:, None] + one, sizes).reshape(len(one) ** 2, len(one))
    weights = (alone[:, None] + alone - grid.values(both, setting).reshape(one.shape)) / 2
    weights[one * (sizes == 1) > 0] = 0
    k = grid.patterns
    rebuilt = np.einsum("pa,ab,pb->p", k, weights, sizes - k)
    # The weights are differences of values, so their rounding errors grow with the groups.
    rounding = 1e-15 * chi.magnitude * (100 + sizes.sum() ** 2)
    is_exact = np.abs(rebuilt - grid.values(k, setting)).max() <= rounding
    return weights if is_exact else None
