"""Teachers and classes that were renamed in a text editor: as their courses suggest, or as the user says."""

from collections.abc import Iterable
from dataclasses import replace

from engine.cover.absences import owners_away, who_can_be_away
from engine.cover.records import Records, Roster
from engine.errors import InputError, Mistake
from engine.matching.pairing import pair_up
from engine.model import School

_LEAST_OVERLAP = 0.5
_Courses = dict[str, tuple[str, ...]]


def brought_up_to_date(records: Records, school: School) -> tuple[Records, list[str]]:
    """The records for the school as it is now, and a note for each rename that had to be assumed."""
    of_teachers, of_classes = _courses_by_name(school)
    teachers, classes = _renames(records.teachers, of_teachers), _renames(records.classes, of_classes)
    # It goes without saying that the groups of a class are renamed with it.
    told = {old: new for old, new in classes.items() if old.rpartition("/")[0] not in classes}
    notes = [
        f"{old} seems to be called {new} now, so the records of {old} count for {new}."
        for old, new in (*teachers.items(), *told.items())
    ]
    return replace(
        records,
        teachers=Roster(of_teachers, records.teachers.renamed).with_renames(teachers),
        classes=Roster(of_classes, records.classes.renamed).with_renames(classes),
    ), notes


def with_typed_renames(records: Records, school: School, pairs: Iterable[str]) -> Records:
    """Each pair reads "OLD=NEW", or "OLD=" for a name that is nobody's now. Raises InputError."""
    present = who_can_be_away(school)
    for pair in pairs:
        old, sign, new = pair.partition("=")
        if not sign or old in present:
            remedy = "Write a name that the school no longer has, then =, then the present one."
            raise InputError(Mistake(f"{pair!r} cannot be used.", remedy, "--renamed"))
        successor = owners_away(school, [new])[0] if new else None
        role = successor.role if successor else "class" if old in records.classes.renamed else "teacher"
        records = records.with_renames({old: successor.name if successor else None}, role)
    return records


def names_in(school: School) -> frozenset[str]:
    """Whatever of the school's the records may name."""
    rosters = (x for roster in _courses_by_name(school) for name, courses in roster.items() for x in (name, *courses))
    subjects = (course.subject for course in school.courses)
    return frozenset([*rosters, *subjects, *school.room_named, *school.week.cycle, *school.week.terms])


def _courses_by_name(school: School) -> tuple[_Courses, _Courses]:
    """What tells one teacher from another, as 'Maths' or 'Maths 1a'; and one class from another, as 'Maths Ash'."""
    teachers: dict[str, dict[str, None]] = {x.name: dict.fromkeys(x.subjects) for x in school.teachers}
    classes: dict[str, dict[str, None]] = {name: {} for x in school.classes for name in (x.name, *x.groups)}
    for course in school.courses:
        for name in course.teachers:
            teachers[name][course.title] = None
        for name in course.classes:
            classes[name][f"{course.subject} {'+'.join(course.teachers)}".strip()] = None
    return {name: tuple(x) for name, x in teachers.items()}, {name: tuple(x) for name, x in classes.items()}


def _renames(before: Roster, now: _Courses) -> dict[str, str]:
    """A name that is gone is taken to have become the new name that has most of its courses."""
    name_now = replace(before, courses=now).name_now
    gone = [name for name in before.courses if name_now(name) not in now and before.renamed.get(name, name)]
    accounted_for = set(map(name_now, before.courses))
    new = [name for name in now if name not in accounted_for]
    # Teachers without lessons, who only cover, can be told by nothing but being the one name that has changed.
    if len(gone) == len(new) == 1 and not before.courses[gone[0]] and not now[new[0]]:
        return {gone[0]: new[0]}
    overlap = {(old, name): _overlap(before.courses[old], now[name]) for old in gone for name in new}
    levels = sorted({x for x in overlap.values() if x >= _LEAST_OVERLAP}, reverse=True)
    pairs = pair_up(gone, new, *((lambda _: None, lambda x, y, level=n: overlap[x, y] == level) for n in levels))
    return {gone[at]: new[n] for at, n in pairs.items()}


def _overlap(old: tuple[str, ...], new: tuple[str, ...]) -> float:
    return len(set(old) & set(new)) / max(min(len(old), len(new)), 1)
