"""Matches a timetable with a school, and says what does not match."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from engine.errors import InputError, Mistake
from engine.matching.blocks import in_blocks_of
from engine.matching.entries import LoadedPlan, StoredMeeting, match, stored_meetings
from engine.matching.respelling import Respelling
from engine.model import Plan, School
from engine.model.lessons import label_of
from engine.wording import counted, listed, plain


def match_timetable(source: School, timetable: Plan, school: School, file: str, *, must_match: bool) -> LoadedPlan:
    """A timetable that is all about other lessons only gets a note, unless it `must_match`."""
    if _frame(source) == _frame(school):
        return LoadedPlan(timetable)
    respelling = Respelling(source, school)
    courses: dict[int, list[StoredMeeting]] = defaultdict(list)
    outside = []
    for (lesson, _), entry in zip(timetable.placed(), stored_meetings(timetable), strict=True):
        if respelled := respelling.of(entry):
            courses[lesson.course].append(respelled)
        else:
            outside.append(entry)
    plan, lost, reassigned = match(school, in_blocks_of(school, source, list(courses.values())))
    if any(timetable.places) and not any(plan.places):
        message = f"Every lesson is left out, since the school has no such lessons: {_named([*lost, *outside])}."
        mismatch = Mistake(message, "Is it another school's timetable?", file=file)
        if must_match:
            raise InputError(mismatch)
        return LoadedPlan(plan, (str(mismatch),))
    fates = (
        (outside, "Left out, since the school's week has no such time"),
        (lost, "Left out, since the school has no such lesson"),
        (reassigned, "Taken for the same lesson with another teacher"),
    )
    notes = [f"{file}: {fate}: {counted(len(x), 'lesson')}, of {_named(x)}." for x, fate in fates if x]
    if respelling.unknown_rooms:
        rooms = plain(listed(respelling.unknown_rooms))
        notes.append(f"{file}: Lessons keep their times but lose these rooms, which the school lacks: {rooms}.")
    return LoadedPlan(plan, tuple(notes))


def _frame(school: School) -> Hashable:
    """All that a plan's numbers and names refer to."""
    return school.lessons, school.week.shape, school.week.first_period, school.week.cycle, tuple(school.room_named)


def _named(entries: Iterable[StoredMeeting]) -> str:
    return plain(listed(dict.fromkeys(label_of(x.subject, x.teachers, x.classes) for x in entries), most=3))
