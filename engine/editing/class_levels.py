"""Tells years, classes and groups apart, where a file has them all as sets of pupils that include one another."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from engine.model import Cohort, School

_MOST_AT_ONCE = 1.6
"""A set is a year if it has this many times the hours of its busiest pupils: its parts go their own ways."""


class ClassLevels(NamedTuple):
    """`outline` has the years, each followed by its classes, with the depth of each. The `groups` are all the rest."""

    outline: dict[str, int]
    classes: tuple[str, ...]
    groups: tuple[str, ...]


def class_levels(school: School) -> ClassLevels:
    parts = {entry.name: entry.includes for entry in school.classes}
    included = {name for names in parts.values() for name in names}
    courses_of: dict[Cohort, set[int]] = defaultdict(set)
    for position, course in enumerate(school.courses if included else ()):
        for cohort in school.pupils.of_all(course.classes):
            courses_of[cohort].add(position)

    def hours(courses: set[int]) -> int:
        return sum(sum(school.courses[position].blocks) for position in courses)

    def is_year(name: str) -> bool:
        taken = [courses_of[cohort] for cohort in school.pupils.of(name)] if parts[name] else []
        return bool(taken) and hours(set().union(*taken)) > _MOST_AT_ONCE * max(map(hours, taken))

    outline: dict[str, int] = {}
    classes: list[str] = []

    def add(name: str, depth: int) -> None:
        if name in parts and name not in outline:
            outline[name] = depth
            if not is_year(name):
                classes.append(name)
                return
            for part in parts[name]:
                add(part, depth + 1)

    def outermost() -> Iterator[str]:
        """A set that is made up of groups of classes is itself a group."""
        return (name for name, names in parts.items() if name not in included and all(x in parts for x in names))

    for name in outermost():
        add(name, 0)
    return ClassLevels(outline, tuple(classes), tuple(name for name in parts if name not in outline))
