"""`load`: a tree sequence with its group table and its rate map, as /data reads them."""

import os
import reprlib
import warnings
from collections.abc import Iterable
from pathlib import Path

import msprime
import tskit

from explorer.calculus import offsets
from explorer.calculus.arg import Arg, RateLike, measure_of
from explorer.errors import ExplorerError
from explorer.genealogy import checks
from explorer.genealogy.checks import Region
from explorer.readers import group_tables, inspection, rate_tables, text_files
from explorer.readers.tree_files import read_trees

File = str | os.PathLike[str]


def load(
    path: File,
    mutation_rate: RateLike | File = 1e-8,
    region: Region | None = None,
    *,
    generation_time: float | None = None,
    groups: File | None = None,
    offset: float | None = None,
) -> Arg:
    """Open a .trees or .tsz file as an `Arg`.

    `mutation_rate` may be a rate map's file. `groups` is a group table's file, whose groups are
    added to `arg.groups`. `offset` is where the ARG's position 0 lies on the map; by default, what
    its metadata says. Whatever was repaired, guessed or left out on the way is a warning.
    """
    if not isinstance(path, str | os.PathLike):
        raise ExplorerError(f"load takes the path of a file, not a {type(path).__name__}.")
    if not isinstance(groups, str | os.PathLike | None):
        raise ExplorerError(f"groups takes the path of a table, not {reprlib.repr(groups)}.")
    file = read_trees(Path(path))
    _warn(file.repairs)
    offset = None if offset is None else checks.as_rate(offset, "The offset")
    rate = rate_from(mutation_rate, file.ts, offset)
    arg = Arg(file.ts, rate, region, generation_time=generation_time)
    notes = inspection.null_note(file.ts), inspection.tick_question(measure_of(arg))
    _warn(filter(None, notes))
    if groups is not None:
        content, name = text_files.contents(groups)
        text = group_tables.open_group_table(content, name)
        table = group_tables.read_group_table(text, name, file.ts).result()
        arg.groups = table.before(arg.groups)
        _warn(table.notices(lambda sample: f"#{sample}"))
    return arg


def rate_from(given: RateLike | File, ts: tskit.TreeSequence, offset: float | None) -> RateLike:
    """In the ARG's own positions."""
    if isinstance(given, msprime.RateMap):
        reach, rate = given.sequence_length, offsets.located(ts, given, offset)
        if offset == 0 and reach > ts.sequence_length:  # which its metadata must not overrule
            rate = given.slice(right=ts.sequence_length, trim=True)
    elif not isinstance(given, str | os.PathLike):
        return given
    elif isinstance(given, str) and not os.path.isfile(given) and given[:1].isdigit():
        raise ExplorerError(
            f"The mutation rate must be a number or a file, not the text {given!r}."
        )
    else:
        content, name = text_files.contents(given)
        text, content = rate_tables.open_rate_table(content, name), b""
        table = rate_tables.read_rate_table(text, name).result()
        _warn(table.notes, depth=4)
        reach, start = table.reach, offsets.offset_on(ts, table.reach, offset)
        rate = rate_tables.as_map(*table.steps(ts.sequence_length, start))
    if offset is None and offsets.is_offset_unknown(ts, reach):
        _warn([f"{inspection.offset_question(ts, reach)} Pass it as offset=."], depth=4)
    return rate


def _warn(notices: Iterable[str], depth: int = 3) -> None:
    for notice in notices:
        warnings.warn(notice, stacklevel=depth)
