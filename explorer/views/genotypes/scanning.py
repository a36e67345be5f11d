"""Every group in one or two of a statistic's places."""

import streamlit as st

from explorer import formats
from explorer.catalogue.queries import Query
from explorer.experiments.ancestry.scan import Names, threshold_for
from explorer.experiments.ancestry.z_test import THRESHOLD, ZTest, rejects
from explorer.studies.genotype_sets import MOST_MAPPED, MOST_RANKED, GenotypeSet
from explorer.ui.kit import state, tables, text
from explorer.ui.sections import genotypes

_SHARE = 0.72
_OF_A_TREE = "Far from zero, the tree ((X, Y), (U, V)) does not fit: gene flow, or a wrong pairing."
_OF_DRIFT = (
    "The deeper the colour, the more two groups have drifted apart. Alike ones stand together."
)
_MEANINGS = {
    "f4": _OF_A_TREE,
    "D": _OF_A_TREE,
    "f3": "Far below zero, the first group is a mixture of relatives of the other two.",
    "f2": _OF_DRIFT,
    "fst": _OF_DRIFT,
}


def _open(names: Names) -> None:
    state.change(places=names, genotypes_tab="one")


def _many_tests(tests: list[ZTest], *, only_below: bool) -> None:
    """An f₃ above zero is no finding."""
    if doubts := [test.reason for test in tests if test.reason]:
        text.caution(f"{len(doubts):,} of the {len(tests):,} cannot be relied on. {doubts[0]}")
    if (reliable := len(tests) - len(doubts)) > 1:
        beyond = [abs(test.z) for test in tests if rejects(test) and (test.z < 0 or not only_below)]
        limit, past = threshold_for(reliable), "Z below −" if only_below else "|Z| above "
        have = formats.counted(len(beyond), "has", "have")
        text.verdict(f"Of {reliable:,} tests, {have} {past}{THRESHOLD}.")
        text.caption(
            "Chance alone takes one test in 370 beyond ±3, so many tests raise false alarms. "
            f"For {reliable:,}, ask for {past}{limit:.1f}, which holds in "
            f"{sum(z > limit for z in beyond):,}."
        )


def show(found: GenotypeSet, query: Query) -> None:
    tests, refused, _ = found.scan(query)
    picture, words = st.columns([_SHARE, 1 - _SHARE], gap="small")
    with picture:
        genotypes.scan(found, query, _SHARE, _open)
    with words:
        text.say(_MEANINGS.get(query.key, "Each ? takes every group in turn."))
        if query.key not in ("f2", "fst", "f4_ratio"):
            _many_tests(list(tests.values()), only_below=query.key == "f3")
        most = MOST_RANKED if len(query.open_places) == 1 else MOST_MAPPED
        if len(found.data.groups) > most:
            text.caption(
                f"Only the {most} largest of {len(found.data.groups):,} groups are scanned."
            )
        if refused:
            text.caption(f"Left out: {len(refused):,}. {next(iter(refused.values()))}")
        header = [*query.kind.letters, "value", "error", "z"]
        rows: list[list[tables.Cell]] = [
            [*names, test.value, test.error, test.z] for names, test in tests.items()
        ]
        tables.download("scan", lambda: tables.as_csv(header, rows), "The scan, CSV")
