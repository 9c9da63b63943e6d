"""The thesis's three counts: room-days, teacher gaps and room changes."""

from collections.abc import Iterator

from engine.model import Owner, Slot
from engine.problem import Resource
from engine.scoring.findings import Finding
from engine.scoring.schedule import Schedule, numbers
from engine.wording import Message, Template, tr

LABELS = {"room_day": tr("Room-days"), "teacher_gap": tr("Teacher gaps"), "room_change": tr("Room changes")}
_IN_USE = Template("Room {room} is used on {day}, for {n} period", "Room {room} is used on {day}, for {n} periods")
_GAPS = Template("{who} has {n} gap on {day}", "{who} has {n} gaps on {day}")
_CHANGE = Template("{who} goes from room {old} to {new} for {time}")


def room_days(schedule: Schedule, room: str, lessons: tuple[int, ...]) -> Iterator[Finding]:
    for day in schedule.days(lessons):
        message, where = _IN_USE(room=room, day=day.name, n=len(day.periods)), Slot(day.number, day.periods[0])
        yield _item(schedule, "room_day", message, numbers(day.meetings), 1, Owner("room", room), where)


def teacher_gaps(schedule: Schedule, teacher: Resource) -> Iterator[Finding]:
    for day in schedule.days(teacher.possible):
        if gaps := day.free_between(schedule.week.breaks):
            message, where = _GAPS(who=teacher.name, n=len(gaps), day=day.name), Slot(day.number, gaps[0])
            yield _item(schedule, "teacher_gap", message, numbers(day.meetings), len(gaps), teacher.owner, where)


def room_changes(schedule: Schedule, teacher: Resource) -> Iterator[Finding]:
    for day in schedule.days(teacher.possible):
        at = {period: x for x in day.meetings if x.place.room for period in range(x.place.period, x.end)}
        for period, after in at.items():
            if (before := at.get(period - 1)) and (old := before.place.room) != (new := after.place.room):
                where = Slot(day.number, period)
                message = _CHANGE(who=teacher.name, old=old, new=new, time=schedule.week.label(where))
                yield _item(schedule, "room_change", message, numbers([before, after]), 1, teacher.owner, where)


def _item(
    schedule: Schedule, count: str, message: Message, lessons: tuple[int, ...], amount: int, owner: Owner, slot: Slot
) -> Finding:
    cost = amount * getattr(schedule.school.costs, count)
    return Finding(count, LABELS[count], message, lessons, amount, cost, owner, slot)
