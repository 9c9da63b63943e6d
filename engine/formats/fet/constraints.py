"""FET's constraints as rules: a function for each shape of constraint, found by its type in `TRANSLATIONS`."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations, product

from engine.formats.fet.source import FetConstraint, Source
from engine.formats.fet.vocabulary import ON_FILTER, ON_ONE, ON_PAIRS, ON_PEOPLE, ON_SETS, ORDINALS, WHO
from engine.formats.xml import Node
from engine.model import EVERYONE, KINDS, Rule, Selector, Slot
from engine.model.week import MAX_DAYS, MAX_PERIODS

MOST_PAIRS = 20_000
"""Some constraints can only be said pair by pair, which stops being practical at about this many."""

_LARGEST_LIMIT = MAX_DAYS * MAX_PERIODS

# Rules that a constraint only implies are named after it, so that a message leads to something that the file has.
_TWO_A_DAY = "Min days between activities: at any weight, since FET 6.4; older versions allowed more"
_ADJACENT = "Min days between activities: consecutive if on the same day"
_NO_EMPTY_DAYS = "Min hours daily: days that may not be empty"


class UnsupportedError(Exception):
    """No rule can say this constraint, though rules can say others of its type."""


def _on_people(who: str, what: str, source: Source, constraint: FetConstraint) -> Iterator[Rule]:
    node, equivalent, teachers = constraint.node, ON_PEOPLE[what], who.startswith("Teacher")
    names = source.teacher_names if teachers else source.class_names
    people = names.needed(node, WHO[who]) if WHO[who] else EVERYONE
    tags = source.tag_names.needed(node, "Activity_Tag") if what.startswith("ActivityTag") else ()
    selector = Selector(teachers=people, tags=tags) if teachers else Selector(classes=people, tags=tags)
    rule = Rule(equivalent.kind, selector, node.number(equivalent.limit, 0, _LARGEST_LIMIT), constraint.weight)
    match what:
        case "EarlyMaxBeginningsAtSecondHour":
            yield replace(rule, limit=0, spare_days=min(rule.limit, len(source.week.days)))
        case "MaxSpanPerDay":
            yield replace(rule, spare_days=int(node.flag("Allow_One_Day_Exception_of_Plus_One")))
        case "MinRestingHours":
            yield replace(rule, wrap=node.flag("Circular", default=True))
        case "IntervalMaxDaysPerWeek":
            if times := _interval(source, node):
                yield replace(rule, times=times)
        case "MaxHoursDailyInInterval":
            if times := _interval(source, node):
                yield replace(rule, during=times)
        case "MinGapsBetweenOrderedPairOfActivityTags" | "MinGapsBetweenActivityTag":
            pair = ("First_Activity_Tag", "Second_Activity_Tag") if "Pair" in what else ("Activity_Tag",) * 2
            first, second = (source.tag_names.needed(node, tag) for tag in pair)
            yield replace(rule, selector=replace(selector, tags=first), then=second)
        case "MinHoursDaily" | "ActivityTagMinHoursDaily":
            if rule.limit > 1:
                yield rule
            every_day = not node.flag("Allow_Empty_Days", default=teachers or bool(tags))
            days = node.number("Minimum_Days_Per_Week", 0, MAX_DAYS, default=0)
            if days := len(source.week.days) if every_day else days:
                yield replace(rule, kind="min-days-per-week", limit=days, name=_NO_EMPTY_DAYS)
        case _:
            yield rule


def _interval(source: Source, node: Node) -> frozenset[Slot]:
    """The end hour is outside the interval, and none means the end of the day."""
    node.required("Interval_Start_Hour")
    first = source.period(node, "Interval_Start_Hour")
    end = source.period(node, "Interval_End_Hour") if node.text_of("Interval_End_Hour") else None
    periods = range(len(source.week.periods))[first:end]
    return frozenset(slot for slot in source.week.slots if slot.period in periods)


def _on_set(source: Source, constraint: FetConstraint) -> Iterator[Rule]:
    node, equivalent = constraint.node, ON_SETS[constraint.type]
    ids = source.ids(node)
    limit = node.number(equivalent.limit) if equivalent.limit else 0
    rule = Rule(equivalent.kind, limit=min(limit, _LARGEST_LIMIT), weight=constraint.weight, sets=(ids,))
    if "TimeSlots" in constraint.type:
        if ids and (times := source.slots(node)) and (limit or not rule.has_minimum):
            everywhere = len(times) == len(source.week.slots) and "times" not in KINDS[rule.kind].needs
            allow_empty = rule.kind == "min-at-once" and node.flag("Allow_Empty_Slots")
            yield replace(rule, times=None if everywhere else times, allow_empty=allow_empty)
    elif len(ids) > 1:
        yield rule
        # Whatever its weight, FET allows no more than two of the activities on a day.
        if equivalent.kind == "days-apart" and not (rule.hard and limit):
            if len(ids) > 2:
                yield Rule("max-per-day", limit=2, name=_TWO_A_DAY, sets=rule.sets)
            if node.flag("Consecutive_If_Same_Day", default=True):
                yield Rule("adjacent-if-same-day", name=_ADJACENT, sets=rule.sets)


def _on_pair(source: Source, constraint: FetConstraint) -> Iterator[Rule]:
    tags = ORDINALS if constraint.type.startswith("Three") else ORDINALS[:2]
    for tag in tags:
        constraint.node.required(tag)
    if len(ids := source.ids(constraint.node, *tags)) == len(tags):
        yield Rule(ON_PAIRS[constraint.type], weight=constraint.weight, sets=(ids,))


def _on_one(source: Source, constraint: FetConstraint) -> Iterator[Rule]:
    constraint.node.required("Activity_Id")
    if ids := source.ids(constraint.node):
        yield _lesson_rule(ON_ONE[constraint.type], Selector(lessons=ids), source, constraint)


def _on_filter(source: Source, constraint: FetConstraint) -> Iterator[Rule]:
    node, split = constraint.node, constraint.type.startswith("Subactivities")
    selector = Selector(
        teachers=source.teacher_names.given(node, "Teacher"),
        classes=source.class_names.given(node, "Students"),
        subjects=source.subject_names.given(node, "Subject"),
        tags=source.tag_names.given(node, "Activity_Tag"),
        length=node.number("Duration", 1, default=0) or None,
        block=node.number("Component_Number", 1) if split else None,
    )
    yield _lesson_rule(ON_FILTER[constraint.type], selector, source, constraint)


def _lesson_rule(kind: str, selector: Selector, source: Source, constraint: FetConstraint) -> Rule:
    times = source.slots(constraint.node) if "times" in KINDS[kind].needs else None
    return Rule(kind, selector, weight=constraint.weight, times=times, of_teachers="TeachersDay" in constraint.type)


def _one_start(source: Source, constraint: FetConstraint) -> Iterator[Rule]:
    """A day, an hour or both. This is how FET locks an activity."""
    node, week = constraint.node, source.week
    node.required("Activity_Id")
    days = [week.days.index(day) for day in source.day_names.among(node, "Day")] or range(len(week.days))
    period = source.period(node, "Hour")
    periods = range(len(week.periods)) if period is None else [period]
    if ids := source.ids(node):
        times = frozenset(Slot(day, period) for day in days for period in periods)
        yield Rule("starts", Selector(lessons=ids), weight=constraint.weight, times=times)


def _closed_times(source: Source, constraint: FetConstraint) -> Iterator[Rule]:
    """The hard ones of these mostly become breaks and unavailable times instead."""
    node, about = constraint.node, constraint.type
    selector = Selector(
        teachers=source.teacher_names.needed(node, "Teacher") if "Teacher" in about else (),
        classes=source.class_names.needed(node, "Students") if "Students" in about else (),
    )
    rooms = source.room_names.needed(node, "Room") if "Room" in about else ()
    if times := source.slots(node):
        yield Rule("avoid-rooms" if rooms else "avoid-times", selector, 0, constraint.weight, times=times, rooms=rooms)


def _room_quota(source: Source, constraint: FetConstraint) -> Iterator[Rule]:
    node = constraint.node
    if node.flag("Keep_Same_Room_In_A_Building"):
        raise UnsupportedError
    limit = min(node.number("Max_Activities_Per_Teacher"), _LARGEST_LIMIT)
    rooms = source.room_names.needed(node, "Room")
    yield Rule("max-per-week", limit=limit, weight=constraint.weight, rooms=rooms, per="teacher")


def _tags_apart(source: Source, constraint: FetConstraint) -> Iterator[Rule]:
    tags = source.tag_names.among(constraint.node, "Activity_Tag")
    tagged = [[name for name, activity in source.activities.items() if tag in activity.tags] for tag in tags]
    return _pair_by_pair("not-overlapping", combinations(tagged, 2), constraint)


def _sets_in_order(source: Source, constraint: FetConstraint) -> Iterator[Rule]:
    first, second = (
        [name for node in constraint.node.all(f"{which}_Activities_Ids_Set") for name in source.ids(node)]
        for which in ("First", "Second")
    )
    return _pair_by_pair("ordered", [(first, second)], constraint)


def _pair_by_pair(kind: str, sides: Iterable[tuple[list[str], list[str]]], constraint: FetConstraint) -> Iterator[Rule]:
    pairs: list[tuple[str, str]] = []
    for first, second in sides:
        if len(pairs) + len(first) * len(second) > MOST_PAIRS or not set(first).isdisjoint(second):
            raise UnsupportedError
        pairs += product(first, second)
    if pairs:
        yield Rule(kind, weight=constraint.weight, sets=tuple(pairs))


CLOSING_TYPES = ("BreakTimes", "TeacherNotAvailableTimes", "StudentsSetNotAvailableTimes", "RoomNotAvailableTimes")

TRANSLATIONS: dict[str, Callable[[Source, FetConstraint], Iterable[Rule]]] = {
    **{who + what: partial(_on_people, who, what) for who in WHO for what in ON_PEOPLE},
    **dict.fromkeys(ON_SETS, _on_set),
    **dict.fromkeys(ON_PAIRS, _on_pair),
    **dict.fromkeys(ON_ONE, _on_one),
    **dict.fromkeys(ON_FILTER, _on_filter),
    **dict.fromkeys(("ActivityPreferredStartingTime", "ActivityPreferredDay"), _one_start),
    **dict.fromkeys((*CLOSING_TYPES, "TeacherRoomNotAvailableTimes"), _closed_times),
    "RoomMaxActivitiesPerTeacher": _room_quota,
    "ActivityTagsNotOverlapping": _tags_apart,
    "TwoSetsOfActivitiesOrdered": _sets_in_order,
    # No clashes and no overfull rooms: every valid plan has that.
    **dict.fromkeys(("BasicCompulsoryTime", "BasicCompulsorySpace"), lambda *_: ()),
}
