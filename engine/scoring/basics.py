"""What makes any plan invalid: unplaced lessons, unsuitable rooms, double bookings and closed times."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from engine.model import Meeting, Owner, Slot
from engine.scoring.findings import Finding
from engine.scoring.schedule import Schedule, numbers
from engine.wording import Message, Template, listed, tr, trn

_LABELS = {
    "unplaced": tr("Unplaced lessons"),
    "wrong-room": tr("Unsuitable rooms"),
    "no-teacher": tr("Lessons without a teacher"),
    "wrong-teacher": tr("Unsuitable teachers"),
    "unavailable": tr("Unavailable times"),
    "clash": tr("Double bookings"),
    "shared-day": tr("Blocks on one day"),
    "shared-week": tr("Blocks in one week"),
}


def misplaced(schedule: Schedule, lessons: Iterable[int]) -> Iterator[Finding]:
    """Faults of single lessons."""
    for number in lessons:
        lesson, meetings = schedule.school.lessons[number], schedule.meetings([number])
        if not meetings and schedule.plan.lacks(lesson):
            yield Finding("unplaced", _LABELS["unplaced"], tr("{lesson} is not placed", lesson=lesson.label), (number,))
        for meeting in meetings:
            for kind, template in _faults(schedule, meeting):
                place, when = meeting.place, schedule.when(meeting)
                message = template(
                    lesson=meeting.lesson.label, time=when, room=place.room, others=listed(place.more_rooms)
                )
                yield _finding(kind, message, meetings)


def blocks_on_one_day(schedule: Schedule, lessons: tuple[int, ...]) -> Iterator[Finding]:
    """Of a course whose doubles the plan chooses."""
    for day in schedule.days(lessons):
        if (n := len(day.meetings)) > 1:
            fields = {"lesson": day.meetings[0].lesson.label, "day": day.name}
            message = trn("{lesson} has {n} block on {day}", "{lesson} has {n} blocks on {day}", n, **fields)
            yield _finding("shared-day", message, day.meetings, n - 1)


def blocks_in_one_week(schedule: Schedule, lessons: tuple[int, ...]) -> Iterator[Finding]:
    """Of a course whose fraction of an hour takes several weeks of the cycle. The schedule is that of one week."""
    if (n := len(meetings := schedule.meetings(lessons))) > 1:
        label = meetings[0].lesson.label
        message = trn("{lesson} has {n} alternating block", "{lesson} has {n} alternating blocks", n, lesson=label)
        yield _finding("shared-week", message, meetings, n - 1)


def misbooked(schedule: Schedule, owner: Owner, lessons: Iterable[int], closed: frozenset[Slot]) -> Iterator[Finding]:
    """Faults in the bookings of one person or room. Each message's `who` is left blank."""
    by_slot: dict[tuple[int, int], list[Meeting]] = defaultdict(list)
    for meeting in schedule.meetings(lessons):
        for period in range(meeting.place.period, meeting.end):
            by_slot[meeting.place.day, period].append(meeting)
        if closed and not closed.isdisjoint(meeting.slots):
            fields = {"who": "", "lesson": meeting.lesson.label, "time": schedule.when(meeting)}
            message = tr("{who} is unavailable for {lesson} at {time}", **fields)
            yield _finding("unavailable", message, [meeting])._replace(owner=owner)
    for time, meetings in by_slot.items():
        if len(meetings) > 1:
            slot, labels = Slot(*time), listed(x.lesson.label for x in meetings)
            message = tr("{who} has {labels} at once, at {time}", who="", labels=labels, time=schedule.week.label(slot))
            yield _finding("clash", message, meetings, len(meetings) - 1)._replace(owner=owner, slot=slot)


def _faults(schedule: Schedule, meeting: Meeting) -> Iterator[tuple[str, Template]]:
    school, week, place = schedule.school, schedule.week, meeting.place
    if place.room not in school.suitable_rooms(meeting.lesson):
        unsuitable = Template("{lesson} at {time} is in room {room}, which does not suit it")
        yield "wrong-room", unsuitable if place.room else Template("{lesson} at {time} has no room")
    elif not school.rooms_suit(meeting):
        unsuitable = Template("{lesson} at {time} also has {others}, which is not what it needs")
        yield "wrong-room", unsuitable if place.more_rooms else Template("{lesson} at {time} lacks its further rooms")
    if meeting.lesson.candidates is not None and not place.teacher:
        yield "no-teacher", Template("{lesson} at {time} has no teacher chosen")
    elif place.teacher and place.teacher not in (meeting.lesson.candidates or ()):
        yield "wrong-teacher", Template("{lesson} at {time} has a teacher who cannot be chosen for it")
    if meeting.end > len(week.periods):
        yield "unavailable", Template("{lesson} at {time} runs past the end of the day")
    if week.breaks and not week.breaks.isdisjoint(meeting.slots):
        yield "unavailable", Template("{lesson} at {time} falls in a break")


def _finding(kind: str, message: Message, meetings: list[Meeting], amount: int = 1) -> Finding:
    return Finding(kind, _LABELS[kind], message, numbers(meetings), amount, slot=meetings[0].place.start)
