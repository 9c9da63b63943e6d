"""A school without what other programs lack: classes that include others, and weeks that differ."""

from collections.abc import Iterable

from engine.model import Lesson, Owner, Place, Plan, School, SchoolClass

FIRST_WEEK = 1
"""The mask of the first week type, which is the one that a format with just one week gets."""


def first_week(school: School, plan: Plan) -> dict[Lesson, Place | None]:
    """The lessons that the plan uses in the first week type, and their places."""
    return {lesson: place for lesson, place in plan.in_use() if school.week_types(lesson, place) & FIRST_WEEK}


def without_includes(school: School, names: Iterable[str]) -> list[str]:
    """These classes and groups, with a class that includes others replaced by those."""
    found: dict[str, None] = {}
    for name in names:
        entry = school.owners.get(Owner("class", name))
        parts = entry.includes if isinstance(entry, SchoolClass) else ()
        found |= dict.fromkeys(without_includes(school, parts) if parts else [name])
    return list(found)
