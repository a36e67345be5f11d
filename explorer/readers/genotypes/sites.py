"""Gather the list of sites, from a VCF's first columns or from a .bim or a .snp."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from explorer import formats
from explorer.errors import ExplorerError
from explorer.genealogy.arrays import Floats, Ints
from explorer.genealogy.calls import Bytes, SiteList
from explorer.readers.genotypes import limits
from explorer.readers.genotypes.files import Chunk, File, as_text
from explorer.readers.genotypes.genetic_maps import genetic_map

_LAST_POSITION = 1e15  # a float still tells one base from the next
_BASES = np.isin(np.arange(256), list(b"ACGT"))
_UNKNOWN = np.isin(np.arange(256), list(b".0X"))
_UPPER = np.frombuffer(bytes(range(256)).upper(), np.uint8)


def _unboxed(cells: pa.Array) -> tuple[Bytes, np.ndarray]:
    """The cells' bytes end to end, and where each starts and the last ends."""
    _, offsets, content = cells.buffers()
    bounds = np.frombuffer(offsets, np.int32, len(cells) + 1, 4 * cells.offset)
    return np.frombuffer(content or b"", np.uint8, bounds[-1]), bounds


def numbers(cells: pa.Array, chunk: Chunk, what: str) -> Floats:
    def parsed(some: pa.Array) -> Floats:
        return np.asarray(pc.cast(some, pa.float64()).to_numpy())

    try:
        values = parsed(cells)
    except pa.ArrowInvalid:
        good, bad = 0, len(cells)  # pyarrow does not say which, so halve
        while bad - good > 1:
            middle = (good + bad) // 2
            try:
                parsed(cells[good:middle])
                good = middle
            except pa.ArrowInvalid:
                bad = middle
        values = np.where(np.arange(len(cells)) == good, np.nan, 0)
    if (is_bad := ~(np.abs(values) < _LAST_POSITION)).any():
        row = int(is_bad.argmax())
        cell = formats.quoted(as_text(cells[row].as_py()))
        raise chunk.row_fault(row, f"{cell} is not {what}.")
    return values


def positions(cells: pa.Array, chunk: Chunk) -> Floats:
    what = "a position, which is a whole number of bases"
    values = numbers(cells, chunk, what)
    if (is_fraction := values != np.floor(values)).any():
        row = int(is_fraction.argmax())
        raise chunk.row_fault(row, f"{formats.quoted(as_text(cells[row].as_py()))} is not {what}.")
    return values


def letters(first: pa.Array, second: pa.Array) -> Bytes:
    """By [site, allele]. An unknown allele gets its number, and so do both of an indel."""
    found = np.zeros((len(first), 2), np.uint8)
    for allele, cells in enumerate((first, second)):
        content, bounds = _unboxed(cells)
        is_single = np.diff(bounds) == 1
        found[is_single, allele] = _UPPER[content[bounds[:-1][is_single]]]
    is_base = _BASES[found]
    is_plain = (is_base | _UNKNOWN[found]).all(axis=1, keepdims=True)
    return np.where(is_base & is_plain, found, np.frombuffer(b"01", np.uint8))


@dataclass
class SiteCollector:
    name: str
    count: int = 0
    _chromosomes: dict[str, int] = field(default_factory=dict)
    _parts: list[tuple[Ints, Floats, Bytes, Bytes]] = field(default_factory=list)

    def add(
        self, chromosome: pa.Array, position: Floats, letters: Bytes, alleles: Bytes, share: float
    ) -> None:
        self.count += len(position)
        limits.SITES.check(self.name, self.count, share)
        coded = pc.dictionary_encode(chromosome)
        places = [
            self._chromosomes.setdefault(as_text(name).strip(), len(self._chromosomes))
            for name in coded.dictionary.to_pylist()
        ]
        limits.CHROMOSOMES.check(self.name, len(self._chromosomes))
        place = np.array(places, np.int64)[coded.indices.to_numpy()]
        self._parts.append((place, position, letters, alleles))

    def finished(self, notes: list[str]) -> SiteList:
        if not self.count:
            raise ExplorerError(f"{self.name} lists no sites.")
        chromosome, position, letters, alleles = map(np.concatenate, zip(*self._parts, strict=True))
        # One site at 0 may be real: simulators count from there.
        if (unplaced := np.count_nonzero(position < 1)) > 1 or position.min() < 0:
            notes.append(
                f"{formats.counted(int(unplaced), 'site has', 'sites have')} a position of 0 or "
                "less, which means unknown. Such a site is put at the start of its chromosome."
            )
        position = np.maximum(position - 1, 0)
        return SiteList(
            tuple(self._chromosomes), chromosome, position, None, letters.view("S1"), alleles
        )


class SiteColumns(NamedTuple):
    """What sets a .bim apart from a .snp. Both have the map third, and the position fourth."""

    chromosome: int
    alleles: tuple[int, int]  # 0 and 1
    in_morgans: bool
    words: str


def read_site_table(file: File, columns: SiteColumns, notes: list[str]) -> SiteList:
    collector, distances, width = SiteCollector(file.name), [], 0
    for chunk in file.chunks():
        if b"\0" in chunk.text:
            raise file.is_not("a list of sites", "it is binary data")
        rows = _split(chunk)
        if not len(rows):
            continue
        widths = pc.list_value_length(rows).to_numpy()
        width = width or (4 if widths[0] == 4 else 6)
        if (widths != width).any():
            row = int((widths != width).argmax())
            found = formats.counted(int(widths[row]), "column")
            raise chunk.row_fault(row, f"it has {found}, not {width}. They are {columns.words}.")
        cells = [pc.list_element(rows, at).view(pa.binary()) for at in range(width)]
        cells += [pa.repeat(b".", len(rows))] * (6 - width)
        distances.append(numbers(cells[2], chunk, "a position on a genetic map, or 0 for none"))
        collector.add(
            cells[columns.chromosome],
            positions(cells[3], chunk),
            letters(*(cells[at] for at in columns.alleles)),
            np.full(len(rows), 2, np.uint8),
            chunk.share,
        )
    sites = collector.finished(notes)
    on_map = genetic_map(sites, np.concatenate(distances), columns.in_morgans, file.name, notes)
    return replace(sites, centimorgans=on_map)


def _split(chunk: Chunk) -> pa.Array:
    """Each row's cells. Runs of spaces divide them, which pyarrow.csv cannot read."""
    lines = pc.split_pattern(pa.array([chunk.text]), b"\n").flatten().view(pa.string())
    lines = pc.ascii_trim_whitespace(lines)
    is_row = pc.and_not(pc.greater(pc.binary_length(lines), 0), pc.starts_with(lines, "#"))
    return pc.ascii_split_whitespace(lines.filter(is_row))
