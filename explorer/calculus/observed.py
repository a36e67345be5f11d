"""M(χ) as it is observed: summed over sites, from genotypes alone."""

import numpy as np

from explorer.calculus.ancestors import Ancestors
from explorer.calculus.functions import ages_of, evaluate_all, groups_of, homes_of
from explorer.calculus.measure import Measure
from explorer.calculus.painting import Functions
from explorer.errors import ExplorerError
from explorer.genealogy.arrays import Floats, Ints, signed_sum_by
from explorer.genealogy.genotypes import read_sites


def sum_sites(values: Floats, cell: Ints, cells: int) -> Floats:
    """Add each column of the sites' values up by cell."""
    return np.column_stack([signed_sum_by(cell, column, cells) for column in values.T])


def observed_sums(measure: Measure, functions: Functions, windows: Floats) -> Floats:
    """M(χ) from the tree sequence's own sites: one row a window, one column a function."""
    # "Observable" speaks of ages from zero up, and an ARG can have others.
    depends_on_age = ages_of(functions) and measure.ts.min_time < 0
    if depends_on_age or not all(chi.observable for chi in functions):
        raise ExplorerError(
            "This test function is not observable (Definition 2): genotypes alone "
            "do not determine its sum over mutations."
        )
    sites = read_sites(measure, groups_of(functions))
    used = ~sites.multiallelic & sites.inside(windows[0], windows[-1])
    position = sites.position[used]
    counts = {group: carriers[used] for group, carriers in sites.counts.items()}
    values = evaluate_all(functions, Ancestors.alike(counts, position, homes_of(functions)))
    return sum_sites(values, windows.searchsorted(position, "right") - 1, len(windows) - 1)
