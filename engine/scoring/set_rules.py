"""The shapes that judge a set of meetings: counts, relations and equalities."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations, islice, pairwise

from engine.grouping import grouped
from engine.model import Meeting, Slot
from engine.model.catalogue.shapes import Count, Equality, Relation
from engine.model.lessons import hours_between
from engine.problem import Constraint, scope_of
from engine.scoring.findings import Breach
from engine.scoring.schedule import Schedule, numbers
from engine.wording import Template, listed

_MOST_PAIRS = 100
"""Further pairs of one set are told as one breach. A rule that lacks its `per` can break millions."""
_AT, _IN_ROOMS = Template("{who} at {times}"), Template("{who} in room {rooms}", "{who} in rooms {rooms}")
_IN_PERIODS = Template("{who} in {n} period", "{who} in {n} periods")
_NO_ROOM = Template("{who} has no room")
_DIFFERENT = {
    "teacher": Template("{who} with {n} teacher", "{who} with {n} teachers"),
    "course": Template("{who}: {n} course", "{who}: {n} courses"),
    "subject": Template("{who}: {n} subject", "{who}: {n} subjects"),
}
_NONE = {
    "period": Template("{who} has no lesson at {time}"),
    "day": Template("{who} has no lesson on {time}"),
    "week": Template("{who} has no lesson at the rule's times"),
}


def count(schedule: Schedule, constraint: Constraint, shape: Count) -> Iterator[Breach]:
    meetings, (least, most) = schedule.meetings(constraint.lessons), constraint.bounds
    if shape.even and not constraint.given:
        elsewhere = sum(schedule.plan.places[number] is not None for number in constraint.lessons) - len(meetings)
        if elsewhere or any(meeting.lesson.length > 1 for meeting in meetings):
            most = scope_of(schedule.school).daily_mean(constraint.lessons, numbers(meetings), elsewhere)

    def excess(number: int) -> int:
        return max(number - most, 0) + (0 if constraint.rule.allow_empty and not number else max(least - number, 0))

    if shape.of == "meetings":
        for time, counted in _by_time(schedule, constraint, shape, meetings):
            if (amount := excess(len(counted))) and counted:
                yield _among(schedule, counted, amount)
            elif amount:
                name = schedule.week.label(time) if shape.per == "period" else schedule.week.days[time.day]
                yield Breach(amount, _NONE[shape.per], {"time": name}, constraint.lessons)
    elif shape.of == "periods":
        if amount := excess(len(used := _by_slot(meetings, constraint))):
            lessons = numbers(meetings) or constraint.lessons
            yield Breach(amount, _IN_PERIODS, {"n": len(used)}, lessons, min(used, default=None))
    elif shape.of != "room":
        if amount := excess(len(found := {key for meeting in meetings for key in meeting.lesson.counted_as(shape.of)})):
            lessons = numbers(meetings) or constraint.lessons
            yield Breach(amount, _DIFFERENT[shape.of], {"n": len(found)}, lessons, meetings[0].place.start)
    elif amount := excess(len(rooms := sorted({x.place.room for x in meetings if x.place.room}))):
        lessons, start = numbers(meetings) or constraint.lessons, meetings[0].place.start if meetings else None
        yield Breach(
            amount, _IN_ROOMS if rooms else _NO_ROOM, {"n": len(rooms), "rooms": listed(rooms)}, lessons, start
        )


def relation(schedule: Schedule, constraint: Constraint, shape: Relation) -> Iterator[Breach]:
    meetings, bounds = schedule.meetings(constraint.lessons), constraint.bounds
    if shape.of == "succession":
        pairs = (pair for neighbours in pairwise(constraint.lessons) if len(pair := schedule.meetings(neighbours)) == 2)
        yield from (_among(schedule, pair, 1) for pair in pairs if not _follows(schedule, *pair))
    elif shape.of == "contiguity":
        if meetings and not _are_contiguous(schedule, constraint, meetings):
            yield _among(schedule, meetings, 1)
    else:
        broken = ((x, amount) for x in combinations(meetings, 2) if (amount := _of_pair(shape, bounds, *x)) > 0)
        yield from (_among(schedule, list(two), int(amount)) for two, amount in islice(broken, _MOST_PAIRS))
        others: dict[int, Meeting] = {}
        rest = 0
        for (one, other), amount in broken:
            others[one.lesson.number], others[other.lesson.number] = one, other
            rest += amount
        if rest:
            yield _among(schedule, list(others.values()), rest)


def equality(schedule: Schedule, constraint: Constraint, shape: Equality) -> Iterator[Breach]:
    """The breach is the meetings that would have to move to agree with most of the others."""
    meetings = schedule.meetings(constraint.lessons)
    if shape.of == "periods":
        yield from _not_in_parallel(schedule, constraint, meetings)
    elif amount := len(meetings) - max(Counter(getattr(x.place, shape.of) for x in meetings).values(), default=0):
        yield _among(schedule, meetings, amount)


def _by_time(
    schedule: Schedule, constraint: Constraint, shape: Count, meetings: list[Meeting]
) -> list[tuple[Slot, list[Meeting]]]:
    """The meetings that count in each period, on each day or in the week, after the slot at which that begins."""
    rule, week = constraint.rule, schedule.week
    if shape.per == "period":
        filling = _by_slot(meetings, constraint)
        slots = sorted(week.slots if rule.times is None else rule.times) if constraint.bounds[0] else filling
        return [(slot, filling.get(slot, [])) for slot in slots]
    starting = meetings if rule.during is None else [x for x in meetings if x.place.start in rule.during]
    counted = [x for x in starting if x.place.room in rule.rooms] if rule.rooms else starting
    if shape.per == "week":
        return [(Slot(0, 0), counted)]
    days = range(len(week.days)) if rule.during is None else sorted({slot.day for slot in rule.during})
    by_day: dict[int, list[Meeting]] = {day: [] for day in days}
    for meeting in sorted(counted, key=lambda x: x.place.period):
        by_day[meeting.place.day].append(meeting)
    return [(Slot(day, 0), own) for day, own in by_day.items()]


def _by_slot(meetings: list[Meeting], constraint: Constraint) -> dict[Slot, list[Meeting]]:
    times = constraint.rule.times
    return grouped((slot, meeting) for meeting in meetings for slot in meeting.slots if times is None or slot in times)


def _of_pair(shape: Relation, bounds: tuple[int, int], one: Meeting, other: Meeting) -> int:
    apart, (least, most) = abs(one.place.day - other.place.day), bounds
    if shape.same_day and apart:
        return 0
    if shape.of == "days":
        return max(least - apart, apart - most)
    if shape.of == "order":
        return (one.place.day, one.end) > other.place.start
    if shape.of == "gap":
        return not least <= _gap(one, other) <= most
    return _gap(one, other) == 0 and None not in (rooms := {one.place.room, other.place.room}) and len(rooms) > 1


def _gap(one: Meeting, other: Meeting) -> int:
    """Periods between two meetings of one day; negative when they overlap."""
    return max(one.place.period - other.end, other.place.period - one.end)


def _follows(schedule: Schedule, one: Meeting, other: Meeting) -> bool:
    """A break may come between them."""
    day, period = other.place.start
    return one.place.day == day and one.end <= period and not _taught_periods(schedule, day, one.end, period)


def _are_contiguous(schedule: Schedule, constraint: Constraint, meetings: list[Meeting]) -> bool:
    hours = _hours(schedule, constraint, constraint.lessons)
    first, end = min(x.place.period for x in meetings), max(x.end for x in meetings)
    apart = any(a.place.day != b.place.day or _gap(a, b) < 0 for a, b in combinations(meetings, 2))
    return not apart and _taught_periods(schedule, meetings[0].place.day, first, end) <= hours


def _not_in_parallel(schedule: Schedule, constraint: Constraint, meetings: list[Meeting]) -> Iterator[Breach]:
    """The periods in which some of the courses meet but not all, beyond those that their different hours call for."""
    by_course = grouped((schedule.school.lessons[number].course, number) for number in constraint.lessons)
    periods = [{slot for meeting in schedule.meetings(x) for slot in meeting.slots} for x in by_course.values()]
    hours = [_hours(schedule, constraint, lessons) for lessons in by_course.values()]
    apart = set.union(*periods) - set.intersection(*periods)
    if (amount := len(apart) - (max(hours) - min(hours))) > 0:
        yield _among(schedule, [meeting for meeting in meetings if apart.intersection(meeting.slots)], amount)


def _hours(schedule: Schedule, constraint: Constraint, numbers: Iterable[int]) -> int:
    lessons = [schedule.school.lessons[number] for number in numbers]
    return sum(lesson.length for lesson in lessons) if constraint.given else hours_between(lessons)[1]


def _taught_periods(schedule: Schedule, day: int, first: int, end: int) -> int:
    return sum((day, period) not in schedule.week.breaks for period in range(first, end))


def _among(schedule: Schedule, meetings: list[Meeting], amount: int) -> Breach:
    times = listed(map(schedule.when, meetings))
    return Breach(amount, _AT, {"times": times}, numbers(meetings), meetings[0].place.start)
