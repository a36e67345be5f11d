"""M(χ) as it is observed: summed over sites, from genotypes alone."""

import numpy as np

from explorer.calculus.functions import evaluate_all, groups_of
from explorer.calculus.measure import Functions, Measure
from explorer.errors import ExplorerError
from explorer.genealogy.arrays import Floats, Ints, signed_sum_by
from explorer.genealogy.genotypes import read_sites


def sum_sites(values: Floats, cell: Ints, cells: int) -> Floats:
    """Add each column of the sites' values up by cell."""
    return np.column_stack([signed_sum_by(cell, column, cells) for column in values.T])


def observed_sums(measure: Measure, functions: Functions, windows: Floats) -> Floats:
    """M(χ) from the tree sequence's own sites: one row a window, one column a function."""
    if not all(chi.observable for chi in functions):
        raise ExplorerError(
            "This test function is not observable (Definition 2): genotypes alone "
            "do not determine its sum over mutations."
        )
    sites = read_sites(measure, groups_of(functions))
    used = sites.usable & sites.inside(windows[0], windows[-1])
    position = sites.position[used]
    values = evaluate_all(functions, {g: k[used] for g, k in sites.counts.items()}, position)
    return sum_sites(values, windows.searchsorted(position, "right") - 1, len(windows) - 1)
