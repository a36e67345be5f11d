"""The f2 of every pair of some groups, by block, in one pass over the sites."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from explorer import formats
from explorer.calculus import genotypes
from explorer.calculus.arg import Arg, measure_of
from explorer.calculus.functions import TestFunction, path
from explorer.calculus.genotypes import Genotypes
from explorer.errors import ExplorerError
from explorer.experiments.ancestry.genome_blocks import BLOCK_LENGTH, BLOCKS, usual_blocks
from explorer.experiments.ancestry.jackknife import block_sums
from explorer.experiments.ancestry.z_test import usual_blocks_of_arg
from explorer.formats import quoted
from explorer.genealogy import checks
from explorer.genealogy.arrays import Floats
from explorer.genealogy.checks import Group
from explorer.graphs.f2_table import F2Table

FEWEST_GROUPS, MOST_GROUPS = 3, 30
_SITES_AT_ONCE = 50_000


def f2_table(data: Arg | Genotypes, names: Sequence[str]) -> F2Table:
    """An ARG is observed if it has sites, and else gives its means."""
    if not isinstance(data, Genotypes):
        measure_of(data)  # which refuses anything else
    groups = _groups(data, names)
    sums, widths = _of_sites(data, groups) if isinstance(data, Genotypes) else _of_arg(data, groups)
    single = [name for name, group in zip(names, groups, strict=True) if len(group) == 1]
    full = (
        usual_blocks(data).full
        if isinstance(data, Genotypes)
        else np.ptp(data.region) / BLOCK_LENGTH
    )
    return replace(F2Table.from_blocks(names, sums, widths, single), has_short_blocks=full < BLOCKS)


def _groups(data: Arg | Genotypes, names: Sequence[str]) -> tuple[Group, ...]:
    for name in names:
        if name not in data.groups:
            raise ExplorerError(
                f"{quoted(name)} is not a group of these data, which have "
                f"{formats.listed(list(data.groups), 12)}."
            )
    if not FEWEST_GROUPS <= len(names) <= MOST_GROUPS:
        raise ExplorerError(
            f"A fit takes {FEWEST_GROUPS} to {MOST_GROUPS} populations, not {len(names)}."
        )
    groups = {name: checks.as_group(data.groups[name], f"Group {name}") for name in names}
    for one, other in combinations(names, 2):
        if shared := groups[one] & groups[other]:
            what = "are the same people" if groups[one] == groups[other] else "share people"
            raise ExplorerError(
                f"The groups {quoted(one)} and {quoted(other)} {what} "
                f"({formats.counted(len(shared), 'chromosome')}), and a graph would take that for "
                "shared history. Leave one of them out."
            )
    return tuple(groups.values())


def _of_sites(data: Genotypes, groups: tuple[Group, ...]) -> tuple[Floats, Floats]:
    """With p the frequencies, f2 = p_a² + p_b² − 2 p_a p_b, less what sampling adds to a square. So
    a block needs only the sums of the products p_a p_b, which is one product of matrices."""
    sites, breaks = genotypes.read_sites(data, groups), usual_blocks(data).ends
    assert sites.called
    called = [sites.called(group) for group in groups]
    has_calls = [each >= min(2, len(group)) for each, group in zip(called, groups, strict=True)]
    used = np.flatnonzero(np.all(has_calls, axis=0) & ~sites.multiallelic)
    if not len(used):
        scarce = min(range(len(groups)), key=lambda place: has_calls[place].sum())
        name = next(name for name, group in data.groups.items() if {*group} == groups[scarce])
        raise ExplorerError(
            f"No site has two calls in every one of these groups. {quoted(name)} has the fewest."
        )
    used = used[sites.position[used].argsort(kind="stable")]
    starts = sites.position[used].searchsorted(breaks)
    products = np.zeros((len(breaks) - 1, len(groups), len(groups)))
    for block, total in enumerate(products):
        for start in range(starts[block], starts[block + 1], _SITES_AT_ONCE):
            rows = used[start : min(start + _SITES_AT_ONCE, starts[block + 1])]
            n = np.array([each[rows] for each in called])
            p = np.array([sites.counts[group][rows] for group in groups]) / n
            total += p @ p.T - np.diag((p * (1 - p) / np.maximum(n - 1, 1)).sum(axis=1))
    a, b = np.triu_indices(len(groups), 1)
    sums, widths = products[:, a, a] + products[:, b, b] - 2 * products[:, a, b], np.diff(starts)
    if data.length is None:
        return sums, widths.astype(float)
    # As for any statistic, sites lost to missing calls take their share of the bases with them.
    kept = data.length * len(used) / np.count_nonzero(~sites.multiallelic)
    return sums, np.diff(breaks) * kept / (breaks[-1] - breaks[0])


def _of_arg(arg: Arg, groups: tuple[Group, ...]) -> tuple[Floats, Floats]:
    def f2(X: Group, Y: Group) -> TestFunction:
        return path(X, Y) - sum(path(each, each) / 2 for each in (X, Y) if len(each) > 1)

    measure = measure_of(arg)
    breaks, observed = usual_blocks_of_arg(measure), bool(arg.ts.num_sites)
    sums = [block_sums(measure, f2(*pair), breaks, observed) for pair in combinations(groups, 2)]
    return np.column_stack(sums), np.diff(breaks)
