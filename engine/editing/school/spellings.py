"""Finds names that may be spellings of one name, and merges them."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal

from engine.editing.school.edit import Edit, renamings_of
from engine.editing.school.owners import merge_owners
from engine.editing.school.references import names_of, with_references
from engine.grouping import grouped
from engine.matching.names import fold, unaccented
from engine.matching.similar_names import similar_names
from engine.model import Role, School
from engine.wording import listed

Spelled = Role | Literal["subject"]


def mergeable_names(school: School, noun: Spelled) -> list[str]:
    return [entry.name for entry in school.classes] if noun == "class" else names_of(school, noun)


def spellings(school: School, noun: Spelled) -> list[tuple[str, ...]]:
    """Groups of names that look like one, each with its most used name first.

    The names of classes and rooms differ by one sign on purpose, so there only case, spaces and accents count.
    """
    names = mergeable_names(school, noun)
    if noun == "teacher":
        groups = similar_names(names)
    else:
        alike = grouped((unaccented(fold(name)).replace(" ", ""), name) for name in names)
        groups = [tuple(group) for group in alike.values() if len(group) > 1]
    uses = Counter(
        name
        for course in school.courses
        for name in {"teacher": course.teachers, "class": course.classes, "room": course.rooms or ()}.get(
            noun, (course.subject,)
        )
    )
    return [tuple(sorted(group, key=lambda name: (-uses[name], -len(name)))) for group in groups]


def merge(school: School, noun: Spelled, names: Sequence[str], into: str) -> Edit:
    """A subject may also be merged into a name that is new, which renames it."""
    if noun != "subject":
        return merge_owners(school, noun, names, into)
    new = {name: into for name in names if name != into}
    verb = "merged into" if into in names_of(school, noun) else "renamed to"
    return Edit(with_references(school, noun, new), f"{listed(new)} {verb} {into}", renamings_of(noun, new))
