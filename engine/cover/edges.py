"""Shortening the pupils' day: which periods may be left empty, and which lessons may move in from an edge."""

from collections.abc import Iterator

from engine.cover import prices
from engine.cover.day import CoverDay, DayLesson
from engine.cover.option import Booking, CoverOption
from engine.cover.records import Arrangement
from engine.model import Family, Owner, Slot, span
from engine.model.catalogue.shapes import Transition, compares_rooms, relates_periods
from engine.problem import scope_of


def cost_of_emptying(day: CoverDay, lesson: DayLesson) -> int | None:
    """None if some of its pupils would be left with a gap, whatever else is done.

    A lesson between it and the edge must be hit too, or move into the period of one that is.
    """
    cost = prices.DROPPED_WITHOUT_PUPILS
    for cohort in lesson.cohorts:
        own, periods = day.attending[cohort], day.periods_at_school(cohort)
        spare = sum(x.hit and x is not lesson for x in own.values()) - (not lesson.hit) * len(lesson.periods)
        before, after = (
            [x for x in periods if x < lesson.periods.start],
            [x for x in periods if x >= lesson.periods.stop],
        )
        edges = (after, prices.DROPPED_AT_THE_END), (before, prices.DROPPED_AT_THE_START)
        possible = [price for way, price in edges if len(way) <= spare and all(period in own for period in way)]
        if not possible:
            return None
        cost = max(cost, possible[0] if len(after) <= len(before) else possible[-1])
    return cost * len(lesson.periods)


def moves(day: CoverDay, lesson: DayLesson) -> Iterator[CoverOption]:
    """Another lesson of the same pupils comes in from an edge of their day."""
    if lesson.present or not lesson.cohorts:
        return
    start = Slot(day.when.day, lesson.meeting.period)
    for other in dict.fromkeys(day.attending[min(lesson.cohorts)].values()):
        teachers, length = other.meeting.teachers, len(lesson.periods)
        if (
            other is lesson
            or other.cohorts != lesson.cohorts
            or {other.standing.length, len(other.periods)} != {length}
        ):
            continue
        busy = any(period in day.teaching[name] for name in teachers for period in lesson.periods)
        if busy or not teachers or not all(day.is_available(Owner("teacher", x), lesson.periods) for x in teachers):
            continue
        cost, rooms = cost_of_emptying(day, other), _rooms_for_move(day, other, lesson)
        if cost is None or rooms is None or not _may_start(day, other, start):
            continue
        takes = (
            *(Booking("teacher", name, period) for name in teachers for period in lesson.periods),
            *(Booking("room", room, period) for room in rooms for period in lesson.periods),
            *(Booking("lesson", other, period) for period in other.periods),
        )
        moved = Arrangement(lesson.meeting, lesson.absent, "move", teachers[0], other.meeting, rooms)
        if other.hit:
            needs = (Booking("move", other, other.meeting.period),)
            yield CoverOption(lesson, moved, prices.MOVED * length, (*takes, *needs), needs)
        else:
            gives_up = tuple(Booking("teacher", name, period) for name in teachers for period in other.periods)
            yield CoverOption(lesson, moved, cost + prices.MOVED * length, takes, gives_up=gives_up, empties=other)


def _may_start(day: CoverDay, lesson: DayLesson, start: Slot) -> bool:
    """A lesson that a hard rule ties to the periods of others is never moved, since those may change too."""
    tied = any(relates_periods(x.shape) or (x.during and x.family is Family.SET) for x in day.hard_rules(lesson))
    bearing = scope_of(day.school).constraints_by_lesson[number := lesson.standing.number]
    if tied or number in day.plan.pinned or any(x.rule.hard and isinstance(x.shape, Transition) for x in bearing):
        return False
    slots = span(start, lesson.standing.length)
    permitted = all(rule.permits(slots) for rule in day.hard_rules(lesson))  # Some hold only for its chosen teacher.
    return permitted and start in scope_of(day.school).allowed_starts(lesson.standing)


def _rooms_for_move(day: CoverDay, moved: DayLesson, replaced: DayLesson) -> tuple[str, ...] | None:
    """The room that the pupils would have been in, if it suits; or the lesson's usual one; or any free one."""

    def is_free(room: str) -> bool:
        taken = any(day.in_room[room].get(period, replaced) is not replaced for period in replaced.periods)
        return not taken and day.is_available(Owner("room", room), replaced.periods)

    usual = moved.meeting.rooms
    counted = any(x.family is Family.SET and (x.rooms or compares_rooms(x.shape)) for x in day.hard_rules(moved))
    if len(usual) != 1 or counted:
        return usual if all(map(is_free, usual)) else None
    allowed = scope_of(day.school).room_needs(moved.standing)[0].names
    wanted = [*(room for room in replaced.meeting.rooms if room in allowed), *usual, *allowed]
    return next(((room,) for room in wanted if is_free(room)), None)
