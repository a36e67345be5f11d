"""Groups of samples from a text table: one row a sample or an individual, with its group."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

import tskit

from explorer.calculus import metadata
from explorer.errors import ExplorerError
from explorer.sources import text_files, text_tables
from explorer.sources.text_files import Text
from explorer.sources.text_tables import Row, find_column, heading

ID_KINDS = {
    "name": "names in the metadata",
    "node": "node ids",
    "individual": "individual ids",
    "order": "rows in sample order",
}
_SAMPLE = r"(sample|node|individual|ind|indiv|haplotype|tskit|genome)s? ?(id|name)?|i?id|name"
_GROUP = r"(pop|population|group|deme|cluster|label|species)s? ?(id|name|code|label)?"
_WIDER_GROUP = r"super ?pop(ulation)?( code)?|group|region"
_NO_GROUP = {"", "na", "n/a", "#n/a", "nan", "-", "."}


@dataclass(frozen=True)
class GroupTable:
    groups: dict[str, list[int]]
    id_kind: str
    unmatched: list[tuple[int, str]]  # row number, what it names
    ungrouped: list[int]  # samples that no row names
    notes: tuple[str, ...]


def decode_group_table(content: bytes, name: str) -> Text:
    return text_files.decode(content, name, "a group table", text_tables.MOST_BYTES)


class _Directory:
    """The samples that a cell could mean."""

    def __init__(self, ts: tskit.TreeSequence) -> None:
        self.samples = ts.samples().tolist()
        self.exact: dict[str, list[int]] = defaultdict(list)
        self.by: dict[str, dict[str, list[int]]] = {kind: defaultdict(list) for kind in ID_KINDS}
        for sample, names in metadata.sample_names(ts).items():
            self.by["node"][str(sample)].append(sample)
            if (owner := ts.nodes_individual[sample]) != tskit.NULL:
                self.by["individual"][str(owner)].append(sample)
            # Without individuals, programs name a person's chromosomes Altai_1 and Altai_2.
            people = [re.sub(r"[_.][012]$", "", name) for name in names]
            for name in {*names}:
                self.exact[name].append(sample)
            for name in {name.casefold() for name in names + people}:
                self.by["name"][name].append(sample)

    def find(self, cell: str, kind: str) -> list[int]:
        if kind == "name":
            return self.exact.get(cell) or self.by[kind].get(cell.casefold(), [])
        number = re.fullmatch(r"(?:tsk_|n|#)?0*(\d+?)(?:[.,]0+)?", cell.casefold())
        return self.by[kind].get(number[1], []) if number else []

    def knows(self, cell: str) -> bool:
        return any(self.find(cell, kind) for kind in ("name", "node", "individual"))


def read_group_table(
    text: Text, name: str, ts: tskit.TreeSequence, id_kind: str = "auto"
) -> GroupTable:
    directory = _Directory(ts)

    def is_data(cells: list[str]) -> bool:
        tidy = not any(cell.endswith((",", ";")) for cell in cells)
        return len(cells) > 1 and tidy and any(map(directory.knows, cells))

    rows = text_tables.split_rows(text.text, name, is_data)
    header, data = _header_and_data(rows, directory, name)
    sample_column = find_column(header, _SAMPLE)
    if sample_column is None:
        matches = [
            sum(directory.knows(row.cells[i]) for row in data if len(row.cells) > 1) for i in (0, 1)
        ]
        sample_column = int(matches[1] > matches[0])
    group_column = find_column(header, _GROUP, [sample_column])
    if group_column is None:
        group_column = int(sample_column == 0)
    ids = [row.cells[sample_column] if sample_column < len(row.cells) else "" for row in data]
    if id_kind == "auto":
        id_kind = _guess_kind(header, sample_column, ids, data, directory, name)
    if id_kind == "order":
        members = _in_order(data, header, directory.samples, name)
    else:
        members = [directory.find(cell, id_kind) for cell in ids]
    if not any(members):
        raise ExplorerError(
            f"No row of {name} names a sample of this ARG: row {data[0].number} has “{ids[0]}”, "
            f"which is none of its {ID_KINDS[id_kind]}."
        )

    notes = list(text.notes)
    groups = _collect(data, members, group_column, notes)
    if not groups:
        raise ExplorerError(f"{name}, row {data[0].number}: no group follows the sample.")
    if (wider := find_column(header, _WIDER_GROUP, [sample_column, group_column])) is not None:
        for label, samples in _collect(data, members, wider, []).items():
            clashes = groups.get(label, samples) != samples
            groups[f"{label} ({header[wider]})" if clashes else label] = samples
    grouped = {sample for samples in groups.values() for sample in samples}
    unmatched = [(r.number, cell) for r, cell, m in zip(data, ids, members, strict=True) if not m]
    ungrouped = [sample for sample in directory.samples if sample not in grouped]
    return GroupTable(groups, id_kind, unmatched, ungrouped, tuple(notes))


def _header_and_data(
    rows: list[Row], directory: _Directory, name: str
) -> tuple[list[str], list[Row]]:
    body = [row for row in rows if not row.is_comment]
    width = Counter(len(row.cells) for row in body).most_common(1)[0][0]
    if not any(len(row.cells) > 1 for row in body):
        raise ExplorerError(f"{name}, row {body[0].number}: a row needs a sample and its group.")
    for index, row in enumerate(rows[:50]):
        names_a_sample = any(map(directory.knows, row.cells[:2])) and len(row.cells) == width
        if names_a_sample and not row.is_comment:
            break
        named = [find_column(row.cells, pattern) is not None for pattern in (_SAMPLE, _GROUP)]
        fits = len(row.cells) == width
        if (all(named) and (fits or (len(row.cells) > width > 1 and not row.is_comment))) or (
            named[0] and fits and not row.is_comment
        ):
            data = [r for r in rows[index + 1 :] if not r.is_comment and r.cells != row.cells]
            if not data:
                raise ExplorerError(f"{name} has a header but no rows.")
            return row.cells, data
    # Without a header, only rows of another shape above the data are surely a title.
    first = next(i for i, row in enumerate(body) if len(row.cells) == width)
    first = next((i for i in range(first) if directory.knows(body[i].cells[0])), first)
    return [], body[first:]


def _guess_kind(
    header: list[str],
    column: int,
    ids: list[str],
    data: list[Row],
    directory: _Directory,
    name: str,
) -> str:
    title = heading(header[column]) if header else ""
    hits = {kind: sum(bool(directory.find(cell, kind)) for cell in ids) for kind in ID_KINDS}
    if (title.startswith("node") or ids[-1].startswith("#")) and hits["node"]:
        return "node"
    numeric = 2 * sum(cell.isdigit() for cell in ids) > len(ids)
    relate = len(header) == 4 and [heading(cell) for cell in header[2:]] == ["group", "sex"]
    if hits["name"] and not numeric:
        return "name"
    if relate:
        return "order"
    if hits["individual"] and (title.startswith("ind") or ids[-1].casefold().startswith("tsk_")):
        return "individual"
    best = max(hits.values())
    fitting = [kind for kind in ID_KINDS if hits[kind] == best]
    if not best or ("name" in fitting and "name" in title):
        return "name"
    if fitting == ["node", "individual"] and title.startswith(("sample", "haplotype")):
        return "node"  # what tskit calls a sample
    for row, cell in zip(data, ids, strict=True):
        if len({tuple(directory.find(cell, kind)) for kind in fitting}) > 1:
            kinds = " or ".join(ID_KINDS[kind] for kind in fitting)
            raise ExplorerError(
                f"{name}, row {row.number}: “{cell}” could be among the {kinds}. "
                "Say which, or add a header such as “node, group” or “individual, group”."
            )
    return fitting[0]


def _in_order(data: list[Row], header: list[str], samples: list[int], name: str) -> list[list[int]]:
    # In Relate's table, a 1 in the fourth column marks a haploid individual.
    ploidy = [1 if header and row.cells[3:4] == ["1"] else 2 for row in data]
    for sizes in (ploidy, [2] * len(data), [1] * len(data)):
        if sum(sizes) == len(samples):
            remaining = iter(samples)
            return [[next(remaining) for _ in range(size)] for size in sizes]
    raise ExplorerError(
        f"{name} lists {len(data):,} individuals in sample order (rows {data[0].number} to "
        f"{data[-1].number}), which does not fit this ARG's {len(samples):,} sampled chromosomes."
    )


def _collect(
    data: list[Row], members: list[list[int]], column: int, notes: list[str]
) -> dict[str, list[int]]:
    spelling: dict[str, str] = {}
    groups: dict[str, set[int]] = defaultdict(set)
    first_home: dict[int, str] = {}
    odd: dict[str, int] = {}
    for row, samples in zip(data, members, strict=True):
        label = " ".join(row.cells[column].split()) if column < len(row.cells) else ""
        if not samples:
            continue
        if label.casefold() in _NO_GROUP:
            odd.setdefault("names no group, and is left out", row.number)
            continue
        group = spelling.setdefault(label.casefold(), label)
        if group != label:
            odd.setdefault("spells a group in another letter case; the two are merged", row.number)
        if first_home.setdefault(samples[0], group) != group:
            odd.setdefault("puts a sample in a second group; it is in both", row.number)
        groups[group].update(samples)
    notes.extend(f"Row {number} (the first such) {what}." for what, number in odd.items())
    return {group: sorted(samples) for group, samples in groups.items()}
