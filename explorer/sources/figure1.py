"""A pedigree and ARG that give the numbers in the caption of the paper's Figure 1."""

import json
from functools import cache

import tskit

from explorer.calculus.arg import Arg, RateLike
from explorer.locations import ASSETS


@cache
def figure1_trees() -> tskit.TreeSequence:
    case = json.loads((ASSETS / "figure1.json").read_text(encoding="utf-8"))
    tables = tskit.TableCollection(case["sequence_length"])
    tables.time_units = "generations"
    tables.populations.metadata_schema = tskit.MetadataSchema.permissive_json()
    home = {
        node: tables.populations.add_row({"name": name}) for name, node in case["samples"].items()
    }
    for individual in case["individuals"]:
        parents = [tskit.NULL if parent is None else parent for parent in individual["parents"]]
        tables.individuals.add_row(parents=parents)
    for node in case["nodes"]:
        tables.nodes.add_row(
            flags=tskit.NODE_IS_SAMPLE if node["id"] in home else 0,
            time=node["time"],
            population=home.get(node["id"], tskit.NULL),
            individual=node["individual"],
        )
    for edge in case["edges"]:
        tables.edges.add_row(**edge)
    tables.sort()
    return tables.tree_sequence()


def figure1(mutation_rate: RateLike = 0.05) -> Arg:
    """Three trees on ten bases, every ancestor a node. Samples 0, 1, 2, 3 are x, y, u, v."""
    return Arg(figure1_trees(), mutation_rate)
