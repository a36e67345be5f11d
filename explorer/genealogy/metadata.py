"""Names from a tree sequence's metadata, whatever state it is in."""

import json
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
import tskit

from explorer.genealogy.sizes import SMALLER_ARG
from explorer.long_work import long_work

_POPULATION_KEYS = ("name", "id", "population", "pop", "label")
_SAMPLE_KEYS = (
    *("name", "sample", "sample_id", "sample_name", "individual_name", "individual_id"),
    *("variant_data_sample_id", "sgkit_sample_id", "sample_data_id", "id", "label", "pedigree_id"),
)


def _decode(table: Any, rows: list[int]) -> Iterator[Any]:
    raw, offset = table.metadata.tobytes(), table.metadata_offset
    for row in rows:
        data = raw[offset[row] : offset[row + 1]]
        try:
            decoded = table.metadata_schema.decode_row(data)
        # Schemas and codecs fail in many ways, and none of them may stop a file from opening.
        except Exception:
            decoded = data
        yield _guess(decoded) if isinstance(decoded, bytes) else decoded


def _guess(data: bytes) -> Any:
    try:
        return json.loads(data)
    except (ValueError, RecursionError):
        text = data.decode(errors="replace")
        return text if text.isprintable() and "\ufffd" not in text and "{" not in text else None


def _name(metadata: Any, keys: tuple[str, ...]) -> str | None:
    if isinstance(metadata, dict):
        lowered = {str(key).lower(): value for key, value in metadata.items()}
        names = (_name(lowered.get(key), ()) for key in keys)
        return next((name for name in names if name), None)
    if isinstance(metadata, str | int) and not isinstance(metadata, bool):
        printable = "".join(c if c.isprintable() else " " for c in str(metadata))
        return " ".join(printable.split()) or None
    return None


def _names(table: Any, ids: Any, keys: tuple[str, ...]) -> dict[int, str | None]:
    rows = [row for row in np.unique(ids).tolist() if row != tskit.NULL]
    return dict(zip(rows, (_name(m, keys) for m in _decode(table, rows)), strict=True))


_reading_names = long_work(
    "Reading the names",
    SMALLER_ARG,
    unless=lambda ts: ts.num_samples <= 10_000 and ts.num_populations <= 10_000,
)


@_reading_names
def population_names(ts: tskit.TreeSequence) -> list[str]:
    names = _names(ts.tables.populations, np.arange(ts.num_populations), _POPULATION_KEYS)
    return [name or f"population {home}" for home, name in names.items()]


@_reading_names
def populations(ts: tskit.TreeSequence) -> dict[str, list[int]]:
    """Sample node ids by population name. Populations of one name merge; empty ones are hidden."""
    samples = ts.samples()
    homes = ts.nodes_population[samples]
    names = _names(ts.tables.populations, homes, _POPULATION_KEYS)
    homeless = "no population" if names else "all samples"
    groups = defaultdict(list)
    for home, sample in sorted(zip(homes.tolist(), samples.tolist(), strict=True)):
        name = homeless if home == tskit.NULL else names[home] or f"population {home}"
        groups[name].append(sample)
    return {name: sorted(members) for name, members in groups.items()}


@_reading_names
def sample_names(ts: tskit.TreeSequence) -> dict[int, list[str]]:
    """What each sample is called: by its own metadata first, then by its individual's."""
    samples = ts.samples()
    owners = ts.nodes_individual[samples]
    by_node = _names(ts.tables.nodes, samples, _SAMPLE_KEYS)
    by_owner = _names(ts.tables.individuals, owners, _SAMPLE_KEYS)
    return {
        sample: [name for name in (by_node[sample], by_owner.get(owner)) if name]
        for sample, owner in zip(samples.tolist(), owners.tolist(), strict=True)
    }
