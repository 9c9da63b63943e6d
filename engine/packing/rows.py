"""Rows: the sets of lessons that cannot overlap."""

from collections.abc import Iterable

from engine.model import Duty, School, scope_of
from engine.packing.pools import Pools

Lessons = tuple[int, ...]


def is_exclusive(duty: Duty) -> bool:
    """Whether a duty can be kept by giving it a row, as if it were a teacher."""
    return duty.rule.hard and duty.rule.kind == "not-overlapping" and duty.rule.times is None


def clash_rows(school: School, pools: Pools, exclusive: Iterable[Duty]) -> list[Lessons]:
    """The fewest rows that cover every clash: one that lies wholly inside another is left out."""
    sole_users: dict[int, list[int]] = {}
    for number, choices in enumerate(pools.choices):
        if len(choices) == 1 and len(pools.rooms[choices[0]]) == 1:
            sole_users.setdefault(choices[0], []).append(number)
    rows = dict.fromkeys(
        (
            *(person.lessons for person in scope_of(school).people),
            *(tuple(sorted(duty.lessons)) for duty in exclusive),
            *map(tuple, sole_users.values()),
        )
    )
    kept: list[Lessons] = []
    rows_of = [0] * len(school.lessons)
    for row in sorted((row for row in rows if len(row) > 1), key=len, reverse=True):
        shared = -1
        for number in row:
            shared &= rows_of[number]
        if not shared:
            for number in row:
                rows_of[number] |= 1 << len(kept)
            kept.append(row)
    return kept


def holders(sets: Iterable[Iterable[int]], size: int) -> list[list[int]]:
    """For each of `size` items, the numbers of the sets that hold it."""
    found: list[list[int]] = [[] for _ in range(size)]
    for number, items in enumerate(sets):
        for item in items:
            found[item].append(number)
    return found
