"""How many of each group carry an allele, at every site."""

from dataclasses import dataclass

import numpy as np
import tskit

from explorer.genealogy.arrays import Bools, Floats
from explorer.genealogy.checks import Counts, Group
from explorer.genealogy.sizes import is_small
from explorer.genealogy.trees import Genealogy
from explorer.long_work import long_work

_CALLS_AT_ONCE = 4_000_000


@dataclass(frozen=True)
class Sites:
    """Every site of a tree sequence, seen from some groups of its samples."""

    position: Floats
    counts: Counts  # carriers of one of the two alleles
    missing: Bools
    multiallelic: Bools

    def inside(self, left: float, right: float) -> Bools:
        return (left <= self.position) & (self.position < right)

    @property
    def usable(self) -> Bools:
        return ~(self.missing | self.multiallelic)

    @property
    def nbytes(self) -> int:
        return self.position.nbytes * (2 + len(self.counts))


def read_sites(genealogy: Genealogy, groups: tuple[Group, ...]) -> Sites:
    genealogy.check_samples(groups)
    return genealogy.tables.get(("sites", frozenset(groups)), lambda: _read(genealogy.ts, groups))


@long_work(
    "Reading the genotypes",
    "Lower the mutation rate or the sample sizes, or cut the file down.",
    unless=lambda ts, groups: is_small(ts) and ts.num_sites * ts.num_samples <= 20_000_000,
)
def _read(ts: tskit.TreeSequence, groups: tuple[Group, ...]) -> Sites:
    samples = np.array(sorted(frozenset().union(*groups)) or ts.samples()[:1])
    # For a large share of the samples, tskit is quicker at decoding them all.
    everyone = 4 * len(samples) > ts.num_samples
    variant = tskit.Variant(ts, samples=None if everyone else samples)
    columns = variant.samples.searchsorted(samples)
    members = {group: samples.searchsorted(list(group)) for group in groups}
    counts = {group: np.zeros(ts.num_sites, dtype=np.int64) for group in groups}
    missing, multiallelic = np.zeros((2, ts.num_sites), dtype=bool)
    batch = 1 + _CALLS_AT_ONCE // len(variant.samples)
    for first in range(0, ts.num_sites, batch):
        sites = slice(first, min(first + batch, ts.num_sites))
        calls = np.empty((sites.stop - first, len(variant.samples)), dtype=np.int32)
        for row in range(len(calls)):
            variant.decode(first + row)
            calls[row] = variant.genotypes
        calls = calls[:, columns]
        lowest, highest = calls.min(axis=1, keepdims=True), calls.max(axis=1, keepdims=True)
        carries = calls != lowest
        missing[sites] = lowest[:, 0] == tskit.MISSING_DATA
        multiallelic[sites] = (carries & (calls != highest)).any(axis=1) & ~missing[sites]
        for group in groups:
            counts[group][sites] = carries[:, members[group]].sum(axis=1)
    return Sites(ts.sites_position, counts, missing, multiallelic)
