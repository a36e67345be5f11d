"""How a statistic's mutation noise depends on the region's length and on the mutation rate."""

import numpy as np

from explorer.calculus.arg import Arg, measure_of
from explorer.calculus.pair_times import mean_rate
from explorer.calculus.statistics import Additive
from explorer.genealogy.arrays import Floats


def by_length(stat: Additive, arg: Arg) -> tuple[Floats, Floats]:
    """Lengths from the region's left end, and the statistic's sd on each."""
    left, right = arg.region
    ends = np.unique(
        np.append(left + (right - left) * np.geomspace(0.01, 1, 25)[:-1], [left, right])
    )
    lengths = ends[1:] - left
    return lengths, np.sqrt(measure_of(arg).by_window(stat.chi, ends, 2).cumsum()) / lengths


def by_rate(stat: Additive, arg: Arg) -> tuple[Floats, Floats]:
    """Rates about the ARG's own, and the sd of statistic ÷ μ, which is in generations."""
    factor = np.geomspace(0.01, 100, 9)
    rates = factor * mean_rate(measure_of(arg))
    return rates, np.sqrt(factor * stat.variance(arg)) / rates
