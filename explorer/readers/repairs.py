"""Faults that inference programs write and tskit refuses, mended in memory."""

import numpy as np
import tskit


def repaired(tables: tskit.TableCollection) -> tuple[tskit.TreeSequence, tuple[str, ...]]:
    """The tree sequence, and a sentence for each repair. Nodes and edges are never changed."""
    notices = _drop_broken_schemas(tables)
    try:
        return tables.tree_sequence(), tuple(notices)
    except tskit.LibraryError as error:
        fault = str(error)

    if "MUTATION_TIME" in fault or "TIME_NONFINITE" in fault:
        notices.append(_forget_mutation_times(tables))
    sites = tables.sites.num_rows
    parents = _parent_nodes(tables)
    tables.mutations.parent = np.full(tables.mutations.num_rows, tskit.NULL, dtype=np.int32)
    tables.migrations.clear()
    tables.sort()
    tables.deduplicate_sites()
    tables.sort()
    tables.build_index()
    try:
        tables.compute_mutation_parents()
        ts = tables.tree_sequence()
    except tskit.LibraryError as error:
        if "MUTATION" not in str(error):
            raise
        notices.append(_forget_mutation_times(tables))
        tables.sort()
        tables.build_index()
        tables.compute_mutation_parents()
        ts = tables.tree_sequence()

    if wrong := int((parents != _parent_nodes(tables)).sum()):
        notices.append(
            f"Wrong mutation parents ({wrong:,} of {len(parents):,}) were worked out again "
            "from the trees. The file itself is unchanged."
        )
    if merged := sites - ts.num_sites:
        notices.append(f"{merged:,} sites repeated a position, and were merged.")
    return ts, tuple(notices or ["The file's tables were out of order, and were sorted."])


def _parent_nodes(tables: tskit.TableCollection) -> np.ndarray:
    """The node of each mutation's parent, in an order that sorting the tables does not change."""
    mutations = tables.mutations
    known = (mutations.parent >= 0) & (mutations.parent < mutations.num_rows)
    above = np.where(known, mutations.node[mutations.parent * known], mutations.parent)
    position = tables.sites.position.take(mutations.site, mode="clip")
    return above[np.lexsort((above, mutations.node, position))]


def _forget_mutation_times(tables: tskit.TableCollection) -> str:
    tables.mutations.time = np.full(tables.mutations.num_rows, tskit.UNKNOWN_TIME)
    return "Mutation times did not fit their branches, and are ignored. No result uses them."


def _drop_broken_schemas(tables: tskit.TableCollection) -> list[str]:
    broken = []
    owners = {"top-level": tables, **tables.table_name_map}
    del owners["provenances"]
    for name, owner in owners.items():
        try:
            owner.metadata_schema.asdict()
        # A schema can fail to parse in many ways.
        except Exception:
            owner.metadata_schema = tskit.MetadataSchema(None)
            broken.append(f"The {name} metadata schema is unreadable, and is ignored.")
    return broken
