"""The courses whose teacher is to be chosen, who could take each, and how many more hours each teacher can give."""

from typing import NamedTuple

from engine.grouping import grouped
from engine.model import Lesson, School, span
from engine.problem import scope_of
from engine.problem.hour_limits import hour_limits
from engine.problem.staffing import course_hours


class OpenCourse(NamedTuple):
    """The course at a `position`, with the `hours` that it adds to a load, and the numbers of its `lessons`.

    `permitted` are the candidates whom no hard rule bars, and `teachers` those of them who are available for it.
    """

    position: int
    hours: float
    lessons: tuple[int, ...]
    permitted: tuple[str, ...]
    teachers: tuple[str, ...]


def open_courses(school: School) -> list[OpenCourse]:
    scope, hours, found = scope_of(school), course_hours(school), []
    for position, blocks in grouped((x.course, x) for x in school.blocks if x.candidates is not None).items():
        course = school.courses[position]
        permitted = tuple(dict.fromkeys(name for x in blocks for name in scope.teacher_need(x).names))
        # Where the plan chooses doubles, no single block is certain to be there.
        enough = any if course.split_cost is not None else all
        able = (name for name in permitted if course.doubles or enough(_has_time(school, name, x) for x in blocks))
        found.append(OpenCourse(position, hours[position], tuple(x.number for x in blocks), permitted, tuple(able)))
    return found


def spare_hours(school: School) -> dict[str, float]:
    """The most that chosen courses can add to each teacher's load.

    That is limited by her maximum load, and by the periods that her availability, the hard rules on her hours and
    days, and her fixed lessons leave.
    """
    periods = {name: float(limits.weekly) for name, limits in hour_limits(school).items()}
    hours_per_period = dict.fromkeys(periods, 1.0)
    for lesson in school.blocks:
        length = _mean_periods(school, lesson)
        for name in lesson.teachers:
            periods[name] -= length
        if school.courses[lesson.course].workload is not None and length:
            for name in lesson.candidates or ():
                hours_per_period[name] = max(hours_per_period[name], school.workload(lesson) / length)
    fixed, spare = scope_of(school).fixed_hours, {name: periods[name] * hours_per_period[name] for name in periods}
    for teacher in school.teachers:
        if teacher.max_load is not None:
            spare[teacher.name] = min(spare[teacher.name], teacher.max_load - fixed[teacher.name])
    return {name: max(0.0, hours) for name, hours in spare.items()}


def _mean_periods(school: School, lesson: Lesson) -> float:
    return lesson.length * school.week.share(school.week_types(lesson)) / len(school.week_choices(lesson))


def _has_time(school: School, name: str, lesson: Lesson) -> bool:
    """A lesson that has no possible time whoever takes it is left to the proof that says so."""
    if not (closed := school.teacher_named[name].unavailable):
        return True
    starts = scope_of(school).allowed_starts(lesson)
    return not starts or any(closed.isdisjoint(span(start, lesson.length)) for start in starts)
