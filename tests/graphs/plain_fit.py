"""A fit as a user would write it, with scipy's nnls and minimize."""

from itertools import combinations

import numpy as np
from scipy.optimize import minimize, nnls

from explorer.graphs.graph import Graph


def score_of(graph, table):
    """At the graph's own fractions."""
    shares = {name: graph.shares(name) for name in table.names}
    design = [
        [(shares[a].get(edge, 0) - shares[b].get(edge, 0)) ** 2 for edge in graph.edges]
        for a, b in combinations(table.names, 2)
    ]
    return nnls(table.whitening @ design, table.whitening @ table.values, maxiter=10_000)[1] ** 2


def fit(shape, table, starts=(0.2, 0.5, 0.8)):
    """The score and the fractions."""
    edges = [(shape.parents[node][0], node) for node in shape.mixtures]

    def score(fractions):
        return score_of(Graph(shape.edges, None, dict(zip(edges, fractions, strict=True))), table)

    if not edges:
        return score([]), []
    tried = (
        minimize(score, np.full(len(edges), at), bounds=[(0, 1)] * len(edges)) for at in starts
    )
    best = min(tried, key=lambda found: found.fun)
    return best.fun, best.x
