"""A page's main trees: typical ones or neighbours, plain, folded or inside their populations."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import chain, zip_longest
from operator import or_

import demes
import numpy as np

from explorer.genealogy.arrays import signed_sum
from explorer.genealogy.coverage import tree_breakpoints
from explorer.scenes import flows, populations
from explorer.scenes.folding import Fold, folded
from explorer.scenes.local_trees import WholeTree, telling_start, tree_at, without_idle_stems
from explorer.scenes.strips import Heading, Scene, Subject
from explorer.scenes.typical import typical_trees

_FEW, _MANY = 3, 5  # trees
_WEDGES, _PIXELS_A_LINEAGE, _BRANCHES_TO_SHOW = 10, 18, 8


@dataclass(frozen=True)
class Request:
    in_populations: bool = False
    position: float | None = None  # of the first tree; None for typical ones
    folds: Sequence[Fold] = ()
    others: Sequence[int] = ()  # samples to draw, though they are in no group


def overview(subject: Subject, request: Request) -> Scene:
    measure, chi, screen = subject.measure, subject.chi, subject.screen
    samples = list(
        dict.fromkeys(chain(*subject.groups.values(), request.others, sorted(chain(*chi.groups))))
    )
    measure.check_samples((frozenset(samples),))
    graph, total = flows.legible_history(measure), len(tree_breakpoints(measure)) - 1
    is_inside = request.in_populations and graph is not None and len(samples) > 1
    is_folded = len(samples) > screen.most_leaves and not is_inside
    if graph and is_inside:
        land = populations.landscape(graph, _homes(subject, _spread_out(subject, samples, [])))
        count = min(_FEW, screen.pixels // int(_PIXELS_A_LINEAGE * land.width))
    else:
        count = min(_MANY, screen.columns // (1 + (2 * _WEDGES if is_folded else len(samples))))
    indexes, are_typical = _which(subject, graph, max(1, min(count, total)), request.position)
    wholes = [WholeTree(measure, chi, index) for index in indexes]

    if is_folded:
        trees = [folded(whole, subject.groups, samples, _WEDGES, request.folds) for whole in wholes]
    else:
        drawn = (_telling_samples(subject, samples, w) if is_inside else samples for w in wholes)
        trees = [w.lineages(own, subject.groups) for w, own in zip(wholes, drawn, strict=True)]
        if len(trees[0].leaves) < measure.ts.num_samples:
            trees = [without_idle_stems(tree, tree.leaves) for tree in trees]
    leaves = {} if is_folded else subject.leaves(chain(*(tree.leaves for tree in trees)))
    headings = [_heading(subject, graph, whole) for whole in wholes] if measure.is_dated else []
    scene = Scene(subject, trees, leaves, total, len(samples), headings, are_typical)
    return _inside(scene, graph) if graph and is_inside else scene


def _which(
    subject: Subject, graph: demes.Graph | None, count: int, position: float | None
) -> tuple[Sequence[int], bool]:
    measure, chi = subject.measure, subject.chi

    def typical() -> list[int]:
        tracts = flows.pulse_tracts(measure, graph) if graph else None
        return typical_trees(measure, chi, min(count, _FEW), tracts)

    total = len(tree_breakpoints(measure)) - 1
    is_wanted = position is None and measure.is_dated and total > count
    if is_wanted and (chosen := measure.results.get(("typical", chi, count), typical)):
        return chosen, True
    first = telling_start(measure, chi, count) if position is None else tree_at(measure, position)
    return range(min(first, total - count), min(first + count, total)), False


def _heading(subject: Subject, graph: demes.Graph | None, whole: WholeTree) -> Heading:
    measure = subject.measure
    value = signed_sum(whole.ink) * measure.length / (whole.right - whole.left)
    if not value:
        return Heading(0, "Blue and red cancel" if whole.ink.any() else "Neither red nor blue")
    cause = flows.cause(measure, graph, subject.chi, whole) if graph else None
    return Heading(value, *cause or ())


def _homes(subject: Subject, samples: Sequence[int]) -> Counter[str]:
    names, ts = subject.measure.population_names, subject.measure.ts
    return Counter(names[home] for home in ts.nodes_population[list(samples)])


def _spread_out(subject: Subject, samples: list[int], preferred: list[int]) -> list[int]:
    """As many as can be drawn, from each group in turn."""
    if len(samples) <= subject.screen.subset:
        return samples
    rank = {sample: place for place, sample in reversed(list(enumerate(preferred)))}
    lists = [
        sorted(group, key=lambda sample: rank.get(sample, len(preferred)))
        for group in subject.groups.values()
    ]
    in_turn = (sample for row in zip_longest(*lists) for sample in row if sample is not None)
    kept = set(list(dict.fromkeys(chain(in_turn, samples)))[: subject.screen.subset])
    return [sample for sample in samples if sample in kept]


def _telling_samples(subject: Subject, samples: list[int], whole: WholeTree) -> list[int]:
    """Where not all can be drawn, some of each group under each of the branches that count most."""
    preferred: list[int] = []
    if len(samples) > subject.screen.subset:
        for row in np.argsort(-np.abs(whole.ink))[:_BRANCHES_TO_SHOW]:
            below = set(whole.descendants(int(whole.child[row])))
            for group in subject.groups.values():
                if (inside := below.intersection(group)) and inside.isdisjoint(preferred):
                    preferred.append(min(inside))
    return _spread_out(subject, samples, preferred)


def _inside(scene: Scene, graph: demes.Graph) -> Scene:
    routes = [populations.routes(scene.subject.measure, tree) for tree in scene.trees]
    homes = reduce(or_, (_homes(scene.subject, tree.leaves) for tree in scene.trees))
    land = populations.landscape(graph, homes, populations.most_visited(routes))
    placings = [populations.embed(land, *each) for each in zip(scene.trees, routes, strict=True)]
    return replace(scene, landscape=land, placings=placings)
