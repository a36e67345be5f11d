"""The short cut for small groups: tskit's joint spectrum of branch lengths."""

import math

import numpy as np
import tskit

from explorer.genealogy.arrays import Floats, Ints
from explorer.genealogy.checks import Counts, Group
from explorer.genealogy.sizes import is_small

MOST_ENTRIES = 100_000

Spectrum = tuple[Ints, Counts, Floats]  # for each class: its stretch, its counts, its branch area


def find_spectrum(
    ts: tskit.TreeSequence, groups: tuple[Group, ...], breakpoints: Floats
) -> Spectrum | None:
    """Branch length × span by stretch and counts, or None where tskit's table will not do."""
    entries = (len(breakpoints) + 1) * math.prod(len(group) + 1 for group in groups)
    # On a large ARG the table of pieces is better: it serves every region and window after.
    is_quick = is_small(ts) and len(breakpoints) * ts.num_nodes <= 5_000_000
    if not groups or entries > MOST_ENTRIES or not is_quick:
        return None
    windows = np.union1d(breakpoints, [0, ts.sequence_length])
    table = ts.allele_frequency_spectrum(
        [list(group) for group in groups],
        windows,
        mode="branch",
        polarised=True,
        span_normalise=False,
    )
    # tskit 1.0 leaves out branches above all samples or none, and counts too much after a gap in
    # a lineage. Each shows in a total; two totals keep one fault from hiding the other.
    length = ts.nodes_time[ts.edges_parent] - ts.nodes_time[ts.edges_child]
    area = (length * (ts.edges_right - ts.edges_left)).sum()
    if not math.isclose(table.sum(), area, rel_tol=1e-13) or not _all_branches_divide(ts, area):
        return None
    table = table[int(breakpoints[0] > 0) :][: len(breakpoints) - 1]
    stretch, *counts = classes = table.nonzero()
    return stretch, dict(zip(groups, counts, strict=True)), table[classes]


def _all_branches_divide(ts: tskit.TreeSequence, area: float) -> bool:
    dividing = ts.segregating_sites(mode="branch", span_normalise=False)
    return math.isclose(dividing, area, rel_tol=1e-13)
