"""A statistic's third level: how it varies when the ARG is drawn again too.

That comes from an ensemble of the model's other ARGs or, without one, from this ARG's own blocks.
"""

import contextlib
import math
from dataclasses import dataclass

import numpy as np

from explorer.calculus.functions import TestFunction
from explorer.calculus.measure import Measure
from explorer.calculus.statistics import Ratio
from explorer.experiments.ancestry.ensemble import Ensemble
from explorer.experiments.ancestry.history_mean import terms_by_epoch
from explorer.experiments.ancestry.jackknife import block_sums, equal_blocks, jackknife_error
from explorer.experiments.ancestry.pair_chain import NoExactMean
from explorer.experiments.ancestry.resampling import FEWER_ARGS
from explorer.experiments.comparison import Estimate, total_sd
from explorer.genealogy import arrays
from explorer.genealogy.arrays import Floats, Ints
from explorer.genealogy.coverage import tree_breakpoints
from explorer.long_work import long_work

BLOCKS = 20
_SHORTEST_BLOCK, _FEWEST_TREES = 500_000, 20  # a block needs both to count as unlinked


@dataclass(frozen=True)
class OverArgs:
    sd: float  # over ARGs and mutations or, by the jackknife, a standard error
    count: int  # of ARGs, or of blocks
    is_jackknife: bool
    sd_error: float
    mean: float | None = None  # the model's
    is_exact: bool = False  # that mean

    @classmethod
    def by_jackknife(cls, error: float, mean: float | None) -> "OverArgs":
        """The error's own error is that of normal blocks."""
        own = error / math.sqrt(2 * (BLOCKS - 1))
        return cls(error, BLOCKS, True, own, mean, mean is not None)

    @property
    def spread(self) -> Estimate:
        return Estimate(self.sd, self.sd_error)


def are_blocks_short(measure: Measure) -> bool:
    trees = len(tree_breakpoints(measure)) - 1
    return measure.length < BLOCKS * _SHORTEST_BLOCK or trees < BLOCKS * _FEWEST_TREES


def exact_mean(measure: Measure, chi: TestFunction) -> float | None:
    with contextlib.suppress(NoExactMean):
        return arrays.signed_sum(terms_by_epoch(measure, chi)[1].ravel())
    return None


@dataclass(frozen=True)
class _Parts:
    """The painted parts of several ARGs, or of one ARG's blocks."""

    owner: Ints
    owners: int
    value: Floats
    young: Floats
    old: Floats
    rate: Floats  # mutations a generation

    @classmethod
    def of(cls, measure: Measure, chi: TestFunction, others: Ensemble | None) -> "_Parts":
        source = others.measure if others else measure
        painting = (others or measure).paint(chi)
        if others:
            owner = np.floor(painting.left / others.length).astype(np.int64)
            ends = np.array([painting.left, painting.right]) - owner * others.length
            left, right = ends.clip(*measure.region)
            row = np.flatnonzero(left < right)
            owner, left, right = owner[row], left[row], right[row]
        else:
            blocks = equal_blocks(measure, BLOCKS)
            row, owner, left, right = arrays.split(painting.left, painting.right, blocks)
        young, old = (age[row] for age in source.ages(painting))
        count, rate = others.count if others else BLOCKS, measure.rate.between(left, right)
        return cls(owner, count, painting.values[row, 0], young, old, rate)

    def sums(self, power: int = 1) -> Floats:
        """μ(χ^power) for each owner."""
        terms = self.value**power * self.rate * (self.old - self.young)
        return arrays.signed_sum_by(self.owner, terms, self.owners)

    def sums_under(self, ages: Floats, power: int = 1) -> Floats:
        """μ(χ^power · epoch(−∞, age)), by [owner, age]."""
        weight = self.value**power * self.rate
        return np.column_stack(
            [
                arrays.signed_sum_by(
                    self.owner,
                    weight * (self.old.clip(max=age) - self.young).clip(min=0),
                    self.owners,
                )
                for age in ages
            ]
        )


def of_sum(
    measure: Measure, chi: TestFunction, others: Ensemble | None, observed: bool = False
) -> OverArgs:
    """Of M(χ)/G. `observed` asks for the error of the value in the genotypes."""
    exact = exact_mean(measure, chi)
    if others is None:
        blocks = equal_blocks(measure, BLOCKS)
        error = jackknife_error(block_sums(measure, chi, blocks, observed), np.diff(blocks))
        return OverArgs.by_jackknife(float(error), exact)
    parts = _Parts.of(measure, chi, others)
    sums, G = parts.sums(), measure.length
    mean = float(sums.mean()) / G if exact is None else exact
    sd = total_sd(sums / G, parts.sums(2) / G**2)
    return OverArgs(sd.value, others.count, False, sd.error, mean, exact is not None)


def rows_of(measure: Measure, chi: TestFunction, others: Ensemble) -> Floats:
    """A row an ARG, as in `resampling`: its mean, its variance, and one draw of mutations."""
    parts, G = _Parts.of(measure, chi, others), measure.length
    mutations = np.random.default_rng(0).poisson(parts.rate * (parts.old - parts.young))
    drawn = np.bincount(parts.owner, parts.value * mutations, parts.owners)
    return np.column_stack((parts.sums() / G, parts.sums(2) / G**2, drawn / G))


def of_ratio(measure: Measure, ratio: Ratio, others: Ensemble | None) -> OverArgs | None:
    """Its centre is the ratio of the two means. None where a denominator is zero."""
    above, below = (_Parts.of(measure, chi, others).sums() for chi in (ratio.above, ratio.below))
    exact = [exact_mean(measure, chi) for chi in (ratio.above, ratio.below)]
    if others is None:
        error = float(jackknife_error(above, np.ones(BLOCKS), below))
        centre = exact[0] / exact[1] if exact[0] is not None and exact[1] else None
        return None if math.isnan(error) else OverArgs.by_jackknife(error, centre)
    top, bottom = (
        float(sums.mean()) if known is None else known * measure.length
        for known, sums in zip(exact, (above, below), strict=True)
    )
    if not (below.all() and bottom):
        return None
    residual = _Parts.of(measure, ratio.above - top / bottom * ratio.below, others).sums(2)
    sd = total_sd(above / below, residual / below**2)
    return OverArgs(sd.value, others.count, False, sd.error, top / bottom, None not in exact)


@long_work(
    "Trying every cut-off",
    FEWER_ARGS,
    unless=lambda parts, ages: len(parts.owner) * len(ages) <= 3_000_000,
)
def _under_cutoffs(parts: _Parts, ages: Floats) -> tuple[Floats, Floats]:
    return parts.sums_under(ages), parts.sums_under(ages, 2)


def signal_and_noise(
    measure: Measure, chi: TestFunction, others: Ensemble | None, ages: Floats
) -> tuple[Floats, Floats]:
    """For each cut-off: the model's mean and sd or, with no ensemble, this ARG's with its error."""
    first, second = _under_cutoffs(_Parts.of(measure, chi, others), ages)
    if others is None:
        error = jackknife_error(first.T, np.full(BLOCKS, measure.length / BLOCKS))
        return first.sum(axis=0) / measure.length, error
    signal = first.mean(axis=0) / measure.length
    with contextlib.suppress(NoExactMean):
        starts, terms = terms_by_epoch(measure, chi, tuple(ages.tolist()))
        signal = np.array([arrays.signed_sum(terms[starts < age].ravel()) for age in ages])
    noise = [total_sd(*pair).value for pair in zip(first.T, second.T, strict=True)]
    return signal, np.array(noise) / measure.length
