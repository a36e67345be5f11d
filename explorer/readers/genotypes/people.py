"""Who is in a file: their names, and how many chromosomes each of them counts as."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from explorer import formats
from explorer.errors import ExplorerError
from explorer.genealogy.arrays import Bools, Ints
from explorer.genealogy.call_views import as_haploid, is_heterozygous
from explorer.genealogy.calls import MISSING, Bytes, CallStore
from explorer.readers.genotypes import columns, limits
from explorer.readers.genotypes.files import File, as_text, is_row

NO_CALL = MISSING + 16 * MISSING
SITES_TO_JUDGE = 1000  # with fewer, a diploid may well be homozygous throughout
_SAMPLED_RUNS, _SITES_IN_RUN = 16, 1024
_CALLS_AT_ONCE = 1_000_000


def read_rows(
    file: File,
    least: int,
    usual: int,
    words: str,
    is_typical: Callable[[list[str]], bool],
    notes: list[str],
) -> list[list[str]]:
    """The cells of a .fam or an .ind, which has `least` columns or more.

    A first column of R's row numbers is dropped. Without it, far more rows pass `is_typical`.
    """
    rows: list[list[str]] = []
    width, named = 0, 0
    for chunk in file.chunks(limits.PEOPLE_BYTES):
        if b"\0" in chunk.text:
            raise file.is_not("a list of people", "it is binary data")
        lines = [(index, line) for index, line in enumerate(chunk.lines()) if is_row(line)]
        if not rows and lines and columns.is_r_header(lines[0][1]):
            named = len(lines.pop(0)[1].split())
        split = [_cells(line, width or least) for _, line in lines]
        width = width or columns.usual_width(map(len, split), range(least, 1000), usual) * bool(
            split
        )
        for (index, line), cells in zip(lines, split, strict=True):
            if len(cells) != width:
                raise chunk.fault(index, columns.wrong_width(line, len(cells), width, words))
            rows.append([as_text(cell).strip('"') for cell in cells[width == named + 1 :]])
        limits.PEOPLE.check(file.name, len(rows))
    if not rows:
        raise ExplorerError(f"{file.name} lists no people.")
    is_numbered = len(rows[0]) > usual and all(row[0].isdecimal() for row in rows)
    if is_numbered and sum(is_typical(row[1:]) for row in rows) > 2 * sum(map(is_typical, rows)):
        notes.append(
            f"The first column of {file.name} is taken to be row numbers, as R saves them."
        )
        rows = [row[1:] for row in rows]
    if extra := rows[0][usual:]:
        notes.append(
            f"Column {width - len(extra) + 1} of {file.name}, which starts with "
            f"{formats.quoted(extra[0])}, is ignored, as are any after it. The {usual} before it "
            f"are read as {words}."
        )
    return rows


def _cells(line: bytes, least: int) -> list[bytes]:
    """A name may hold spaces if it is in quotes, or if tabs divide the columns."""
    between_tabs = [cell.strip() for cell in line.strip().split(b"\t")]
    if len(between_tabs) >= least and all(between_tabs):
        return between_tabs
    return re.findall(rb'"[^"]*"(?!\S)|\S+', line)


def distinct(names: Sequence[str], notes: list[str]) -> tuple[str, ...]:
    taken, result, renamed = set(names), [], []
    times: Counter[str] = Counter()
    for name in names:
        times[name] += 1
        if times[name] == 1:
            result.append(name)
            continue
        while (numbered := f"{name}_{times[name]}") in taken:
            times[name] += 1
        taken.add(numbered)
        result.append(numbered)
        renamed.append(numbered)
    if renamed:
        notes.append(f"Names that were repeated have been numbered: {formats.listed(renamed, 4)}.")
    return tuple(result)


def settle_ploidy(calls: Bytes, names: Sequence[str], notes: list[str]) -> Ints:
    """Each person's ploidy. The calls of those who have 1 are made haploid, in place."""
    has_call, has_two, has_both = np.zeros((3, len(names)), bool)
    differing = 0  # sites at which someone has another allele than the first
    for chunk in _chunks(calls):
        differing += int(((chunk & 15) % MISSING | (chunk >> 4) % MISSING).any(axis=1).sum())
        has_call |= chunk.min(axis=0) != NO_CALL
        has_two |= (np.maximum(chunk & 15, chunk >> 4) != MISSING).any(axis=0)
        has_both |= is_heterozygous(chunk).any(axis=0)
        if has_both.all():
            break
    # In a file of all sites, nearly all are the same in everyone, and say nothing about ploidy.
    can_judge = len(calls) >= SITES_TO_JUDGE and differing >= SITES_TO_JUDGE / 2
    is_pseudo_haploid = has_two & ~has_both & can_judge
    is_diploid = has_two & ~is_pseudo_haploid
    is_diploid |= ~has_call & is_diploid.any()
    if not is_diploid.all():
        for chunk in _chunks(calls):
            np.copyto(chunk, as_haploid(chunk), where=~is_diploid)
    _note_pseudo_haploids(is_pseudo_haploid, names, "", notes)
    return 1 + is_diploid.astype(np.int64)


def sampled_ploidy(store: CallStore, sites: int, names: Sequence[str], notes: list[str]) -> Ints:
    """For calls left on disk, from runs of sites that are spread over the file."""
    if sites < SITES_TO_JUDGE:
        return np.full(len(names), 2)
    is_pseudo_haploid = np.ones(len(names), bool)
    bounds = np.linspace(0, sites, _SAMPLED_RUNS + 1).astype(int).tolist()
    sampled = 0
    for start, bound in pairwise(bounds):
        stop = min(start + _SITES_IN_RUN, bound)
        sampled += stop - start
        undecided = np.flatnonzero(is_pseudo_haploid)
        step = 8 * _CALLS_AT_ONCE // _SITES_IN_RUN
        for some in (undecided[at : at + step] for at in range(0, len(undecided), step)):
            is_pseudo_haploid[some] = ~is_heterozygous(store.read(some, start, stop)).any(axis=0)
    where = f" in a sample of {sampled:,} sites" * (sampled < sites)
    _note_pseudo_haploids(is_pseudo_haploid, names, where, notes)
    return 2 - is_pseudo_haploid.astype(np.int64)


def _chunks(calls: Bytes) -> Iterator[Bytes]:
    step = max(1, _CALLS_AT_ONCE // calls.shape[1])
    return (calls[start : start + step] for start in range(0, len(calls), step))


def _note_pseudo_haploids(found: Bools, names: Sequence[str], where: str, notes: list[str]) -> None:
    if who := [names[person] for person in np.flatnonzero(found).tolist()]:
        notes.append(
            f"{formats.counted(len(who), 'person is', 'people are')} never heterozygous{where}: "
            f"{formats.listed(who, 4)}. Such a person is taken to be pseudo-haploid, as in ancient "
            "DNA, and counts as one chromosome."
        )
