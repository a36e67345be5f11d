"""An admixture graph from a file: ADMIXTOOLS 2's edge table, qpGraph's file, Newick or Demes."""

import math
import re
from dataclasses import dataclass, field

from explorer.errors import ExplorerError
from explorer.formats import quoted
from explorer.graphs.dated import dated_graph
from explorer.graphs.graph import Edge, Graph, unused_name
from explorer.long_work import long_work
from explorer.readers import demes_files, file_kinds, newick_text, text_files, text_tables

MOST_BYTES, _WANTED = 200_000, "a graph"
# By qpGraph's statement: how it is written.
_STATEMENTS = {
    "root": "root NODE",
    "vertex": "vertex NODE",
    "label": "label POPULATION NODE",
    "edge": "edge NAME PARENT CHILD",
    "ledge": "ledge NAME PARENT CHILD",
    "redge": "redge NAME PARENT CHILD",
    "admix": "admix CHILD PARENT PARENT",
    "lock": "lock NODE",
    "edgelock": "edgelock NAME",
}
_NOT_HELD = (
    "The file holds some lengths or shares fixed or within bounds, but a fit here frees all."
)


@dataclass
class _Parts:
    edges: list[Edge] = field(default_factory=list)
    weights: dict[Edge, float] = field(default_factory=dict)  # a length, or into a mixture a share
    notes: list[str] = field(default_factory=list)

    def graph(self) -> Graph:
        shape, lengths, fractions = Graph(self.edges), {}, {}
        for (parent, child), weight in self.weights.items():
            both = [self.weights.get((each, child)) for each in shape.parents[child]]
            if len(both) == 2:  # they may be rounded, or in percent
                total = 1 if None in both else sum(filter(None, both))
                fractions[parent, child] = weight / total if total > 0 else 0.5
            elif weight >= 0:
                lengths[parent, child] = weight
            else:
                self.notes.append(f"The negative length above {quoted(child)} was left out.")
        return Graph(self.edges, lengths, fractions)


@long_work("Reading the graph", "Use a smaller graph.")
def read_graph(content: bytes, name: str) -> tuple[Graph, list[str]]:
    """By its content, whatever its name. Also gives sentences on what was not taken as it stood."""
    if file_kinds.has_demes(content):
        graph = dated_graph(demes_files.read_demes(content, name), 0).graph
        return Graph(graph.edges, None, graph.fractions), []
    found = text_files.decode(content, name, _WANTED, MOST_BYTES, allowed=file_kinds.NEWICK)
    lines = [
        (number, words)
        for number, line in enumerate(found.text.split("\n"), 1)
        if (words := re.split(r"(?:^|\s)#", line)[0].split())
    ]
    if not lines:
        raise ExplorerError(f"{name} has no graph in it: it is empty, or has only comments.")
    try:
        if lines[0][1][0][0] in "([":
            parts = _Parts(newick_text.edges_of(found.text))
        elif _is_qpgraph(lines):
            parts = _from_qpgraph(lines)
        else:
            parts = _from_table(found.text, name)
        return parts.graph(), list(dict.fromkeys([*found.notes, *parts.notes]))
    except ExplorerError as error:
        raise ExplorerError(f"{name}: {error}") from None


def _is_qpgraph(lines: list[tuple[int, list[str]]]) -> bool:
    """A table may have a node called root, but no row that is an edge of four words."""
    is_edge = (w[0] in ("edge", "ledge", "redge", "admix") and len(w) > 3 for _, w in lines)
    return any(is_edge) and not {"from", "to"} <= {word.lower() for word in lines[0][1]}


def _number(word: str, line: int) -> float | None:
    if word.upper() in ("", "NA", "NAN", "NULL", "NONE"):
        return None
    try:
        if math.isfinite(value := float(word.replace(",", ".").removesuffix("%"))):
            return value
    except ValueError:
        pass
    raise ExplorerError(f"On line {line}, {quoted(word)} is not a number.")


def _from_qpgraph(lines: list[tuple[int, list[str]]]) -> _Parts:
    parts = _Parts()
    for line, (kind, *words) in lines:
        if kind not in _STATEMENTS:
            raise ExplorerError(
                f"Line {line} starts with {quoted(kind)}, which is not one of qpGraph's words: "
                f"{', '.join(_STATEMENTS)}."
            )
        numbers = [word for word in words[3:] if word not in ("lock", "zero")]
        if len(words) < _STATEMENTS[kind].count(" ") or (kind == "admix" and len(numbers) % 2):
            weights = ", with two weights or none" * (kind == "admix")
            raise ExplorerError(f"Line {line} should read “{_STATEMENTS[kind]}”{weights}.")
        parts.notes += [_NOT_HELD] * (kind.endswith("lock") or len(numbers) < len(words[3:]))
        if kind == "admix":
            edges = [(parent, words[0]) for parent in words[1:3]]
        else:
            edges = [(words[1], words[2])] if kind in ("edge", "ledge", "redge") else []
        parts.edges += edges
        for edge, word in zip(edges, numbers, strict=False):
            if (weight := _number(word.partition(":")[0], line)) is not None:
                parts.weights[edge] = weight
    shape = Graph(parts.edges)
    for line, (kind, root, *_) in lines:
        if kind == "root" and root != shape.nodes[0]:
            raise ExplorerError(
                f"Line {line} makes {quoted(root)} the root, but the edges start from "
                f"{quoted(shape.nodes[0])}."
            )
    return _labelled(parts, shape, _labels(lines, shape))


def _labels(lines: list[tuple[int, list[str]]], shape: Graph) -> dict[str, str]:
    """By node, its population. The style that the program writes has the node first."""
    is_node_first, found = any(words[0] == "vertex" for _, words in lines), dict[str, str]()
    for line, words in (each for each in lines if each[1][0] == "label"):
        population, node = words[2:0:-1] if is_node_first else words[1:3]
        if node not in shape.parents:
            population, node = node, population
        if node not in shape.parents:
            raise ExplorerError(f"Line {line} labels {quoted(population)}, which no edge has.")
        if node in found or population in found.values():
            twice = node if node in found else population
            raise ExplorerError(f"Line {line} is a second label for {quoted(twice)}.")
        found[node] = population
    return found


def _labelled(parts: _Parts, shape: Graph, labels: dict[str, str]) -> _Parts:
    """Leaves take their populations' names. A labelled node with children gets a leaf of its
    own."""
    names, taken = {}, {*shape.nodes, *labels.values()}
    for node in shape.nodes:
        if node in labels and not shape.children[node]:
            names[node] = labels[node]
        else:
            names[node] = unused_name(node, taken) if node in labels.values() else node
            taken.add(names[node])
    twigs = [(names[node], label) for node, label in labels.items() if shape.children[node]]
    weights = {(names[a], names[b]): weight for (a, b), weight in parts.weights.items()}
    weights |= dict.fromkeys(twigs, 0.0) if parts.weights.keys() >= {*parts.edges} else {}
    return _Parts([*twigs, *((names[a], names[b]) for a, b in parts.edges)], weights, parts.notes)


def _from_table(text: str, name: str) -> _Parts:
    table = text_tables.split_rows(text, name, lambda cells: len(cells) > 1)
    everything = table.every_row()
    rows = [row for row in everything if not row.is_comment]
    headers = [row for row in everything if row.number <= rows[0].number]
    for header in reversed(headers):
        rest = [row for row in rows if row.number > header.number]
        cells = text_tables.padded(header.cells, rest, table)
        source, target, weight, *bounds = (
            text_tables.find_column(cells, pattern)
            for pattern in ("from|parent|v1|x1", "to|child|v2|x2", "weights?", "lower", "upper")
        )
        if source is not None and target is not None:
            break
    else:
        if (first := next((row for row in rows if len(row.cells) != 2), None)) is not None:
            raise ExplorerError(
                "This is not a graph. Give a table with the columns “from” and “to”, qpGraph's "
                "file, Newick or Demes. Without a header each row needs two names, and row "
                f"{first.number} has {len(first.cells)}."
            )
        rest, source, target, weight, bounds = rows, 0, 1, None, []
    parts = _Parts()
    for row in rest:
        if not all(edge := (row.cell(source), row.cell(target))):
            raise ExplorerError(f"Row {row.number} needs a name under both “from” and “to”.")
        parts.edges.append(edge)
        if (value := _number(row.cell(weight), row.number)) is not None:
            parts.weights[edge] = value
        parts.notes += [_NOT_HELD] * any(row.cell(c).upper() not in ("", "NA") for c in bounds)
    return parts
