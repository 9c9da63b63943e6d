"""Ties together the demands that must start at once, or one straight after another."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from engine.grouping import grouped
from engine.model import Family, Week
from engine.model.catalogue.shapes import PARALLEL, SAME_START, Relation, follows_order
from engine.problem import Constraint, scope_of
from engine.search.packing.demands import Demands

Members = dict[int, int]
"""The demands of a unit, earliest first, each with its periods after the unit's start."""


class Tied(NamedTuple):
    """The units, and the `id` of every constraint that they make unbreakable.

    For each constraint that keeps courses in parallel, `aligned` has lists of lessons whose first are tied together,
    whose second are, and so on.
    """

    units: list[Members]
    settled: set[int]
    aligned: list[list[list[int]]]


def untied(demands: Demands) -> Tied:
    """Only the demands of one lesson are tied together."""
    return Tied([dict.fromkeys(parts, 0) for parts in demands.parts.values()], set(), [])


def tie(demands: Demands, timelines: list[list[int]]) -> Tied:
    """`timelines` has each demand's. Those that would clash, are pinned or have alternatives stay apart."""
    unit_of = {demand: members for members in untied(demands).units for demand in members}
    lengths = [demand.lesson.length for demand in demands.all]

    def join(one: int, other: int, distance: int, *, with_alternatives: bool = False) -> bool:
        ours, theirs = unit_of[one], unit_of[other]
        shift = ours[one] + distance - theirs[other]
        if ours is theirs:
            return shift == 0
        clash = any(
            -lengths[b] < at_b + shift - at_a < lengths[a] and not set(timelines[a]).isdisjoint(timelines[b])
            for a, at_a in ours.items()
            for b, at_b in theirs.items()
        )
        if clash or any(x in demands.pins or (demands.alternatives(x) and not with_alternatives) for x in (one, other)):
            return False
        for number, offset in theirs.items():
            ours[number], unit_of[number] = offset + shift, ours
        return True

    settled, aligned = set(), []
    for constraint in _tying(demands):
        if constraint.shape == PARALLEL:
            for ours, theirs in pairwise(_cut_alike(demands, constraint)):
                for one, other in zip(ours, theirs, strict=True):
                    join(one, other, 0, with_alternatives=True)
            for lists in _like_blocks(demands, constraint):
                aligned.append(lists)
                for longer, shorter in pairwise(lists):
                    for one, other in zip(longer, shorter, strict=False):
                        join(one, other, 0)
            if _in_step(demands, constraint, unit_of):
                settled.add(id(constraint))
        else:
            step = constraint.shape != SAME_START
            joined = [join(one, other, step * lengths[one]) for one, other in pairwise(constraint.lessons)]
            if all(joined):
                settled.add(id(constraint))
    units = {id(members): members for members in unit_of.values()}.values()
    return Tied([_from_zero(members) for members in units], settled, aligned)


def _tying(demands: Demands) -> Iterator[Constraint]:
    # With a break in the day, consecutive lessons are not always the same distance apart.
    shapes = (SAME_START, PARALLEL, *(() if _has_inner_break(demands.school.week) else (Relation("succession"),)))
    return (x for x in scope_of(demands.school).constraints if x.rule.hard and x.shape in shapes and not x.given)


def _cut_alike(demands: Demands, constraint: Constraint) -> list[list[int]]:
    """Each course's lessons, if they all have the same choice of doubles. They then choose the same ones."""
    school = demands.school
    lessons = grouped((school.lessons[number].course, number) for number in sorted(constraint.lessons))
    cuts = {(x.blocks, x.doubles, x.alternating, x.weeks, x.terms) for x in map(school.courses.__getitem__, lessons)}
    if len(cuts) > 1 or not any(map(demands.alternatives, constraint.lessons)):
        return []
    for numbers in lessons.values():
        own = [school.lessons[number] for number in numbers]
        whole = sum(not x.optional for x in own) == len(school.courses[own[0].course].blocks)
        if not whole or any(
            x.alternating or x.number in demands.pins or not {*x.alternatives} <= {*numbers} for x in own
        ):
            return []
    return list(lessons.values())


def _like_blocks(demands: Demands, constraint: Constraint) -> list[list[list[int]]]:
    """For each length, each course's blocks of that length, the course with the most first.

    It is empty unless each course has all the blocks of the next, and any block can stand in for its like.
    """
    scope = scope_of(demands.school)
    blocks: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    traits = defaultdict(set)
    for lesson in (demands.school.lessons[number] for number in constraint.lessons):
        sets = [x for x in scope.constraints_by_lesson[lesson.number] if x.rule.family is Family.SET and x.rule.hard]
        if lesson.number in demands.pins or demands.alternatives(lesson.number):
            return []
        order = any(follows_order(x.shape) for x in sets) and lesson.number
        traits[lesson.course, lesson.length].add((scope.allowed_starts(lesson), frozenset(map(id, sets)), order))
        blocks[lesson.course][lesson.length].append(lesson.number)
    lengths = sorted({length for _, length in traits})
    courses = sorted(([of[length] for length in lengths] for of in blocks.values()), key=lambda x: -sum(map(len, x)))
    nested = all(len(a) >= len(b) for more, fewer in pairwise(courses) for a, b in zip(more, fewer, strict=True))
    if not nested or any(len(found) > 1 for found in traits.values()):
        return []
    return [list(lists) for lists in zip(*courses, strict=True)]


def _in_step(demands: Demands, constraint: Constraint, unit_of: dict[int, Members]) -> bool:
    """Whether every course fills just the same periods of the same units."""
    filled = defaultdict(set)
    for lesson in (demands.school.lessons[number] for number in constraint.lessons):
        members = unit_of[lesson.number]
        filled[lesson.course].add((id(members), members[lesson.number], lesson.length))
    return all(one == other for one, other in pairwise(filled.values()))


def _has_inner_break(week: Week) -> bool:
    stretches = [day for (day, taught), _ in groupby((x.day, x not in week.breaks) for x in week.slots) if taught]
    return len(stretches) > len(set(stretches))


def _from_zero(members: Members) -> Members:
    earliest = min(members.values())
    return {number: members[number] - earliest for number in sorted(members, key=members.__getitem__)}
