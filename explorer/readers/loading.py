"""`load`: a tree sequence with its group table and its rate map, as /data reads them."""

import os
import reprlib
import warnings
from collections.abc import Iterable
from pathlib import Path

from explorer.calculus.arg import Arg, RateLike
from explorer.errors import ExplorerError
from explorer.genealogy.checks import Region
from explorer.readers import group_tables, rate_tables, text_files
from explorer.readers.tree_files import read_trees

File = str | os.PathLike[str]


def load(
    path: File,
    mutation_rate: RateLike | File = 1e-8,
    region: Region | None = None,
    *,
    generation_time: float | None = None,
    groups: File | None = None,
) -> Arg:
    """Open a .trees or .tsz file as an `Arg`.

    `mutation_rate` may be a rate map's file. `groups` is a group table's file, whose groups are
    added to `arg.groups`. Whatever was repaired, guessed or left out on the way is a warning.
    """
    if not isinstance(path, str | os.PathLike):
        raise ExplorerError(f"load takes the path of a file, not a {type(path).__name__}.")
    if not isinstance(groups, str | os.PathLike | None):
        raise ExplorerError(f"groups takes the path of a table, not {reprlib.repr(groups)}.")
    file = read_trees(Path(path))
    _warn(file.repairs)
    rate = rate_from(mutation_rate, file.ts.sequence_length)
    arg = Arg(file.ts, rate, region, generation_time=generation_time)
    if groups is not None:
        content, name = text_files.contents(groups)
        text = group_tables.decode_group_table(content, name)
        table = group_tables.read_group_table(text, name, file.ts)
        arg.groups = table.before(arg.groups)
        _warn(table.notices(lambda sample: f"#{sample}"))
    return arg


def rate_from(given: RateLike | File, length: float) -> RateLike:
    if not isinstance(given, str | os.PathLike):
        return given
    if isinstance(given, str) and not os.path.isfile(given) and given[:1].isdigit():
        raise ExplorerError(
            f"The mutation rate must be a number or a file, not the text {given!r}."
        )
    table = rate_tables.read_rate_table(*text_files.contents(given))
    _warn(table.notes, depth=4)
    return rate_tables.as_map(*table.steps(length))


def _warn(notices: Iterable[str], depth: int = 3) -> None:
    for notice in notices:
        warnings.warn(notice, stacklevel=depth)
