"""Notes on courses that are read as they are typed, though their author may well have meant something else."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.formats.common.unfilled_posts import note_on_unfilled_posts
from engine.formats.spreadsheet.naming import class_key
from engine.formats.spreadsheet.vocabulary import TERM, WEEKS
from engine.grouping import grouped
from engine.matching.names import fold, unaccented
from engine.matching.similar_names import similar_names
from engine.model import Course, SchoolClass
from engine.wording import listed, quoted

_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii")
_SHORTEST_FULL_WEEK = 10
_FULL_TO_SHORT = 4
"""The youngest class of a school has about half the hours of the oldest, so one with a quarter is hardly a class."""
_WHEN = "|".join(sorted(TERM | WEEKS))
_WHICH = "[1-4]|i{1,3}|[ab]|odd|even|(?:nie)?parzyst[ye]"
_TERM_OR_WEEK = re.compile(rf".\W+(?:(?:{_WHEN})\W+(?:{_WHICH})|(?:{_WHICH})\W+(?:{_WHEN}))\W*$")


def name_doubts(courses: Sequence[Course], classes: Sequence[SchoolClass]) -> Iterator[str]:
    teachers = list(dict.fromkeys(name for course in courses for name in course.teachers))
    for alike in similar_names(teachers):
        yield f"{listed(map(quoted, alike))} may be one teacher, but are planned as {len(alike)}."
    by_number = grouped((_in_digits(x.name), quoted(x.name)) for x in classes)
    for names in (names for names in by_number.values() if len(names) > 1):
        yield f"{listed(names)} may be one class, but are planned as {len(names)}."


def assignment_doubts(courses: Sequence[Course], classes: Sequence[SchoolClass]) -> Iterator[str]:
    if note := note_on_unfilled_posts(dict.fromkeys(name for course in courses for name in course.teachers)):
        yield f"{note} Give the teacher's name, or put a dash for a lesson that has none."
    if shared := _shared_subjects(courses):
        yield (
            f"Two teachers have the same hours of {listed(map(quoted, shared), 3)}, and the hours are added up. "
            'If each takes a part of the class, say so in a column "Group". If they teach together, give them one row.'
        )
    if partial := _partial_classes(courses, classes):
        yield (
            "These have few lessons, but each is taken for a class with pupils of its own: "
            f"{listed(map(quoted, partial), 8)}. If they are pupils of other classes, they will be double-booked: "
            'list those classes instead, with the part that attends in a column "Group".'
        )
    subjects = list(dict.fromkeys(course.subject for course in courses))
    if timed := [quoted(name) for name in subjects if _TERM_OR_WEEK.search(unaccented(name))]:
        note = f"These name a term or a week, but are planned for every week of the year: {listed(timed)}."
        yield f'{note} Say when they meet in a column "Term" or "Week".'
    known = set(map(fold, subjects))
    if lists := [quoted(x) for x in subjects if len(parts := _parts(x)) > 1 and not known.isdisjoint(parts)]:
        yield f"Each of these is taken as one subject: {listed(lists)}. Give each subject a row with its own hours."


def _in_digits(name: str) -> str:
    """'4a' for 'IV a'."""
    key = class_key(name)
    year = re.match("[ivx]*", key)
    return f"{_ROMAN.index(year[0]) + 1}{key[year.end() :]}" if year and year[0] in _ROMAN else key


def _parts(subject: str) -> list[str]:
    return [fold(part) for part in re.split("[,;+]", subject)]


def _shared_subjects(courses: Sequence[Course]) -> list[str]:
    first: dict[Course, Course] = {}
    shared = (x for x in courses if first.setdefault(replace(x, teachers=()), x).teachers != x.teachers and x.classes)
    return list(dict.fromkeys(course.title for course in shared))


def _partial_classes(courses: Sequence[Course], classes: Sequence[SchoolClass]) -> list[str]:
    """The classes with far less than a full week, which may be a choir, a range of years, a set or a typo."""
    whose = {name: entry.name for entry in classes for name in (entry.name, *entry.groups)}
    hours: Counter[str] = Counter()
    subjects: dict[str, set[str]] = defaultdict(set)
    for course in courses:
        for name in dict.fromkeys(whose.get(name, name) for name in course.classes):
            hours[name] += sum(course.blocks)
            subjects[name].add(course.subject)
    most = max(hours.values(), default=0)
    # Where pupils are in sets for everything, as in "9X/Ma1", no name has a full week to compare with.
    may_have_sets = len(hours) > 3 and len(set().union(*subjects.values())) > 1
    return [
        name
        for name, own in hours.items()
        if (most >= _SHORTEST_FULL_WEEK and own * _FULL_TO_SHORT <= most)
        or (may_have_sets and own < _SHORTEST_FULL_WEEK and len(subjects[name]) == 1)
    ]
