"""How much genome tells two histories apart."""

from functools import partial

import streamlit as st

from explorer import formats
from explorer.experiments import resampling
from explorer.experiments.resampling import MEAN, VALUES
from explorer.figures import randomness as figures
from explorer.figures.histograms import overlaid_histograms
from explorer.scenario.study import Study
from explorer.sources.histories import HISTORIES, history
from explorer.ui import choices, sidebar, state, text, widgets
from explorer.ui.chart import chart
from explorer.ui.text import Card
from explorer.views.randomness.redrawing import (
    built_in_study,
    question_of,
    redrawn_rows,
    seed_of_run,
)


def studies_to_compare(study: Study) -> dict[str, Study]:
    rival = state.view().rival
    first = study if study.origin.model else built_in_study(study, "archaic")
    own = first.scenario
    second = built_in_study(
        study,
        rival,
        length=min(first.measure.length, 1e7),
        recombination_rate=own.recombination_rate,
    )
    title = history(own.source).title if own.source in HISTORIES else "Your source"
    return {title: first, history(rival).title + " (again)" * (own.source == rival): second}


def two_histories(study: Study) -> None:
    widgets.select("Compare with", "rival", sidebar.history_titles(), width=300)
    tables_by_title, contenders = {}, studies_to_compare(study)
    for offset, (title, each) in enumerate(contenders.items()):
        model, named = each.origin.model, choices.named(each, "f4")
        assert model is not None
        batches = partial(
            resampling.new_populations, model, question_of(each, named), seed=seed_of_run(offset)
        )
        tables_by_title[title] = redrawn_rows(each, f"history-{offset}", named, 1, batches)
    first, second = tables_by_title.values()
    if first is None or second is None:
        return
    lengths = [each.measure.length for each in contenders.values()]
    contrast, rows = (
        resampling.Contrast.of(first, second),
        dict(zip(contenders, (first, second), strict=True)),
    )
    distance = contrast.gap.distance(0)
    distinct = distance is not None and distance > 2.5 and lengths[0] == lengths[1]
    left, right = st.columns(2, gap="medium")
    with left:
        values = {title: table[:, VALUES].ravel() for title, table in rows.items()}
        chart(
            "histories",
            overlaid_histograms(values, f"f₄ on {formats.bases(lengths[0])}"),
            "The two histories' distributions of f₄, overlaid.",
        )
    if distinct:
        with right:
            chart(
                "mistakes",
                figures.mistakes(contrast, lengths[0]),
                "The chance of choosing the wrong history falls as more genome is used.",
            )
    text.cards(
        *(
            Card(
                title,
                table[:, MEAN].mean(),
                "sd over ARGs and mutation",
                resampling.total_spread(table),
            )
            for title, table in rows.items()
        )
    )
    if distinct:
        least, needed, most = (contrast.chromosomes_needed(errors) for errors in (2, 0, -2))
        text.verdict(
            f"To choose rightly 19 times in 20 takes about {formats.bases(needed * lengths[0])}: "
            f"{formats.counted(needed, 'independent stretch', 'independent stretches')} like this "
            "one."
        )
        text.caption(f"Given the error of these runs, between {least:,} and {most:,}.")
    elif lengths[0] != lengths[1]:
        text.verdict(
            f"The second history was simulated on only {formats.bases(lengths[1])}. Shorten the "
            "region to that to compare them."
        )
    else:
        text.verdict(
            "These runs cannot tell the two means apart. Simulate more ARGs, or choose another "
            "history."
        )
