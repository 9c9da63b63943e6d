"""Rules on one person's week. Breaks and the person's unavailable times are no gaps, and make no start late."""

from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

from engine.model import Duty, Slot
from engine.model.rule_kinds import NO_CLASS_GAPS
from engine.scoring.checks import checks
from engine.scoring.findings import Breach
from engine.scoring.sheet import Booked, Day, Sheet, numbers
from engine.wording import counted


@checks(NO_CLASS_GAPS)
def any_gap(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    """Stricter than the limits on gaps: pupils wait through a time that is closed to their class, too."""
    for day in sheet.days(duty.lessons):
        if gaps := day.free_between(sheet.week.breaks):
            detail = f"has {counted(len(gaps), 'gap')} on {day.name}"
            yield Breach(len(gaps), detail, numbers(day.booked), Slot(day.number, gaps[0]))


@checks("max-gaps-per-day")
def gaps_in_a_day(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    excused = _excused(sheet, duty)
    return _daily_maximum(sheet, duty, lambda day: len(day.free_between(excused)), "has {}", "gap")


@checks("max-gaps-per-week")
def gaps_in_a_week(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    excused = _excused(sheet, duty)
    return _weekly_maximum(sheet, duty, lambda day: len(day.free_between(excused)), "has {}", "gap")


@checks("max-hours-per-day")
def long_day(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    return _daily_maximum(sheet, duty, lambda day: len(day.periods), "has {}", "hour")


@checks("min-hours-per-day")
def short_day(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    for day in sheet.days(duty.lessons):
        if (hours := len(day.periods)) < duty.limit:
            yield _on(day, duty.limit - hours, f"has only {counted(hours, 'hour')}")


@checks("max-days-per-week")
def too_many_days(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    times = duty.rule.times

    def attends(day: Day) -> int:
        return times is None or any((day.number, period) in times for period in day.periods)

    verb = "has lessons on {}" if times is None else "has lessons at the rule's times on {}"
    return _weekly_maximum(sheet, duty, attends, verb, "day")


@checks("min-days-per-week")
def too_few_days(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    if (days := len(sheet.days(duty.lessons))) < duty.limit:
        yield Breach(duty.limit - days, f"has lessons on only {counted(days, 'day')}", duty.lessons)


@checks("max-hours-in-a-row")
def long_run(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    for day in sheet.days(duty.lessons):
        for _, run in groupby(enumerate(day.periods), lambda pair: pair[1] - pair[0]):
            if (hours := len(list(run))) > duty.limit:
                yield _on(day, hours - duty.limit, f"has {counted(hours, 'hour')} in a row")


@checks("max-span")
def wide_day(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    return _daily_maximum(sheet, duty, lambda day: day.periods[-1] - day.periods[0] + 1, "stays for {}", "period")


@checks("max-late-start")
def late_start(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    excused = _excused(sheet, duty)

    def lateness(day: Day) -> int:
        return sum((day.number, period) not in excused for period in range(day.periods[0]))

    return _daily_maximum(sheet, duty, lateness, "starts {} late", "period")


@checks("min-rest")
def short_night(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    days = {day.number: day for day in sheet.days(duty.lessons)}
    for number, day in days.items():
        if morning := days.get((number + 1) % len(sheet.week.days) if duty.rule.wrap else number + 1):
            rest = len(sheet.week.periods) - 1 - day.periods[-1] + morning.periods[0]
            if rest < duty.limit:
                detail = f"rests for {counted(rest, 'period')} between {day.name} and {morning.name}"
                lessons = numbers([day.booked[-1], morning.booked[0]])
                yield Breach(duty.limit - rest, detail, lessons, day.booked[-1].start)


@checks("even-load")
def uneven_day(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    """Hours above the person's daily average, rounded up, or below it, rounded down, on the days open to them."""
    excused = _excused(sheet, duty)
    open_days = sorted({slot.day for slot in sheet.week.slots if slot not in excused})
    total = sum(sheet.school.lessons[number].length for number in duty.lessons)
    days = {day.number: day for day in sheet.days(duty.lessons)}
    for number in open_days:
        day = days.get(number, Day(number, sheet.week.days[number], [], []))
        hours = len(day.periods)
        if amount := max(0, total // len(open_days) - hours, hours + (-total // len(open_days))):
            yield _on(day, amount, f"averages {total / len(open_days):.1f} hours but has {hours}")


@checks("max-building-changes-per-day")
def building_changes_in_a_day(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    return _daily_maximum(sheet, duty, lambda day: len(_walks(sheet, day)), "changes building {}", "time")


@checks("max-building-changes-per-week")
def building_changes_in_a_week(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    return _weekly_maximum(sheet, duty, lambda day: len(_walks(sheet, day)), "changes building {}", "time")


@checks("min-gaps-between-buildings")
def hurried_walk(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    for day in sheet.days(duty.lessons):
        for before, after in _walks(sheet, day):
            if (gap := after.first - before.end) < duty.limit:
                detail = f"has {counted(gap, 'period')} to reach room {after.room} for {sheet.when(after)}"
                yield Breach(1, detail, numbers([before, after]), after.start)


@checks("min-gaps-before-tag")
def tag_too_soon(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    assert duty.person
    for day in sheet.days(duty.person.lessons):
        for before in (entry for entry in day.booked if entry.lesson.number in duty.lessons):
            for after in day.booked:
                if 0 <= after.first - before.end < duty.limit and set(after.lesson.tags) & set(duty.rule.then):
                    detail = f"has {after.lesson.subject} at {sheet.when(after)}, soon after {before.lesson.subject}"
                    yield Breach(1, detail, numbers([before, after]), after.start)


def _excused(sheet: Sheet, duty: Duty) -> frozenset[Slot]:
    assert duty.person
    return sheet.week.breaks | duty.person.unavailable


def _walks(sheet: Sheet, day: Day) -> list[tuple[Booked, Booked]]:
    """Changes of building. Lessons in no known building are passed over."""
    rooms = sheet.school.room_named
    housed = [(x, rooms[x.room].building) for x in day.booked if x.room in rooms and rooms[x.room].building]
    return [(before, after) for (before, here), (after, there) in pairwise(housed) if here != there]


def _on(day: Day, amount: int, detail: str) -> Breach:
    where = Slot(day.number, day.periods[0] if day.periods else 0)
    return Breach(amount, f"{detail} on {day.name}", numbers(day.booked), where)


def _daily_maximum(sheet: Sheet, duty: Duty, measure: Callable[[Day], int], verb: str, noun: str) -> Iterator[Breach]:
    spare = duty.rule.spare_days
    for day in sheet.days(duty.lessons):
        value = measure(day)
        excess = value - duty.limit
        if excess > 0 and spare:
            excess, spare = excess - 1, spare - 1
        if excess > 0:
            yield _on(day, excess, verb.format(counted(value, noun)))


def _weekly_maximum(sheet: Sheet, duty: Duty, measure: Callable[[Day], int], verb: str, noun: str) -> Iterator[Breach]:
    days = [day for day in sheet.days(duty.lessons) if measure(day)]
    if (value := sum(map(measure, days))) > duty.limit:
        lessons = numbers(entry for day in days for entry in day.booked)
        yield Breach(value - duty.limit, verb.format(counted(value, noun)), lessons, days[0].booked[0].start)
