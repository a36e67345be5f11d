"""Take in an uploaded file. A file that is refused changes nothing."""

import ctypes
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

from explorer.errors import ExplorerError
from explorer.readers import demes_files, group_tables, rate_tables, tree_files
from explorer.scenario.uploads import KINDS, SOURCE_OF, file_in_use, file_name
from explorer.ui import state, widgets
from explorer.ui.work.waiting import Stopped

READERS: dict[str, Callable[[bytes, str], Any]] = {
    "tree_file": tree_files.read_tree_bytes,
    "demes_file": demes_files.read_demes,
    "group_file": group_tables.decode_group_table,
    "rate_file": rate_tables.read_rate_table,
}
_LARGE_BYTES = 20_000_000
_MEGABYTES = {"tree_file": 1000, "demes_file": 1, "group_file": 50, "rate_file": 50}


def uploader(kind: str, place: str = "page", **options: Any) -> None:
    label = f"Open a {KINDS[kind]}"
    widgets.upload(
        label, f"{place}-{kind}", partial(take, kind), max_upload_size=_MEGABYTES[kind], **options
    )


def take_arrivals() -> None:
    """Read what has been uploaded. If the user acts meanwhile, the next run takes it up again."""
    session = state.session()
    while read := next(iter(session.arriving), session.stalled):
        try:
            read()
        except Stopped:
            _set_aside(session, read)
            session.stalled = read
            raise
        except ExplorerError as error:
            state.refuse(f"{error} Nothing was changed.")
        except Exception:
            state.refuse(state.own_fault("That file could not be read"))
        _set_aside(session, read)


def _set_aside(session: state.Session, read: Callable[[], None]) -> None:
    session.arriving = [other for other in session.arriving if other is not read]
    session.stalled = None


def _give_large_arrays_back() -> None:
    """Left alone, glibc keeps freed arrays of up to 32 MB, and the server grows with each file.

    Giving them back costs ordinary pages some speed, so it starts with the first large file.
    """
    trim_threshold, mmap_threshold = -1, -3
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(mmap_threshold, 1_000_000)
        mallopt(trim_threshold, 2_000_000)


def take(kind: str, content: bytes, name: str) -> None:
    if len(content) > _LARGE_BYTES:
        _give_large_arrays_back()
    file = file_name(content, name)
    contents = READERS[kind](content, file.name)
    session = state.session()
    scenario, uploads = session.scenario, session.workbench.uploads
    wanted = file_in_use(scenario, kind)
    if wanted and wanted.digest == file.digest:
        uploads.put(kind, wanted, contents)
        session.notices = []
        return
    if wanted and uploads.name_of(kind) != wanted:
        raise ExplorerError(
            f"{file.name} is not the file that this view was made with, {wanted.name}. To use it "
            "anyway, first press “Go on without it”."
        )
    changes: dict[str, Any] = {kind: file}
    if kind in SOURCE_OF:
        changes["source"] = SOURCE_OF[kind]
    if kind == "group_file":
        _check_groups(contents, file.name)
    if kind == "demes_file":
        changes["samples"] = demes_files.default_samples(contents)
    has_waited = session.patience.asked and session.stalled is not None
    state.change(**changes)
    uploads.put(kind, file, contents)
    session.patience.asked |= has_waited
    for other in ("group_file", "rate_file"):
        if (dropped := getattr(scenario, other)) and not getattr(session.scenario, other):
            session.notices.append(
                f"The {KINDS[other]} {dropped.name} was for the old ARG, and is set aside. Its "
                "tab can bring it back."
            )


def _check_groups(text: Any, name: str) -> None:
    session = state.session()
    ts = session.workbench.origin(session.scenario).arg.ts
    group_tables.read_group_table(text, name, ts, session.scenario.group_ids)


def forget(kind: str) -> dict[str, Any]:
    """The changes that stop a file being used."""
    return {"source": "archaic", kind: None} if kind in SOURCE_OF else {kind: None}
