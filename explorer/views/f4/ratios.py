"""D and the f4-ratio, each with its jackknife."""

import math

from explorer import formats
from explorer.calculus.statistics import D, Ratio, f4_ratio
from explorer.catalogue.entries import CATALOGUE
from explorer.conclusions.verdicts import margin_doubt
from explorer.experiments.ancestry.over_args import exact_mean
from explorer.experiments.ancestry.z_test import z_test
from explorer.experiments.comparison import Estimate
from explorer.studies import relatives
from explorer.studies.study import Study
from explorer.ui.kit import state, text, widgets
from explorer.ui.kit.text import Card
from explorer.ui.sections import observation, results
from explorer.ui.sections.pairings import z_card
from explorer.ui.shell import failures


def show(study: Study) -> None:
    text.say(
        "Dividing one sum over mutations by another cancels the mutation rate. The expected "
        "value of such a ratio is only approximate."
        + " The cut-off does not apply here."
        * bool(state.display().cutoff)
    )
    with failures.explained():
        text.heading(f"D = {CATALOGUE['D'].meaning}")
        _ratio(study, "D", D(*study.groups.values()), tests_zero=True)
        text.fine_print("This has f₄'s sign. Some papers subtract the other way round.")
    text.heading("The f₄-ratio: what share of Y came from U's side?")
    text.say(
        "It is f₄(A,V;Y,X) over f₄(A,V;U,X). It needs a fifth group A: a relative of U that split "
        "from it before the gene flow. V must be an outgroup, and X must lack that ancestry."
    )
    if relative := _relative(study):
        X, Y, U, V = study.groups.values()
        ratio = f4_ratio(Y, relative, U, X, V)
        _ratio(study, "f₄-ratio", ratio)
        _truth(study, ratio)


def _relative(study: Study) -> list[int] | None:
    chosen = state.display().relative
    chosen = relatives.usual(study) if chosen is None else chosen
    if unsampled := relatives.unsampled(study.scenario):
        name, samples = unsampled
        widgets.button(f"Sample {name} as A (a new ARG)", {"samples": samples}, type="primary")
        if not chosen:
            return None
    choices = {name: name for name in study.naming.named}
    widgets.several("Group A", "relative", chosen, choices, placeholder="population or samples")
    return relatives.samples_of(study, chosen) if chosen else None


def _ratio(study: Study, name: str, ratio: Ratio, tests_zero: bool = False) -> None:
    observed = observation.is_possible(study, ratio)
    test = z_test(ratio, study.arg, observed)
    if math.isnan(test.value):
        text.say(f"{name} is undefined here: its denominator is zero.")
        return
    error = None if math.isnan(test.error) else test.error
    label = f"Counted {name}" if observed else f"Expected {name}"
    cards = [
        Card(label, test.value, "Luck of ancestry and mutation:" if error else "", error or None)
    ]
    cards += [z_card(test, name)] * tests_zero
    notes = [f"That error cannot be relied on. {test.reason}"] * (not test.is_reliable)
    if study.measure.is_dated and not observed:
        sums = results.simulated(study, name, ratio.terms, study.measure.whole)
        if sums is not None and len(usable := sums[sums[:, 1] != 0]) > 1:
            cards.append(results.monte_carlo_card(usable[:, 0] / usable[:, 1]))
            if left_out := len(sums) - len(usable):
                notes.append(f"{formats.counted(left_out, 'set')} had a denominator of zero.")
        if (steadiness := ratio.steadiness(study.arg)) < 5:
            notes.append(
                f"The denominator is only {steadiness:.1f} sd from zero, so expected and "
                "simulated can differ much."
            )
    text.cards(*cards)
    if notes:
        text.caption(" ".join(notes))
    if error and not tests_zero and (doubt := margin_doubt(study, test)):
        text.caution(doubt)


def _truth(study: Study, ratio: Ratio) -> None:
    above, below = (exact_mean(study.measure, chi) for chi in ratio.terms)
    if above is None or not below:
        return
    cards = [Card("On a very long chromosome of this history", Estimate(above / below + 0.0, 0))]
    if found := relatives.true_fraction(study):
        cards.append(Card("The true share", *found))
    text.cards(*cards)
