"""Rules on one lesson: its time, its room, and its place in the pupils' day."""

from collections.abc import Iterator

from engine.model.rule_kinds import EDGE_KINDS
from engine.problem import Constraint
from engine.scoring.checks import checks
from engine.scoring.findings import Breach
from engine.scoring.schedule import Schedule, numbers


@checks("times", "avoid-times")
def periods_out_of_place(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    wanted = constraint.rule.kind == "times"
    for entry in schedule.booked(constraint.lessons):
        if amount := sum((slot in (constraint.rule.times or ())) != wanted for slot in entry.slots):
            yield Breach(amount, f"is at {schedule.when(entry)}", constraint.lessons, entry.start)


@checks("starts")
def wrong_start(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    for entry in schedule.booked(constraint.lessons):
        if entry.start not in (constraint.rule.times or ()):
            yield Breach(1, f"starts at {schedule.week.label(entry.start)}", constraint.lessons, entry.start)


@checks("rooms")
def other_room(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    for entry in schedule.booked(constraint.lessons):
        if entry.room not in constraint.rule.rooms:
            where = f"is in room {entry.room}" if entry.room else "has no room"
            yield Breach(1, f"{where} at {schedule.when(entry)}", constraint.lessons, entry.start)


@checks("avoid-rooms")
def periods_in_avoided_room(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    times = constraint.rule.times
    for entry in schedule.booked(constraint.lessons):
        for room in (entry.room, *entry.more_rooms):
            if room in constraint.rule.rooms and (amount := sum(times is None or x in times for x in entry.slots)):
                yield Breach(amount, f"is in room {room} at {schedule.when(entry)}", constraint.lessons, entry.start)


@checks(*EDGE_KINDS)
def not_at_the_edge(schedule: Schedule, constraint: Constraint) -> Iterator[Breach]:
    assert constraint.person
    for day in schedule.days(constraint.person.lessons):
        # Under edge-of-day, the selected lessons do not keep one another from the edge.
        others = [x for x in day.booked if x.lesson.number not in constraint.lessons]
        for entry in day.booked:
            if entry.lesson.number in constraint.lessons:
                opens, ends = entry.first == day.periods[0], entry.end > day.periods[-1]
                if constraint.rule.kind == "edge-of-day":
                    opens, ends = all(x.first > entry.first for x in others), all(x.first < entry.first for x in others)
                if not {"opens-day": opens, "ends-day": ends}.get(constraint.rule.kind, opens or ends):
                    yield Breach(
                        1, f"has {entry.lesson.subject} at {schedule.when(entry)}", numbers([entry]), entry.start
                    )
