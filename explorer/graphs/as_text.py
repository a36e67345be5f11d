"""A graph as other programs read it."""

import csv
import io
from collections import Counter

from explorer.graphs.graph import Graph, unused_name


def _without_drift_into_mixtures(graph: Graph) -> Graph:
    """Neither format lets such an edge have a length, so that goes to a new edge above it."""
    edges, lengths, fractions = [], graph.lengths, graph.fractions
    for parent, child in graph.edges:
        if child in graph.mixtures and (length := lengths.pop((parent, child), 0)):
            new = unused_name(f"{parent}_{child}", graph.nodes)
            edges += [(parent, new), (new, child)]
            lengths[parent, new] = length
            if (parent, child) in fractions:
                fractions[new, child] = fractions.pop((parent, child))
        else:
            edges.append((parent, child))
    return Graph(edges, lengths, fractions)


def edge_table(graph: Graph) -> str:
    """For ADMIXTOOLS 2."""
    graph, out = _without_drift_into_mixtures(graph), io.StringIO()
    weights, writer = (
        graph.lengths | graph.fractions,
        csv.writer(out, "excel-tab", lineterminator="\n"),
    )
    writer.writerow(["from", "to", "type", "weight"])
    for edge in graph.edges:
        kind = "admix" if edge[1] in graph.mixtures else "edge"
        writer.writerow([*edge, kind, weights.get(edge, "NA")])
    return out.getvalue()


def qpgraph_name(name: str) -> str:
    return "_".join(name.split())


def qpgraph_file(graph: Graph) -> str:
    """In the style that people type or, to keep any lengths, in the one that the program writes."""
    graph = _without_drift_into_mixtures(graph)
    lengths, fractions = graph.lengths, graph.fractions
    names = {node: qpgraph_name(node) for node in graph.nodes}
    lines = (
        [f"vertex {name} 0" for name in names.values()]
        if lengths
        else [f"root {names[graph.nodes[0]]}"]
    )
    lines += [f"label {names[leaf]} {names[leaf]}" for leaf in graph.leaves]
    sides = Counter[str]()
    for number, child in enumerate(graph.nodes[1:], 1):
        parent, *second = graph.parents[child]
        if second:
            edges = [(each, child) for each in graph.parents[child]]
            weights = "".join(f" {fractions[edge]!r}" for edge in edges if edge in fractions)
            lines.append(f"admix {names[child]} {names[parent]} {names[second[0]]}{weights}")
        else:
            kind = ("redge" if sides[parent] else "ledge") if lengths else "edge"
            length = f" {lengths[parent, child]!r}" if (parent, child) in lengths else ""
            lines.append(f"{kind} e{number} {names[parent]} {names[child]}{length}")
            sides[parent] += 1
    return "\n".join([*lines, ""])
