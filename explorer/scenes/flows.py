"""Where a simulated ARG's lineages cross from one population to another, and what comes of it."""

import demes
import numpy as np

from explorer.calculus import observability
from explorer.calculus.ancestors import Ancestors
from explorer.calculus.functions import TestFunction
from explorer.calculus.measure import Measure
from explorer.genealogy.arrays import Floats, sum_by
from explorer.genealogy.coverage import merge_intervals
from explorer.genealogy.moves import Moves
from explorer.scenes.local_trees import WholeTree
from explorer.sources.histories import is_ancestor_too, main_ancestor

_MOST_CROSSINGS = 60  # for one lineage from the present to the oldest node


def legible_history(measure: Measure) -> demes.Graph | None:
    """In generations. None if there is none, or if its lineages move too often to follow."""
    if measure.simulation is None:
        return None
    graph, oldest = measure.simulation.in_generations, measure.ts.max_time
    crossings: dict[str, float] = {}
    for flow in graph.migrations:
        duration = max(0, min(oldest, flow.start_time) - flow.end_time)
        crossings[flow.dest] = crossings.get(flow.dest, 0) + flow.rate * duration
    return graph if max(crossings.values(), default=0) <= _MOST_CROSSINGS else None


def _flows(measure: Measure, graph: demes.Graph) -> tuple[Moves, np.ndarray]:
    """The moves that are no mere split, and which of them are at a pulse or an admixture."""

    def find() -> tuple[Moves, np.ndarray]:
        moves, names = measure.moves, [deme.name for deme in graph.demes]
        start = np.array([deme.start_time for deme in graph.demes])
        parent = np.array([names.index(main_ancestor(deme) or deme.name) for deme in graph.demes])
        at_start = moves.time == start[moves.source]
        crosses = ~(at_start & (moves.dest == parent[moves.source]))
        at_once = at_start | np.isin(moves.time, [pulse.time for pulse in graph.pulses])
        return Moves(*(column[crosses] for column in vars(moves).values())), at_once[crosses]

    return measure.tables.get("flows", find)


def pulse_tracts(measure: Measure, graph: demes.Graph) -> tuple[Floats, Floats]:
    """The stretches of the region on which a sampled lineage went through a pulse."""
    flows, at_once = _flows(measure, graph)
    left, right = (end[at_once].clip(*measure.region) for end in (flows.left, flows.right))
    inside = left < right
    return merge_intervals(np.zeros(inside.sum(), np.int64), left[inside], right[inside])[1:]


def share_on(
    measure: Measure, chi: TestFunction, tracts: tuple[Floats, Floats], sign: int
) -> float:
    """How much of what the ancestors of one sign add lies on these stretches."""
    painting = measure.paint(chi)
    weight = (sign * painting.values[:, 0]).clip(min=0) * measure.duration(painting)
    ends = np.unique([*measure.region, *tracts[0], *tracts[1]])
    added = measure.rate.spread(painting.left, painting.right, weight, ends)
    return float(added[np.isin(ends[:-1], tracts[0])].sum() / (added.sum() or 1))


def by_population(measure: Measure, chi: TestFunction) -> dict[str, tuple[float, float]]:
    """What the ancestors in each population add to the mean, and what they take away."""

    def add_up() -> dict[str, tuple[float, float]]:
        painting, names = measure.paint(chi), measure.population_names
        cut = measure.lives(placed=True).cut(painting.edge, painting.left, painting.right, ())
        assert cut.population is not None
        young, old = (age[cut.row] for age in measure.ages(painting))
        duration = (np.minimum(old, cut.old) - np.maximum(young, cut.young)).clip(min=0)
        added = painting.values[cut.row, 0] * duration * measure.rate.between(cut.left, cut.right)
        distinct = list(dict.fromkeys(names))
        home = np.array([distinct.index(name) for name in names])[cut.population]
        raised, lowered = (
            sum_by(home, side / measure.length, len(distinct)).tolist()
            for side in (added.clip(min=0), added.clip(max=0))
        )
        sums = zip(distinct, raised, lowered, strict=True)
        return {name: (blue, red) for name, blue, red in sums if blue or red}

    return measure.results.get(("by population", chi), add_up)


def history_for_causes(measure: Measure, chi: TestFunction) -> demes.Graph | None:
    """None unless its trees can be given a cause."""
    return measure.results.get(
        ("causes", chi), lambda: legible_history(measure) if _pairs_groups_off(chi) else None
    )


def cause(measure: Measure, chi: TestFunction, whole: WholeTree) -> tuple[str, str] | None:
    """Why four groups' lineages give this tree its sign: in a word or two, and then where.

    It is judged at the youngest ancestor of that sign under the branch that adds most.
    """
    ink = whole.ink * np.sign(whole.ink.sum())
    if not ink.any() or not (graph := history_for_causes(measure, chi)):
        return None
    node = int(whole.child[ink.argmax()])
    while alike := [c for c in whole.children.get(node, ()) if ink[whole.row_of[c]] > 0]:
        node = max(alike, key=lambda child: ink[whole.row_of[child]])
    ts, (flows, at_once) = measure.ts, _flows(measure, graph)
    home, time = graph.demes[ts.nodes_population[node]], ts.nodes_time[node]
    lines = [_ancestral(graph, graph.demes[ts.nodes_population[min(g)]], time) for g in chi.groups]
    where = "in shared ancestors" if is_ancestor_too(graph, home.name, time) else f"in {home.name}"
    # Once three of the groups are in one population, nothing favours either way of joining them.
    if lines.count(home.name) >= 3:
        return "By chance", where
    middle = (whole.left + whole.right) / 2
    here = np.flatnonzero((flows.left <= middle) & (middle < flows.right))
    crossed = here[np.isin(flows.node[here], whole.descendants(node)[1:])]
    if not len(crossed):
        return "Shared ancestors", f"in {home.name}"
    last = crossed[flows.time[crossed].argmax()]
    kind = "Gene flow" if at_once[last] else "Migration"
    return kind, f"from {graph.demes[flows.dest[last]].name}"


def _pairs_groups_off(chi: TestFunction) -> bool:
    """Whether, like f4, it counts only ancestors that divide four groups into two and two."""
    if len(chi.groups) != 4:
        return False
    whole = np.indices((2,) * 4).reshape(4, -1)
    uneven = whole[:, whole.sum(axis=0) != 2]
    counts = {group: len(group) * row for group, row in zip(chi.groups, uneven, strict=True)}
    return not any(
        chi.evaluate(
            Ancestors.alike(counts, np.full(uneven.shape[1], x), chi.homes, age, home)
        ).any()
        for x, age, home in observability.settings(chi)
    )


def _ancestral(graph: demes.Graph, deme: demes.Deme, time: float) -> str:
    """Where a lineage from this deme is at a time, unless gene flow has moved it."""
    while time >= deme.start_time and (parent := main_ancestor(deme)):
        deme = graph[parent]
    return deme.name
