"""The block jackknife for an additive statistic."""

import reprlib

import numpy as np

from explorer.calculus.arg import Arg, measure_of
from explorer.calculus.functions import TestFunction
from explorer.calculus.measure import Measure
from explorer.calculus.observed import observed_sums
from explorer.calculus.statistics import Additive, Statistic
from explorer.errors import ExplorerError
from explorer.genealogy import checks
from explorer.genealogy.arrays import Floats


def jackknife_error(sums: Floats, lengths: Floats) -> Floats:
    """The standard error, from M(χ) in each of two or more blocks (the last axis)."""
    total, length = sums.sum(axis=-1, keepdims=True), lengths.sum()
    without = (total - sums) / (length - lengths)
    variance = ((length / lengths - 1) * (total / length - without) ** 2).mean(axis=-1)
    return np.asarray(np.sqrt(variance))


def equal_blocks(measure: Measure, count: int) -> Floats:
    return np.linspace(*measure.region, count + 1)


def block_sums(measure: Measure, chi: TestFunction, blocks: Floats, observed: bool) -> Floats:
    """M(χ) in the genotypes, or else μ(χ)."""
    return (
        observed_sums(measure, (chi,), blocks)[:, 0] if observed else measure.by_window(chi, blocks)
    )


def jackknife(stat: Statistic, arg: Arg, blocks: int = 20, observed: bool = False) -> float:
    """A statistic's standard error over ARGs, from leaving out one block of the region at a time.

    That stands for drawing the ARG again only if the blocks are longer than linkage reaches.
    Shorter blocks give too small an error.

    :param stat: An additive statistic.
    :param arg: The ARG, with its mutation rate and its region.
    :param blocks: How many equal blocks to cut the region into, at least 2.
    :param observed: True for the error of `stat.observe(arg)`, False for that of `stat.mean(arg)`.
    :return: The standard error, in the statistic's own unit.

    >>> round(ex.jackknife(ex.f4(0, 1, 2, 3), ex.figure1(), blocks=2), 9)
    0.07
    """
    measure = measure_of(arg)
    if not isinstance(stat, Additive):
        raise ExplorerError(
            "The jackknife takes an additive statistic, such as f4(X, Y, U, V) or additive(chi), "
            f"not {reprlib.repr(stat)}."
        )
    edges = equal_blocks(measure, checks.as_whole(blocks, "The number of blocks", 2))
    return float(jackknife_error(block_sums(measure, stat.chi, edges, observed), np.diff(edges)))
