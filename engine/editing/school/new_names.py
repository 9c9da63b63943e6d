"""Adding the teachers, classes, groups and rooms that a typed lesson names, so a school can start from those."""

from collections.abc import Mapping
from dataclasses import replace

from engine.editing.school.owners import add_owner, change_owner
from engine.editing.school.references import names_of
from engine.formats import LESSON, Declared
from engine.matching.names import Names, tidy
from engine.model import Owner, Role, Room, School, SchoolClass, Teacher
from engine.wording import quoted

_KEYS: dict[str, Role] = {"teachers": "teacher", "classes": "class", "rooms": "room"}


def with_new_names(school: School, texts: Mapping[str, str]) -> tuple[School, list[str]]:
    """Adds the teachers, classes and rooms in a lesson's typed keys that the school lacks, and describes each."""
    added = []
    for key, role in _KEYS.items():
        text = texts.get(key, "").strip()
        for name in map(str, LESSON.by_spelling[key].type.parse(text, Declared.of(school)) if text else ()):
            if not _known(school, role, name):
                if role == "room" and not school.rooms:
                    # Or else every lesson would now have to be in this one room.
                    courses = tuple(replace(course, rooms=(), room_kind=None) for course in school.courses)
                    school = replace(school, courses=courses)
                is_group = role == "class" and all(map(tidy, name.rpartition("/")))
                school = _with_group(school, name) if is_group else with_owner(school, role, name)
                added.append(f"the {'group' if is_group else role} {quoted(name)}")
    return school, added


def with_owner(school: School, role: Role, name: str) -> School:
    """Adds a teacher, class or room of this name, unless the school has one."""
    if _known(school, role, name):
        return school
    entry = Teacher(name) if role == "teacher" else Room(name) if role == "room" else SchoolClass(name)
    return add_owner(school, entry).school


def _known(school: School, role: Role, name: str) -> list[str]:
    return Names(role, names_of(school, role)).matching(name)


def _with_group(school: School, name: str) -> School:
    """Adds a group. Most come in pairs, so it joins a group that stands alone, or else begins a division."""
    whose, _, group = map(tidy, name.rpartition("/"))
    school = with_owner(school, "class", whose)
    entry = school.owners.get(Owner("class", _known(school, "class", whose)[0]))
    if not isinstance(entry, SchoolClass) or entry.includes:
        return school  # It cannot be divided, and reading the lesson says that there is no such group.
    *others, last = entry.divisions or ((),)
    divisions = (*others, (*last, group)) if len(last) < 2 else (*entry.divisions, (group,))
    return change_owner(school, Owner("class", entry.name), replace(entry, divisions=divisions)).school
