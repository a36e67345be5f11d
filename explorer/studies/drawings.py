"""A scenario with a drawn history: who is X, Y, U and V, and how it comes from another."""

from collections.abc import Mapping
from dataclasses import replace

from explorer.catalogue.entries import Entry
from explorer.errors import ExplorerError
from explorer.graphs import drawn_edits, f_statistics
from explorer.graphs.drawn import DrawnHistory
from explorer.graphs.drawn_edits import Move
from explorer.graphs.nearest_drawing import nearest_drawing
from explorer.long_work import long_work
from explorer.scenario import changes
from explorer.scenario.settings import ROLES, Scenario
from explorer.scenario.source_kinds.drawn import CHROMOSOMES, drawing_of
from explorer.scenes.walked_history import WalkedHistory
from explorer.sources.coalescent import Coalescent, Sampling


def sampled(scenario: Scenario) -> list[str]:
    return [sample.population for sample in scenario.samples if sample.chromosomes]


def roles_of(scenario: Scenario) -> dict[str, str]:
    """A role that is not one whole population gets the first that is free, while there are such."""
    leaves, chosen = sampled(scenario), {role: getattr(scenario, role) for role in ROLES}
    usual = dict(zip(ROLES, leaves, strict=False))
    found = {
        r: usual.get(r) if c is None else c[0] if len(c) == 1 else None for r, c in chosen.items()
    }
    spare = iter([leaf for leaf in leaves if leaf not in found.values()])
    filled = {role: leaf if leaf in leaves else next(spare, None) for role, leaf in found.items()}
    return {role: leaf for role, leaf in filled.items() if leaf}


def holding(
    scenario: Scenario, drawing: DrawnHistory, roles: Mapping[str, str] | None = None
) -> Scenario:
    """With another drawing. X, Y, U and V stay the same populations, unless others are given."""
    kept = dict(roles_of(scenario) if roles is None else roles)
    samples = tuple(sample._replace(time=None) for sample in scenario.samples)
    new = changes.completed(
        scenario.with_settings(branches=drawing.branches, arrows=drawing.arrows, samples=samples)
    )
    leaves = sampled(new)
    spare = iter([leaf for leaf in leaves if leaf not in kept.values()])
    final = [kept[role] if kept.get(role) in leaves else next(spare, None) for role in ROLES]
    is_usual = final == [*leaves, None, None, None, None][: len(ROLES)]
    X, Y, U, V = (None if is_usual or not leaf else (leaf,) for leaf in final)
    return replace(new, X=X, Y=Y, U=U, V=V)


def after(scenario: Scenario, move: str) -> Scenario:
    return holding(scenario, drawn_edits.after(drawing_of(scenario), Move.read(move)))


def renamed(scenario: Scenario, old: str, new: str) -> Scenario:
    drawing = drawn_edits.renamed(drawing_of(scenario), old, new)
    roles = {role: new if leaf == old else leaf for role, leaf in roles_of(scenario).items()}
    samples = (s._replace(population=new) if s.population == old else s for s in scenario.samples)
    return holding(replace(scenario, samples=tuple(samples)), drawing, roles)


def with_role(scenario: Scenario, leaf: str, role: str) -> Scenario:
    """`role` is a letter, "sampled" or "unsampled". Whoever had that letter takes the leaf's."""
    roles = roles_of(scenario)
    own = next((letter for letter, name in roles.items() if name == leaf), None)
    if own and (other := roles.pop(own) and roles.get(role)):
        roles[own] = other
    elif own and role == "sampled":
        spare = (name for name in sampled(scenario) if name not in (leaf, *roles.values()))
        roles[own] = next(spare, leaf)
    roles |= {role: leaf} if role in ROLES else {}

    def count(sample: Sampling) -> int:
        wanted = 0 if role == "unsampled" else sample.chromosomes or CHROMOSOMES
        return wanted if sample.population == leaf else sample.chromosomes

    samples = tuple(sample._replace(chromosomes=count(sample)) for sample in scenario.samples)
    if sum(bool(sample.chromosomes) for sample in samples) < 2:
        raise ExplorerError("At least two populations must be sampled.")
    return holding(replace(scenario, samples=samples), drawing_of(scenario), roles)


def scene_of(scenario: Scenario, statistic: Entry) -> WalkedHistory:
    """With no walks, if there are too few sampled populations for the statistic."""
    roles = {role: leaf for role, leaf in roles_of(scenario).items() if role in statistic.letters}
    walks = f_statistics.walks_of(statistic.function, list(statistic.letters))
    letters = "".join(walks) if walks and len(roles) == len(statistic.letters) else ""
    unsampled = tuple(s.population for s in scenario.samples if not s.chromosomes)
    return WalkedHistory(drawing_of(scenario), scenario.mutation_rate, roles, letters, unsampled)


@long_work(
    "Drawing the history",
    "Use fewer populations.",
    unless=lambda model, *_: len(model.graph.demes) < 20,
)
def from_model(
    model: Coalescent, before: Scenario, roles: Mapping[str, str]
) -> tuple[Scenario, list[str]]:
    """The nearest drawing, with what was changed. The chromosome and its rates are those
    `before`."""
    taken = {sample.population: (sample, time) for sample, time in model.sampled_at}
    drawing, leaves, changed = nearest_drawing(model.graph, list(taken))
    samples = {leaf: Sampling(leaf, CHROMOSOMES * (len(taken) < 2)) for leaf in drawing.leaves}
    for deme, leaf in leaves.items():
        samples[leaf] = Sampling(
            leaf, taken[deme][0].chromosomes if len(taken) > 1 else CHROMOSOMES
        )
        if taken[deme][0].time is not None:
            try:
                drawing = drawn_edits.with_branch(drawing, leaf, time=taken[deme][1])
            except ExplorerError:
                changed.append(f"{leaf} is sampled at its end.")
    kept = {
        name: getattr(before, name)
        for name in ("length", "recombination_rate", "mutation_rate", "seed")
    }
    start = replace(changes.default_scenario("drawn", **kept), samples=tuple(samples.values()))
    return holding(
        start, drawing, {r: leaves[deme] for r, deme in roles.items() if deme in leaves}
    ), changed
