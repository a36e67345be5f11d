"""How a table was read: what the user has chosen, what was worked out, and what came of it."""

from dataclasses import dataclass, field
from typing import Generic, TypeVar

from explorer.errors import ExplorerError
from explorer.readers.text_tables import Row

T = TypeVar("T")
NO_COLUMN = 0
ROWS_SHOWN = 6


@dataclass(frozen=True)
class Choices:
    """None leaves it to the reader. Rows and columns count from 1."""

    separator: str | None = None
    first: int | None = None  # the row at which the data start
    # For a group table.
    sample: int | None = None
    group: int | None = None
    ids: str | None = None
    # For a rate map.
    start: int | None = None
    end: int | None = None
    rate: int | None = None
    unit: str | None = None
    decimal: str | None = None


AUTOMATIC = Choices()


@dataclass
class Reading(Generic[T]):
    """A reader fills it in as it goes, so that a fault still leaves something to mend."""

    choices: Choices  # as they turned out
    above: list[Row] = field(default_factory=list)  # the last few rows that are not data
    header: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)  # the first few that are
    meanings: list[str] = field(default_factory=list)  # of those
    value: T | None = None
    fault: str = ""
    fits_in_order: bool = False  # a group table with as many rows as the ARG has individuals

    def result(self) -> T:
        if self.value is None:
            raise ExplorerError(self.fault)
        return self.value

    def start_at(self, rows: list[Row], header: list[str], data: list[Row]) -> None:
        self.above = [row for row in rows if row.number < data[0].number and not row.is_comment][
            -3:
        ]
        self.header, self.rows = header, data[:ROWS_SHOWN]


def column_number(index: int | None) -> int:
    return NO_COLUMN if index is None else index + 1


def column_index(number: int | None, otherwise: int | None) -> int | None:
    return otherwise if number is None else None if number == NO_COLUMN else number - 1
