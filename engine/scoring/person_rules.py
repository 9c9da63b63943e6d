"""Rules on one person's week. Breaks and the person's unavailable times are no gaps, and make no start late."""

from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

from engine.model import Slot
from engine.model.lessons import hours_between
from engine.model.rule_kinds import NO_CLASS_GAPS
from engine.problem import Constraint
from engine.scoring.checks import checks
from engine.scoring.findings import Breach
from engine.scoring.schedule import Booked, Day, Schedule, numbers
from engine.wording import counted


@checks(NO_CLASS_GAPS)
def any_gap(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    """Stricter than the limits on gaps: pupils wait through a time that is closed to their class, too."""
    assert constraint.person
    for day in _days(schedule, constraint):
        if gaps := day.free_between(schedule.week.breaks | constraint.person.breaks):
            detail = f"has {counted(len(gaps), 'gap')} on {day.name}"
            yield Breach(len(gaps), detail, numbers(day.booked), Slot(day.number, gaps[0]))


@checks("max-gaps-per-day")
def gaps_in_a_day(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    excused = _excused(schedule, constraint)
    return _daily_maximum(schedule, constraint, lambda day: len(day.free_between(excused)), "has {}", "gap")


@checks("max-gaps-per-week")
def gaps_in_a_week(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    excused = _excused(schedule, constraint)
    return _weekly_bounds(schedule, constraint, lambda day: len(day.free_between(excused)), "has {}", "gap")


@checks("max-hours-per-day", "min-hours-per-day")
def long_or_short_day(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    yield from _daily_maximum(schedule, constraint, lambda day: len(day.periods), "has {}", "hour")
    least, _ = constraint.rule.bounds(constraint.limit)
    for day in _days(schedule, constraint):
        if (hours := len(day.periods)) < least:
            yield _on(day, least - hours, f"has only {counted(hours, 'hour')}")


@checks("max-days-per-week", "min-days-per-week")
def days_in_a_week(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    times = constraint.rule.times

    def attends(day: Day) -> int:
        return times is None or any((day.number, period) in times for period in day.periods)

    verb = "has lessons on {}" if times is None else "has lessons at the rule's times on {}"
    return _weekly_bounds(schedule, constraint, attends, verb, "day")


@checks("max-hours-in-a-row")
def long_run(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    for day in _days(schedule, constraint):
        for _, run in groupby(enumerate(day.periods), lambda pair: pair[1] - pair[0]):
            if (hours := len(list(run))) > constraint.limit:
                yield _on(day, hours - constraint.limit, f"has {counted(hours, 'hour')} in a row")


@checks("max-span")
def wide_day(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    return _daily_maximum(
        schedule, constraint, lambda day: day.periods[-1] - day.periods[0] + 1, "stays for {}", "period"
    )


@checks("max-late-start")
def late_start(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    excused = _excused(schedule, constraint)

    def lateness(day: Day) -> int:
        return sum((day.number, period) not in excused for period in range(day.periods[0]))

    return _daily_maximum(schedule, constraint, lateness, "starts {} late", "period")


@checks("min-rest")
def short_night(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    days = {day.number: day for day in _days(schedule, constraint)}
    for number, day in days.items():
        if morning := days.get((number + 1) % len(schedule.week.days) if constraint.rule.wrap else number + 1):
            rest = len(schedule.week.periods) - 1 - day.periods[-1] + morning.periods[0]
            if rest < constraint.limit:
                detail = f"rests for {counted(rest, 'period')} between {day.name} and {morning.name}"
                lessons = numbers([day.booked[-1], morning.booked[0]])
                yield Breach(constraint.limit - rest, detail, lessons, day.booked[-1].start)


@checks("even-load")
def uneven_day(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    """Hours above the person's daily average, rounded up, or below it, rounded down, on the days open to them."""
    excused = _excused(schedule, constraint)
    open_days = sorted({slot.day for slot in schedule.week.slots if slot not in excused})
    least, most = hours_between(schedule.school.lessons[number] for number in constraint.lessons)
    days = {day.number: day for day in _days(schedule, constraint)}
    for number in open_days:
        day = days.get(number, Day(number, schedule.week.days[number], [], []))
        hours = len(day.periods)
        if amount := max(0, least // len(open_days) - hours, hours + (-most // len(open_days))):
            yield _on(day, amount, f"averages {(least + most) / 2 / len(open_days):.1f} hours but has {hours}")


@checks(*(f"max-{what}-changes-per-{span}" for what in ("building", "room") for span in ("day", "week")))
def too_many_changes(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    def count(day: Day) -> int:
        return len(_changes(schedule, constraint, day))

    check = _daily_maximum if constraint.rule.kind.endswith("day") else _weekly_bounds
    return check(schedule, constraint, count, f"changes {_location(constraint)} {{}}", "time")


@checks("min-gaps-between-buildings", "min-gaps-between-rooms")
def hurried_change(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    for day in _days(schedule, constraint):
        for before, after in _changes(schedule, constraint, day):
            if (gap := after.first - before.end) < constraint.limit:
                detail = f"has {counted(gap, 'period')} to reach room {after.room} for {schedule.when(after)}"
                yield Breach(1, detail, numbers([before, after]), after.start)


@checks("min-gaps-before-tag")
def tag_too_soon(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    assert constraint.person
    for day in schedule.days(constraint.person.lessons):
        for before in (entry for entry in day.booked if entry.lesson.number in constraint.lessons):
            for after in day.booked:
                if 0 <= after.first - before.end < constraint.limit and set(after.lesson.tags) & set(
                    constraint.rule.then
                ):
                    detail = f"has {after.lesson.subject} at {schedule.when(after)}, soon after {before.lesson.subject}"
                    yield Breach(1, detail, numbers([before, after]), after.start)


def _excused(schedule: Schedule, constraint: Constraint) -> frozenset[Slot]:
    assert constraint.person
    excused, during = schedule.week.breaks | constraint.person.unavailable, constraint.rule.during
    return excused if during is None else excused.union(set(schedule.week.slots) - during)


def _days(schedule: Schedule, constraint: Constraint) -> list[Day]:
    """The days with lessons that count, at the times that count."""
    days, during = schedule.days(constraint.lessons), constraint.rule.during
    return days if during is None else [part for day in days if (part := day.during(during)).periods]


def _location(constraint: Constraint) -> str:
    return "building" if "building" in constraint.rule.kind else "room"


def _changes(schedule: Schedule, constraint: Constraint, day: Day) -> list[tuple[Booked, Booked]]:
    """Changes of building, or of room. Lessons in no known one are passed over."""
    rooms = [(entry, room) for entry in day.booked if (room := schedule.school.room_named.get(entry.room or ""))]
    located = [(entry, room.building if _location(constraint) == "building" else room.name) for entry, room in rooms]
    return [(before, after) for (before, here), (after, there) in pairwise(x for x in located if x[1]) if here != there]


def _on(day: Day, amount: int, detail: str) -> Breach:
    where = Slot(day.number, day.periods[0] if day.periods else 0)
    return Breach(amount, f"{detail} on {day.name}", numbers(day.booked), where)


def _daily_maximum(
    schedule: Schedule, constraint: Constraint, measure: Callable[[Day], int], verb: str, noun: str
) -> Iterator[Breach]:
    spare, (_, most) = constraint.rule.spare_days, constraint.rule.bounds(constraint.limit)
    for day in _days(schedule, constraint):
        value = measure(day)
        excess = value - most
        if excess > 0 and spare:
            excess, spare = excess - 1, spare - 1
        if excess > 0:
            yield _on(day, excess, verb.format(counted(value, noun)))


def _weekly_bounds(
    schedule: Schedule, constraint: Constraint, measure: Callable[[Day], int], verb: str, noun: str
) -> Iterator[Breach]:
    days = [day for day in _days(schedule, constraint) if measure(day)]
    value, (least, most) = sum(map(measure, days)), constraint.rule.bounds(constraint.limit)
    if value < least:
        yield Breach(least - value, verb.format(f"only {counted(value, noun)}"), constraint.lessons)
    if value > most:
        lessons = numbers(entry for day in days for entry in day.booked)
        yield Breach(value - most, verb.format(counted(value, noun)), lessons, days[0].booked[0].start)
