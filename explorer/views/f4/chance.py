"""Is f4 more than chance? The history's mean, the three pairings, and the one test."""

import math

import streamlit as st

from explorer import formats
from explorer.calculus.statistics import Additive
from explorer.experiments.ancestry import over_args
from explorer.experiments.ancestry.pairings import ORDERS
from explorer.experiments.ancestry.z_test import BLOCK_LENGTH, ZTest
from explorer.figures.svg.quartets import Pairing, pairings_sheet
from explorer.scenario import verdicts
from explorer.scenario.other_args import spread_over_args
from explorer.scenario.settings import ROLES
from explorer.scenario.study import Study
from explorer.scenario.verdicts import Verdict
from explorer.ui.kit import state, text, widgets
from explorer.ui.kit.chart import Event, chart
from explorer.ui.kit.text import Card, Rounded
from explorer.ui.sections import observation
from explorer.ui.server.endpoints import is_busy
from explorer.views.f4 import cutoff


def _history_mean(study: Study, stat: Additive) -> None:
    label, unit = "Mean over all ARGs of this history", study.unit
    if found := spread_over_args(study, stat.chi, is_busy()):
        label += ", estimated" * bool(found.mean.error)
        text.cards(Card(label, found.mean, "sd over ARGs and mutation", found.sd, unit=unit))
    elif (mean := over_args.exact_mean(study.measure, stat.chi)) is not None:
        text.cards(Card(label, mean, unit=unit))


def z_card(test: ZTest, name: str, unit: formats.Unit | None = None) -> Card:
    label = f"Z: {name} over its jackknife error" + ", not reliable" * (not test.is_reliable)
    z = "undefined here" if math.isnan(test.z) else Rounded(test.z, verdicts.written(test.z))
    blocks = f", from {test.blocks:,} blocks"
    if math.isnan(test.error):
        return Card(label, z)
    error = Rounded(test.error, f"{unit.written(test.error)} {unit.short}") if unit else test.error
    return Card(label, z, "error over ARGs", error, blocks)


def show(study: Study, stat: Additive) -> None:
    text.heading("Is it more than chance?")
    verdict = Verdict.of(study, cutoff.factor(study))
    _pairings(verdict)
    card, words = st.columns([1, 2], gap="medium")
    with card:
        text.cards(z_card(verdict.test, "observed f₄" if verdict.observed else "f₄", study.unit))
    with words:
        text.verdict(verdict.from_data)
        if note := verdict.null_note:
            text.say(note)
        known = st.container()
        if length := verdict.longer:
            widgets.button(f"Simulate {formats.bases(length)}", {"length": length})
    if verdict.observed:
        observation.explain(study, stat, verdict.test.value)
    short_blocks(study, verdict.test)
    # These need more ARGs, so they come after all that the data alone can say.
    with card:
        _history_mean(study, stat)
    if sentence := verdict.from_history(is_busy()):
        with known:
            text.say(sentence)


def short_blocks(study: Study, test: ZTest) -> None:
    if test.is_reliable and (length := study.measure.length / test.blocks) < BLOCK_LENGTH / 2:
        text.fine_print(
            f"Blocks are only {formats.bases(length)} long here. That serves for a test against "
            "zero, but after gene flow the error can be too small for a margin round the value."
        )


def _pairings(verdict: Verdict) -> None:
    study, name = verdict.study, "observed f₄" if verdict.observed else "f₄"

    def numbers(test: ZTest) -> list[str]:
        z = "no Z" if math.isnan(test.z) else f"Z = {verdicts.written(test.z)}"
        return [
            f"{name} = {study.unit.written(test.value)} {study.unit.short}",
            z + " (not reliable)" * (not test.is_reliable),
        ]

    def choose(event: Event) -> None:
        chosen = [study.naming.members(study.scenario, ROLES[i]) for i in ORDERS[event[1]]]
        state.change(**dict(zip(ROLES, chosen, strict=True)))

    shown = [
        Pairing([ROLES[i] for i in order], verdict.names(number), numbers(test))
        for number, (order, test) in enumerate(zip(ORDERS, verdict.pairings.tests, strict=True))
    ]
    alt = " ".join(f"{verdicts.tree_of(each.names)}: {', '.join(each.numbers)}." for each in shown)
    pixels = state.screen().pixels
    chart("pairings", pairings_sheet(shown, pixels), f"The three pairings. {alt}", choose)
    text.caption(f"{verdict.about_pairings} Click another to choose it.".strip())
