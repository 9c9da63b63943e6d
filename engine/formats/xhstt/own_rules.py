"""A school's rules as XHSTT constraints, where the format can ask for the same."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations, pairwise

from engine.formats.xhstt.instance import Bounds, EventPair, InstanceConstraint
from engine.formats.xhstt.own_week import OwnWeek, room_role
from engine.grouping import grouped
from engine.model import Family, Lesson, Slot, span
from engine.model.catalogue.shapes import Count, Load
from engine.problem import Constraint

Stated = list[tuple[InstanceConstraint, int]] | None
"""Constraints, each with its multiple of the rule's weight; or None for what cannot be said."""


def stated(week: OwnWeek, constraint: Constraint) -> Stated:
    """The constraints have no name or weight yet."""
    rule, lessons = constraint.rule, week.lessons(constraint.lessons)
    if not lessons:  # Such as the doubles that the plan has not chosen.
        return None if rule.family is Family.SET and rule.has_minimum else []
    counts_some = (
        rule.family is Family.PERSON and constraint.resource and lessons != week.lessons(constraint.resource.lessons)
    )
    if rule.kind not in _WRITERS or rule.spare_days or counts_some:
        return None
    return _WRITERS[rule.kind](week, constraint, lessons)


def on_groups(kind: str, resource: str, groups: list[frozenset[int]], bounds: Bounds) -> InstanceConstraint:
    time_groups = tuple((times, bounds) for times in groups)
    return InstanceConstraint(kind=kind, resources=(resource,), time_groups=time_groups, bounds=bounds)


def _whole(constraint: Constraint, *parts: InstanceConstraint) -> Stated:
    """Gives the rule's growth to constraints whose deviations add up to its breach. Several must be linear."""
    if len(parts) > 1 and constraint.rule.growth != "linear":
        return None
    return [(replace(part, growth=constraint.rule.growth), 1) for part in parts]


def _times(week: OwnWeek, constraint: Constraint, lessons: list[Lesson]) -> Stated:
    """A PreferTimes with a step cost for each size of breach that a start can have."""
    rule, (lesson,), times = constraint.rule, lessons, constraint.rule.times or frozenset()

    def breach(start: Slot) -> int:
        slots = span(start, 1 if rule.kind == "starts" else lesson.length)
        amount = sum((slot in times) == (rule.kind == "avoid-times") for slot in slots)
        return min(amount, 1) if rule.hard else rule.grown(amount)

    breaches = {start: breach(start) for start in week.starts(lesson.length)}
    step = InstanceConstraint(kind="PreferTimes", growth="step", events=(week.event_ids[lesson.number],))
    return [
        (replace(step, times=week.times(start for start, size in breaches.items() if size <= low)), high - low)
        for low, high in pairwise(sorted({0, *breaches.values()}))
    ]


def _rooms(week: OwnWeek, constraint: Constraint, lessons: list[Lesson]) -> Stated:
    rule, (lesson,) = constraint.rule, lessons
    needs, named = week.room_needs(lesson), frozenset(week.room_ids[room] for room in rule.rooms)
    prefer = InstanceConstraint(kind="PreferResources", events=(week.event_ids[lesson.number],), role=room_role(0))
    if rule.kind == "avoid-rooms":
        others = frozenset(week.room_ids.values()) - named
        parts = (replace(prefer, role=room_role(at), preferred=others) for at in range(len(needs)))
        return _whole(constraint, *parts) if rule.times is None else None
    if not needs:
        return None
    assigned = [(replace(prefer, kind="AssignResource", growth="step"), 1)] if None in needs[0] else []
    return [(replace(prefer, preferred=named, growth="step"), 1), *assigned]


def _gaps(week: OwnWeek, constraint: Constraint, _: list[Lesson]) -> Stated:
    rule, person = constraint.rule, constraint.resource
    assert person
    days = week.by_day(rule.during, person.breaks if rule.kind == "no-class-gaps" else person.unavailable)
    if any(max(day) - min(day) >= len(day) for day in days):  # Idle times are counted only in unbroken runs.
        return None
    bounds, key = Bounds(*constraint.bounds), week.person_ids[person]
    parts = [[day] for day in days] if rule.kind == "max-gaps-per-day" and bounds.most else [days]
    return _whole(constraint, *(on_groups("LimitIdleTimes", key, groups, bounds) for groups in parts if groups))


def _busy(week: OwnWeek, constraint: Constraint, _: list[Lesson]) -> Stated:
    rule, limit = constraint.rule, constraint.limit
    assert constraint.resource
    counted = frozenset(week.time).intersection(*(times for times in (rule.during, rule.times) if times is not None))
    groups = week.by_day(counted)
    if rule.kind == "max-hours-in-a-row":
        groups = [week.times(run) for start in week.time if counted.issuperset(run := span(start, limit + 1))]
    kind = "ClusterBusyTimes" if rule.shape == Load("days", "week") else "LimitBusyTimes"
    part = on_groups(kind, week.person_ids[constraint.resource], groups, Bounds(*constraint.bounds))
    return _whole(constraint, part) if groups else []


def _spread(week: OwnWeek, lessons: list[Lesson], groups: list[frozenset[int]], bounds: Bounds) -> InstanceConstraint:
    time_groups = tuple((times, bounds) for times in groups)
    return InstanceConstraint(kind="SpreadEvents", event_groups=(_events(week, lessons),), time_groups=time_groups)


def _counts(week: OwnWeek, constraint: Constraint, lessons: list[Lesson]) -> Stated:
    rule, bounds = constraint.rule, Bounds(*constraint.bounds)
    if rule.rooms or (rule.allow_empty and bounds.least > 1):
        return None
    groups = week.by_day(rule.during)
    if rule.shape == Count("meetings"):
        groups = [frozenset[int]().union(*groups)]
    return _whole(constraint, _spread(week, lessons, groups, bounds._replace(least=0) if rule.allow_empty else bounds))


def _days_apart(week: OwnWeek, constraint: Constraint, lessons: list[Lesson]) -> Stated:
    """Two lessons fall short by as many days as there are windows of that many days that hold them both."""
    width = constraint.limit
    windows = (range(first, first + width) for first in range(1 - width, len(week.school.week.days)))
    groups = [times for days in windows if (times := week.times(x for day in days for x in week.days.get(day, ())))]
    sets = [lessons] if constraint.rule.hard else [list(pair) for pair in combinations(lessons, 2)]
    return _whole(constraint, *(_spread(week, x, groups, Bounds(0, 1)) for x in sets if len(x) > 1 and groups))


def _at_once(week: OwnWeek, constraint: Constraint, lessons: list[Lesson]) -> Stated:
    rule = constraint.rule
    if any(lesson.length > 1 for lesson in lessons):
        return None
    groups = [week.times([slot]) for slot in week.time if rule.times is None or slot in rule.times]
    bounds = Bounds(0, 1 if rule.kind == "not-overlapping" else constraint.limit)
    return _whole(constraint, _spread(week, lessons, groups, bounds))


def _periods_used(week: OwnWeek, constraint: Constraint, lessons: list[Lesson]) -> Stated:
    rule, bounds = constraint.rule, Bounds(*constraint.bounds)
    person = next((x for x in week.scope.people_in(lessons[0]) if week.lessons(x.lessons) == lessons), None)
    if not person or (bounds.least and not rule.allow_empty):
        return None
    times = week.times(week.time if rule.times is None else rule.times)
    return _whole(constraint, on_groups("LimitBusyTimes", week.person_ids[person], [times], bounds))


def _links(week: OwnWeek, constraint: Constraint, lessons: list[Lesson]) -> Stated:
    """Courses in parallel are linked block by block, in the order that the plan has them."""
    is_parallel = constraint.rule.kind == "parallel"
    in_order = sorted(lessons, key=lambda x: (x.length, (week.places[x.number] or (0, 0))[:2]))
    courses = grouped((x.course if is_parallel else x.number, x) for x in in_order)
    shapes = {tuple(x.length for x in blocks) for blocks in courses.values()}
    if len(courses) == 1:
        return []
    if len(shapes) > 1 or not (constraint.rule.hard or (is_parallel and len(courses) == len(lessons))):
        return None
    groups = tuple(_events(week, list(blocks)) for blocks in zip(*courses.values(), strict=True))
    return _whole(constraint, InstanceConstraint(kind="LinkEvents", event_groups=groups))


def _order(week: OwnWeek, constraint: Constraint, lessons: list[Lesson]) -> Stated:
    rule, events = constraint.rule, [week.event_ids[lesson.number] for lesson in lessons]
    if not rule.hard and rule.growth != "linear":
        return None
    pairs: Iterator[EventPair] = (
        (EventPair(*pair, Bounds()) for pair in combinations(events, 2))
        if rule.kind == "ordered"
        else (EventPair(*pair, Bounds(0, 0)) for pair in pairwise(events))
    )
    return [(InstanceConstraint(kind="OrderEvents", growth="step", pairs=(pair,)), 1) for pair in pairs]


def _one_room(week: OwnWeek, constraint: Constraint, lessons: list[Lesson]) -> Stated:
    groups = (_events(week, [lesson for lesson in lessons if week.room_needs(lesson)]),)
    part = InstanceConstraint(kind="AvoidSplitAssignments", event_groups=groups, role=room_role(0))
    return _whole(constraint, part) if constraint.limit == 1 else None


def _events(week: OwnWeek, lessons: list[Lesson]) -> tuple[str, ...]:
    return tuple(week.event_ids[number] for number in sorted(lesson.number for lesson in lessons))


_WRITERS: dict[str, Callable[[OwnWeek, Constraint, list[Lesson]], Stated]] = {
    **dict.fromkeys(("times", "starts", "avoid-times"), _times),
    **dict.fromkeys(("rooms", "avoid-rooms"), _rooms),
    **dict.fromkeys(("no-class-gaps", "max-gaps-per-day", "max-gaps-per-week"), _gaps),
    **dict.fromkeys(("max-hours-per-day", "min-hours-per-day", "max-hours-in-a-row"), _busy),
    **dict.fromkeys(("max-days-per-week", "min-days-per-week"), _busy),
    **dict.fromkeys(("max-per-day", "min-per-day", "spread", "max-per-week", "min-per-week"), _counts),
    **dict.fromkeys(("not-overlapping", "max-at-once"), _at_once),
    **dict.fromkeys(("max-periods-used", "min-periods-used"), _periods_used),
    **dict.fromkeys(("same-start", "parallel"), _links),
    **dict.fromkeys(("ordered", "consecutive"), _order),
    "days-apart": _days_apart,
    "max-rooms": _one_room,
}
