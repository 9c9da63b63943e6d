"""The changes since an earlier plan, as a table for the staff room."""

from engine.matching.changes import Change, changes
from engine.matching.entries import carry_over
from engine.model import Lesson, Place
from engine.printout.job import Job
from engine.printout.naming import room_names
from engine.printout.timetables import lessons_of, period_numbers
from engine.wording import plain

_COLUMNS = ("classes", "subject", "teachers", "before", "after")


def change_table(job: Job) -> list[list[str]]:
    """The headings, and a row for each change that touches the chosen weeks, by class. It is empty if none is asked."""
    if job.since is None:
        return []
    earlier = lessons_of(job.school, carry_over(job.since, job.school))
    touched = job.chosen.union(*(earlier[owner] for owner in job.only))
    found = [x for x in changes(job.school, job.since, job.plan) if not job.only or x.lesson.number in touched]
    position = {entry.name: number for number, entry in enumerate(job.school.classes)}

    def order(change: Change) -> tuple[list[int], list[tuple[int, int]]]:
        classes = [position[job.school.pupils.class_of(name)] for name in change.lesson.classes]
        return classes[:1], [place.start for place in (change.before, change.after) if place]

    headings = [job.language(f"column.{key}") for key in _COLUMNS]
    return [headings, *(_row(job, change) for change in sorted(found, key=order))]


def _row(job: Job, change: Change) -> list[str]:
    lesson = change.lesson
    places = (_where(job, lesson, place) for place in (change.before, change.after))
    return [plain(text) for text in (", ".join(lesson.classes), lesson.subject, ", ".join(lesson.teachers), *places)]


def _where(job: Job, lesson: Lesson, place: Place | None) -> str:
    """'Tue 3–4, week A, room 101', and then its chosen teacher."""
    if place is None:
        return "–"
    when = f"{job.days[place.day]} {period_numbers(job.school.week, place.period, place.period + lesson.length)}"
    rooms = room_names(place.rooms, job.language)
    weeks = job.language.weeks(*job.school.weeks_and_terms(lesson, place))
    return ", ".join(filter(None, (when, weeks, *rooms, place.teacher)))
