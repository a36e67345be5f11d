"""Which rows of a rate map are data, and which columns hold what."""

import re
from dataclasses import dataclass

from explorer.errors import ExplorerError
from explorer.readers.text_tables import Row, find_column, heading

NUMBER = re.compile(r"[-+]?(\d[\d.,]*|[.,]\d+)(e[-+]?\d+)?")
NO_RATE = {"", "na", "nan", "n/a", "#n/a", ".", "-", "null", "none"}

_UNIT = r"( pos| position)?( (in )?(bp|kbp?|mbp?|bases))?"
_START = r"(chrom |window |bin )?(start|left|from|begin|pos|position|bp)" + _UNIT
_END = r"(chrom |window |bin )?(end|right|to|stop)" + _UNIT
_MIDDLE = r"(window |bin )?(mid|midpoint|middle|centre|center)" + _UNIT
_RECOMBINATION = r".*(\bcm\b|recomb|combined rate|genetic map|\brho\b).*"
_OTHER_UNIT = r".*(\b(kbp?|mbp?|yr|years?|myr|x?10|x?1e|relative|scaled)\b).*"


@dataclass(frozen=True)
class Layout:
    header: list[str]
    data: list[Row]
    chromosome: int | None
    start: int
    end: int | None
    rate: int

    def bases_per_unit(self, column: int) -> float:
        title = heading(self.header[column]) if self.header else ""
        return 1e6 if re.search(r"\bmbp?$", title) else 1e3 if re.search(r"\bkbp?$", title) else 1


def plain(cell: str) -> str:
    cell = re.sub(r"(?<=\d)[ '’\u00a0\u202f\u2009](?=\d{3}(?!\d))", "", cell)
    return cell.casefold().replace("−", "-").lstrip("'")


def _is_number(cell: str) -> bool:
    return bool(NUMBER.fullmatch(plain(cell)))


def is_data(cells: list[str]) -> bool:
    known = [_is_number(cell) or cell.casefold() in NO_RATE for cell in cells]
    return sum(known) >= 2 and any(map(_is_number, cells)) and not cells[0].endswith(",")


def _is_faulty_data(row: Row, below: Row) -> bool:
    """Such a row must be refused, and not passed over as a title."""
    ends_like_data = len(row.cells) == len(below.cells) and _is_number(row.cells[-1])
    is_rate = ends_like_data and not plain(row.cells[-1]).isdigit()
    return not row.is_comment and (_is_number(row.cells[0]) or is_rate)


def find_layout(rows: list[Row], name: str) -> Layout:
    first = next((i for i, r in enumerate(rows) if not r.is_comment and is_data(r.cells)), None)
    if first is None:
        raise ExplorerError(
            f"{name} is not a rate map: no row holds a position and a rate, "
            "or a start, an end and a rate."
        )
    while first and _is_faulty_data(rows[first - 1], rows[first]):
        first -= 1
    data = [row for row in rows[first:] if not row.is_comment]
    width = len(data[0].cells)
    for row in reversed(rows[:first]):
        # Between spaces, “start (kb)” is still one heading.
        rejoined = re.sub(r" ([(\[])", r"\1", " ".join(row.cells)).split()
        header = rejoined if len(row.cells) != width == len(rejoined) else row.cells
        fits = len(header) == width if row.is_comment else len(header) > 1
        if fits and find_column(header, f"{_START}|{_END}|{_MIDDLE}") is not None:
            return _by_header(header, data, f"{name}, row {row.number}")
    return _by_shape(data, name)


def _by_header(header: list[str], data: list[Row], place: str) -> Layout:
    start, end = find_column(header, _START), find_column(header, _END)
    if start is None:
        raise ExplorerError(f"{place}: no column gives where a stretch starts. Add “start”.")
    chromosome = find_column(header, r"chr|chrom|chromosome|contig|seqname")
    rest = [i for i in range(len(header)) if i not in (start, end, chromosome)]
    others = [i for i in rest if not re.fullmatch(_RECOMBINATION, heading(header[i]))]
    for pattern in (r"mut.*|(mu|μ|u)( .*)?", r".*rate.*", ".*" if others == rest else "(?!)"):
        if rates := [i for i in others if re.fullmatch(pattern, heading(header[i]))]:
            break
    if not rates and others != rest:
        raise ExplorerError(
            f"{place}: this is a recombination map. A mutation map gives mutations per base per "
            "generation."
        )
    if len(rates) != 1:
        raise ExplorerError(
            f"{place}: cannot tell which column is the mutation rate. Call just one “mutation "
            "rate”."
        )
    if re.fullmatch(_OTHER_UNIT, heading(header[rates[0]])):
        raise ExplorerError(
            f"{place}: “{header[rates[0]]}” has another unit. Give mutations per base per "
            "generation."
        )
    return Layout(header, data, chromosome, start, end, rates[0])


def _by_shape(data: list[Row], name: str) -> Layout:
    first = data[0].cells
    repeats = len(data) > 1 and len(first) > 2 and all(row.cells[0] == first[0] for row in data)
    skip = int(not _is_number(first[0]) or repeats)
    if len(first) - skip not in (2, 3):
        raise ExplorerError(
            f"{name}, row {data[0].number}: cannot tell which of {len(first)} values are the "
            "position and the rate. Add a header: “position, rate” or “start, end, rate”."
        )
    end = skip + 1 if len(first) - skip == 3 else None
    return Layout([], data, 0 if skip else None, skip, end, len(first) - 1)
