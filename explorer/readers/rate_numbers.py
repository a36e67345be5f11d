"""A rate map's cells as numbers, whichever marks it uses for decimals and for thousands."""

import contextlib
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from explorer.errors import ExplorerError
from explorer.genealogy.arrays import Floats
from explorer.readers.rate_columns import NO_RATE, NUMBER, Layout, plain
from explorer.readers.text_tables import RowBatch

DECIMALS = {"point": ".", "comma": ","}
_OTHER = {".": ",", ",": "."}
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")


def _marked(layout: Layout, columns: Iterable[int | None]) -> list[str]:
    cells = (plain(row.cell(column)) for column in columns for row in layout.data)
    return [cell for cell in cells if re.search("[.,]", cell) and NUMBER.fullmatch(cell)]


def decimal_mark(
    layout: Layout, unit: str, decimals: frozenset[str]
) -> tuple[str | None, str | None]:
    """The one that positions use, if anything shows it, and a cell that leaves room for doubt."""
    positions = _marked(layout, (layout.start, layout.end))
    for cell in positions:
        marks = re.findall("[.,]", cell)
        if len(marks) > 1:
            return marks[-1] if marks[0] != marks[-1] else _OTHER[marks[0]], None
        if cell in decimals or not _GROUPED.fullmatch(cell):
            return marks[0], None
    # Bases are whole, so three digits after every mark are thousands. In kb or Mb, the rates tell.
    if positions and unit == "bp":
        return _OTHER[positions[0][-4]], positions[0]
    rates = (re.findall("[.,]", cell)[-1] for cell in _marked(layout, [layout.rate]))
    return next(rates, None), next(iter(positions), None)


@dataclass(frozen=True)
class Numbers:
    name: str
    mark: str | None  # for the positions' decimals

    def column(self, batch: RowBatch, column: int, what: str) -> Floats:
        """`what` is "position" or "rate"."""
        cells = batch.column(column)
        if (values := self._all_at_once(cells, what)) is not None:
            return values
        return np.array(
            [self._read(*cell, what) for cell in zip(batch.numbers, cells, strict=True)]
        )

    def _all_at_once(self, cells: list[str], what: str) -> Floats | None:
        """None unless they are all plain and right."""
        text = "\n".join(cells)
        if what == "rate":
            text = "\n".join(["nan" if cell in ("NA", ".", "") else cell for cell in cells])
        elif self.mark and _OTHER[self.mark] in text:
            text = re.sub(rf"(?<=\d)[{_OTHER[self.mark]}](?=\d{{3}}(?![\de]))", "", text)
        if "_" in text or (what == "position" and any(m in text for m in ".," if m != self.mark)):
            return None
        with contextlib.suppress(ValueError):
            values = np.array(text.replace(",", ".").split("\n"), dtype=float)
            is_wrong = (values < 0) | ((values > 1) if what == "rate" else ~np.isfinite(values))
            return None if is_wrong.any() else values
        return None

    def _read(self, row: int, typed: str, what: str) -> float:
        cell, fault = plain(typed).partition(" # ")[0], None
        if what == "rate" and cell in NO_RATE:
            return math.nan
        if what == "position" and (grouped := _GROUPED.match(cell)):
            if grouped.end() == len(cell) and self.mark is None:
                fault = "could be thousands or a decimal; choose the decimal mark, or leave it out"
            elif grouped[1] != self.mark and not cell[grouped.end() :][:1].isdigit():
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
            raise ExplorerError(f"{self.name}, row {row}: the {what} “{typed}” {fault}.")
        return value
