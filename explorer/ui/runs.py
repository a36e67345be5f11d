"""Work in batches. Short work just runs; long work waits for a button, and can stop."""

import time
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field

import numpy as np
import streamlit as st

from explorer.calculus.arrays import Floats
from explorer.errors import ExplorerError
from explorer.scenario.study import Study
from explorer.sources.coalescent import rough_duration
from explorer.ui import text

UNASKED_SECONDS = 2.5


@dataclass
class _Run:
    nbytes: int
    batches: list[Floats] = field(default_factory=list)
    started: bool = False
    asked: bool = False

    @property
    def done(self) -> int:
        return sum(map(len, self.batches))


@dataclass(frozen=True)
class Job:
    key: Hashable  # all that the result depends on, besides the ARG, its region and its rate
    total: int  # rows
    noun: str
    seconds: float
    batches: Callable[[], Iterator[Floats]]
    lower: str  # what to lower if it is too slow
    limit: float = 60  # seconds


def rows(study: Study, name: str, job: Job, least: int = 2) -> Floats | None:
    """The job's rows so far, or None while there are fewer than `least`."""
    if job.seconds > job.limit:
        raise ExplorerError(
            f"{job.total:,} {job.noun} would take {rough_duration(job.seconds)}; "
            f"the limit is {job.limit:.0f} seconds. Lower {job.lower}."
        )
    run = study.remember(("run", job.key, job.total), lambda: _Run(min(100 * job.total, 5_000_000)))
    if run.done < job.total:
        if run.asked or (
            job.seconds <= UNASKED_SECONDS and not st.session_state.get(f"stop-{name}")
        ):
            _work(run, name, job)
        else:
            _offer(run, name, job)
    return np.concatenate(run.batches) if run.done >= min(least, job.total) else None


def _work(run: _Run, name: str, job: Job) -> None:
    # Streamlit ends this script when a button is pressed, Stop included; the batches so far stay.
    batches: list[Floats] = []
    run.batches, run.asked, run.started = batches, False, True
    start = shown = time.monotonic()
    slot = bar = None
    for batch in job.batches():
        batches.append(batch)
        if (now := time.monotonic()) - start > 1.5 * job.limit:
            text.caution(f"Stopped after {run.done:,} {job.noun}: too slow. Lower {job.lower}.")
            break
        if now - shown > 0.3:
            if bar is None:
                slot = st.empty()
                row = slot.container(horizontal=True, vertical_alignment="center")
                bar = row.progress(0)
                row.button("Stop", key=f"stop-{name}")
            bar.progress(min(1, run.done / job.total), f"{run.done:,} of {job.total:,} {job.noun}")
            shown = now
    if slot:
        slot.empty()


def _offer(run: _Run, name: str, job: Job) -> None:
    def ask() -> None:
        run.asked = True

    if run.started:
        text.caution(f"Stopped after {run.done:,} of {job.total:,} {job.noun}.")
    label = f"Run {job.total:,} {job.noun} ({rough_duration(max(2, job.seconds))})"
    st.button(label, key=f"run-{name}", on_click=ask, type="primary")
