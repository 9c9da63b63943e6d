"""A teacher leaves: her courses are left to the solver, or go to one successor."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from engine.diagnosis.staffing import cannot_be_staffed
from engine.editing.school.edit import Edit, renamed_all
from engine.editing.school.loads import loads
from engine.editing.school.owners import add_owner, remove_owner
from engine.editing.school.references import with_losses
from engine.editing.staffing.choices import choices, courses_of, with_fixed
from engine.editing.staffing.pins import without_pins
from engine.editing.staffing.teacher_loads import TeacherLoad, teacher_loads
from engine.errors import InputError, Mistake
from engine.grouping import distinct, grouped
from engine.model import Course, Owner, Plan, School
from engine.problem.staff_supply import open_courses, spare_hours
from engine.problem.staffing import TOLERANCE
from engine.wording import listed, tr


class HandOver(NamedTuple):
    """The `notes` say in sentences what the edit would do, to be read before it is made."""

    edit: Edit
    notes: list[str]


def to_colleagues(school: School, plan: Plan, teacher: str) -> HandOver:
    """Her courses get a choice among qualified colleagues. She stays only for any that nobody else can take.

    Raises InputError if that is all of them.
    """
    hers, chosen = courses_of(school, plan, teacher), choices(school, plan)
    without = {at: _without(school, course, teacher) for at, course in enumerate(school.courses)}
    kept, passed = [at for at, x in without.items() if x is None], [at for at in hers if without[at]]
    subjects = listed(distinct(school.courses[at].subject for at in kept))
    if not passed:
        message = tr("No colleague of {name} can take {subjects}.", name=teacher, subjects=subjects)
        raise InputError(Mistake(message, tr("Name a successor, or first add that to a colleague's subjects.")))
    only_hers = {
        at: replace(x, choose_teacher=(teacher,)) for at in kept if teacher not in (x := school.courses[at]).teachers
    }
    edited = replace(
        without_pins(school, [at for at in passed if teacher in chosen.get(at, ())]),
        teachers=tuple(replace(x, subjects=()) if x.name == teacher else x for x in school.teachers),
        courses=tuple(without[at] or only_hers.get(at, x) for at, x in enumerate(school.courses)),
    )
    courses = (edited.courses[at] for at in passed)
    takers = grouped((course.subject, name) for course in courses for name in edited.candidates(course) or ())
    notes: list[str] = [
        tr("{subject}: the solver chooses among {names}.", subject=subject, names=listed(distinct(names)))
        for subject, names in takers.items()
    ]
    if limits := _new_limits(edited, teacher_loads(school, plan), passed):
        teachers = tuple(replace(x, max_load=limits.get(x.name, x.max_load)) for x in edited.teachers)
        edited, limit = replace(edited, teachers=teachers), {"names": listed(limits), "hours": max(limits.values())}
        notes.append(tr("To share them out, the maximum load is set to {hours} for {names}.", **limit))
    label = tr("Lessons of {name} left to the solver", name=teacher)
    if kept:
        fields = {"subjects": subjects, "name": teacher}
        notes.append(tr("No colleague can take {subjects}, so {name} keeps that until you name a successor.", **fields))
    edit = Edit(edited, label) if kept else _removed(school, edited, teacher, label)
    notes += (tr("{problem}.", problem=x.message) for x in cannot_be_staffed(edit.school))
    return HandOver(edit, notes)


def to_successor(school: School, plan: Plan, teacher: str, successor: str) -> HandOver:
    """One who is new to the school takes over her subjects and her contract too. Raises InputError."""
    chosen, hours = choices(school, plan), teacher_loads(school, plan)
    edited, leaver = school, school.teacher_named[teacher]
    if successor not in school.teacher_named:
        newcomer = replace(leaver, name=successor, unavailable=frozenset())
        edited = add_owner(school, newcomer, Owner("teacher", teacher)).school
    hers = (
        at for at, x in enumerate(school.courses) if chosen.get(at) == [teacher] or school.candidates(x) == (teacher,)
    )
    edited = with_fixed(edited, dict.fromkeys(hers, successor))
    courses = tuple(replace(x, teachers=renamed_all(x.teachers, {teacher: successor})) for x in edited.courses)
    label = tr("Lessons of {name} handed to {successor}", name=teacher, successor=successor)
    edit = _removed(school, replace(edited, courses=courses), teacher, label)
    before = hours[successor].hours if successor in hours else 0
    after, most = round(before + hours[teacher].hours, 2), loads(edit.school)[Owner("teacher", successor)].available
    notes: list[str] = [tr("{name} goes from {old:g} to {new:g} hours a week.", name=successor, old=before, new=after)]
    if after > most:
        notes.append(tr("That is too many: {name} is available for {most}.", name=successor, most=most))
    return HandOver(edit, notes)


def _new_limits(school: School, present: Mapping[str, TeacherLoad], passed: Collection[int]) -> dict[str, int]:
    """A maximum load for the candidates who have none, since a repair would heap lessons on whoever is free for them.

    It is the most that any teacher has now, or what an even sharing of the passed courses comes to, if that is more.
    """
    hours, spare = {name: load.hours for name, load in present.items()}, spare_hours(school)
    courses = [x for x in open_courses(school) if x.position in passed and x.teachers]
    for course in sorted(courses, key=lambda x: (len(x.teachers), -x.hours)):
        with_room = [name for name in course.teachers if spare[name] - present[name].chosen >= course.hours]
        taker = min(with_room or course.teachers, key=hours.__getitem__)
        hours[taker] += course.hours
        spare[taker] -= course.hours
    names = distinct(name for course in courses if len(course.teachers) > 1 for name in course.teachers)
    unlimited = [name for name in names if school.teacher_named[name].max_load is None]
    return dict.fromkeys(unlimited, ceil(max(hours.values()) - TOLERANCE))


def _removed(school: School, edited: School, teacher: str, label: str) -> Edit:
    edited = remove_owner(edited, Owner("teacher", teacher)).school
    return Edit(edited, with_losses(tr("{done}, {name} removed", done=label, name=teacher), school, edited))


def _without(school: School, course: Course, teacher: str) -> Course | None:
    """The course with neither a place nor a chance for this teacher, or None if it cannot do without her."""
    candidates = school.candidates(course)
    if teacher not in (*course.teachers, *(candidates or ())):
        return course
    if teacher in course.teachers and candidates is not None:  # A course has at most one teacher to choose.
        return None
    if others := tuple(name for name in candidates or () if name != teacher):
        return course if course.choose_teacher is True else replace(course, choose_teacher=others)
    team, taken = renamed_all(course.teachers, {teacher: None}), (teacher, *course.teachers)
    if any(course.subject in x.subjects and x.name not in taken for x in school.teachers):
        return replace(course, teachers=team, choose_teacher=True)
    alike = (x for x in school.courses if x.subject == course.subject)
    colleagues = distinct(name for x in alike for name in (*x.teachers, *(school.candidates(x) or ())))
    others = tuple(name for name in colleagues if name not in taken)
    return replace(course, teachers=team, choose_teacher=others) if others else None
