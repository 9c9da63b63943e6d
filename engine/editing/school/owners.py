"""Adding, changing, renaming, merging and removing teachers, classes and rooms."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal

from engine.editing.school.courses import with_courses
from engine.editing.school.edit import Edit, renamed_all, renamings_of
from engine.editing.school.references import names_of, with_losses, with_references, without_unknown_kinds
from engine.editing.school.sentences import times_in_words
from engine.errors import InputError, Mistake
from engine.grouping import distinct
from engine.matching.names import Names
from engine.model import Owner, Role, Room, School, SchoolClass, Slot, Teacher
from engine.wording import listed, quoted

Resource = Teacher | SchoolClass | Room
SECTIONS: dict[Role, Literal["teachers", "classes", "rooms"]] = {
    "teacher": "teachers",
    "class": "classes",
    "room": "rooms",
}


def owner_of(entry: Resource) -> Owner:
    return Owner(
        "teacher" if isinstance(entry, Teacher) else "room" if isinstance(entry, Room) else "class", entry.name
    )


def set_availability(school: School, owner: Owner, slots: frozenset[Slot], *, available: bool) -> Edit:
    closed = school.owners[owner].unavailable
    edited = school.with_unavailable(owner, closed - slots if available else closed | slots)
    state = "available" if available else "unavailable"
    return Edit(edited, f"{owner.name} {state} {times_in_words(school.week, slots)}")


def add_owner(school: School, entry: Resource, after: Owner | None = None) -> Edit:
    role = owner_of(entry).role
    _check_free(school, role, entry.name)
    entries = list(getattr(school, SECTIONS[role]))
    entries.insert(entries.index(school.owners[after]) + 1 if after else len(entries), entry)
    edited = replace(school, **dict[str, Any]({SECTIONS[role]: tuple(entries)}))
    if role == "room" and not school.rooms:
        edited = without_unknown_kinds(edited)
    return Edit(edited, f"{entry.name} added")


def change_owner(school: School, owner: Owner, entry: Resource) -> Edit:
    """Lessons, rules and the plan follow a new name, also that of a group or of a room's kind."""
    old, names = school.owners[owner], dict[str, str | None]({owner.name: entry.name})
    if entry.name != owner.name:
        _check_free(school, owner.role, entry.name, but=owner.name)
    if isinstance(old, SchoolClass) and isinstance(entry, SchoolClass):
        names |= _new_groups(school, old, entry)
    edited = _with_entries(with_references(school, owner.role, names), owner.role, {old.name: entry})
    if isinstance(old, Room) and isinstance(entry, Room):
        edited = _without_kind(edited, old.kind, entry.kind)
    label = f"{old.name} changed" if entry.name == old.name else f"{old.name} renamed to {entry.name}"
    return Edit(edited, with_losses(label, school, edited), renamings_of(owner.role, names))


def remove_owner(school: School, owner: Owner) -> Edit:
    """A class takes its own lessons with it. A teacher's stay, with no teacher, and a room's take any other."""
    old, edited = school.owners[owner], school
    gone: dict[str, str | None] = {owner.name: None}
    if isinstance(old, SchoolClass):
        gone |= dict.fromkeys(old.groups)
        courses = enumerate(school.courses)
        edited = with_courses(school, [(at, x) for at, x in courses if not x.classes or renamed_all(x.classes, gone)])
    edited = _with_entries(with_references(edited, owner.role, gone), owner.role, {old.name: None})
    if isinstance(old, Room):
        edited = _without_kind(edited, old.kind, None)
    # The accepted plan goes on naming a teacher who has left, so that their lessons show as changed.
    renamings = () if owner.role == "teacher" else renamings_of(owner.role, gone)
    return Edit(edited, with_losses(f"{owner.name} removed", school, edited), renamings)


def merge_owners(school: School, role: Role, names: Sequence[str], into: str) -> Edit:
    """Merges several teachers, classes or rooms into one, which is unavailable whenever any of them was."""
    kept, new = school.owners[Owner(role, into)], dict[str, str | None]()
    for other in (school.owners[Owner(role, name)] for name in names if name != into):
        kept = _merged(kept, other)
        new[other.name] = into
        if isinstance(other, SchoolClass):
            new |= zip(other.groups, replace(other, name=into).groups, strict=True)
    edited = with_references(_with_entries(school, role, {into: kept}), role, new)
    edited = _with_entries(edited, role, dict.fromkeys(new))
    if isinstance(kept, Room):
        for name in new:
            edited = _without_kind(edited, school.room_named[name].kind, kept.kind)
    return Edit(edited, f"{listed(x for x in names if x != into)} merged into {into}", renamings_of(role, new))


def joined_divisions(*divisions: tuple[str, ...]) -> tuple[tuple[str, ...], ...]:
    """The divisions, with those that share a group made one."""
    joined: list[tuple[str, ...]] = []
    for division in divisions:
        overlapping = [other for other in joined if not set(other).isdisjoint(division)]
        position = joined.index(overlapping[0]) if overlapping else len(joined)
        joined = [other for other in joined if other not in overlapping]
        joined.insert(position, tuple(dict.fromkeys(group for part in (*overlapping, division) for group in part)))
    return tuple(joined)


def _merged(kept: Resource, other: Resource) -> Resource:
    kept = replace(kept, unavailable=kept.unavailable | other.unavailable)
    if isinstance(kept, Teacher) and isinstance(other, Teacher):
        load = other.load if kept.load is None else kept.load
        most = other.max_load if kept.max_load is None else kept.max_load
        return replace(kept, subjects=distinct((*kept.subjects, *other.subjects)), load=load, max_load=most)
    if isinstance(kept, Room) and isinstance(other, Room):
        capacity = other.capacity if kept.capacity is None else kept.capacity
        return replace(kept, kind=kept.kind or other.kind, capacity=capacity, building=kept.building or other.building)
    if isinstance(kept, SchoolClass) and isinstance(other, SchoolClass):
        if set(kept.includes) != set(other.includes):
            message = f"{quoted(kept.name)} and {quoted(other.name)} are made of different classes."
            raise InputError(Mistake(message, "Change what they include, or remove one."))
        divisions = joined_divisions(*kept.divisions, *other.divisions)
        return replace(kept, divisions=divisions, size=kept.size or other.size, breaks=kept.breaks | other.breaks)
    return kept


def _new_groups(school: School, old: SchoolClass, new: SchoolClass) -> dict[str, str | None]:
    """Each group's new name, or None if it is gone. One whose position has gone to a new name was renamed."""
    before, after = set(old.groups.values()), set(new.groups.values())
    groups: dict[str, str | None] = {group: group if group in after else None for group in before}
    for was, now in zip(old.divisions, new.divisions, strict=False):
        if len(was) == len(now):
            groups |= {x: y for x, y in zip(was, now, strict=True) if x not in after and y not in before}
    names = {f"{old.name}/{group}": now and f"{new.name}/{now}" for group, now in groups.items()}
    if used := [x.title for x in school.courses if any(names.get(name, name) is None for name in x.classes)]:
        message = f"A group that is left out still has lessons: {listed(used)}."
        raise InputError(Mistake(message, "Change or remove those first.", "divisions"))
    return names


def _without_kind(school: School, old: str | None, new: str | None) -> School:
    """When the last room of a kind becomes something else, the lessons that asked for that kind follow."""
    if old is None or old in names_of(school, "room kind"):
        return school
    return with_references(school, "room kind", {old: new})


def _check_free(school: School, role: Role, name: str, but: str | None = None) -> None:
    if not name:
        raise InputError(Mistake("The name is empty.", f"Give the {role} a name.", "name"))
    if taken := Names(role, (x for x in names_of(school, role) if x != but)).matching(name):
        message = f"There is a {role} {quoted(taken[0])} already."
        raise InputError(Mistake(message, "Choose another name, or merge the two.", "name"))


def _with_entries(school: School, role: Role, new: Mapping[str, Resource | None]) -> School:
    """The school with these in place of the teachers, classes or rooms of those names. None removes one."""
    entries = (new.get(entry.name, entry) for entry in getattr(school, SECTIONS[role]))
    changes: Mapping[str, Any] = {SECTIONS[role]: tuple(filter(None, entries))}
    return replace(school, **changes)
