"""An order of groups in which those that are alike stand together."""

from collections.abc import Mapping, Sequence

import numpy as np


def by_likeness(
    names: Sequence[str], values: Mapping[tuple[str, str], float], are_distances: bool
) -> list[str]:
    """Where a pair's value depends on its order, two groups are alike if their rows are."""
    from scipy.cluster import hierarchy

    table = np.nan_to_num([[values.get((a, b), 0.0) for b in names] for a in names])
    if len(names) < 3 or not table.any():
        return list(names)
    if not are_distances and np.allclose(table, table.T):  # as f3's are, and largest for sisters
        table, are_distances = table.max() - table, True
    points = table[np.triu_indices(len(names), 1)].clip(min=0) if are_distances else table
    joins = hierarchy.linkage(points, "average", optimal_ordering=True)
    return [names[place] for place in hierarchy.leaves_list(joins)]
