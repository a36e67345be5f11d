"""The statistic and its groups, behind one button."""

from functools import partial
from itertools import cycle, islice

import streamlit as st

from explorer.catalogue.expressions import MOST_CHARACTERS
from explorer.catalogue.queries import KINDS, OPEN, Query
from explorer.sources.example_genotypes import FOR_THE_RATIO
from explorer.studies.genotype_sets import GenotypeSet
from explorer.ui.kit import state, text, widgets

_MOST_LISTED = 5000
_MEANINGS = {
    "X": "the mixture",
    "A": "a relative of B",
    "B": "one source",
    "C": "the other",
    "O": "an outgroup",
}


def _places(found: GenotypeSet, count: int) -> tuple[str, ...]:
    """Those of the link that are here, and others in place of the rest."""
    display = state.display()
    telling: tuple[str, ...] = (
        FOR_THE_RATIO if found.example and display.query == "f4_ratio" else ()
    )
    if display.query == "f3" and not display.places:
        telling = found.likeliest_mixture
    given = [n if n in found.data.groups else None for n in (display.places or telling)[:count]]
    if len(given) == count and all(given):
        return tuple(filter(None, given))
    spare = cycle([name for name in found.usual_groups if name not in given] or found.usual_groups)
    return tuple(name or next(spare) for name in islice([*given, *[None] * count], count))


def query(found: GenotypeSet, *, is_scan: bool) -> Query:
    display = state.display()
    count = len(KINDS[display.query].letters)
    whole = Query(
        display.query, _places(found, count), display.expression * (display.query == "yours")
    )
    open_places = [place for place in display.open_places if place < count] or [0]
    shown = whole.opened(open_places) if is_scan else whole
    with st.popover(text.label(str(shown)), key="query"):
        kinds = {key: kind.symbol for key, kind in KINDS.items()}
        widgets.choice("Statistic", "query", display.query, kinds, _choose_statistic)
        if display.query == "yours":
            widgets.text_box(
                "Test function χ",
                "expression",
                display.expression,
                lambda new: state.change(expression=new[: 10 * MOST_CHARACTERS]),
            )
        names = {name: name for name in (*found.largest(_MOST_LISTED), *whole.places)}
        choices = {OPEN: "? (every group)", **names} if is_scan else names
        for place, letter in enumerate(whole.kind.letters):
            label = letter + f", {_MEANINGS[letter]}" if whole.key == "f4_ratio" else letter
            put = partial(_put, whole, shown.open_places, place)
            widgets.choice(label, f"place-{place}", shown.places[place], choices, put)
    return shown


def _choose_statistic(key: str) -> None:
    """f2 and F_ST are scanned as a table, and f3 for its first group: which is a mixture?"""
    state.change(
        query=key,
        open_places={"f2": (0, 1), "fst": (0, 1), "f3": (0,), "f4_ratio": (0,)}.get(key, (1,)),
    )


def _put(whole: Query, open_places: list[int], place: int, name: str) -> None:
    if name == OPEN:
        state.change(open_places=tuple(sorted([*open_places[-1:], place])))
        return
    names = list(whole.places)
    if name in names:  # they change places
        names[names.index(name)] = names[place]
    names[place] = name
    state.change(places=tuple(names))
    if place in open_places:
        still_open = tuple(other for other in open_places if other != place)
        state.change(**({"open_places": still_open} if still_open else {"genotypes_tab": "one"}))
