"""Tells which of a stored meeting's teachers a plan chose, and which course that makes it a meeting of."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence

from engine.grouping import grouped
from engine.matching.pairing import pair_up
from engine.matching.stored_meeting import StoredMeeting, apart_from_teachers, identity
from engine.model import Lesson, School


def with_choices_apart(school: School, meetings: Sequence[StoredMeeting]) -> Sequence[StoredMeeting]:
    """A stored meeting lists all its teachers. Where one of them is a lesson's choice, she goes into its place."""
    choosing = grouped((apart_from_teachers(x), x) for x in school.lessons if x.candidates is not None)
    fixed = Counter(identity(x) for x in school.lessons if choosing and x.candidates is None)

    def apart(meeting: StoredMeeting) -> StoredMeeting:
        alike = choosing.get(apart_from_teachers(meeting), [])
        if fixed[identity(meeting)] and not any(x.id == meeting.id for x in alike):
            fixed[identity(meeting)] -= 1
            return meeting
        splits = ((x, [name for name in meeting.teachers if name not in x.teachers]) for x in alike)
        fitting = [(x, rest[0]) for x, rest in splits if len(rest) == 1 == len(meeting.teachers) - len(x.teachers)]
        if not fitting:
            return meeting
        lesson, name = min(
            fitting, key=lambda pair: (pair[0].id != meeting.id, pair[1] not in (pair[0].candidates or ()))
        )
        return meeting._replace(teachers=lesson.teachers, place=meeting.place._replace(teacher=name))

    return list(map(apart, meetings)) if choosing else meetings


def with_choice_listed(meeting: StoredMeeting) -> StoredMeeting:
    if not (name := meeting.place.teacher):
        return meeting
    return meeting._replace(teachers=(*meeting.teachers, name), place=meeting.place._replace(teacher=None))


def courses_by_teacher(
    school: School, meetings: Sequence[StoredMeeting], weeks_agree: Callable[[StoredMeeting, Lesson], bool]
) -> dict[int, str | None]:
    """Courses that differ only in their chosen teachers are told apart by those: each one's teacher, by position."""

    def key(items: Sequence[StoredMeeting | Lesson]) -> Hashable:
        return items[0].subject, frozenset(items[0].classes), frozenset(items[0].teachers)

    def fits(held: list[StoredMeeting], lessons: list[Lesson]) -> bool:
        return held[0].place.teacher in (lessons[0].candidates or ()) and any(weeks_agree(held[0], x) for x in lessons)

    def same_hours(held: list[StoredMeeting], lessons: list[Lesson]) -> bool:
        return sum(x.length for x in held) == sum(x.length for x in lessons)

    def same_id(held: list[StoredMeeting], lessons: list[Lesson]) -> bool:
        return any(held[0].id == x.id for x in lessons)

    courses = school.courses
    whole = (
        x for x in school.blocks if x.candidates and courses[x.course].split_cost is None and not courses[x.course].ids
    )
    by_course = list(grouped((lesson.course, lesson) for lesson in whole).values())
    by_teacher = list(grouped(((key([x]), x.place.teacher), x) for x in meetings if x.place.teacher).values())
    criteria = (key, fits, same_hours, same_id), (key, fits, same_hours), (key, fits, same_id), (key, fits)
    pairs = pair_up(by_teacher, by_course, *criteria) if by_course else {}
    return {by_course[n][0].course: by_teacher[at][0].place.teacher for at, n in pairs.items()}
