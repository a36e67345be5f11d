"""Turn what a caller passes into checked values, or say what is wrong with it."""

import math
import numbers
import reprlib
from collections.abc import Iterable, Mapping
from typing import Any, SupportsIndex

import numpy as np

from explorer.errors import ExplorerError
from explorer.genealogy.arrays import Floats, Ints

Group = frozenset[int]
GroupLike = SupportsIndex | Iterable[SupportsIndex]
# For each group, how many of its members inherit from each of a list of ancestors.
Counts = Mapping[Group, Ints]
Region = tuple[float, float]
WindowsLike = Iterable[float]


def _is_whole(value: object) -> bool:
    return type(value) is int or (isinstance(value, numbers.Integral) and type(value) is not bool)


def as_number(value: Any, what: str, *, finite: bool = True) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise ExplorerError(f"{what} must be a number, not {reprlib.repr(value)}.")
    if math.isnan(value):
        raise ExplorerError(f"{what} must be a number, not NaN.")
    if finite and math.isinf(value):
        raise ExplorerError(f"{what} must be finite, not {value}.")
    return float(value)


def as_rate(value: Any, what: str) -> float:
    rate = as_number(value, what)
    if rate < 0:
        raise ExplorerError(f"{what} cannot be negative, but it is {rate:g}.")
    return rate


def as_whole(value: Any, what: str, least: int) -> int:
    if not _is_whole(value) or value < least:
        raise ExplorerError(
            f"{what} must be a whole number of at least {least}, not {reprlib.repr(value)}."
        )
    return int(value)


def as_group(members: Any, name: str = "The group") -> Group:
    # One that has been through here before need not be checked member by member.
    if type(members) is frozenset and set(map(type, members)) == {int} and min(members) >= 0:
        return members
    if isinstance(members, np.ndarray):
        members = members.tolist()
    if isinstance(members, str | bytes):
        raise ExplorerError(
            f"{name} must hold samples' ids, not the text {reprlib.repr(members)}. "
            "For a population, pass arg.groups[name]."
        )
    ids = list(members) if isinstance(members, Iterable) else [members]
    if not ids:
        raise ExplorerError(f"{name} is empty: choose at least one sample for it.")
    seen: set[int] = set()
    for node in ids:
        if not _is_whole(node) or node < 0:
            raise ExplorerError(
                f"{name} holds {reprlib.repr(node)}, which is not a sample: "
                "ids are whole numbers from 0 up."
            )
        if node in seen:
            raise ExplorerError(f"{name} lists sample {node} twice; a group is a set of samples.")
        seen.add(int(node))
    return frozenset(seen)


def as_interval(ends: Any, what: str, *, finite: bool = True) -> Region:
    try:
        left, right = ends
    except (TypeError, ValueError):
        raise ExplorerError(
            f"The {what} must be two positions, (left, right), not {reprlib.repr(ends)}."
        ) from None
    left = as_number(left, f"The {what}'s left end", finite=finite)
    right = as_number(right, f"The {what}'s right end", finite=finite)
    if left >= right:
        fault = "reversed" if left > right else "empty"
        raise ExplorerError(
            f"The {what} is {fault}: its left end ({left:,.12g}) must be "
            f"less than its right end ({right:,.12g})."
        )
    return left, right


def as_breakpoints(windows: Any) -> Floats:
    try:
        breakpoints = np.array(None if isinstance(windows, str) else list(windows), dtype=float)
    except (TypeError, ValueError):
        breakpoints = np.empty(0)
    if breakpoints.ndim != 1 or len(breakpoints) < 2:
        raise ExplorerError(
            f"Windows must be a list of at least two breakpoints, not {reprlib.repr(windows)}."
        )
    if not np.isfinite(breakpoints).all():
        raise ExplorerError("Window breakpoints must be finite numbers, not NaN or infinity.")
    if (stalls := np.flatnonzero(np.diff(breakpoints) <= 0)).size:
        before, after = breakpoints[stalls[0] : stalls[0] + 2]
        raise ExplorerError(
            f"Window breakpoints must increase, but {before:,.12g} is followed by {after:,.12g}."
        )
    return breakpoints


def as_windows(windows: WindowsLike | None, region: Region) -> Floats:
    """Breakpoints inside the region; with none given, the region as one window."""
    if windows is None:
        return np.array(region)
    breakpoints = as_breakpoints(windows)
    if breakpoints[0] < region[0] or breakpoints[-1] > region[1]:
        raise ExplorerError(
            f"The windows ({breakpoints[0]:,.12g} to {breakpoints[-1]:,.12g}) leave "
            f"the region ({region[0]:,.12g} to {region[1]:,.12g})."
        )
    return breakpoints
