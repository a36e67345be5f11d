"""From one tree to the next: the order of the leaves, and the branch that moved."""

import itertools

import msprime
import numpy as np
import pytest

import explorer as ex
from explorer.calculus.arg import measure_of
from explorer.scenes import leaf_order
from explorer.scenes.overview import Request, overview
from explorer.scenes.regrafts import parents_before, regrafted
from explorer.scenes.subjects import Subject


def fits(tree, order):
    """Whether every clade stands together."""
    for node in tree.nodes():
        columns = [order.index(sample) for sample in tree.samples(node) if sample in order]
        if columns and max(columns) - min(columns) >= len(columns):
            return False
    return True


def swaps(before, after):
    return sum(before.index(a) > before.index(b) for a, b in itertools.combinations(after, 2))


def recombining(samples, **options):
    return msprime.sim_ancestry(
        samples, ploidy=1, sequence_length=1000, recombination_rate=0.02, random_seed=3, **options
    )


def test_leaves_swap_no_more_than_the_topology_demands(monkeypatch):
    monkeypatch.setattr(leaf_order, "_TREES_AT_ONCE", 7)
    ts, drawn = recombining(9), [1, 2, 4, 5, 8]
    measure, before = measure_of(ex.Arg(ts)), tuple(drawn)
    for tree in ts.trees():
        order = leaf_order.order_at(measure, drawn, tree.mid)
        possible = [each for each in itertools.permutations(drawn) if fits(tree, each)]
        assert order in possible
        assert swaps(before, order) == min(swaps(before, each) for each in possible)
        before = order
    assert ts.num_trees > 50


def test_an_order_that_fits_is_kept_on_awkward_trees(ts):
    measure, before = measure_of(ex.Arg(ts)), tuple(samples := ts.samples().tolist())
    for tree in ts.trees():
        order = leaf_order.order_at(measure, samples, tree.interval.left)
        assert fits(tree, order)
        assert order == before or not fits(tree, before)
        before = order


def test_the_order_at_a_position_does_not_depend_on_how_one_got_there(monkeypatch):
    monkeypatch.setattr(leaf_order, "_LEAVES_AT_A_TIME", 100)
    ts = recombining(6)
    places = [tree.mid for tree in ts.trees()]
    forwards, backwards = measure_of(ex.Arg(ts)), measure_of(ex.Arg(ts, region=(100, 900)))
    there = [leaf_order.order_at(forwards, range(6), x) for x in places]
    assert there[::-1] == [leaf_order.order_at(backwards, range(6), x) for x in places[::-1]]
    assert all(fits(tree, order) for tree, order in zip(ts.trees(), there, strict=True))


def without(tree, samples):
    """The times at which each pair of the samples meets."""
    return [tree.tmrca(*pair) for pair in itertools.combinations(samples, 2)]


@pytest.mark.parametrize("drawn", [range(9), [0, 3, 4, 7], [1, 2, 5, 6, 8]])
def test_a_branch_is_marked_only_if_it_is_the_one_that_recombined(drawn):
    # On a continuous genome each breakpoint is one recombination, which the full ARG records.
    full, seen = recombining(9, discrete_genome=False, record_full_arg=True), 0
    ts = full.simplify(filter_nodes=False)
    for before, after in itertools.pairwise(ts.aslist()):
        old = parents_before(ts, after.parent_dict, at := after.interval.left)
        assert old == before.parent_dict
        begins = (full.edges_left == at) & (
            full.nodes_flags[full.edges_parent] & msprime.NODE_IS_RE_EVENT > 0
        )
        cut = min(full.edges_child[begins], key=full.nodes_time.__getitem__)
        moved = regrafted(old, after.parent_dict, drawn)
        clades = [
            {frozenset(tree.samples(node)) & set(drawn) for node in tree.nodes()}
            for tree in (before, after)
        ]
        assert moved or clades[0] == clades[1]
        for node, parent in moved.items():
            assert set(after.samples(node)) & set(drawn) == set(full.at(at).samples(cut)) & set(
                drawn
            )
            assert after.is_descendant(node, parent)
            seen += 1
    assert seen > 5


def look(tree, subject):
    """The drawn samples' meeting times, and the blue and the red in the whole tree."""
    shares = (
        np.array([len(set(tree.samples(node)) & set(g)) / len(g) for node in tree.nodes()])
        for g in subject.groups.values()
    )
    X, Y, U, V = shares
    ink = (X - Y) * (U - V) * [tree.branch_length(node) for node in tree.nodes()]
    return [*without(tree, subject.samples()), ink.clip(min=0).sum(), ink.clip(max=0).sum()]


def test_exactly_the_trees_that_look_like_the_one_before_are_skipped():
    ts = recombining(30)
    groups = {"X": [0, 1], "Y": [2], "U": [3], "V": [4]}
    subject = Subject(
        measure_of(ex.Arg(ts)), ex.f4(*groups.values()).chi, groups, dict.fromkeys(range(30), "")
    )
    scene = overview(subject, Request(position=500, skips=True))
    looks = [look(tree, subject) for tree in ts.trees()]
    differing = [i for i in range(1, len(looks)) if looks[i] != pytest.approx(looks[i - 1])]
    assert scene.series.stops.tolist() == [0, *differing]
    assert f"Skipped: {ts.num_trees - 1 - len(differing)}," in scene.shown
    assert len(differing) < 0.7 * ts.num_trees
    left, right = scene.series.stretch(scene.indexes[0])
    assert left <= 500 < right
    moved = [i for i in range(ts.num_trees) if scene.series.arrange(i, follows=True).moved]
    assert set() < set(moved) <= set(differing)
