"""The block jackknife for an additive statistic."""

import numpy as np

from explorer.genealogy.arrays import Floats


def jackknife_error(sums: Floats, lengths: Floats) -> Floats:
    """The standard error, from M(χ) in each of two or more blocks (the last axis)."""
    total, length = sums.sum(axis=-1, keepdims=True), lengths.sum()
    without = (total - sums) / (length - lengths)
    variance = ((length / lengths - 1) * (total / length - without) ** 2).mean(axis=-1)
    return np.asarray(np.sqrt(variance))
