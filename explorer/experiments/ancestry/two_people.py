"""Theorem 2's C for two people's genotypes, over a range of window sizes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from explorer.calculus import covariances
from explorer.calculus.genotypes import Genotypes
from explorer.calculus.observed import checked_tally
from explorer.errors import ExplorerError
from explorer.experiments.ancestry.genome_blocks import BLOCKS
from explorer.genealogy.arrays import Floats
from explorer.long_work import long_work

_MOST_WINDOWS, _FEWEST_WINDOWS, _SIZES = 500_000, 2 * BLOCKS, 9


class BySize(NamedTuple):
    sizes: Floats  # in bases
    corrected: Floats  # C
    naive: Floats
    errors: Floats  # of C, from leaving out a twentieth of the windows at a time


@long_work("Working C out", "Cut the file down.")
def by_window_size(data: Genotypes, first: Sequence[int], second: Sequence[int]) -> BySize:
    """Only whole windows count, and none reaches from one chromosome into the next."""
    stretches = np.array(list(data.chromosomes.values()))
    stat = covariances.coalescence_covariance(first, second, stretches[[0, -1], [0, 1]])
    stat.windows_in(data)
    lengths = np.diff(stretches).ravel()
    least = max(10, lengths.sum() / _MOST_WINDOWS)
    sizes = np.unique(
        [
            float(f"{s:.1g}")
            for s in np.geomspace(least, max(least, lengths.sum() / _FEWEST_WINDOWS), _SIZES)
        ]
    )
    rows = []
    for size in sizes[(lengths // sizes[:, None]).sum(axis=1) >= BLOCKS]:
        ends = np.unique(
            np.concatenate([np.append(np.arange(a, b, size), b) for a, b in stretches])
        )
        sums, widths, *_ = checked_tally(data, stat.terms, ends)
        is_whole = np.isclose(np.diff(ends), size)
        sums, widths = sums[is_whole], widths[is_whole]
        block = np.arange(len(widths)) * BLOCKS // len(widths)
        without = [stat.combine(sums[block != b], widths[block != b]) for b in range(BLOCKS)]
        error = np.sqrt((BLOCKS - 1) * np.var(without))
        rows.append(
            (size, stat.combine(sums, widths), covariances.naive_covariance(sums, widths), error)
        )
    if not rows:
        raise ExplorerError(f"The chromosomes are too short to hold {BLOCKS} windows of 10 bases.")
    return BySize(*np.array(rows).T)
