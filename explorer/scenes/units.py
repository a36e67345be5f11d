"""Sizes that a student can picture."""

from functools import reduce
from operator import mul

from explorer import formats
from explorer.calculus.functions import TestFunction, inherits
from explorer.calculus.measure import Measure, expected_mutations

_SHORTEST, _DENSEST = 1000, 0.1  # bases, and mutations a base


def unit_for(measure: Measure) -> formats.Unit:
    """Per million bases, but for a toy such as Figure 1."""
    is_toy = measure.ts.sequence_length < _SHORTEST or (
        measure.is_dated and expected_mutations(measure) > _DENSEST * measure.length
    )
    return formats.PER_BASE if is_toy else formats.PER_MILLION


def varying(groups: list[list[int]]) -> TestFunction:
    """The chance that one chromosome from each group, drawn at random, are not all alike."""
    shares = [inherits(group) for group in groups]
    return 1 - reduce(mul, shares) - reduce(mul, (1 - share for share in shares))
