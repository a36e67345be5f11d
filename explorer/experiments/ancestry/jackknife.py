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
    """The standard error of an additive statistic's mean, or of its observed value.

    It leaves out one of `blocks` equal blocks at a time. That stands for drawing the ARG again, if
    the blocks are longer than linkage reaches.
    """
    measure = measure_of(arg)
    if not isinstance(stat, Additive):
        raise ExplorerError(
            "The jackknife takes an additive statistic, such as f4(X, Y, U, V) or additive(chi), "
            f"not {reprlib.repr(stat)}."
        )
    edges = equal_blocks(measure, checks.as_whole(blocks, "The number of blocks", 2))
    return float(jackknife_error(block_sums(measure, stat.chi, edges, observed), np.diff(edges)))
