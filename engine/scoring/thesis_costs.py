"""The thesis's three counts: room-days, teacher gaps and room changes."""

from collections.abc import Iterator

from engine.model import Owner, Slot
from engine.problem import Person
from engine.scoring.findings import Finding
from engine.scoring.schedule import Booked, Schedule, numbers
from engine.wording import counted

LABELS = {"room_day": "Room-days", "teacher_gap": "Teacher gaps", "room_change": "Room changes"}


def room_days(schedule: Schedule, room: str, booked: list[Booked]) -> Iterator[Finding]:
    for day in schedule.days(numbers(booked)):
        message = f"Room {room} is used on {day.name}, for {counted(len(day.periods), 'period')}"
        yield _item(schedule, "room_day", message, numbers(day.booked), 1, Owner("room", room), day.booked[0].start)


def teacher_gaps(schedule: Schedule, teacher: Person) -> Iterator[Finding]:
    for day in schedule.days(teacher.lessons):
        if gaps := day.free_between(schedule.week.breaks):
            message = f"{teacher.name} has {counted(len(gaps), 'gap')} on {day.name}"
            where = Slot(day.number, gaps[0])
            yield _item(schedule, "teacher_gap", message, numbers(day.booked), len(gaps), teacher.owner, where)


def room_changes(schedule: Schedule, teacher: Person) -> Iterator[Finding]:
    for day in schedule.days(teacher.lessons):
        at = {period: entry for entry in day.booked if entry.room for period in range(entry.first, entry.end)}
        for period, after in at.items():
            if (before := at.get(period - 1)) and before.room != after.room:
                where = Slot(day.number, period)
                message = (
                    f"{teacher.name} goes from room {before.room} to {after.room} for {schedule.week.label(where)}"
                )
                yield _item(schedule, "room_change", message, numbers([before, after]), 1, teacher.owner, where)


def _item(
    schedule: Schedule, count: str, message: str, lessons: tuple[int, ...], amount: int, owner: Owner, slot: Slot
) -> Finding:
    cost = amount * getattr(schedule.school.costs, count)
    return Finding(count, LABELS[count], message, lessons, amount, cost, owner, slot)
