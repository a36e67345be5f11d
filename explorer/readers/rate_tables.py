"""A mutation-rate map from a text table: position and rate, or start, end and rate."""

import math
import re
from dataclasses import dataclass

import msprime
import numpy as np

from explorer.errors import ExplorerError
from explorer.genealogy.arrays import Floats
from explorer.long_work import long_work
from explorer.readers import text_files, text_tables
from explorer.readers.rate_columns import NO_RATE, NUMBER, Layout, find_layout, is_data, plain
from explorer.readers.text_tables import Row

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


def as_map(position: Floats, rate: Floats) -> msprime.RateMap:
    if np.isnan(rate).all():
        raise ExplorerError("The rate map lies wholly outside this chromosome. Remove it.")
    return msprime.RateMap(position=position, rate=rate)


@long_work("Reading the rate map", "Keep only the rows for your region.")
def read_rate_table(content: bytes, name: str) -> RateTable:
    text = text_files.decode(content, name, "a rate map", text_tables.MOST_BYTES)
    rows = text_tables.split_rows(text.text, name, is_data)
    layout = find_layout(rows, name)
    data, chromosome, end = layout.data, layout.chromosome, layout.end
    widest = len(layout.header or data[0].cells)
    for row in data:
        if len(row.cells) > widest:
            raise ExplorerError(
                f"{name}, row {row.number}: {len(row.cells)} values where {widest} are expected. "
                "With decimal commas, separate the columns by semicolons or tabs."
            )
        if chromosome is not None and row.cell(chromosome) != data[0].cell(chromosome):
            raise ExplorerError(
                f"{name}, row {row.number}: a second chromosome, “{row.cell(chromosome)}”. "
                "Keep only the rows for the tree sequence's chromosome."
            )
    numbers = _Numbers(name, layout, _decimal_mark(layout))
    left, rates = numbers.positions(layout.start), numbers.rates()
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


def _decimal_mark(layout: Layout) -> str | None:
    """The one that positions use: by their own evidence, or else by that of the rates."""
    for column in (c for c in (layout.start, layout.end, layout.rate) if c is not None):
        for row in layout.data:
            cell = plain(row.cell(column))
            marks = re.findall("[.,]", cell)
            if marks and NUMBER.fullmatch(cell):
                if len(marks) > 1:
                    return marks[-1] if marks[0] != marks[-1] else {".": ",", ",": "."}[marks[0]]
                if column == layout.rate or not _GROUPED.fullmatch(cell):
                    return marks[0]
    return None


@dataclass(frozen=True)
class _Numbers:
    name: str
    layout: Layout
    decimal_mark: str | None

    def positions(self, column: int) -> Floats:
        values = [self._read(row, column, "position") for row in self.layout.data]
        return np.array(values) * self.layout.bases_per_unit(column)

    def rates(self) -> Floats:
        return np.array([self._read(row, self.layout.rate, "rate") for row in self.layout.data])

    def _read(self, row: Row, column: int, what: str) -> float:
        typed = row.cell(column)
        cell, fault = plain(typed), None
        if what == "rate" and cell in NO_RATE:
            return math.nan
        if what == "position" and (grouped := _GROUPED.match(cell)):
            if grouped.end() == len(cell) and self.decimal_mark is None:
                fault = "could be thousands or a decimal; write it without the separator"
            elif grouped[1] != self.decimal_mark and not cell[grouped.end() :][:1].isdigit():
                cell = cell.replace(grouped[1], "") if "e" not in cell else cell
        try:
            value = float(cell.replace(",", ".")) if NUMBER.fullmatch(cell) else math.nan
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
