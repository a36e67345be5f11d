"""M(χ) as it is observed: summed over sites, from genotypes alone."""

import numpy as np

from explorer.calculus.ancestors import Ancestors
from explorer.calculus.functions import ages_of, evaluate_all, groups_of, homes_of
from explorer.calculus.measure import Measure
from explorer.calculus.painting import Functions
from explorer.errors import ExplorerError
from explorer.genealogy.arrays import Floats, Ints, signed_sum_by
from explorer.genealogy.checks import Region
from explorer.genealogy.genotypes import read_sites


def sum_sites(values: Floats, cell: Ints, cells: int) -> Floats:
    """Add each column of the sites' values up by cell."""
    return np.column_stack([signed_sum_by(cell, column, cells) for column in values.T])


def observed_sums(measure: Measure, functions: Functions, windows: Floats) -> Floats:
    """M(χ) from the tree sequence's own sites: one row a window, one column a function."""
    site, values = values_at_sites(measure, functions, (windows[0], windows[-1]))
    window = windows.searchsorted(measure.ts.sites_position[site], "right") - 1
    return sum_sites(values, window, len(windows) - 1)


def values_at_sites(measure: Measure, functions: Functions, stretch: Region) -> tuple[Ints, Floats]:
    """The ids of the sites that can be used, and a row of the functions' values for each."""
    # "Observable" speaks of ages from zero up, and an ARG can have others.
    depends_on_age = ages_of(functions) and measure.ts.min_time < 0
    if depends_on_age or not all(chi.observable for chi in functions):
        raise ExplorerError(
            "This test function is not observable (Definition 2): genotypes alone "
            "do not determine its sum over mutations."
        )
    sites = read_sites(measure, groups_of(functions))
    used = np.flatnonzero(~sites.multiallelic & sites.inside(*stretch))
    position = sites.position[used]
    counts = {group: carriers[used] for group, carriers in sites.counts.items()}
    return used, evaluate_all(functions, Ancestors.alike(counts, position, homes_of(functions)))
