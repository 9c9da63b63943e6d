"""Rules on one lesson: its time, its room, and its place in the pupils' day."""

from collections.abc import Iterator

from engine.model import Duty
from engine.model.scope import EDGE_KINDS
from engine.scoring.checks import checks
from engine.scoring.findings import Breach
from engine.scoring.sheet import Sheet, numbers


@checks("times", "avoid-times")
def periods_out_of_place(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    wanted = duty.rule.kind == "times"
    for entry in sheet.booked(duty.lessons):
        if amount := sum((slot in (duty.rule.times or ())) != wanted for slot in entry.slots):
            yield Breach(amount, f"is at {sheet.when(entry)}", duty.lessons, entry.start)


@checks("starts")
def wrong_start(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    for entry in sheet.booked(duty.lessons):
        if entry.start not in (duty.rule.times or ()):
            yield Breach(1, f"starts at {sheet.week.label(entry.start)}", duty.lessons, entry.start)


@checks("rooms")
def other_room(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    for entry in sheet.booked(duty.lessons):
        if entry.room not in duty.rule.rooms:
            where = f"is in room {entry.room}" if entry.room else "has no room"
            yield Breach(1, f"{where} at {sheet.when(entry)}", duty.lessons, entry.start)


@checks("avoid-rooms")
def periods_in_avoided_room(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    times = duty.rule.times
    for entry in sheet.booked(duty.lessons):
        if entry.room in duty.rule.rooms and (amount := sum(times is None or x in times for x in entry.slots)):
            yield Breach(amount, f"is in room {entry.room} at {sheet.when(entry)}", duty.lessons, entry.start)


@checks(*EDGE_KINDS)
def not_at_the_edge(sheet: Sheet, duty: Duty) -> Iterator[Breach]:
    assert duty.person
    for day in sheet.days(duty.person.lessons):
        for entry in day.booked:
            if entry.lesson.number in duty.lessons:
                opens, ends = entry.first == day.periods[0], entry.end > day.periods[-1]
                if not {"opens-day": opens, "ends-day": ends}.get(duty.rule.kind, opens or ends):
                    yield Breach(1, f"has {entry.lesson.subject} at {sheet.when(entry)}", numbers([entry]), entry.start)
