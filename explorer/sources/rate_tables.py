"""A mutation-rate map from a text table: position and rate, or start, end and rate."""

import math
import re
from dataclasses import dataclass

import numpy as np

from explorer.calculus.arrays import Floats
from explorer.errors import ExplorerError
from explorer.sources import text_files, text_tables
from explorer.sources.text_tables import Row, find_column, heading

_NUMBER = re.compile(r"[-+]?(\d[\d.,]*|[.,]\d+)(e[-+]?\d+)?")
_NO_RATE = {"", "na", "nan", "n/a", "#n/a", ".", "-", "null", "none"}
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")


@dataclass(frozen=True)
class RateTable:
    """Stretches in order, not overlapping. A last stretch with no stated end runs to infinity."""

    left: Floats
    right: Floats
    rate: Floats
    notes: tuple[str, ...]

    def steps(self, length: float) -> tuple[Floats, Floats]:
        """Positions from 0 to `length`, and the rates between them; NaN where none is given."""
        ends = np.concatenate(([0, length], self.left, self.right))
        position = np.unique(ends.clip(0, length))
        row = self.left.searchsorted(position[:-1], "right") - 1
        return position, np.where(
            (row >= 0) & (position[:-1] < self.right[row]), self.rate[row], np.nan
        )


def _plain(cell: str) -> str:
    cell = re.sub(r"(?<=\d)[ '’\u00a0\u202f\u2009](?=\d{3}(?!\d))", "", cell)
    return cell.casefold().replace("−", "-").lstrip("'")


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(_plain(cell)))


def _is_data(cells: list[str]) -> bool:
    known = [_is_number(cell) or cell.casefold() in _NO_RATE for cell in cells]
    return sum(known) >= 2 and any(map(_is_number, cells)) and not cells[0].endswith(",")


def read_rate_table(content: bytes, name: str) -> RateTable:
    text = text_files.decode(content, name, "a rate map", text_tables.MOST_BYTES)
    rows = text_tables.split_rows(text.text, name, _is_data)
    header, data = _header_and_data(rows, name)
    chromosome, start, end, rate = _columns(header, data, name)
    widest = len(header or data[0].cells)
    for row in data:
        if len(row.cells) > widest:
            raise ExplorerError(
                f"{name}, row {row.number}: {len(row.cells)} values where {widest} are expected. "
                "With decimal commas, separate the columns by semicolons or tabs."
            )
        if chromosome is not None and _cell(row, chromosome) != _cell(data[0], chromosome):
            raise ExplorerError(
                f"{name}, row {row.number}: a second chromosome, “{_cell(row, chromosome)}”. "
                "Keep only the rows for the tree sequence's chromosome."
            )
    numbers = _Numbers(name, data, header, _decimal_mark(data, [start, end], rate))
    left, rates = numbers.positions(start), numbers.rates(rate)
    order = left.argsort(kind="stable")
    left, rates, data = left[order], rates[order], [data[i] for i in order]
    notes = list(text.notes)
    if end is None:
        right = np.append(left[1:], math.inf)
        if len(left) > 1 and not rates[-1] > 0:
            rates[-1] = np.nan
        else:
            notes.append(f"Row {data[-1].number}'s rate is taken to hold to the chromosome's end.")
    else:
        right = numbers.positions(end)[order]
        if len(left) > 1 and (left[1:] == right[:-1] + 1).all():
            left, right = (left - 1, right) if left[0] > 0 else (left, right + 1)
            notes.append("Each row starts one base after the last ends, so ends count as included.")
    _check_order(left, right, data, name)
    given = ~np.isnan(rates)
    if not given.any():
        raise ExplorerError(f"{name} gives no rate in any row.")
    return RateTable(left[given], right[given], rates[given], tuple(notes))


def _cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def _is_faulty_data(row: Row, below: Row) -> bool:
    """Such a row must be refused, and not passed over as a title."""
    ends_like_data = len(row.cells) == len(below.cells) and _is_number(row.cells[-1])
    is_rate = ends_like_data and not _plain(row.cells[-1]).isdigit()
    return not row.is_comment and (_is_number(row.cells[0]) or is_rate)


def _header_and_data(rows: list[Row], name: str) -> tuple[list[str], list[Row]]:
    first = next((i for i, r in enumerate(rows) if not r.is_comment and _is_data(r.cells)), None)
    if first is None:
        raise ExplorerError(
            f"{name} is not a rate map: no row holds a position and a rate, "
            "or a start, an end and a rate."
        )
    while first and _is_faulty_data(rows[first - 1], rows[first]):
        first -= 1
    data = [row for row in rows[first:] if not row.is_comment]
    for row in reversed(rows[:first]):
        if re.search(r"\bcm\b", heading(" ".join(row.cells))) and row is rows[first - 1]:
            raise ExplorerError(
                f"{name}, row {row.number}: centimorgans make this a recombination map. "
                "A mutation map gives rates per base per generation."
            )
        cells = re.sub(r" ([(\[])", r"\1", " ".join(row.cells)).split()
        header = row.cells if len(row.cells) == len(data[0].cells) else cells
        for candidate in (header, row.cells):
            fits = len(candidate) == len(data[0].cells) if row.is_comment else len(candidate) > 1
            if fits and find_column(candidate, _START) is not None:
                return candidate, data
    return [], data


_UNIT = r"( (in )?(bp|kb|mb|bases))?"
_START = r"(chrom ?|window |bin )?(start|left|from|begin|pos|position|bp)( pos| position)?" + _UNIT
_END = r"(chrom ?|window |bin )?(end|right|to|stop)( pos| position)?" + _UNIT


def _columns(
    header: list[str], data: list[Row], name: str
) -> tuple[int | None, int, int | None, int]:
    """The columns of the chromosome, the start, the end and the rate."""
    if header:
        start, end = find_column(header, _START), find_column(header, _END)
        chromosome = find_column(header, r"chr|chrom|chromosome|contig|seqname")
        rest = [i for i in range(len(header)) if i not in (start, end, chromosome)]
        rate = find_column(header, r".*rate.*|(mu|μ|u)( .*)?", (start, end))
        if start is not None and (rate is not None or len(rest) == 1):
            return chromosome, start, end, rest[0] if rate is None else rate
    first = data[0].cells
    repeats = len(data) > 1 and len(first) > 2 and all(row.cells[0] == first[0] for row in data)
    skip = int(not _is_number(first[0]) or repeats)
    if len(first) - skip not in (2, 3):
        raise ExplorerError(
            f"{name}, row {data[0].number}: cannot tell which of {len(first)} values are the "
            "position and the rate. Add a header: “position, rate” or “start, end, rate”."
        )
    end = skip + 1 if len(first) - skip == 3 else None
    return 0 if skip else None, skip, end, len(first) - 1


def _decimal_mark(data: list[Row], positions: list[int | None], rate: int) -> str | None:
    for column in (*positions, rate):
        for row in data if column is not None else ():
            cell = _plain(_cell(row, column or 0))
            marks = re.findall("[.,]", cell)
            if marks and _NUMBER.fullmatch(cell):
                if len(marks) > 1:
                    return marks[-1] if marks[0] != marks[-1] else {".": ",", ",": "."}[marks[0]]
                if column == rate or not _GROUPED.fullmatch(cell):
                    return marks[0]
    return None


@dataclass(frozen=True)
class _Numbers:
    name: str
    data: list[Row]
    header: list[str]
    decimal_mark: str | None

    def positions(self, column: int) -> Floats:
        words = heading(self.header[column]).split() if column < len(self.header) else []
        unit = 1e6 if "mb" in words else 1e3 if "kb" in words else 1
        return np.array([self._read(row, column, "position") for row in self.data]) * unit

    def rates(self, column: int) -> Floats:
        return np.array([self._read(row, column, "rate") for row in self.data])

    def _read(self, row: Row, column: int, what: str) -> float:
        typed = _cell(row, column)
        cell, fault = _plain(typed), None
        if what == "rate" and cell in _NO_RATE:
            return math.nan
        if what == "position" and (grouped := _GROUPED.match(cell)):
            if grouped.end() == len(cell) and self.decimal_mark is None:
                fault = "could be thousands or a decimal; write it without the separator"
            elif grouped[1] != self.decimal_mark and not cell[grouped.end() :][:1].isdigit():
                cell = cell.replace(grouped[1], "") if "e" not in cell else cell
        try:
            value = float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else math.nan
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            fault = "is not a number"
        elif value < 0:
            fault = "is negative"
        elif what == "rate" and value > 1:
            fault = "is above 1; give rates per base per generation"
        if fault:
            raise ExplorerError(f"{self.name}, row {row.number}: the {what} “{typed}” {fault}.")
        return value


def _check_order(left: Floats, right: Floats, data: list[Row], name: str) -> None:
    if (repeats := np.flatnonzero(left[1:] == left[:-1])).size:
        first, second = data[repeats[0]], data[repeats[0] + 1]
        raise ExplorerError(
            f"{name}, row {second.number}: it starts where row {first.number} does."
        )
    if (backwards := np.flatnonzero(right <= left)).size:
        raise ExplorerError(
            f"{name}, row {data[backwards[0]].number}: the end is not after the start. "
            "If these are decimal commas, separate the columns by semicolons or tabs."
        )
    if (overlaps := np.flatnonzero(right[:-1] > left[1:])).size:
        first, second = data[overlaps[0]], data[overlaps[0] + 1]
        raise ExplorerError(f"{name}, row {second.number}: it overlaps row {first.number}.")
