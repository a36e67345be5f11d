"""The jackknife's blocks in a file of genotypes."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from explorer.calculus.genotypes import Genotypes, calls_in, layout_of, tables_of
from explorer.genealogy.arrays import Floats

BLOCK_LENGTH, BLOCK_CENTIMORGANS, BLOCKS = 5e6, 5.0, 20
LARGE_POPULATION = 5000  # in a smaller one, even distant stretches often share an ancestor
_FULL = 0.9  # of a block's length: its chromosome's first and last sites are not quite at the ends


class Blocks(NamedTuple):
    ends: Floats  # on the axis of all chromosomes
    full: int  # how many of the usual length the data hold
    words: str  # how long they are


def usual_blocks(data: Genotypes) -> Blocks:
    """By the genetic map where there is one; or else, with too few, equal ones."""

    def cut() -> Blocks:
        along = calls_in(data).sites.centimorgans
        if along is None:
            ends, full = by_length(data, BLOCK_LENGTH)
        else:
            ends, full = _by_map(data, along)
        if len(ends) > BLOCKS:
            return Blocks(ends, full, "5 Mb" if along is None else "5 cM")
        return Blocks(equal_blocks(data, BLOCKS), full, "equal length")

    return tables_of(data).get("blocks", cut)


def equal_blocks(data: Genotypes, count: int) -> Floats:
    left, *_, right = layout_of(data)[1].tolist()
    return np.linspace(left, right, count + 1)


def by_length(data: Genotypes, length: float) -> tuple[Floats, int]:
    """A block ends with its chromosome. Also how many are full and have a site."""
    position, ends = layout_of(data)
    starts = (np.arange(left, right, length) for left, right in pairwise(ends))
    breaks = np.unique(np.concatenate([*starts, ends]))
    has_sites = np.histogram(position, breaks)[0] > 0
    return breaks, int((has_sites & (np.diff(breaks) >= _FULL * length)).sum())


def _by_map(data: Genotypes, centimorgans: Floats) -> tuple[Floats, int]:
    position, ends = layout_of(data)
    order = position.argsort(kind="stable")
    position, centimorgans = position[order], centimorgans[order]
    breaks, full = [ends], 0
    for start, stop in zip(*(position.searchsorted(e) for e in (ends[:-1], ends[1:])), strict=True):
        if start < stop:
            along = np.maximum.accumulate(centimorgans[start:stop]) - centimorgans[start]
            numbers, first = np.unique(along // BLOCK_CENTIMORGANS, return_index=True)
            breaks.append(position[start + first[1:]])
            full += int((numbers + _FULL <= along[-1] / BLOCK_CENTIMORGANS).sum())
    return np.unique(np.concatenate(breaks)), full
