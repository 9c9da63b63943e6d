"""Matches a timetable with a school, and says what does not match."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from engine.errors import InputError, Mistake
from engine.matching.blocks import in_blocks_of
from engine.matching.entries import LoadedPlan, match
from engine.matching.respelling import Respelling
from engine.matching.stored_meeting import StoredMeeting, stored_meetings
from engine.model import Plan, School
from engine.model.lessons import label_of
from engine.wording import Template, listed, plain, tr

_NO_SUCH_TIME = Template(
    "{file}: Left out, since the school's week has no such time: {n} lesson, of {names}.",
    "{file}: Left out, since the school's week has no such time: {n} lessons, of {names}.",
)
_NO_SUCH_LESSON = Template(
    "{file}: Left out, since the school has no such lesson: {n} lesson, of {names}.",
    "{file}: Left out, since the school has no such lesson: {n} lessons, of {names}.",
)
_OTHER_TEACHER = Template(
    "{file}: Taken for the same lesson with another teacher: {n} lesson, of {names}.",
    "{file}: Taken for the same lesson with another teacher: {n} lessons, of {names}.",
)
_NO_SUCH_ROOMS = Template("{file}: Lessons keep their times but lose these rooms, which the school lacks: {rooms}.")


def match_timetable(source: School, timetable: Plan, school: School, file: str, *, must_match: bool) -> LoadedPlan:
    """A timetable that is all about other lessons only gets a note, unless it `must_match`."""
    if _numbering(source) == _numbering(school):
        return LoadedPlan(timetable)
    respelling = Respelling(source, school)
    courses: dict[int, list[StoredMeeting]] = defaultdict(list)
    outside = []
    for (lesson, _), meeting in zip(timetable.placed(), stored_meetings(timetable), strict=True):
        if respelled := respelling.of(meeting):
            courses[lesson.course].append(respelled)
        else:
            outside.append(meeting)
    plan, lost, reassigned = match(school, in_blocks_of(school, source, list(courses.values())))
    if any(timetable.places) and not any(plan.places):
        names = _labels([*lost, *outside])
        message = tr("Every lesson is left out, since the school has no such lessons: {names}.", names=names)
        mismatch = Mistake(message, tr("Is it another school's timetable?"), file=file)
        if must_match:
            raise InputError(mismatch)
        return LoadedPlan(plan, (str(mismatch),))
    fates = (_NO_SUCH_TIME, outside), (_NO_SUCH_LESSON, lost), (_OTHER_TEACHER, reassigned)
    notes = [note(file=file, n=len(meetings), names=_labels(meetings)) for note, meetings in fates if meetings]
    if respelling.unknown_rooms:
        notes.append(_NO_SUCH_ROOMS(file=file, rooms=plain(listed(respelling.unknown_rooms))))
    return LoadedPlan(plan, tuple(notes))


def _numbering(school: School) -> Hashable:
    """What a plan's numbers and names refer to. Two schools that agree in this can share a plan."""
    return school.lessons, school.week.shape, school.week.first_period, school.week.cycle, tuple(school.room_named)


def _labels(meetings: Iterable[StoredMeeting]) -> str:
    return plain(listed(dict.fromkeys(label_of(x.subject, x.teachers, x.classes) for x in meetings), most=3))
