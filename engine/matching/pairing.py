"""Tells which entries of an edited list are which of the old one, though they were changed, renamed or moved."""

from bisect import bisect_left
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import fields
from typing import Any

_MOST_COMPARED = 20


def paired(old: Sequence[Any], new: Sequence[Any], *, by_name: bool = False) -> list[int | None]:
    """For each of the `new` entries, its position among the `old`, or None if it was added. They are dataclasses."""
    found: list[int | None] = [None] * len(new)
    free = dict.fromkeys(range(len(old)))

    def pair(at: int, source: int) -> None:
        found[at] = source
        del free[source]

    def pair_by(key: Callable[[Any], Hashable]) -> None:
        alike: dict[Hashable, deque[int]] = defaultdict(deque)
        for source in free:
            alike[key(old[source])].append(source)
        for at, entry in enumerate(new):
            if found[at] is None and (sources := alike.get(key(entry))):
                pair(at, sources.popleft())

    # Of entries that are alike, those at the unchanged ends stay where they are.
    for ends in (range(len(new)), range(len(old))), (range(len(new))[::-1], range(len(old))[::-1]):
        for at, source in zip(*ends, strict=False):
            if found[at] is not None or source not in free or new[at] != old[source]:
                break
            pair(at, source)
    pair_by(lambda entry: entry.name if by_name else entry)
    names = [field.name for field in fields(old[0])] if old else []
    for changed in [] if by_name else names:
        pair_by(lambda entry, changed=changed: tuple(getattr(entry, x) for x in names if x != changed))  # type: ignore[misc]

    # What is left was changed in several ways, or renamed, if it stands after the same entry as before.
    following = 0
    for at, entry in enumerate(new):
        if found[at] is None:
            near = range(following, following + _MOST_COMPARED)
            candidates = near[: next((n for n, source in enumerate(near) if source not in free), len(near))]
            if candidates:
                pair(at, max(candidates, key=lambda x: sum(getattr(old[x], n) == getattr(entry, n) for n in names)))
        if (taken := found[at]) is not None:
            following = taken + 1
    return found


def in_order(sources: Sequence[int | None]) -> set[int]:
    """The most of the old positions that are still in order. The entries at the others were moved."""
    ends: list[int] = []
    before: dict[int, int | None] = {}
    for source in sources:
        if source is not None:
            length = bisect_left(ends, source)
            before[source] = ends[length - 1] if length else None
            ends[length : length + 1] = [source]
    found, last = set(), ends[-1] if ends else None
    while last is not None:
        found.add(last)
        last = before[last]
    return found
