"""The scenario's controls, the same on every page that uses it."""

import streamlit as st

from explorer import formats
from explorer.calculus.measure import is_in_generations
from explorer.calculus.statistics import f4
from explorer.errors import ExplorerError
from explorer.scenario import codecs, settings
from explorer.scenario.codecs import Windows
from explorer.scenario.settings import ROLES
from explorer.scenario.study import Cast, Study
from explorer.sources import demes_files, inspection
from explorer.sources.coalescent import Sampling
from explorer.sources.histories import HISTORIES, Slider, history
from explorer.ui import sharing, state, text, widgets

_ALWAYS_LISTED = 120  # samples; beyond that, listing them slows every repaint
_MANY_EDGES = 200_000  # beyond this, the tables that most pages need take over half a second
_WINDOW_KINDS = {"trees": "One per tree", "count": "By number", "size": "By size"}
_FIRST = ("archaic", "back-migration", "structure", "tree")


def study(windows: Windows | None = None) -> Study:
    """Work the scenario out, and have its controls shown. A page with windows gives its default."""
    session, cast = state.session(), None
    # The controls follow the page, so that its picture is the first thing that the browser gets.
    session.controls = lambda: _controls(cast, windows)
    with st.spinner("Making the ARG…"):
        cast = session.workbench.cast(session.scenario)
    sharing.check_promise(cast.origin)
    worked_out = session.workbench.study(session.scenario)
    if worked_out.arg.ts.num_edges > _MANY_EDGES:
        with st.spinner("Tracing who inherits from whom…", show_time=True):
            worked_out.measure.paint(f4(*worked_out.groups.values()).chi)
            inspection.incomplete(worked_out.measure)
    return worked_out


def _controls(cast: Cast | None, windows: Windows | None) -> None:
    _source()
    with st.container():
        if cast:
            _groups(cast)
            ts = cast.origin.arg.ts
            if not is_in_generations(ts) and ts.time_units != "uncalibrated":
                widgets.typed(
                    "Generation time",
                    "generation_time",
                    placeholder="if the file's times are in years",
                )
    widgets.typed("Region", "region", placeholder="all, or such as 20–60 kb")
    if windows:
        _windows(state.scenario().windows or windows)
    _mutation_rate()
    _simulation()


def history_titles() -> dict[str, str]:
    ordered = [*_FIRST, *(name for name in HISTORIES if name not in _FIRST)]
    return {name: history(name).title for name in ordered}


def _source() -> None:
    scenario, uploads = state.scenario(), state.session().workbench.uploads
    titles = history_titles() | {"pedigree": "A simulated pedigree", "figure1": "Figure 1"}
    files = {}
    for source, kind in (("file", "tree_file"), ("demes", "demes_file")):
        file = getattr(scenario, kind) if scenario.source == source else uploads.name_of(kind)
        if file or scenario.source == source:
            titles[source], files[source] = file.name if file else "Your file", {kind: file}

    def choose(source: str) -> None:
        state.change(source=source, **files.get(source, {}))

    binding = widgets.bound("source", scenario.source, choose)
    st.selectbox("Source of the ARG", list(titles), format_func=titles.__getitem__, **binding)
    if scenario.source not in ("file", "figure1"):
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            widgets.typed("Seed", "seed")
            widgets.button("New ARG", {"seed": scenario.seed % (2**31 - 1) + 1})


def _groups(cast: Cast) -> None:
    scenario, many = state.scenario(), len(cast.labels) > _ALWAYS_LISTED
    listed = not many or st.session_state.get("list-samples")
    samples = {f"#{s}": label for s, label in cast.labels.items()} if listed else {}
    for role in ROLES:
        chosen = list(cast.members(scenario, role))

        def choose(members: list[str], role: str = role) -> None:
            state.change(**{role: tuple(members)})

        st.multiselect(
            f"Group {role}",
            list(dict.fromkeys([*cast.named, *samples, *chosen])),
            format_func=lambda member: samples.get(member, member),
            accept_new_options=True,
            select_all=False,
            placeholder="population, sample or 0-9",
            # A box that wraps shrinks when it loses focus, moving the next from under a click.
            wrap=False,
            **widgets.bound(role, chosen, choose),
        )
    if many:
        st.toggle(f"List all {len(cast.labels):,} samples", key="list-samples")


def _windows(windows: Windows) -> None:
    def choose(kind: str) -> None:
        workbench, amount = state.session().workbench, 20.0
        if kind == "size":
            try:
                amount = float(f"{workbench.study(state.scenario()).measure.length / 20:.1g}")
            except ExplorerError:
                amount = 5000
        state.change(windows=Windows(kind, 0 if kind == "trees" else amount))

    with st.container(horizontal=True, wrap=False):
        binding = widgets.bound("window-kind", windows.kind, choose)
        st.selectbox(
            "Windows", list(_WINDOW_KINDS), format_func=_WINDOW_KINDS.__getitem__, **binding
        )
        if windows.kind != "trees":
            widgets.typed_value(
                "Number" if windows.kind == "count" else "Size",
                "window-amount",
                windows.amount if windows.kind == "size" else int(windows.amount),
                codecs.WINDOW_AMOUNTS[windows.kind],
                lambda amount: state.change(windows=Windows(windows.kind, amount)),
                width=80,
            )


def _mutation_rate() -> None:
    scenario = state.scenario()
    widgets.typed("Mutation rate μ, per base per generation", "mutation_rate")
    uneven = [f"the rate map {scenario.rate_file.name}"] if scenario.rate_file else []
    if scenario.stretches:
        uneven.append(
            formats.counted(len(scenario.stretches), "hot or cold stretch", "hot or cold stretches")
        )
    if uneven:
        text.caption(f"The rate is uneven: it follows {' and '.join(uneven)}.")
        widgets.button("Make the rate even", {"stretches": (), "rate_file": None})


def _simulation() -> None:
    scenario = state.scenario()
    if sliders := settings.sliders(scenario.source):
        title = "Pedigree" if scenario.source == "pedigree" else "History"
        with (section := widgets.folded(title, "history")):
            if section.open:
                parameter_sliders(sliders, "sidebar")
    if scenario.source not in ("file", "figure1"):
        with (section := widgets.folded("Samples and chromosome", "chromosome")):
            if section.open:
                for sample in samples():
                    sample_size(sample, "sidebar")
                widgets.typed("Length", "length")
                widgets.typed(
                    "Recombination rate", "recombination_rate", help="Per base per generation."
                )


def parameter_sliders(sliders: dict[str, Slider], place: str) -> None:
    values = dict(state.scenario().parameters)
    for name, slider in sliders.items():

        def put(value: float, name: str = name) -> None:
            state.change(parameters=tuple({**values, name: round(value, 10)}.items()))

        kind = int if slider.step >= 1 else float
        least, most, step = kind(slider.least), kind(slider.most), kind(slider.step)
        binding = widgets.bound(
            f"{place}-{state.scenario().source}-{name}", kind(values[name]), put
        )
        decimals = len(f"{slider.step:f}".rstrip("0").partition(".")[2])
        st.slider(slider.label, least, most, step=step, format=f"%.{decimals}f", **binding)


def samples() -> tuple[Sampling, ...]:
    scenario, uploads = state.scenario(), state.session().workbench.uploads
    if (
        scenario.source == "demes"
        and not scenario.samples
        and uploads.name_of("demes_file") == scenario.demes_file
    ):
        return demes_files.default_samples(uploads.get("demes_file", scenario.demes_file))
    return scenario.samples


def replace_sample(old: Sampling, new: Sampling) -> None:
    state.change(samples=tuple(new if sample == old else sample for sample in samples()))


def sample_size(sample: Sampling, place: str) -> None:
    st.number_input(
        f"{text.label(sample.population)} chromosomes",
        min_value=0,
        **widgets.bound(
            f"{place}-size-{sample.population}",
            sample.chromosomes,
            lambda count: replace_sample(sample, sample._replace(chromosomes=min(count, 10**9))),
        ),
    )
