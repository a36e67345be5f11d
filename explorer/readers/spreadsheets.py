"""A sheet of an .xlsx or .ods file, as the text table that it would be saved as."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from explorer import formats
from explorer.errors import ExplorerError
from explorer.readers import file_kinds, text_files
from explorer.readers.text_files import Text

_MOST_CELLS = 10_000_000


def _extents(xml: bytes) -> Iterator[tuple[int, int]]:
    """The row and the column of each cell that has a value, in either format."""
    for letters, digits in re.findall(rb'<(?:\w+:)?c\b[^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>', xml):
        yield int(digits), sum(26**i * (letter - 64) for i, letter in enumerate(letters[::-1]))
    row = column = 0
    for tag, attributes in re.findall(
        rb"<table:(?:covered-)?table-(row|cell)\b([^>-][^>]*)?>", xml
    ):
        repeats = int((re.search(rb'-repeated="(\d+)"', attributes) or (0, 1))[1])
        row, column = (row + repeats, 0) if tag == b"row" else (row, column + repeats)
        if b"value-type" in attributes:
            yield row, column


def _check(content: bytes, name: str, wanted: str, most_bytes: int) -> None:
    """One far cell, or one repeated a billion times, makes a tiny file a huge table."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if (kind := file_kinds.office_kind(archive.namelist())) != "a spreadsheet":
            kind = kind or "a zip archive or a .tsz tree sequence"
            raise ExplorerError(f"{name} is not {wanted}: it is {kind}.")
        text_files.check_size(
            sum(e.file_size for e in archive.infolist()), name, wanted, most_bytes
        )
        for entry in filter(re.compile(r"xl/worksheets/|content\.xml").match, archive.namelist()):
            rows = columns = 0
            for row, column in _extents(archive.read(entry)):
                rows, columns = max(rows, row), max(columns, column)
            if rows * columns > _MOST_CELLS:
                raise ExplorerError(
                    f"{name} has values as far as row {rows:,} and column {columns:,}; the limit "
                    f"is {_MOST_CELLS:,} cells. Clear what lies outside the table."
                )


def _written(value: Any) -> str:
    if not isinstance(value, float):
        return " ".join(str(value).split())
    # A fourth decimal keeps 20.125 from being read as thousands.
    return f"{value:.0f}" if value.is_integer() else re.sub(r"\.\d{3}$", r"\g<0>0", repr(value))


def sheet_as_text(content: bytes, name: str, wanted: str, most_bytes: int) -> Text:
    """The first with two columns, or else the first with anything in it."""
    from python_calamine import CalamineWorkbook

    try:
        _check(content, name, wanted, most_bytes)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = (book.get_sheet_by_name(title) for title in book.sheet_names)
        sheet = next((s for s in sheets if s.width > 1), None) or book.get_sheet_by_index(0)
        rows = sheet.to_python(skip_empty_area=False)
    except ExplorerError:
        raise
    # Zip files and their XML are damaged in many ways.
    except Exception as error:
        raise ExplorerError(f"{name} is a damaged or unreadable spreadsheet: {error}") from None
    out = io.StringIO()
    writer = csv.writer(out, delimiter="\t", lineterminator="\n", quoting=csv.QUOTE_ALL)
    for row in rows:
        writer.writerow(map(_written, row))
        text_files.check_size(out.tell(), name, wanted, most_bytes)
    others = len(book.sheet_names) - 1
    note = f"Only the sheet {formats.quoted(sheet.name)} was read, not the {others} more."
    text = text_files.decode(out.getvalue().encode(), name, wanted, 4 * most_bytes).text
    return Text(text, (note,) * bool(others))
