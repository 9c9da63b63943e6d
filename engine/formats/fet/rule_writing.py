"""Our rules as FET's constraints. A rule is written whole or not at all."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from engine.formats.fet.constraints import MOST_PAIRS
from engine.formats.fet.output import InexpressibleError, Output, Tagged, WrittenConstraint
from engine.formats.fet.person_writing import on_people
from engine.formats.fet.vocabulary import ON_FILTER, ON_ONE, ON_PAIRS, ON_SETS, ORDINALS
from engine.model import EVERYONE, Family, Rule, Selector
from engine.problem import Constraint, scope_of

_MAY_BE_SOFT = frozenset((
    "times", "starts", "avoid-times", "rooms", "avoid-rooms", "max-hours-per-day", "max-hours-in-a-row", "days-apart",
    "max-days-apart", "max-per-day", "spread", "min-gaps-between", "same-start", "same-day", "same-period",
    "consecutive", "grouped", "ordered", "ordered-if-same-day", "not-overlapping",
))  # fmt: skip


_MINIMA = {
    "max-hours-per-day": "min-hours-per-day",
    "max-days-per-week": "min-days-per-week",
    "max-periods-used": "min-periods-used",
}


def constraints_for(output: Output, constraints: list[Constraint]) -> list[WrittenConstraint]:
    """FET's constraints for those of one rule. Raises InexpressibleError."""
    if not constraints:
        return []
    rule = constraints[0].rule
    if rule.family is Family.ROOM:
        raise InexpressibleError("has no such constraint")
    if rule.during is not None:
        raise InexpressibleError("cannot limit it to some periods")
    _check_further_rooms(output, rule, constraints)
    write = {Family.LESSON: _on_lessons, Family.PERSON: on_people, Family.SET: _on_sets}[rule.family]
    written = list(write(output, rule, constraints))
    if not rule.hard and rule.kind not in _MAY_BE_SOFT:
        raise InexpressibleError("has it only as a hard rule")
    if rule.min:
        if rule.kind not in _MINIMA or (rule.family is Family.PERSON and rule.times is not None):
            raise InexpressibleError("has no such minimum")
        minimum = replace(rule, kind=_MINIMA[rule.kind], min=0, spare_days=0)
        written += constraints_for(output, [x._replace(rule=minimum, limit=rule.min) for x in constraints])
    return written


def _check_further_rooms(output: Output, rule: Rule, constraints: list[Constraint]) -> None:
    """FET sees a virtual room as a room of its own, but for the times at which its real rooms are closed."""
    school = output.school
    expressible = rule.family is Family.LESSON and (rule.hard or rule.times is not None)
    about_rooms = "room" in rule.kind or "building" in rule.kind
    lessons = (school.lessons[number] for constraint in constraints for number in constraint.lessons)
    if about_rooms and not expressible and any(school.room_needs(lesson)[1:] for lesson in lessons):
        raise InexpressibleError("cannot apply it to the first room of a lesson that has several")


def _on_lessons(output: Output, rule: Rule, constraints: list[Constraint]) -> Iterator[WrittenConstraint]:
    lessons = list(dict.fromkeys(number for constraint in constraints for number in constraint.lessons))
    if "rooms" in rule.kind:
        yield from _on_rooms(output, rule, lessons)
        return
    kind, times = rule.kind, rule.times or frozenset()
    if kind == "avoid-times":
        kind, times = "times", frozenset(output.school.week.slots) - times
    entries = {
        "times": output.times("Preferred_Time_Slot", times, "Preferred_"),
        "starts": output.times("Preferred_Starting_Time", times, "Preferred_Starting_"),
        "opens-day": [],
        "ends-day": [],
    }.get(kind)
    if entries is None:
        raise InexpressibleError("has no such constraint")
    whose = "Teachers" if rule.of_teachers else ""
    if rule.selector.lessons or len(lessons) == 1:
        yield from (
            WrittenConstraint(_type(ON_ONE, kind, whose), [("Activity_Id", output.ids[x]), *entries]) for x in lessons
        )
    else:
        unfiltered: list[Tagged] = [(f"{key}_Name", "") for key in ("Teacher", "Students", "Subject")]
        yield WrittenConstraint(
            _type(ON_FILTER, kind, whose),
            [*unfiltered, ("Activity_Tag_Name", output.tag_for(lessons, rule.selector.tags, rule.label)), *entries],
        )


def _on_rooms(output: Output, rule: Rule, lessons: list[int]) -> Iterator[WrittenConstraint]:
    school = output.school
    if rule.times is not None:
        if rule.exceptions or replace(rule.selector, teachers=()) != Selector():
            raise InexpressibleError("closes a room at set times only to everyone or to a teacher")
        teachers = scope_of(school).teachers if rule.selector.teachers == EVERYONE else rule.selector.teachers
        for room in rule.rooms:
            closed: list[Tagged] = [
                ("Room", output.name("Room", room)),
                *output.times("Not_Available_Time", rule.times),
            ]
            for name in teachers:
                yield WrittenConstraint(
                    "TeacherRoomNotAvailableTimes", [("Teacher", output.name("Teacher", name)), *closed]
                )
            if not teachers:
                yield WrittenConstraint("RoomNotAvailableTimes", closed)
        return
    for number in (number for number in lessons if not school.room_needs(school.lessons[number])[1:]):
        suitable = school.suitable_rooms(school.lessons[number])
        good = [room for room in suitable if (room in rule.rooms) == (rule.kind == "rooms")]
        if len(good) == len(suitable) or not (good or rule.hard):
            continue  # The lesson's room makes no difference.
        if None in good or not good:
            raise InexpressibleError("can only name the rooms that a lesson should take")
        type_, entries = output.rooms("Activity", [output.name("Room", room) for room in good if room is not None])
        yield WrittenConstraint(type_, [("Activity_Id", output.ids[number]), *entries])


def _on_sets(output: Output, rule: Rule, constraints: list[Constraint]) -> Iterator[WrittenConstraint]:
    for constraint in constraints:
        yield from _on_set(output, rule, constraint.lessons, constraint.limit)


def _on_set(output: Output, rule: Rule, lessons: tuple[int, ...], limit: int) -> Iterator[WrittenConstraint]:
    kind = rule.kind
    if kind in ("days-apart", "max-per-day", "spread", "adjacent-if-same-day"):
        yield from min_days(output, rule, lessons, limit)
    elif kind == "parallel":
        yield from _on_set(output, replace(rule, kind="max-periods-used"), lessons, _hours_of_each(output, lessons))
    elif kind in ON_PAIRS.values():
        if kind == "grouped" and len(lessons) > len(ORDINALS):
            raise InexpressibleError("groups at most three lessons")
        chained = kind == "consecutive" or (kind == "ordered" and rule.hard)
        parts: Iterable[Sequence[int]] = (
            [lessons] if kind == "grouped" else pairwise(lessons) if chained else _pairs(lessons)
        )
        for part in (part for part in parts if len(part) > 1):
            type_ = "ThreeActivitiesGrouped" if len(part) == 3 else _type(ON_PAIRS, kind)
            yield WrittenConstraint(
                type_, [(tag, output.ids[number]) for tag, number in zip(ORDINALS, part, strict=False)]
            )
    else:
        yield from _on_listed(output, rule, lessons, limit)


def _on_listed(output: Output, rule: Rule, lessons: tuple[int, ...], limit: int) -> Iterator[WrittenConstraint]:
    kind = rule.kind
    # FET 6 has a maximum of gaps between activities, but not in its official mode.
    if kind == "max-gaps-between" or all(equivalent.kind != kind for equivalent in ON_SETS.values()):
        raise InexpressibleError("has no such constraint")
    type_, equivalent = next((type_, equivalent) for type_, equivalent in ON_SETS.items() if equivalent.kind == kind)
    entries = output.activities(lessons)
    if kind == "min-periods-used" and rule.allow_empty:
        raise InexpressibleError("cannot excuse an empty week from it")
    if rule.has_minimum and kind.startswith("min") and not (limit and rule.times != frozenset()):
        return
    if "TimeSlots" in type_:
        times = output.school.week.slots if rule.times is None else rule.times
        entries += output.times("Selected_Time_Slot", times, "Selected_")
    elif len(lessons) < 2 or (kind == "min-gaps-between" and not limit):
        return
    if kind == "max-rooms" and not limit:
        raise InexpressibleError("needs a limit of at least 1")
    entries += [(equivalent.limit, limit)] if equivalent.limit else []
    entries += [("Allow_Empty_Slots", rule.allow_empty)] if kind == "min-at-once" else []
    if kind != "max-days-apart" or limit < len(output.days) - 1:
        yield WrittenConstraint(type_, entries)


def _hours_of_each(output: Output, lessons: tuple[int, ...]) -> int:
    """Courses of so many hours each are parallel just when they use that many periods together."""
    hours: Counter[int] = Counter()
    for lesson in map(output.school.lessons.__getitem__, lessons):
        hours[lesson.course] += lesson.length
    if len(set(hours.values())) > 1 or output.has_other_weeks:
        raise InexpressibleError("can only keep courses parallel that have the same hours in every week")
    return max(hours.values())


def min_days(output: Output, rule: Rule, lessons: tuple[int, ...], limit: int) -> Iterator[WrittenConstraint]:
    """At any weight, this type bars three of its activities from one day, and can keep two side by side."""
    adjacent, capped = rule.kind == "adjacent-if-same-day", rule.kind in ("max-per-day", "spread")
    if len(lessons) <= (limit if capped else 1) or not (limit or adjacent or capped):
        return
    if capped and limit not in ((1, 2) if rule.hard else (1,)):
        raise InexpressibleError("can only keep to one lesson a day, or to two as a hard rule")
    days = limit if rule.kind == "days-apart" else 1
    if days >= len(output.days) > 1:
        raise InexpressibleError("needs fewer days apart than the week has")
    for part in [lessons] if rule.hard else _pairs(lessons):
        entries: list[Tagged] = [("Consecutive_If_Same_Day", adjacent), *output.activities(part), ("MinDays", days)]
        yield WrittenConstraint("MinDaysBetweenActivities", entries, weightless=adjacent or (capped and limit == 2))


def _pairs(lessons: tuple[int, ...]) -> list[tuple[int, ...]]:
    if len(lessons) * (len(lessons) - 1) > 2 * MOST_PAIRS:
        raise InexpressibleError(f"would need a constraint for each pair of {len(lessons)} lessons")
    return list(combinations(lessons, 2))


def _type(table: dict[str, str], kind: str, word: str = "") -> str:
    return next(type_ for type_, meant in table.items() if meant == kind and word in type_)
