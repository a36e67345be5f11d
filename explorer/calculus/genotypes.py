"""M(χ) as it is observed: summed over sites, from genotypes alone."""

from dataclasses import dataclass

import numpy as np
import tskit

from explorer.calculus.arrays import Bools, Floats, Ints, signed_sum_by
from explorer.calculus.checks import Group
from explorer.calculus.functions import Counts, evaluate_all, groups_of
from explorer.calculus.measure import Functions, Measure
from explorer.calculus.sizes import is_small
from explorer.errors import ExplorerError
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


def read_sites(measure: Measure, groups: tuple[Group, ...]) -> Sites:
    measure.check_samples(groups)
    return measure.tables.get(("sites", frozenset(groups)), lambda: _read(measure.ts, groups))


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


def sum_sites(values: Floats, cell: Ints, cells: int) -> Floats:
    """Add each column of the sites' values up by cell."""
    return np.column_stack([signed_sum_by(cell, column, cells) for column in values.T])


def observed_sums(measure: Measure, functions: Functions, windows: Floats) -> Floats:
    """M(χ) from the tree sequence's own sites: one row a window, one column a function."""
    if not all(chi.observable for chi in functions):
        raise ExplorerError(
            "This test function is not observable (Definition 2): genotypes alone "
            "do not determine its sum over mutations."
        )
    sites = read_sites(measure, groups_of(functions))
    used = sites.usable & sites.inside(windows[0], windows[-1])
    position = sites.position[used]
    values = evaluate_all(functions, {g: k[used] for g, k in sites.counts.items()}, position)
    return sum_sites(values, windows.searchsorted(position, "right") - 1, len(windows) - 1)
