"""Bringing a corrected assignment into a school.

The sheet says who teaches what to whom. The school keeps its week, rules and availability, and whatever it says of a
course that the sheet is silent on. A curriculum is silent on teachers, and a staff list on courses.
"""

from collections.abc import Hashable
from dataclasses import replace

from engine.editing.school.courses import TracedCourse, names_its_rooms, with_courses, with_hours
from engine.editing.school.edit import Edit, Noun
from engine.editing.school.owners import joined_divisions
from engine.editing.school.references import names_of, with_references, without_unknown_kinds
from engine.editing.school.staff_corrections import joined_teachers, settled, with_open_choices, with_teachers_of
from engine.editing.school.week import change_week
from engine.editing.staffing.pins import without_pins
from engine.matching.names import Names
from engine.matching.pairing import pair_up
from engine.model import Course, School, SchoolClass

_OPTIONAL_FIELDS = ("tags", "size", "also_rooms", "weeks", "terms", "room_optional")


def bring_in(school: School, sheet: School, name: str) -> Edit:
    """`name` is that of the sheet's file. Raises InputError if its lessons do not fit the school's week."""
    sheet = _with_kinds_of(school, as_spelled_in(school, with_open_choices(school, sheet)))
    week = replace(
        school.week, cycle=school.week.cycle or sheet.week.cycle, terms=school.week.terms or sheet.week.terms
    )
    sheet = change_week(sheet, week).school if sheet.week != week else sheet
    edited = replace(
        school,
        week=week,
        teachers=joined_teachers(school, sheet),
        rooms=(*school.rooms, *(room for room in sheet.rooms if room.name not in school.room_named)),
        classes=_classes(school, sheet),
    )
    if not sheet.courses:
        return Edit(settled(school, edited, sheet), f"{name} brought in")
    paired, names_teachers = pair_courses(school, sheet), any(course.teachers for course in sheet.courses)
    courses: list[TracedCourse] = [
        (at, _corrected(edited, course, sheet.courses[paired[at]], names_teachers) if at in paired else course)
        for at, course in enumerate(school.courses)
        if at in paired or not course.enabled
    ]
    if fixed := [
        at for at, x in courses if at is not None and school.courses[at].choose_teacher and not x.choose_teacher
    ]:
        edited = without_pins(edited, fixed)
    known = set(paired.values())
    added = (replace(course, ids=()) for at, course in enumerate(sheet.courses) if at not in known)
    if not sheet.rooms and names_its_rooms(school):
        added = (course if course.room_kind else replace(course, rooms=()) for course in added)
    courses += ((None, course) for course in added)
    edited = _without_empty_groups(with_courses(edited, courses), school, sheet)
    return Edit(settled(school, without_unknown_kinds(edited), sheet), f"{name} brought in")


def as_spelled_in(school: School, sheet: School) -> School:
    """The sheet with the school's spelling of each name that differs only in case or spacing."""
    new: dict[Noun, dict[str, str]] = {}
    for noun in "teacher", "class", "room", "subject", "tag", "room kind":
        known = Names(noun, names_of(school, noun))
        new[noun] = {name: found[0] for name in names_of(sheet, noun) if len(found := known.matching(name)) == 1}
    classes = []
    for entry in sheet.classes:
        name = new["class"].get(entry.name, entry.name)
        groups = {x: new["class"].get(full, f"{name}/{x}").removeprefix(f"{name}/") for full, x in entry.groups.items()}
        new["class"] |= {full: f"{name}/{groups[group]}" for full, group in entry.groups.items()}
        classes.append(
            replace(entry, name=name, divisions=tuple(tuple(map(groups.__getitem__, x)) for x in entry.divisions))
        )
    sheet = replace(sheet, classes=tuple(classes))
    for noun, names in new.items():
        sheet = with_references(sheet, noun, names)
    return replace(
        sheet,
        teachers=tuple(replace(x, name=new["teacher"].get(x.name, x.name)) for x in sheet.teachers),
        rooms=tuple(
            replace(x, name=new["room"].get(x.name, x.name), kind=new["room kind"].get(x.kind or "", x.kind))
            for x in sheet.rooms
        ),
    )


def pair_courses(old: School, new: School) -> dict[int, int]:
    """For each course of one school, the position of the same course in another."""

    def taught(course: Course) -> Hashable:
        return course.subject, frozenset(course.classes)

    return pair_up(
        old.courses,
        new.courses,
        lambda x: (taught(x), frozenset(x.teachers), x.weeks, x.terms, sum(x.blocks), x.rooms),
        lambda x: (taught(x), frozenset(x.teachers), x.weeks, x.terms),
        lambda x: (taught(x), frozenset(x.teachers)),
        lambda x: (taught(x), x.weeks, x.terms, sum(x.blocks)),
        taught,
    )


def _with_kinds_of(school: School, sheet: School) -> School:
    """The sheet, with each room that the school knows as a kind of room, such as "gym", read as that kind."""
    kinds = Names("room kind", names_of(school, "room kind"))
    meant = {x: found[0] for x in sheet.room_named if x not in school.room_named and (found := kinds.matching(x))}

    def with_kinds(course: Course) -> Course:
        if not course.rooms or meant.keys().isdisjoint(course.rooms):
            return course
        if len(course.rooms) == 1:
            return replace(course, rooms=None, room_kind=meant[course.rooms[0]])
        of_kinds = [room.name for room in school.rooms if room.kind in {meant[x] for x in course.rooms if x in meant}]
        return replace(course, rooms=tuple(dict.fromkeys([*(x for x in course.rooms if x not in meant), *of_kinds])))

    further = {name for course in sheet.courses for rooms in course.also_rooms for name in rooms}
    rooms = tuple(room for room in sheet.rooms if room.name not in meant or room.name in further)
    return replace(sheet, rooms=rooms, courses=tuple(map(with_kinds, sheet.courses)))


def _corrected(school: School, old: Course, new: Course, names_teachers: bool) -> Course:
    said = {key: value for key in _OPTIONAL_FIELDS if (value := getattr(new, key))}
    course = replace(with_teachers_of(old, new, names_teachers=names_teachers), **said)
    if new.workload is not None:
        course = replace(course, workload=new.workload)
    # A sheet with no list of rooms cannot say "any", and leaves that cell empty.
    is_silent = not new.room_kind and (new.rooms is None or (not new.rooms and old.rooms is None))
    if not is_silent and not _moved_from_closed_room(school, old, new):
        course = replace(course, rooms=new.rooms, room_kind=new.room_kind)
    just_hours = set(new.blocks) == {1} and not new.doubles
    if just_hours and (sum(old.blocks), old.alternating) == (sum(new.blocks), new.alternating):
        return course
    if just_hours and not (old.alternating or new.alternating) and 2 * max(old.doubles or (0,)) <= len(new.blocks):
        return with_hours(course, len(new.blocks))
    ids = old.ids[: len(new.blocks)]
    return replace(
        course, blocks=new.blocks, alternating=new.alternating, doubles=new.doubles, share_days=new.share_days, ids=ids
    )


def _moved_from_closed_room(school: School, old: Course, new: Course) -> bool:
    """Whether the sheet still names a room that is closed at times, and the school has since allowed others too."""
    named = school.rooms_asked_for(new)
    return any(room.unavailable for room in named) and {room.name for room in named} <= set(old.rooms or ())


def _classes(school: School, sheet: School) -> tuple[SchoolClass, ...]:
    """The classes of both, with the divisions that share a group joined."""
    classes = {entry.name: entry for entry in school.classes}
    for entry in sheet.classes:
        if old := classes.get(entry.name):
            divisions = () if old.includes else joined_divisions(*old.divisions, *entry.divisions)
            classes[entry.name] = replace(old, divisions=divisions, size=entry.size or old.size)
        else:
            classes[entry.name] = entry
    return tuple(classes.values())


def _without_empty_groups(edited: School, school: School, sheet: School) -> School:
    """Removes the groups that have lost all their lessons, which would have a gap whenever other groups meet."""
    had_lessons = {name for course in school.courses for name in course.classes}
    wanted = {name for course in edited.courses for name in course.classes}.union(names_of(sheet, "class"))
    gone = {x for entry in edited.classes for x in entry.groups} & had_lessons - wanted
    edited = with_references(edited, "class", dict.fromkeys(gone))

    def remaining(entry: SchoolClass) -> SchoolClass:
        divisions = (tuple(x for x in division if f"{entry.name}/{x}" not in gone) for division in entry.divisions)
        return replace(entry, divisions=tuple(filter(None, divisions)))

    return replace(edited, classes=tuple(map(remaining, edited.classes)))
