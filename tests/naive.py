"""The paper's definitions as plain loops, to check the fast code against."""

import itertools
from fractions import Fraction

import msprime
import numpy as np


def inherits(X):
    return lambda below, position: Fraction(len(below & set(X)), len(X))


def path(X, Y):
    pairs = [(x, y) for x in X for y in Y if x != y]
    return lambda below, position: Fraction(
        sum((x in below) != (y in below) for x, y in pairs), len(pairs)
    )


def f4(X, Y, U, V):
    quartets = list(itertools.product(X, Y, U, V))
    return lambda below, position: Fraction(
        sum(
            ((x in below) - (y in below)) * ((u in below) - (v in below)) for x, y, u, v in quartets
        ),
        len(quartets),
    )


def branches(ts, rate, left, right, cuts=()):
    """(node, samples below, position, expected mutations) for each branch on each stretch."""
    steps = list(rate.position) if isinstance(rate, msprime.RateMap) else []
    ends = sorted(x for x in {left, right, *ts.breakpoints(), *steps, *cuts} if left <= x <= right)
    for start, stop in itertools.pairwise(ends):
        tree = ts.at(start)
        mu = float(rate.get_rate(start)) if steps else rate
        for node in range(ts.num_nodes):
            if tree.parent(node) != -1:
                below = {u for u in tree.nodes(node) if tree.is_sample(u)}
                yield node, below, start, mu * tree.branch_length(node) * (stop - start)


def ancestors(ts, chi, rate, left, right, cuts=()):
    shares = np.zeros(ts.num_nodes)
    for node, below, position, expected in branches(ts, rate, left, right, cuts):
        shares[node] += float(chi(below, position)) * expected
    return shares


def integrate(*args, **kwargs):
    return ancestors(*args, **kwargs).sum()


def observed_sum(ts, chi, samples, left, right):
    total = 0
    for variant in ts.variants(samples=samples, isolated_as_missing=False):
        calls = set(variant.genotypes)
        if left <= variant.site.position < right and len(calls) <= 2:
            carriers = {
                s for s, g in zip(samples, variant.genotypes, strict=True) if g > min(calls)
            }
            total += chi(carriers, variant.site.position)
    return float(total)


def route(ts, tree, node, position):
    """(young, old, population) up one branch, from the migration table."""
    stops = [(tree.time(node), ts.node(node).population)]
    top = tree.time(tree.parent(node))
    for move in ts.migrations():
        if move.node == node and move.left <= position < move.right and move.time <= top:
            stops.append((move.time, move.dest))
    ends = [time for time, _ in stops[1:]] + [top]
    return [(young, old, home) for (young, home), old in zip(stops, ends, strict=True)]


def patches(ts, rate, left, right, ages):
    """Like `branches`, cut at ages and at moves: (node, below, position, age, home, expected)."""
    cuts = [end for move in ts.migrations() for end in (move.left, move.right)]
    for node, below, position, expected in branches(ts, rate, left, right, cuts):
        tree = ts.at(position)
        for young, old, home in route(ts, tree, node, position):
            ends = sorted({young, old, *(age for age in ages if young < age < old)})
            for a, b in itertools.pairwise(ends):
                yield node, below, position, a, home, expected * (b - a) / tree.branch_length(node)
