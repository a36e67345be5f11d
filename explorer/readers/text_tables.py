"""Cut a text table into rows and cells, however it was typed or saved."""

import csv
import re
import shlex
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from explorer.errors import ExplorerError

MOST_BYTES = 50_000_000
# “#7” is a sample and “#N/A” a spreadsheet's error: neither starts a comment.
_COMMENT = re.compile(r'\s*(#+(?!\d+[\s,;|]|N/A|[A-Z/0]+[!?])|//|%)|(?="#\s)')
_SEPARATORS = ("\t", ";", ",", "|", " ")


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # as an editor or a spreadsheet counts
    cells: list[str]
    is_comment: bool

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def split_rows(text: str, name: str, is_data: Callable[[list[str]], bool]) -> list[Row]:
    """The rows that are not empty, under the separator that makes most of them look like data."""
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip() and not re.fullmatch(r'"?sep=.?"?', line.strip(" "), re.I)
    ]
    trial = lines[:200] + lines[200 :: 1 + len(lines) // 200]

    def score(separator: str) -> tuple[int, int]:
        rows = [row.cells for row in _rows(trial, separator, name) if not row.is_comment]
        return sum(map(is_data, rows)), sum(len(cells) > 1 for cells in rows)

    scores = {separator: score(separator) for separator in _SEPARATORS}
    # Spaces also occur inside cells, so they win only by explaining more rows as data.
    column = 0 if any(data for data, _ in scores.values()) else 1
    rows = list(_rows(lines, max(_SEPARATORS, key=lambda s: scores[s][column]), name))
    if all(row.is_comment for row in rows):
        raise ExplorerError(f"{name} has no rows.")
    return _without_empty_columns(rows)


def _rows(lines: Iterable[tuple[int, str]], separator: str, name: str) -> Iterator[Row]:
    for number, line in lines:
        comment = _COMMENT.match(line)
        line = line[comment.end() :] if comment else re.sub(r"\s+#\s.*", "", line)
        try:
            cells = [cell.strip().strip("\u200b") for cell in _cells(line, separator)]
        except csv.Error as error:
            raise ExplorerError(f"{name}, row {number}: {error}.") from None
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(number, cells, bool(comment))


def _cells(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return line.split(None if separator == " " else separator)
    if separator != " ":
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    try:
        return shlex.split(line)
    except ValueError:
        return line.split()


def _without_empty_columns(rows: list[Row]) -> list[Row]:
    wide = [row for row in rows if not row.is_comment and len(row.cells) > 1]
    used = {i for row in wide for i, cell in enumerate(row.cells) if cell}
    if not used or len(used) == max(used) + 1:
        return rows
    return [
        Row(row.number, [c for i, c in enumerate(row.cells) if i in used or c], row.is_comment)
        for row in rows
    ]


def heading(cell: str) -> str:
    """A header cell reduced to lower-case words."""
    return " ".join(
        re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", cell).casefold())
    )


def find_column(header: list[str], pattern: str, taken: Iterable[int | None] = ()) -> int | None:
    skipped = set(taken)
    matches = (i for i, cell in enumerate(header) if re.fullmatch(pattern, heading(cell)))
    return next((i for i in matches if i not in skipped), None)
