"""What the numbers on a page do not cover, or cannot be trusted for."""

from explorer import formats
from explorer.calculus.functions import TestFunction
from explorer.calculus.observability import is_bounded
from explorer.readers import inspection
from explorer.scenario.study import Study
from explorer.sources.coalescent import Coalescent
from explorer.ui import text, widgets


def file_warnings(study: Study) -> None:
    if study.scenario.source != "file":
        return
    if doubt := study.remember("times", lambda: inspection.doubtful_times(study.measure)):
        text.caution(doubt)
    if found := study.remember("stretched", lambda: inspection.stretched(study.measure)):
        text.caution(found.warning)
        widgets.button(
            f"Use only {formats.stretch(*found.rest)}", {"region": found.rest, "position": None}
        )


def show(study: Study, chi: TestFunction | None = None) -> None:
    if chi and not is_bounded(chi):
        text.caution(
            "χ is not zero where no sample inherits, or where all do, so its sum takes in "
            "ancestors that no ARG records. The numbers here cover only the recorded branches."
        )
    if isinstance(study.origin.model, Coalescent):
        return
    file_warnings(study)
    notes = inspection.incomplete(study.measure, study.origin.has_pedigree)
    if words := " ".join(filter(None, [*notes, inspection.time_note(study.measure)])):
        text.caption(words)
