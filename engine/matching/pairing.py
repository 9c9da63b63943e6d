"""Pairs old things with new ones. `pair_up` is the general way, and `old_positions` applies it to an edited list."""

from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import fields
from itertools import takewhile
from operator import attrgetter, eq
from typing import Any, TypeVar

from engine.grouping import grouped

_Value = TypeVar("_Value")
_MOST_COMPARED = 20

Key = Callable[[Any], Hashable]
Criterion = Key | tuple[Key, *tuple[Callable[[Any, Any], bool], ...]]
"""A key that an item and a candidate must share; or a key, and then tests that they must pass as well."""


def pair_up(
    items: Sequence[object],
    candidates: Sequence[_Value],
    *criteria: Criterion,
    known: Mapping[int, int] | None = None,
    excludes: Callable[[_Value], Iterable[int]] = lambda _: (),
) -> dict[int, int]:
    """The position of each item that finds a partner, and that of its candidate, in the order of their pairing.

    Give the surest criterion first. Under each in turn, every unpaired item takes the first free candidate that meets
    it. `known` are pairs to start from. `excludes` gives the positions of the candidates that taking one rules out.
    """
    pairs = dict(known or {})
    taken = set(pairs.values())
    for criterion in takewhile(lambda _: len(pairs) < len(items), criteria):
        key, tests = (criterion[0], criterion[1:]) if isinstance(criterion, tuple) else (criterion, ())
        free = grouped((key(candidate), n) for n, candidate in enumerate(candidates) if n not in taken)
        for at, item in enumerate(items):
            alike = [] if at in pairs else free.get(key(item), [])
            fitting = (n for n in alike if n not in taken and all(test(item, candidates[n]) for test in tests))
            if (found := next(fitting, None)) is not None:
                pairs[at] = found
                alike.remove(found)
                taken.update([found], excludes(candidates[found]))
    return pairs


def old_positions(old: Sequence[Any], new: Sequence[Any], *, by_name: bool = False) -> list[int | None]:
    """For each of the `new` entries, its position among the `old`, or None if it was added. They are dataclasses."""
    # Of entries that are equal, those at the unchanged ends stay where they are.
    head = sum(takewhile(bool, map(eq, old, new)))
    tail = sum(takewhile(bool, map(eq, reversed(old[head:]), reversed(new[head:]))))
    ends = {n: n for n in range(head)} | {len(new) - n: len(old) - n for n in range(1, tail + 1)}
    names = [field.name for field in fields(old[0])] if old else []
    all_but_one = (attrgetter(*(x for x in names if x != changed)) for changed in names)
    keys: list[Key] = [attrgetter("name")] if by_name else [lambda entry: entry, *all_but_one]
    pairs = pair_up(new, old, *keys, known=ends)

    # What is left was changed in several ways, or renamed, if it stands after the same entry as before.
    free = set(range(len(old))).difference(pairs.values())
    following = 0
    for at, entry in enumerate(new):
        near = [] if at in pairs else list(takewhile(free.__contains__, range(following, following + _MOST_COMPARED)))
        if near:
            pairs[at] = max(near, key=lambda x: sum(getattr(old[x], name) == getattr(entry, name) for name in names))
            free.remove(pairs[at])
        if at in pairs:
            following = pairs[at] + 1
    return [pairs.get(at) for at in range(len(new))]


def in_order(sources: Sequence[int | None]) -> set[int]:
    """The longest increasing subsequence of the old positions. The entries at the other positions were moved."""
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
