"""From the names in a scenario to sample ids."""

import re
from collections.abc import Set
from itertools import combinations

import demes
import numpy as np

from explorer import formats
from explorer.errors import ExplorerError
from explorer.formats import quoted
from explorer.genealogy.arrays import Floats
from explorer.long_work import long_work
from explorer.scenario.settings import ROLES, Members
from explorer.sources.histories import parting_time

Named = dict[str, list[int]]


def default_members(named: Named) -> dict[str, Members]:
    """The first four populations, or else the samples cut into four parts in order."""
    if len(named) >= len(ROLES):
        return {role: (name,) for role, name in zip(ROLES, named, strict=False)}
    samples = list(dict.fromkeys(sample for group in named.values() for sample in group))
    if len(samples) < len(ROLES):
        return {role: (f"#{samples[i % len(samples)]}",) for i, role in enumerate(ROLES)}
    parts = list(named.values())
    if min(map(len, parts)) < 2:
        parts = [samples]
    while len(parts) < len(ROLES):
        largest = max(range(len(parts)), key=lambda i: len(parts[i]))
        half = len(parts[largest]) // 2
        parts[largest : largest + 1] = parts[largest][:half], parts[largest][half:]
    names = {tuple(group): name for name, group in named.items()}
    return {
        role: (names[tuple(part)],) if tuple(part) in names else as_members(part)
        for role, part in zip(ROLES, parts, strict=True)
    }


def members_by_kinship(named: Named, graph: demes.Graph) -> dict[str, Members]:
    """The closest two populations as X and Y, so that only gene flow gives f4 a mean.

    Two populations stand on both sides instead, where f4 is their drift and never an empty picture.
    """
    usual = default_members(named)
    if len(named) == 2 and min(map(len, named.values())) > 1:
        halves = [(g[: len(g) // 2], g[len(g) // 2 :]) for g in named.values()]
        parts = [as_members(half) for pair in zip(*halves, strict=True) for half in pair]
        return dict(zip(ROLES, parts, strict=True))
    if len(named) < len(ROLES):
        return usual
    four = list(named)[: len(ROLES)]
    pair = min(combinations(four, 2), key=lambda pair: parting_time(graph, *pair))
    rest = sorted(
        (name for name in four if name not in pair),
        key=lambda name: parting_time(graph, pair[0], name),
    )
    return {role: (name,) for role, name in zip(ROLES, [*pair, *rest], strict=True)}


def as_members(samples: list[int]) -> Members:
    if len(samples) <= 3:
        return tuple(f"#{sample}" for sample in samples)
    ordered = np.sort(samples)
    runs = np.split(ordered, np.flatnonzero(np.diff(ordered) > 1) + 1)
    return tuple(f"#{run[0]}" + f"-{run[-1]}" * (len(run) > 1) for run in runs)


@long_work(
    "Finding the groups' samples",
    "Name fewer members.",
    unless=lambda role, members, named, names, *_: len(members) * len(names) <= 500_000,
)
def resolve(
    role: str,
    members: Members,
    named: Named,
    names: dict[int, list[str]],
    nulls: Set[int] = frozenset(),
) -> list[int]:
    """`names` has an entry for every sample but the `nulls`, which are passed over."""
    if not members:
        raise ExplorerError(f"Group {role} is empty: choose a population or a sample for it.")
    found = {s for member in members for s in _samples(role, member, named, names, nulls)}
    if not found:
        raise ExplorerError(f"Group {role} holds only SLiM's null genomes. Choose other samples.")
    return sorted(found)


def well_covered(groups: Named, lacking: Floats, most: float) -> Named:
    kept = {role: [s for s in group if lacking[s] <= most] for role, group in groups.items()}
    if emptied := [role for role, group in kept.items() if not group]:
        raise ExplorerError(
            f"All of group {emptied[0]} lacks more than {formats.percent(most)} of the region, so "
            "nothing is left of it. Bring those samples back, in the sidebar."
        )
    return kept


def _samples(
    role: str, member: str, named: Named, names: dict[int, list[str]], nulls: Set[int]
) -> list[int]:
    if member in named:
        return named[member]
    if ids := re.fullmatch(r"\s*#?(\d{1,12})\s*(?:[-–]\s*#?(\d{1,12})\s*)?", member):
        first, last = int(ids[1]), int(ids[2] or ids[1])
        if first <= last and all(end in names or end in nulls for end in (first, last)):
            return [sample for sample in names if first <= sample <= last]
        raise ExplorerError(
            f"Group {role} holds {quoted(member)}, which is not a sample or a range of samples. "
            f"The samples have ids between {min(names)} and {max(names)}."
        )
    wanted = member.strip().casefold()
    found = [
        sample for name, group in named.items() if name.casefold() == wanted for sample in group
    ]
    found = found or [s for s, known in names.items() if wanted in map(str.casefold, known)]
    if not found:
        raise ExplorerError(
            f"Group {role} holds {quoted(member)}, which names no population or sample of this ARG."
        )
    return found
