"""Our rules as FET's constraints. A rule that FET cannot say raises `InexpressibleError`, and none of it is written."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

from engine.formats.fet.constraints import MOST_PAIRS
from engine.formats.fet.draft import Draft, Entry
from engine.formats.fet.vocabulary import ON_FILTER, ON_ONE, ON_PAIRS, ON_PEOPLE, ON_SETS, ORDINALS
from engine.model import Duty, Family, Rule, Selector, Slot, scope_of
from engine.model.rule_kinds import NO_CLASS_GAPS

_MAY_BE_SOFT = frozenset((
    "times", "starts", "avoid-times", "rooms", "avoid-rooms", "max-hours-per-day", "max-hours-in-a-row", "days-apart",
    "max-days-apart", "max-per-day", "min-gaps-between", "same-start", "same-day", "same-period", "consecutive",
    "grouped", "ordered", "ordered-if-same-day", "not-overlapping",
))  # fmt: skip


class InexpressibleError(Exception):
    """The argument says why, going on from 'FET'."""


class Written(NamedTuple):
    """A constraint. It is `weightless` if only the part that FET holds to at any weight is wanted."""

    type: str
    entries: list[Entry]
    weightless: bool = False


def constraints_for(draft: Draft, position: int) -> list[Written]:
    rule = draft.school.rules[position]
    duties = list(scope_of(draft.school).spell_out(position))
    if not duties:
        return []
    write = {Family.LESSON: _on_lessons, Family.PERSON: _on_people, Family.SET: _on_sets}[rule.family]
    written = list(write(draft, rule, duties))
    if not rule.hard and rule.kind not in _MAY_BE_SOFT:
        raise InexpressibleError("has it only as a hard rule")
    return written


def _on_lessons(draft: Draft, rule: Rule, duties: list[Duty]) -> Iterator[Written]:
    lessons = list(dict.fromkeys(number for duty in duties for number in duty.lessons))
    if "rooms" in rule.kind:
        yield from _on_rooms(draft, rule, lessons)
        return
    kind, times = rule.kind, rule.times or frozenset()
    if kind == "avoid-times":
        kind, times = "times", frozenset(draft.school.week.slots) - times
    entries = {
        "times": draft.times("Preferred_Time_Slot", times, "Preferred_"),
        "starts": draft.times("Preferred_Starting_Time", times, "Preferred_Starting_"),
        "opens-day": [],
        "ends-day": [],
    }.get(kind)
    if entries is None:
        raise InexpressibleError("has no such constraint")
    if rule.selector.lessons or len(lessons) == 1:
        yield from (Written(_type(ON_ONE, kind), [("Activity_Id", draft.ids[x]), *entries]) for x in lessons)
    else:
        unfiltered: list[Entry] = [(f"{key}_Name", "") for key in ("Teacher", "Students", "Subject")]
        yield Written(
            _type(ON_FILTER, kind),
            [*unfiltered, ("Activity_Tag_Name", _tag(draft, rule, rule.selector, lessons)), *entries],
        )


def _on_rooms(draft: Draft, rule: Rule, lessons: list[int]) -> Iterator[Written]:
    school = draft.school
    if rule.times is not None:
        if rule.exceptions or replace(rule.selector, teachers=()) != Selector():
            raise InexpressibleError("closes a room at set times only to everyone or to a teacher")
        teachers = rule.selector.teachers and dict.fromkeys(
            x for n in lessons for x in school.lessons[n].teachers if {x, "*"} & set(rule.selector.teachers)
        )
        for room in rule.rooms:
            closed: list[Entry] = [("Room", draft.name("Room", room)), *draft.times("Not_Available_Time", rule.times)]
            for name in teachers:
                yield Written("TeacherRoomNotAvailableTimes", [("Teacher", draft.name("Teacher", name)), *closed])
            if not teachers:
                yield Written("RoomNotAvailableTimes", closed)
        return
    for number in lessons:
        suitable = school.suitable_rooms(school.lessons[number])
        good = [room for room in suitable if (room in rule.rooms) == (rule.kind == "rooms")]
        if len(good) == len(suitable) or not (good or rule.hard):
            continue  # The lesson's room makes no difference.
        if None in good or not good:
            raise InexpressibleError("can only name the rooms that a lesson should take")
        type_, entries = draft.rooms("Activity", [room for room in good if room is not None])
        yield Written(type_, [("Activity_Id", draft.ids[number]), *entries])


def _on_people(draft: Draft, rule: Rule, duties: list[Duty]) -> Iterator[Written]:
    scope = scope_of(draft.school)
    counted = replace(rule.selector, teachers=(), classes=())
    tagged = counted != Selector() or rule.kind == "min-gaps-before-tag"
    what = _person_type(rule, tagged)
    tag = _tag(draft, rule, counted, scope.select(counted)) if tagged else ""
    then = _tag(draft, rule, Selector(tags=rule.then), scope.select(Selector(tags=rule.then))) if rule.then else ""
    for who, name, limit in _addressees(draft, duties):
        teachers = who.startswith("Teacher")
        if what == ("EarlyMaxBeginningsAtSecondHour" if teachers else "MinDaysPerWeek"):
            raise InexpressibleError(f"has it only for {'pupils' if teachers else 'teachers'}")
        entries = _person_entries(draft, rule, what, limit, teachers)
        if entries is None:
            continue
        if then:
            entries += [("First_Activity_Tag", tag), ("Second_Activity_Tag", then)]
        elif tag:
            entries.append(("Activity_Tag_Name" if teachers else "Activity_Tag", tag))
        if name:
            key = "Students" if not teachers else "Teacher" if then or "Building" in what else "Teacher_Name"
            entries.insert(0, (key, name))
        yield Written(who + what, entries)


def _person_type(rule: Rule, tagged: bool) -> str:
    kind = "max-gaps-per-week" if rule.kind == NO_CLASS_GAPS else rule.kind
    types = [what for what, term in ON_PEOPLE.items() if term.kind == kind]
    for what in types:
        if ("ActivityTag" in what, what.startswith("Interval")) == (tagged, rule.times is not None):
            return what
    raise InexpressibleError("cannot limit it to some lessons" if types else "has no such constraint")


def _person_entries(draft: Draft, rule: Rule, what: str, limit: int, teachers: bool) -> list[Entry] | None:
    """None where the limit asks for nothing, which FET would refuse."""
    days, periods = len(draft.days), len(draft.hours)
    key, spare = ON_PEOPLE[what].limit, rule.spare_days
    if spare >= days:
        limit, spare = limit + 1, 0
    if what == "EarlyMaxBeginningsAtSecondHour":
        if limit + bool(spare) > 1:
            raise InexpressibleError("allows a start at most one period late")
        return [(key, days if limit else spare)]
    if spare > (what == "MaxSpanPerDay" and teachers):
        raise InexpressibleError("has no spare days")
    entries: list[Entry] = [(key, limit)]
    if rule.kind.startswith("min"):
        if limit <= (rule.kind == "min-hours-per-day"):
            return None
    elif limit >= (days if "DaysPerWeek" in what else days * periods if "PerWeek" in what else periods):
        return None
    elif limit == 0 and ("Hours" in what or "Span" in what):
        raise InexpressibleError("needs a limit of at least 1")
    if what == "MaxSpanPerDay" and teachers:
        entries.append(("Allow_One_Day_Exception_of_Plus_One", bool(spare)))
    if what.endswith("MinHoursDaily"):
        entries.append(("Allow_Empty_Days", True))
    if what == "MinRestingHours":
        entries.append(("Circular", rule.wrap))
    return entries + (_interval(draft, rule.times) if rule.times is not None else [])


def _interval(draft: Draft, times: frozenset[Slot]) -> list[Entry]:
    periods = sorted({slot.period for slot in times})
    if not periods or len(times) != len(draft.days) * (periods[-1] - periods[0] + 1):
        raise InexpressibleError("needs the same unbroken periods on every day")
    return [
        ("Interval_Start_Hour", draft.hours[periods[0]]),
        ("Interval_End_Hour", [*draft.hours, ""][periods[-1] + 1]),
    ]


def _addressees(draft: Draft, duties: list[Duty]) -> Iterator[tuple[str, str, int]]:
    """How each constraint's type begins, whom it names, and its limit: for everyone, or else for whole classes."""
    school, scope = draft.school, scope_of(draft.school)
    limits = {duty.person: duty.limit for duty in duties}
    teachers = {name: limits.get(person) for name, person in scope.teachers.items()}
    cohorts = {cohort: limits.get(person) for cohort, person in scope.cohorts.items()}
    if (limit := _shared(teachers.values())) is not None:
        yield "Teachers", "", limit
    else:
        yield from (("Teacher", draft.name("Teacher", name), x) for name, x in teachers.items() if x is not None)
    if (limit := _shared(cohorts.values())) is not None:
        yield "Students", "", limit
        return
    for entry in school.classes:
        own = school.pupils.of(entry.name)
        if (limit := _shared(cohorts[cohort] for cohort in own)) is not None:
            yield "StudentsSet", draft.name("Students", entry.name), limit
            cohorts |= dict.fromkeys(own)
    yield from (("StudentsSet", draft.name("Students", x.name), n) for x, n in cohorts.items() if n is not None)


def _shared(limits: Iterable[int | None]) -> int | None:
    distinct = set(limits)
    return distinct.pop() if len(distinct) == 1 else None


def _on_sets(draft: Draft, rule: Rule, duties: list[Duty]) -> Iterator[Written]:
    for duty in duties:
        yield from _on_set(draft, rule, duty.lessons, duty.limit)


def _on_set(draft: Draft, rule: Rule, lessons: tuple[int, ...], limit: int) -> Iterator[Written]:
    kind = rule.kind
    if kind in ("days-apart", "max-per-day", "adjacent-if-same-day"):
        yield from _min_days(draft, rule, lessons, limit)
    elif kind in ON_PAIRS.values():
        if kind == "grouped" and len(lessons) > len(ORDINALS):
            raise InexpressibleError("groups at most three lessons")
        chained = kind == "consecutive" or (kind == "ordered" and rule.hard)
        parts: Iterable[Sequence[int]] = (
            [lessons] if kind == "grouped" else pairwise(lessons) if chained else _pairs(lessons)
        )
        for part in (part for part in parts if len(part) > 1):
            type_ = "ThreeActivitiesGrouped" if len(part) == 3 else _type(ON_PAIRS, kind)
            yield Written(type_, [(tag, draft.ids[number]) for tag, number in zip(ORDINALS, part, strict=False)])
    else:
        type_, term = next((type_, term) for type_, term in ON_SETS.items() if term.kind == kind)
        entries = draft.activities(lessons)
        if "TimeSlots" in type_:
            times = draft.school.week.slots if rule.times is None else rule.times
            entries += draft.times("Selected_Time_Slot", times, "Selected_")
        elif len(lessons) < 2 or (kind == "min-gaps-between" and not limit):
            return
        if kind == "max-rooms" and not limit:
            raise InexpressibleError("needs a limit of at least 1")
        if kind != "max-days-apart" or limit < len(draft.days) - 1:
            yield Written(type_, [*entries, (term.limit, limit)] if term.limit else entries)


def _min_days(draft: Draft, rule: Rule, lessons: tuple[int, ...], limit: int) -> Iterator[Written]:
    """At any weight, this type bars three of its activities from one day, and can keep two side by side."""
    adjacent, capped = rule.kind == "adjacent-if-same-day", rule.kind == "max-per-day"
    if len(lessons) <= (limit if capped else 1) or not (limit or adjacent or capped):
        return
    if capped and limit not in ((1, 2) if rule.hard else (1,)):
        raise InexpressibleError("can only keep to one lesson a day, or to two as a hard rule")
    days = limit if rule.kind == "days-apart" else 1
    if days >= len(draft.days) > 1:
        raise InexpressibleError("needs fewer days apart than the week has")
    for part in [lessons] if rule.hard else _pairs(lessons):
        entries: list[Entry] = [("Consecutive_If_Same_Day", adjacent), *draft.activities(part), ("MinDays", days)]
        yield Written("MinDaysBetweenActivities", entries, weightless=adjacent or (capped and limit == 2))


def _pairs(lessons: tuple[int, ...]) -> list[tuple[int, ...]]:
    if len(lessons) * (len(lessons) - 1) > 2 * MOST_PAIRS:
        raise InexpressibleError(f"would need a constraint for each pair of {len(lessons)} lessons")
    return list(combinations(lessons, 2))


def _tag(draft: Draft, rule: Rule, selector: Selector, lessons: list[int]) -> str:
    if len(selector.tags) == 1 and lessons == scope_of(draft.school).select(Selector(tags=selector.tags)):
        return draft.name("Activity_Tag", selector.tags[0])
    return draft.tag_for(lessons, rule.label)


def _type(table: dict[str, str], kind: str) -> str:
    return next(type_ for type_, meant in table.items() if meant == kind)
