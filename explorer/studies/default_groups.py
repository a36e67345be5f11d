"""The groups X, Y, U and V with which a source opens."""

from collections.abc import Sequence
from itertools import combinations
from string import digits

import demes
import numpy as np

from explorer.experiments.ancestry import pairings
from explorer.scenario.settings import ROLES, Members, Scenario
from explorer.sources import kinship
from explorer.sources.coalescent import Coalescent
from explorer.sources.histories import parting_time
from explorer.sources.published import is_published
from explorer.studies.members import Named, as_members
from explorer.studies.origins import Origin


def default_groups(
    scenario: Scenario, origin: Origin, named: Named, is_from_table: bool
) -> dict[str, Members]:
    """`named` are the populations, or the groups of the user's table."""
    if scenario.source == "sandbox" and not is_from_table:
        own, spare = by_leaf_names(list(named)), in_order(named)
        return {role: own[role] or spare[role] for role in ROLES}
    model = origin.model if isinstance(origin.model, Coalescent) and not is_from_table else None
    if scenario.format < 4:
        is_catalogued = model and is_published(scenario.source)
        return _before_format_4(named, model.graph) if model and is_catalogued else in_order(named)
    # A built-in source lists its populations in the order that it means.
    is_built_in = scenario.source not in ("file", "demes") and not is_published(scenario.source)
    if not is_built_in and len(named) == 2:
        return _of_two(named)
    if (is_built_in and not is_from_table) or len(named) < len(ROLES):
        return in_order(named)
    if model:
        sampled = [(sample.population, time) for sample, time in model.sampled_at]
        four, _ = kinship.telling_quartet(model.graph, list(dict(sampled).items()))
    else:
        largest = sorted(named, key=lambda name: -len(named[name]))[: pairings.MOST_POPULATIONS]
        names = [name for name in named if name in largest]
        groups, arg = [named[name] for name in names], origin.arg
        four = [names[i] for i in pairings.telling_quartet(arg.ts, groups, arg.region)]
    return {role: (name,) for role, name in zip(ROLES, four, strict=True)}


def by_leaf_names(names: Sequence[str]) -> dict[str, Members]:
    """X is the leaves x, x2 and so on. With no such names, the groups are the first four leaves."""
    found = {
        role: tuple(sorted(name for name in names if name.rstrip(digits).upper() == role))
        for role in ROLES
    }
    if any(found.values()):
        return found
    return {role: tuple(names[place : place + 1]) for place, role in enumerate(ROLES)}


def in_order(named: Named) -> dict[str, Members]:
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


def _of_two(named: Named) -> dict[str, Members]:
    """Three parts of the larger population, and the other. Two and two could have no coloured
    branch at all, since a small population's lineages may all meet inside it."""
    larger, other = sorted(named, key=lambda name: -len(named[name]))
    if len(named[larger]) < 3:
        return in_order(named)
    thirds = [as_members(part.tolist()) for part in np.array_split(named[larger], 3)]
    return dict(zip(ROLES, [*thirds, (other,)], strict=True))


def _before_format_4(named: Named, graph: demes.Graph) -> dict[str, Members]:
    """What older links to a published history mean by the groups that they leave out."""
    usual = in_order(named)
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
