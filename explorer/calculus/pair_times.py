"""Times back to common ancestors, and the lengths of paths, along the chromosome."""

from collections.abc import Sequence

import numpy as np

from explorer.calculus.arrays import Floats, spread
from explorer.calculus.coverage import tree_breakpoints
from explorer.calculus.functions import TestFunction
from explorer.calculus.measure import Measure, is_small_measure
from explorer.calculus.sizes import SMALLER_ARG
from explorer.long_work import long_work


@long_work("Finding common ancestors", SMALLER_ARG, unless=is_small_measure)
def mean_time_to_ancestor(measure: Measure, X: Sequence[int]) -> float | None:
    """Over pairs in X and positions, from tskit's coalescence counts and not from any path.

    None where some pair does not meet in a common ancestor above them both.
    """
    ts, (left, right) = measure.ts, measure.region
    windows = np.unique([0, left, right, ts.sequence_length])
    meetings = ts.pair_coalescence_counts([X], windows=windows, span_normalise=False)[int(left > 0)]
    if not np.isclose(
        meetings.sum(), len(X) * (len(X) - 1) / 2 * measure.length, rtol=1e-9, atol=0
    ):
        return None
    age = measure.generations
    return float(meetings @ age / meetings.sum() - age[list(X)].mean())


def path_lengths(measure: Measure, chi: TestFunction, windows: Floats) -> Floats:
    """The mean, in each window, of χ summed over ancestors: for a path, its length t."""
    painting = measure.paint(chi)
    weight = painting.values[:, 0] * measure.branch_length(painting.edge)
    return spread(painting.left, painting.right, weight, windows) / np.diff(windows)


def even_stretches(measure: Measure) -> Floats:
    """Breakpoints between which neither the tree nor the mutation rate changes."""
    return np.union1d(tree_breakpoints(measure), measure.rate.position)


def single_site_covariance(measure: Measure, x: TestFunction, y: TestFunction) -> float:
    """The covariance of μt_x and μt_y over positions: Theorem 2's value as the windows shrink."""
    ends = even_stretches(measure)
    width = np.diff(ends)
    scaled = [measure.by_window(chi, ends) / width for chi in (x, y)]
    return float(np.cov(scaled, aweights=width, bias=True)[0, 1]) if len(width) > 1 else 0.0


def mean_rate(measure: Measure) -> float:
    return float(measure.rate.rate @ np.diff(measure.rate.position)) / measure.length
