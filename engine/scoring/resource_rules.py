"""The shapes that judge the week of a person or a room: its loads, and its transitions from meeting to meeting.

Breaks and the resource's unavailable times are no gaps, and make no start late.
"""

from collections.abc import Iterator
from itertools import groupby, pairwise

from engine.model import Meeting, Slot
from engine.model.catalogue.shapes import Load, Quantity, Transition
from engine.model.lessons import hours_between
from engine.problem import Constraint
from engine.scoring.findings import Breach
from engine.scoring.schedule import Day, Schedule, numbers
from engine.wording import Template, tr

_GAPS = Template("{who} has {count} gap{when}", "{who} has {count} gaps{when}")
_LOADS: dict[Quantity, Template] = {
    "gaps": _GAPS,
    "waits": _GAPS,
    "hours": Template("{who} has {count} hour{when}", "{who} has {count} hours{when}"),
    "days": Template("{who} has lessons on {count} day{when}", "{who} has lessons on {count} days{when}"),
    "run": Template("{who} has {count} hour in a row{when}", "{who} has {count} hours in a row{when}"),
    "span": Template("{who} stays for {count} period{when}", "{who} stays for {count} periods{when}"),
    "late start": Template("{who} starts {count} period late{when}", "{who} starts {count} periods late{when}"),
    "room": Template("{who} changes room {count} time{when}", "{who} changes room {count} times{when}"),
    "building": Template("{who} changes building {count} time{when}", "{who} changes building {count} times{when}"),
}
"""{count} is the number, or "only" and the number. {when} is " on Tue", or nothing for the whole week."""
_DAYS_AT_TIMES = Template(
    "{who} has lessons at the rule's times on {count} day", "{who} has lessons at the rule's times on {count} days"
)
_UNEVEN = Template("{who} averages {mean:.1f} hours but has {hours} on {day}")
_REST = Template(
    "{who} rests for {n} period between {day} and {next_day}",
    "{who} rests for {n} periods between {day} and {next_day}",
)
_TRAVEL = Template(
    "{who} has {n} period to reach room {room} for {time}", "{who} has {n} periods to reach room {room} for {time}"
)
_TOO_SOON = Template("{who} has {subject} at {time}, soon after {earlier}")


def load(schedule: Schedule, constraint: Constraint, shape: Load) -> Iterator[Breach]:
    days, excused = _days(schedule, constraint), _excused(schedule, constraint, shape)
    if shape.even:
        return _uneven_days(schedule, constraint, days, excused)
    values = [(day, x) for day in days for x in _measure(schedule, constraint, shape.of, day, excused) if x]
    return _daily(constraint, shape, values, excused) if shape.per == "day" else _weekly(constraint, shape, values)


def transition(schedule: Schedule, constraint: Constraint, shape: Transition) -> Iterator[Breach]:
    if shape.of == "night":
        yield from _short_rests(schedule, constraint)
        return
    for before, after in _transitions(schedule, constraint, shape):
        if (gap := after.place.period - before.end) < constraint.limit:
            fields = {"n": gap, "room": after.place.room, "time": schedule.when(after)}
            fields |= {"subject": after.lesson.subject, "earlier": before.lesson.subject}
            template = _TRAVEL if shape.of in ("room", "building") else _TOO_SOON
            yield Breach(1, template, fields, numbers([before, after]), after.place.start)


def _days(schedule: Schedule, constraint: Constraint) -> list[Day]:
    """The days with meetings that count, at the times that count."""
    days, during = schedule.days(constraint.lessons), constraint.rule.during
    return days if during is None else [part for day in days if (part := day.during(during)).periods]


def _excused(schedule: Schedule, constraint: Constraint, shape: Load) -> frozenset[Slot]:
    assert constraint.resource
    return constraint.resource.excused(schedule.week, constraint.rule.during, waiting=shape.of == "waits")


def _measure(schedule: Schedule, constraint: Constraint, of: Quantity, day: Day, excused: frozenset[Slot]) -> list[int]:
    """A day has one value of each quantity, but for runs, of which it may have several."""
    periods, times = day.periods, constraint.rule.times
    match of:
        case "gaps" | "waits":
            return [len(day.free_between(excused))]
        case "hours":
            return [len(periods)]
        case "days":
            return [int(times is None or any((day.number, period) in times for period in periods))]
        case "run":
            return [len(list(run)) for _, run in groupby(enumerate(periods), lambda pair: pair[1] - pair[0])]
        case "span":
            return [periods[-1] - periods[0] + 1]
        case "late start":
            return [sum((day.number, period) not in excused for period in range(periods[0]))]
    return [len(_changes(schedule, day, of))]


def _daily(
    constraint: Constraint, shape: Load, values: list[tuple[Day, int]], excused: frozenset[Slot]
) -> Iterator[Breach]:
    def breach(day: Day, value: int, amount: int) -> Breach:
        fields = _load_fields(value, least, tr(" on {day}", day=day.name))
        period = day.free_between(excused)[0] if shape.of == "waits" else day.periods[0]
        return Breach(amount, _LOADS[shape.of], fields, numbers(day.meetings), Slot(day.number, period))

    spare, (least, most) = constraint.rule.spare_days, constraint.bounds
    for day, value in values:
        if (excess := value - most) > 0 and spare:
            excess, spare = excess - 1, spare - 1
        if excess > 0:
            yield breach(day, value, excess)
    yield from (breach(day, value, least - value) for day, value in values if value < least)


def _weekly(constraint: Constraint, shape: Load, values: list[tuple[Day, int]]) -> Iterator[Breach]:
    total, (least, most) = sum(value for _, value in values), constraint.bounds
    template = _LOADS[shape.of] if constraint.rule.times is None else _DAYS_AT_TIMES
    if total < least and (total or not constraint.may_be_empty):
        yield Breach(least - total, template, _load_fields(total, least), constraint.lessons)
    if total > most:
        meetings = [meeting for day, _ in values for meeting in day.meetings]
        yield Breach(total - most, template, _load_fields(total, 0), numbers(meetings), meetings[0].place.start)


def _load_fields(value: int, least: int, when: str = "") -> dict[str, object]:
    return {"n": value, "count": tr("only {n}", n=value) if value < least else value, "when": when}


def _uneven_days(
    schedule: Schedule, constraint: Constraint, days: list[Day], excused: frozenset[Slot]
) -> Iterator[Breach]:
    """Hours above the daily mean, rounded up, or below it, rounded down, on the days that are open to the resource."""
    open_days = sorted({slot.day for slot in schedule.week.slots if slot not in excused})
    least, most = hours_between(schedule.school.lessons[number] for number in constraint.lessons)
    if constraint.resource and constraint.resource.choosable:  # Only the plan tells how many hours there are.
        least = most = sum(len(day.periods) for day in days)
    by_number = {day.number: day for day in days}
    for number in open_days:
        _, name, meetings, periods = by_number.get(number, Day(number, schedule.week.days[number], [], []))
        if amount := max(0, least // len(open_days) - len(periods), len(periods) + (-most // len(open_days))):
            fields = {"mean": (least + most) / 2 / len(open_days), "hours": len(periods), "day": name}
            yield Breach(amount, _UNEVEN, fields, numbers(meetings), Slot(number, periods[0] if periods else 0))


def _short_rests(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    days = {day.number: day for day in _days(schedule, constraint)}
    for number, day in days.items():
        if morning := days.get((number + 1) % len(schedule.week.days) if constraint.rule.wrap else number + 1):
            rest = len(schedule.week.periods) - 1 - day.periods[-1] + morning.periods[0]
            if rest < constraint.limit:
                pair, fields = [day.meetings[-1], morning.meetings[0]], {"day": day.name, "next_day": morning.name}
                yield Breach(constraint.limit - rest, _REST, {"n": rest, **fields}, numbers(pair), pair[0].place.start)


def _transitions(schedule: Schedule, constraint: Constraint, shape: Transition) -> Iterator[tuple[Meeting, Meeting]]:
    assert constraint.resource
    if shape.of != "tag":
        for day in _days(schedule, constraint):
            yield from pairwise(day.meetings) if shape.of == "any" else _changes(schedule, day, shape.of)
        return
    for day in schedule.days(constraint.resource.possible):
        tagged = [x for x in day.meetings if not set(x.lesson.tags).isdisjoint(constraint.rule.then)]
        selected = (x for x in day.meetings if x.lesson.number in constraint.lessons)
        yield from ((before, after) for before in selected for after in tagged if after.place.period >= before.end)


def _changes(schedule: Schedule, day: Day, of: str) -> list[tuple[Meeting, Meeting]]:
    """Changes of "building", or of room. Meetings in no known one are passed over."""
    rooms = [(x, room) for x in day.meetings if (room := schedule.school.room_named.get(x.place.room or ""))]
    located = [(meeting, room.building if of == "building" else room.name) for meeting, room in rooms]
    return [(before, after) for (before, here), (after, there) in pairwise(x for x in located if x[1]) if here != there]
