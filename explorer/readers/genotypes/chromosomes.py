"""The sex chromosomes and the mitochondrion, and choosing some chromosomes only."""

import re
import reprlib
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from explorer import formats
from explorer.errors import ExplorerError
from explorer.genealogy.arrays import Bools
from explorer.genealogy.call_views import is_heterozygous, with_haploid, without_sites
from explorer.genealogy.calls import MISSING, Calls, SiteList

AUTOSOMES = "autosomes"
_NAMES = {"X": "X", "Y": "Y", "XY": "XY", "PAR1": "XY", "PAR2": "XY", "M": "MT", "MT": "MT"}
_NAMES |= {"Z": "Z", "W": "W"} | dict.fromkeys(("MITO", "MITOCHONDRION_GENOME"), "MT")
_NAMES |= {"NC_000023": "X", "NC_000024": "Y", "NC_012920": "MT"}  # RefSeq's, for people
# PLINK's and EIGENSTRAT's numbers for people. In other species they are autosomes.
_NUMBERS = {"23": "X", "24": "Y", "25": "XY", "26": "MT", "90": "MT", "91": "XY"}
_SITES_PROBED, _MOST_HETEROZYGOUS = 1000, 0.02


def _bare(name: str) -> str:
    return re.sub(r"^CHR|(?<=^NC_\d{6})\.\d+$", "", name.upper())


def _kinds(sites: SiteList) -> list[str]:
    """For each chromosome: "X", "Y", "XY", "MT", "Z", "W", or nothing for an autosome."""
    names = list(map(_bare, sites.chromosome_names))
    numbers = {name for name in names if name.isdecimal() and int(name[:9]) > 22}
    named = {_NAMES[name] for name in names if name in _NAMES}
    # A file of people may name its mitochondrion, and still number its X and Y.
    is_human = numbers <= ({"23", "24"} if named else _NUMBERS.keys()) and named <= {"MT"}
    known = _NAMES | _NUMBERS if is_human else _NAMES
    return [known.get(name, "") for name in names]


def _on(sites: SiteList, *kinds: str) -> Bools:
    return np.asarray(np.isin(_kinds(sites), kinds)[sites.chromosome])


def with_single_copies(calls: Calls, sexes: Sequence[str]) -> Calls:
    """For formats that write a chromosome of which one has a single copy as a homozygote."""
    is_male = [sex.upper() in ("1", "1.0", "M", "MALE") for sex in sexes]
    everyone, notes = np.ones(len(is_male), bool), []
    for kinds, who, words in (
        (("X",), np.array(is_male), "A man's X"),
        (("Y",), everyone, "A Y chromosome"),
        (("MT",), everyone, "A mitochondrion"),
    ):
        sites = _on(calls.sites, *kinds)
        if sites.any() and who.any() and _could_be_single(calls, sites, who):
            calls = with_haploid(calls, sites, who)
            notes.append(
                f"{words} counts as one chromosome, and a heterozygous call on it as missing."
            )
    return replace(calls, notes=(*calls.notes, *notes))


def _could_be_single(calls: Calls, sites: Bools, who: Bools) -> bool:
    """A chromosome that only has a number is an autosome after all if it is often heterozygous."""
    first = int(sites.argmax())
    if not _bare(calls.sites.chromosome_names[calls.sites.chromosome[first]]).isdecimal():
        return True
    stop = min(first + _SITES_PROBED, len(sites))
    some = calls.store.read(np.flatnonzero(who)[:_SITES_PROBED], first, stop)[sites[first:stop]]
    return bool(is_heterozygous(some).sum() <= _MOST_HETEROZYGOUS * (some & 15 != MISSING).sum())


def caution(sites: SiteList) -> str | None:
    """If autosomes and others are mixed."""
    kinds = _kinds(sites)
    if all(kinds) or not any(kinds):
        return None
    names = [
        name if _bare(name) in _NAMES else f"{name} ({kind} in people)"
        for name, kind in zip(sites.chromosome_names, kinds, strict=True)
        if kind
    ]
    is_in_doubt = "X" not in kinds and "23" in map(_bare, sites.chromosome_names)
    doubt = " Chromosome 23 is taken for an autosome, though in people it is X." * is_in_doubt
    count = formats.counted(int((~_on(sites, "")).sum()), "site is", "sites are")
    return (
        f"{count} on chromosome{'s' * (len(names) > 1)} {formats.joined(names)}, and counted with "
        f"the autosomes.{doubt} Sites that are not on autosomes are usually left out, because they "
        "are inherited differently."
    )


def only_on(calls: Calls, chosen: str | Iterable[str | int]) -> Calls:
    """`chosen` has names of chromosomes, with or without "chr", or the word "autosomes"."""
    names, kinds = calls.sites.chromosome_names, _kinds(calls.sites)
    is_list = isinstance(chosen, Iterable) and not isinstance(chosen, str)
    kept = np.zeros(len(names), bool)
    for wanted in map(str, chosen if is_list else [chosen]):
        fits = np.array(kinds) == "" if wanted == AUTOSOMES else np.array(names) == wanted
        if (
            not fits.any()
            and not (fits := np.array([_bare(n) == _bare(wanted) for n in names])).any()
        ):
            raise ExplorerError(
                f"These genotypes have no chromosome {reprlib.repr(wanted)}. They have "
                f"{formats.listed(list(names), 30)}."
            )
        kept |= fits
    if not kept.any():
        raise ExplorerError("No chromosome is chosen. Name at least one.")
    return without_sites(calls, ~kept[calls.sites.chromosome])
