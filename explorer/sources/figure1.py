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
    """The ARG of the paper's Figure 1: three trees on ten bases, with every ancestor a node.

    :param mutation_rate: Mutations per base per generation: a number, or an `msprime.RateMap` that
        covers the region.
    :return: An `Arg` whose samples 0, 1, 2 and 3 are x, y, u and v.

    >>> ex.figure1()
    <Arg: 4 samples, 3 trees, (0.0, 10.0)>
    """
    return Arg(figure1_trees(), mutation_rate)
