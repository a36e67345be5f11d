"""The lengths of paths along the chromosome: the paper's t, and μt."""

import numpy as np

from explorer.calculus.functions import TestFunction
from explorer.calculus.measure import Measure
from explorer.genealogy.arrays import Floats, spread
from explorer.genealogy.coverage import tree_breakpoints


def path_lengths(measure: Measure, chi: TestFunction, windows: Floats) -> Floats:
    """The mean, in each window, of χ summed over ancestors: for a path, its length t."""
    painting = measure.paint(chi)
    weight = painting.values[:, 0] * measure.duration(painting)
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
