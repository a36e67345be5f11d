"""Which rows of a group table are data, and which columns hold the samples and their groups."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

import tskit

from explorer.errors import ExplorerError
from explorer.genealogy import metadata
from explorer.readers.text_tables import Row, find_column

_SAMPLE = r"(sample|node|individual|ind|indiv|haplotype|tskit|genome)s? ?(id|name)?|i?id|name"
_GROUP = r"(pop|population|group|deme|cluster|label|species)s? ?(id|name|code|label)?"
_WIDER_GROUP = r"super ?pop(ulation)?( code)?|group|region"
_SEXES = {"m", "f", "u", "male", "female", "unknown"}


class Directory:
    """The samples that a cell could mean."""

    def __init__(self, ts: tskit.TreeSequence) -> None:
        self.samples = ts.samples().tolist()
        self.exact: dict[str, list[int]] = defaultdict(list)
        self.by: dict[str, dict[str, list[int]]] = {
            kind: defaultdict(list) for kind in ("name", "node", "individual")
        }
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
        prefix = "tsk_" if kind == "individual" else "[n#]"
        number = re.fullmatch(rf"(?:{prefix})?0*(\d+?)(?:[.,]0+)?", cell.casefold())
        return self.by[kind].get(number[1], []) if number else []

    def knows(self, cell: str) -> bool:
        return any(self.find(cell, kind) for kind in self.by)


@dataclass(frozen=True)
class Layout:
    header: list[str]
    data: list[Row]
    sample: int
    group: int
    wider_group: int | None


def find_layout(rows: list[Row], directory: Directory, name: str) -> Layout:
    header, data = _header_and_data(rows, directory, name)
    width = len(header) or Counter(len(row.cells) for row in data).most_common(1)[0][0]
    for row in data:
        if len(row.cells) > max(width, 2):
            raise ExplorerError(
                f"{name}, row {row.number}: {len(row.cells)} values where {width} are expected. "
                "If a name has spaces, put it in quotes or separate the columns by tabs."
            )
    columns = [[row.cell(i) for row in data] for i in range(max(width, 2))]
    sample = find_column(header, _SAMPLE)
    if sample is None:
        sample = max(range(len(columns)), key=lambda i: _evidence(columns[i], directory))
    group = find_column(header, _GROUP, [sample])
    if group is None:
        others = [i for i in range(len(columns)) if columns[i] != columns[sample]]
        if len(columns) > 2:
            others = [i for i in others if not set(map(str.casefold, columns[i])) <= _SEXES]
        if len(others) != 1 and len(columns) > 2:
            raise ExplorerError(
                f"{name}, row {data[0].number}: cannot tell which of {width} values is the group. "
                "Add a header that calls it “group”; if a name has spaces, put it in quotes."
            )
        group = others[0] if others else 1 - sample
    return Layout(header, data, sample, group, find_column(header, _WIDER_GROUP, [sample, group]))


def _evidence(column: list[str], directory: Directory) -> tuple[int, int]:
    """That a column holds samples. Names count first, since a group can be a number too."""
    cells = set(column)
    names = sum(not cell.isdigit() and bool(directory.find(cell, "name")) for cell in cells)
    return names, sum(map(directory.knows, cells))


def _are_row_numbers(rows: list[Row]) -> bool:
    """R writes them as a first column, with no heading."""
    return all(row.cells[0] == str(number) for number, row in enumerate(rows, 1))


def _header_and_data(
    rows: list[Row], directory: Directory, name: str
) -> tuple[list[str], list[Row]]:
    body = [row for row in rows if not row.is_comment]
    width = Counter(len(row.cells) for row in body).most_common(1)[0][0]
    if not any(len(row.cells) > 1 for row in body):
        raise ExplorerError(f"{name}, row {body[0].number}: a row needs a sample and its group.")
    for index, row in enumerate(rows[:50]):
        names_a_sample = any(map(directory.knows, row.cells[:2])) and len(row.cells) == width
        if names_a_sample and not row.is_comment:
            break
        if width == len(row.cells) + 1 and _are_row_numbers(rows[index + 1 :]):
            row = Row(row.number, ["row", *row.cells], row.is_comment)
        named = [find_column(row.cells, pattern) is not None for pattern in (_SAMPLE, _GROUP)]
        fits = len(row.cells) == width
        if (all(named) and (fits or (len(row.cells) > 1 and not row.is_comment))) or (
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
