"""Ties together the events that must start at once, or one straight after another."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from engine.matching.interchangeable import ORDERING_KINDS
from engine.model import Family, Week
from engine.problem import Constraint, scope_of
from engine.search.packing.events import Events

Members = dict[int, int]
"""The events of a unit, earliest first, each with its periods after the unit's start."""


class Tied(NamedTuple):
    """The units, and the `id` of every constraint that they make unbreakable.

    For each constraint that keeps courses in parallel, `aligned` has lists of lessons whose first are tied together,
    whose second are, and so on.
    """

    units: list[Members]
    settled: set[int]
    aligned: list[list[list[int]]]


def untied(events: Events) -> Tied:
    """Only a lesson's further rooms are tied to it."""
    return Tied([dict.fromkeys(parts, 0) for parts in events.parts.values()], set(), [])


def tie(events: Events, timelines: list[list[int]]) -> Tied:
    """`timelines` has each event's. Events that would clash with each other, are pinned or have rivals stay apart."""
    unit_of = {event: members for members in untied(events).units for event in members}
    lengths = [event.lesson.length for event in events.all]

    def join(one: int, other: int, distance: int) -> bool:
        ours, theirs = unit_of[one], unit_of[other]
        shift = ours[one] + distance - theirs[other]
        if ours is theirs:
            return shift == 0
        clash = any(
            -lengths[b] < at_b + shift - at_a < lengths[a] and not set(timelines[a]).isdisjoint(timelines[b])
            for a, at_a in ours.items()
            for b, at_b in theirs.items()
        )
        if clash or any(event in events.pins or events.rivals(event) for event in (one, other)):
            return False
        for number, offset in theirs.items():
            ours[number], unit_of[number] = offset + shift, ours
        return True

    settled, aligned = set(), []
    for constraint in _tying(events):
        if constraint.rule.kind == "parallel":
            for lists in _like_blocks(events, constraint):
                aligned.append(lists)
                for longer, shorter in pairwise(lists):
                    for one, other in zip(longer, shorter, strict=False):
                        join(one, other, 0)
            if _in_step(events, constraint, unit_of):
                settled.add(id(constraint))
        else:
            step = constraint.rule.kind == "consecutive"
            joined = [join(one, other, step * lengths[one]) for one, other in pairwise(constraint.lessons)]
            if all(joined):
                settled.add(id(constraint))
    units = {id(members): members for members in unit_of.values()}.values()
    return Tied([_from_zero(members) for members in units], settled, aligned)


def _tying(events: Events) -> Iterator[Constraint]:
    # With a break in the day, consecutive lessons are not always the same distance apart.
    kinds = ("same-start", "parallel", *(() if _has_inner_break(events.school.week) else ("consecutive",)))
    return (x for x in scope_of(events.school).constraints if x.rule.hard and x.rule.kind in kinds)


def _like_blocks(events: Events, constraint: Constraint) -> list[list[list[int]]]:
    """For each length, each course's blocks of that length, the course with the most first.

    It is empty unless each course has all the blocks of the next, and any block can stand in for its like.
    """
    scope = scope_of(events.school)
    blocks: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    traits = defaultdict(set)
    for lesson in (events.school.lessons[number] for number in constraint.lessons):
        sets = [x for x in scope.constraints_by_lesson[lesson.number] if x.rule.family is Family.SET and x.rule.hard]
        if lesson.number in events.pins or events.rivals(lesson.number):
            return []
        order = any(x.rule.kind in ORDERING_KINDS for x in sets) and lesson.number
        traits[lesson.course, lesson.length].add((scope.allowed_starts(lesson), frozenset(map(id, sets)), order))
        blocks[lesson.course][lesson.length].append(lesson.number)
    lengths = sorted({length for _, length in traits})
    courses = sorted(([of[length] for length in lengths] for of in blocks.values()), key=lambda x: -sum(map(len, x)))
    nested = all(len(a) >= len(b) for more, fewer in pairwise(courses) for a, b in zip(more, fewer, strict=True))
    if not nested or any(len(found) > 1 for found in traits.values()):
        return []
    return [list(lists) for lists in zip(*courses, strict=True)]


def _in_step(events: Events, constraint: Constraint, unit_of: dict[int, Members]) -> bool:
    """Whether every course fills just the same periods of the same units."""
    filled = defaultdict(set)
    for lesson in (events.school.lessons[number] for number in constraint.lessons):
        members = unit_of[lesson.number]
        filled[lesson.course].add((id(members), members[lesson.number], lesson.length))
    return all(one == other for one, other in pairwise(filled.values()))


def _has_inner_break(week: Week) -> bool:
    stretches = [day for (day, taught), _ in groupby((x.day, x not in week.breaks) for x in week.slots) if taught]
    return len(stretches) > len(set(stretches))


def _from_zero(members: Members) -> Members:
    earliest = min(members.values())
    return {number: members[number] - earliest for number in sorted(members, key=members.__getitem__)}
