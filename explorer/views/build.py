"""The parts of /build."""

import html
from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from explorer import formats
from explorer.calculus import moments, observability
from explorer.calculus.functions import TestFunction
from explorer.calculus.moments import Block
from explorer.experiments.mutations.products import Product
from explorer.scenario import python_code
from explorer.scenario.expressions import MOST_CHARACTERS, Expression, ExpressionError, parse
from explorer.scenario.gallery import GALLERY
from explorer.scenario.settings import Display
from explorer.scenario.study import Study
from explorer.ui.kit import state, tables, text, widgets
from explorer.ui.sections import choices, chromosome, results

_FACTORS = ("χ₁", "χ₂", "χ₃", "χ₄")
_OPENING = "This one counts mutations that Y shares with U and X lacks: a first try at gene flow."


def editor(study: Study) -> Expression | None:
    typed = state.display().expression
    box, gallery = st.columns([1, 1], vertical_alignment="bottom")
    with box:
        widgets.text_box(
            "Test function χ",
            "expression",
            typed,
            lambda new: state.change(expression=new[: 10 * MOST_CHARACTERS]),
            label_visibility="collapsed",
        )
    with gallery, st.container(horizontal=True, gap="xsmall"):
        for entry in GALLERY.values():
            widgets.button(entry.label, {"expression": entry.expression}, help=entry.meaning)
    try:
        expression = parse(typed, study.groups)
    except ExpressionError as error:
        text.problem(str(error))
        before, at, after = (
            html.escape(part)
            for part in (typed[: error.start], typed[error.start : error.stop], typed[error.stop :])
        )
        st.html(f'<p class="ax-pointer">{before}<mark>{at or " "}</mark>{after}</p>')
        return None
    study.measure.check_samples(expression.chi.groups)
    return expression


def meaning() -> str:
    """Of what is typed, if the app knows it."""
    known = {entry.expression: f"{entry.symbol}: {entry.meaning}." for entry in GALLERY.values()}
    return {**known, Display().expression: _OPENING}.get(state.display().expression, "")


def observable(study: Study, expression: Expression) -> None:
    chi = expression.chi
    found = study.remember(("counterexample", chi), lambda: observability.counterexample(chi))
    formula, answer = st.columns(2, vertical_alignment="center")
    formula.latex(rf"\chi = {expression.latex}")
    with answer:
        if found is None:
            text.success("Observable: genotypes alone give its sum over mutations.")
        else:
            text.caution(
                "Not observable: the two cases under the trees look alike, yet count differently."
            )


def counterexample(study: Study, chi: TestFunction) -> None:
    found = study.remember(("counterexample", chi), lambda: observability.counterexample(chi))
    if found is None:
        return
    samples = sorted(frozenset().union(*chi.groups)) or study.groups["X"]
    named = {name: g for name, g in study.groups.items() if frozenset(g) in chi.groups}
    named |= {f"#{min(g)}": sorted(g) for g in chi.groups if sorted(g) not in named.values()}
    named = named or {"X": samples}

    def pattern(carriers: frozenset[int]) -> list[str]:
        return [
            " ".join(str(int(s in carriers)) for s in group)
            if len(group) <= 8
            else f"{len(carriers & set(group))} of {len(group)}"
            for group in named.values()
        ]

    def when_and_where(event: observability.Event) -> str:
        _, age, home = event.setting
        place = f" in {home}" if home else f" outside {', '.join(chi.homes)}" * bool(chi.homes)
        return f"A mutation{place}" + f", {formats.brief(age, 6)} generations ago" * bool(chi.ages)

    first, second = found.first, found.second
    if second is None:
        titles = "A mutation that none of them inherits", "No mutation at all"
        why, second = "Both leave every sample with the same allele.", replace(first, value=0.0)
    elif first.setting != second.setting:
        titles = when_and_where(first), when_and_where(second)
        why = "Genotypes do not say when or where a mutation arose, though a dated ARG can."
    else:
        titles = "A mutation in these samples", "A mutation in all the others"
        why = (
            "Both split the samples in the same way, and genotypes do not say which allele is "
            "the new one."
        )
    rows: list[list[tables.Cell]] = [
        [title, *pattern(event.carriers), event.value]
        for title, event in zip(titles, (first, second), strict=True)
    ]
    where = f" at position {first.setting.position:,.12g}" * bool(chi.cuts)
    text.say(f"Why it is not observable{where} (1 marks a carrier). {why}")
    tables.table("patterns", ["Case", *named, "χ"], rows)


def _factor_pickers() -> tuple[str, ...]:
    chosen = state.display().factors
    with st.container(horizontal=True):
        for place in range(min(len(chosen) + 1, len(_FACTORS))):
            options = choices.STATISTICS | ({"": "nothing"} if place else {})

            def put(key: str, place: int = place) -> None:
                state.change(
                    factors=tuple(filter(None, (*chosen[:place], key, *chosen[place + 1 :])))
                )

            label, value = f"{_FACTORS[place]} is that of", (*chosen, "")[place]
            widgets.choice(label, f"factor-{place}", value, options, put, width=160)
    return chosen


def _written(blocks: Sequence[Block], symbol: str) -> str:
    return " ".join(f"{symbol}({''.join(_FACTORS[i] for i in block)})" for block in blocks)


def products(study: Study) -> None:
    text.say(
        "M(χ) adds χ up over mutations, and μ(χ) is its mean. The mean of a product has one term "
        "for each way that its factors can share a mutation (Lemma 3)."
    )
    factors = tuple(choices.named(study, key).chi for key in _factor_pickers())
    region = study.measure.whole
    product = Product(factors, study.measure.classes(factors, region))
    singles = [(place,) for place in product.factor_numbers]
    first, second = ([(place,) for place in half] for half in product.halves)
    names = [
        f"E[{_written(singles, 'M')}]",
        f"cov[{_written(first, 'M')}, {_written(second, 'M')}]",
        _written(singles, "μ"),
    ]
    terms, joining = product.terms(), product.covariance_terms()
    expansion, comparison = st.columns([2, 3], gap="medium")
    with expansion:
        rows = [
            [_written(p, "μ"), term, "yes" if p in joining else "no"] for p, term in terms.items()
        ]
        tables.table("partitions", ["Term", "Value", "In the covariance"], rows)
    with comparison:
        top = st.container()
        sums = results.simulated(study, "products", product.block_functions, region)
    if sums is None:
        return
    with top:
        compared = list(zip(names, product.exact(), product.estimates(sums), strict=True))
        results.comparison_table("products", compared if second else compared[:1])
        if second:
            weighted = ((moments.inversion_weight(p), _written(p, "M")) for p in terms)
            estimator = " ".join(
                f"{'+' if w > 0 else '−'} {abs(w) if abs(w) > 1 else ''}{m}" for w, m in weighted
            )
            text.caption(
                "The covariance keeps the terms that join its two sides (Lemma 4). The last row "
                f"is estimated without bias by {estimator[2:]}."
            )


def script(study: Study) -> str:
    display = state.display()
    yours = choices.named(study, "yours")
    inside = chromosome.is_in_populations(study, by_default=False)
    pictures = [
        python_code.strip_drawing(study, display, layout="populations" if inside else "trees"),
        *python_code.tab_drawing(study, yours.chi, display.build_tab),
    ]
    parts = [python_code.side_by_side(display, yours.code), "\n".join(pictures)]
    if display.build_tab == "moments":
        factors = "".join(
            f"    {choices.named(study, key).expression.code},\n" for key in display.factors
        )
        parts.append(f'factors = [\n{factors}]\nprint("mean of the product:", arg.moment(factors))')
    return python_code.script(study, *parts)
