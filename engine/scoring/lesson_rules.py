"""The shapes that judge one meeting: its placement, and whether it is at the edge of someone's day."""

from collections.abc import Iterator

from engine.model.catalogue.shapes import Edge, Placement
from engine.problem import Constraint
from engine.scoring.findings import Breach
from engine.scoring.schedule import Schedule, numbers
from engine.wording import Template

_AT, _STARTS = Template("{who} is at {time}"), Template("{who} starts at {time}")
_IN_ROOM, _NO_ROOM = Template("{who} is in room {room} at {time}"), Template("{who} has no room at {time}")
_HAS = Template("{who} has {subject} at {time}")


def placement(schedule: Schedule, constraint: Constraint, shape: Placement) -> Iterator[Breach]:
    times, rooms = constraint.rule.times, constraint.rule.rooms
    for meeting in schedule.meetings(constraint.lessons):
        place, slots = meeting.place, meeting.slots[: 1 if shape.of == "start" else None]
        inside = sum(times is None or slot in times for slot in slots)
        wrong: list[tuple[int, Template, str | None]]
        if shape.of == "teacher":
            wrong = [(int(set(constraint.rule.by).isdisjoint(meeting.lesson.teachers) == shape.wanted), _AT, None)]
        elif shape.of != "room":
            wrong = [(len(slots) - inside if shape.wanted else inside, _STARTS if shape.of == "start" else _AT, None)]
        elif shape.wanted:
            wrong = [(int(place.room not in rooms), _IN_ROOM if place.room else _NO_ROOM, place.room)]
        else:
            wrong = [(inside, _IN_ROOM, room) for room in place.rooms if room in rooms]
        for amount, template, room in wrong:
            if amount:
                fields = {"room": room, "time": schedule.week.label(place.start, len(slots))}
                yield Breach(amount, template, fields, constraint.lessons, place.start)


def edge(schedule: Schedule, constraint: Constraint, shape: Edge) -> Iterator[Breach]:
    assert constraint.resource
    for day in schedule.days(constraint.resource.possible):
        others = [x.place.period for x in day.meetings if x.lesson.number not in constraint.lessons]
        for meeting in (x for x in day.meetings if x.lesson.number in constraint.lessons):
            period = meeting.place.period
            opens = all(x > period for x in others) if shape.together else period == day.periods[0]
            ends = all(x < period for x in others) if shape.together else meeting.end > day.periods[-1]
            if not ((shape.first and opens) or (shape.last and ends)):
                fields = {"subject": meeting.lesson.subject, "time": schedule.when(meeting)}
                yield Breach(1, _HAS, fields, numbers([meeting]), meeting.place.start)
