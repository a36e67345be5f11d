"""How many of each group carry an allele, at every site.

A sample that no branch joins to the tree carries the ancestral allele, as in tskit's statistics. No
ancestor counts for it either, so the observed value estimates the analytic mean.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import tskit

from explorer.genealogy.arrays import Bools, Floats, Ints
from explorer.genealogy.checks import Counts, Group
from explorer.genealogy.sizes import is_small
from explorer.genealogy.trees import Genealogy
from explorer.long_work import long_work

_CALLS_AT_ONCE = 1_000_000
_LETTERS = np.array([bytes([code]) for code in range(256)], "O")


@dataclass(frozen=True)
class Sites:
    """Every site of a tree sequence or a file of genotypes, seen from some groups of samples."""

    position: Floats
    counts: Counts  # carriers of one of the two alleles
    multiallelic: Bools
    called: Callable[[Group], Ints] | None = None  # where calls can be missing

    def inside(self, left: float, right: float) -> Bools:
        return (left <= self.position) & (self.position < right)


def read_sites(genealogy: Genealogy, groups: tuple[Group, ...]) -> Sites:
    genealogy.check_samples(groups)
    return genealogy.tables.get(("sites", frozenset(groups)), lambda: _read(genealogy.ts, groups))


def count_carriers(ts: tskit.TreeSequence, groups: tuple[Group, ...]) -> dict[Group, Ints]:
    """How many of each group carry the derived allele, at the sites that have only one."""
    if not groups or not ts.num_sites:
        return {group: np.zeros(0, dtype=np.int64) for group in groups}
    # A group's relatedness to itself at one site is its allele frequency squared. tskit works
    # that out for all sites in C, many times faster than it hands genotypes to Python.
    squares = ts.genetic_relatedness(
        [list(group) for group in groups],
        indexes=[(i, i) for i in range(len(groups))],
        windows=np.concatenate(([0], ts.sites_position[1:], [ts.sequence_length])),
        mode="site",
        span_normalise=False,
        polarised=True,
        proportion=False,
        centre=False,
    )
    return {
        group: np.rint(np.sqrt(column) * len(group)).astype(np.int64)
        for group, column in zip(groups, squares.T, strict=True)
    }


def _with_several_derived_alleles(ts: tskit.TreeSequence) -> Ints:
    repeated = np.bincount(ts.mutations_site, minlength=ts.num_sites) > 1
    rows = np.flatnonzero(repeated[ts.mutations_site])
    if not len(rows):
        return rows
    sites, mutations, ancestors = ts.mutations_site[rows], ts.tables.mutations, ts.tables.sites
    derived = _texts(mutations.derived_state, mutations.derived_state_offset, rows)
    is_new = derived != _texts(ancestors.ancestral_state, ancestors.ancestral_state_offset, sites)
    sites, derived = sites[is_new], derived[is_new]
    return np.unique(sites[1:][(sites[1:] == sites[:-1]) & (derived[1:] != derived[:-1])])


def _texts(column: np.ndarray, offset: Ints, rows: Ints) -> np.ndarray:
    starts, stops = offset[rows], offset[rows + 1]
    if (stops - starts == 1).all():
        return np.asarray(_LETTERS[column.view(np.uint8)[starts]])
    raw = column.tobytes()
    return np.array([raw[a:b] for a, b in zip(starts.tolist(), stops.tolist(), strict=True)], "O")


@long_work(
    "Reading the genotypes",
    "Lower the mutation rate or the sample sizes, or cut the file down.",
    unless=lambda ts, groups: is_small(ts) and ts.num_sites * ts.num_samples <= 20_000_000,
)
def _read(ts: tskit.TreeSequence, groups: tuple[Group, ...]) -> Sites:
    counts, multiallelic = count_carriers(ts, groups), np.zeros(ts.num_sites, dtype=bool)
    samples = np.array(sorted(frozenset().union(*groups)))
    if groups and len(several := _with_several_derived_alleles(ts)):
        # Among these samples, such a site may still have only two alleles.
        variant = tskit.Variant(ts, samples=samples, isolated_as_missing=False)
        members = {group: samples.searchsorted(list(group)) for group in groups}
        for sites in np.array_split(several, 1 + len(several) * len(samples) // _CALLS_AT_ONCE):
            calls = np.empty((len(sites), len(samples)), dtype=np.int32)
            for row, site in enumerate(sites.tolist()):
                variant.decode(site)
                calls[row] = variant.genotypes
            carries = calls != calls.min(axis=1, keepdims=True)
            multiallelic[sites] = (carries & (calls != calls.max(axis=1, keepdims=True))).any(1)
            for group, columns in members.items():
                counts[group][sites] = np.count_nonzero(carries[:, columns], axis=1)
    return Sites(ts.sites_position, counts, multiallelic)
