"""Cuts the periods of a timetable's courses into the blocks that a school has for them."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import product

from engine.grouping import grouped
from engine.matching.names import without_includes
from engine.matching.stored_meeting import StoredMeeting, identity
from engine.model import Lesson, School
from engine.model.lessons import longest_first


def in_blocks_of(school: School, source: School, courses: list[list[StoredMeeting]]) -> list[StoredMeeting]:
    """The meetings in the school's blocks. A file may not tell a double from two singles, nor a group from a class."""

    def groups(item: StoredMeeting | Lesson) -> Iterator[tuple[str, str]]:
        """The class and the name of each group that a lesson is for."""
        for name in item.classes:
            if owner := next((x for x in (school, source) if name in x.pupils), None):
                yield from ((owner.pupils.class_of(x), x) for x in without_includes(owner, [name]))
            else:
                yield name, name

    def key(item: StoredMeeting | Lesson, by_group: bool) -> Hashable:
        pupils = frozenset(group if by_group else name for name, group in groups(item))
        return item.subject, frozenset(item.teachers), pupils

    wanted = grouped((lesson.course, lesson) for lesson in school.lessons)
    found: list[StoredMeeting] = []
    for same_hours, by_group in product((True, False), repeat=2):  # The surest pairs come first.
        of_source = grouped((key(meetings[0], by_group), meetings) for meetings in courses)
        of_school = grouped((key(lessons[0], by_group), lessons) for lessons in wanted.values())
        courses = []
        for alike, given in of_source.items():
            needed = of_school.get(alike)
            if not needed or (same_hours and _hours(given) != _hours(needed)):
                courses += given
            else:
                found += _recut(given, needed)
                for lessons in needed:
                    del wanted[lessons[0].course]
    return found + [meeting for meetings in courses for meeting in meetings]


def _hours(courses: Iterable[Sequence[StoredMeeting | Lesson]]) -> int:
    return sum(x.length for course in courses for x in course if not (isinstance(x, Lesson) and x.optional))


def _recut(given: list[list[StoredMeeting]], needed: list[list[Lesson]]) -> Iterator[StoredMeeting]:
    """Cuts course by course if the hours agree in order: in some files, nothing else tells two groups apart."""
    meetings, lessons = [x for course in given for x in course], [x for course in needed for x in course]
    if Counter(map(identity, meetings)) <= Counter(map(identity, lessons)):
        yield from meetings
    elif [_hours([course]) for course in given] == [_hours([course]) for course in needed]:
        for pair in zip(given, needed, strict=True):
            yield from _cut(*pair)
    else:
        yield from _cut(meetings, lessons)


def _cut(meetings: list[StoredMeeting], lessons: list[Lesson]) -> Iterator[StoredMeeting]:
    """Cuts the meetings' periods into the lessons' lengths, the longest first, from the shortest run that fits."""
    periods = [
        x._replace(length=1, id="", place=x.place._replace(period=x.place.period + n))
        for x in meetings
        for n in range(x.length)
    ]
    runs: list[list[StoredMeeting]] = []
    for period in sorted(periods, key=lambda x: x.place.start):
        if run := next((run for run in runs if _follows(period, run[-1])), None):
            run.append(period)
        else:
            runs.append([period])
    taken: set[Lesson] = set()
    for lesson in longest_first(lessons, taken):
        if fitting := [run for run in runs if len(run) >= lesson.length]:
            run = min(fitting, key=lambda run: (_in_other_weeks(run[0], lesson), len(run)))
            taken.add(lesson)
            yield run[0]._replace(classes=lesson.classes, length=lesson.length, id=lesson.id)
            del run[: lesson.length]
    yield from (period for run in runs for period in run)


def _follows(later: StoredMeeting, earlier: StoredMeeting) -> bool:
    next_place = earlier.place._replace(period=earlier.place.period + 1)
    return (later.place, later.weeks, later.terms) == (next_place, earlier.weeks, earlier.terms)


def _in_other_weeks(meeting: StoredMeeting, lesson: Lesson) -> bool:
    weeks_agree = len(meeting.weeks) == 1 if lesson.alternating else set(meeting.weeks) == set(lesson.weeks)
    return not weeks_agree or set(meeting.terms) != set(lesson.terms)
