"""What a sheet that is brought in does to a school's teachers, and to the choices of them that are open."""

from collections.abc import Iterator
from dataclasses import replace

from engine.editing.school.references import names_of, without_teachers
from engine.errors import InputError
from engine.matching.names import Names
from engine.matching.subject_lists import subjects_in
from engine.model import Course, School, Teacher
from engine.problem.staffing import staffing_mistakes
from engine.problem.usual_rules import with_contracts_priced
from engine.problem.vacancies import (
    filled_vacancies,
    is_vacancy,
    staffed_subjects,
    vacant_subjects,
    with_open_choice,
    with_vacancies,
)
from engine.wording import listed, quoted, tr


def with_open_choices(school: School, sheet: School) -> School:
    """The sheet without its own vacancies. Where teachers have subjects, a "?" or a curriculum has choices."""
    courses = sheet.courses
    if staffed_subjects(school):
        courses = tuple(map(_opened if _names_nobody(sheet) else with_open_choice, courses))
    was, now = ({name for course in own for name in course.teachers} for own in (sheet.courses, courses))
    teachers = (x for x in sheet.teachers if x.name in now or not (x.name in was or is_vacancy(x.name)))
    return replace(sheet, courses=courses, teachers=tuple(teachers))


def joined_teachers(school: School, sheet: School) -> tuple[Teacher, ...]:
    """The teachers of both, with what the sheet states of each. A staff list gives days off to those with none."""
    teachers = dict(school.teacher_named)
    for new in sheet.teachers:
        said = {key: x for key in ("subjects", "load", "max_load") if (x := getattr(new, key)) not in (None, ())}
        old = teachers.get(new.name, new)
        closed = old.unavailable or (frozenset() if sheet.courses else new.unavailable)
        teachers[new.name] = replace(old, **said, unavailable=closed)
    return tuple(teachers.values())


def with_teachers_of(old: Course, new: Course, *, names_teachers: bool) -> Course:
    """The course with the sheet's teachers. A sheet that `names_teachers` nowhere reopens nothing that is settled."""
    if new.choose_teacher and not names_teachers and (old.teachers or old.choose_teacher):
        return old
    if set(old.teachers) == set(new.teachers):
        return replace(old, choose_teacher=old.choose_teacher or new.choose_teacher)
    if new.choose_teacher:
        return replace(old, teachers=new.teachers, choose_teacher=old.choose_teacher or new.choose_teacher)
    return replace(old, teachers=new.teachers, choose_teacher=False, split_cost=None)


def settled(old: School, edited: School, sheet: School) -> School:
    """The edited school with its choices and vacancies. Raises InputError if it could not be saved."""
    known = Names("subject", (course.subject for course in edited.courses))
    teachers = (replace(x, subjects=_subjects(x, known)) if x.subjects else x for x in edited.teachers)
    school = replace(edited, teachers=tuple(teachers))
    if not sheet.courses and (staffed := staffed_subjects(school)):
        # Among lessons that have teachers, one that has none and that nobody could teach is meant to be so.
        waiting = set(known) if _names_nobody(school) else staffed
        courses = (_opened(course) if course.subject in waiting else course for course in school.courses)
        school = replace(school, courses=tuple(courses))
    school = with_vacancies(without_teachers(school, filled_vacancies(school)))
    if mistakes := [found.mistake for found in staffing_mistakes(school)]:
        raise InputError(mistakes)
    return with_contracts_priced(old, school)


def staff_remarks(school: School, sheet: School) -> Iterator[str]:
    """On what is still amiss with the staff, once the sheet is in the school."""
    if vacant := list(map(quoted, vacant_subjects(school))):
        yield tr("Nobody teaches these subjects, so they are left to vacancies: {names}.", names=listed(vacant, 12))
    if sheet.courses:
        return
    if spare := sorted(staffed_subjects(school) - {course.subject for course in school.courses}):
        yield tr("These subjects of teachers have no lessons: {names}.", names=listed(map(quoted, spare), 12))
    on_list = Names("teacher", sheet.teacher_named)
    if absent := [name for name in names_of(school, "teacher") if not on_list.matching(name) and not is_vacancy(name)]:
        yield tr("These are not on the staff list, and stay as they are: {names}.", names=listed(absent, 12))
    periods = len(set(school.week.slots) - school.week.breaks)
    if over := [teacher.name for teacher in school.teachers if (teacher.load or 0) > periods]:
        yield tr(
            'These contracts are longer than the week: {names}. If they are for two weeks, add "per fortnight" to '
            "their heading.",
            names=listed(over),
        )


def _names_nobody(school: School) -> bool:
    return not any(course.teachers or course.choose_teacher for course in school.courses)


def _opened(course: Course) -> Course:
    return course if course.teachers or course.choose_teacher else replace(course, choose_teacher=True)


def _subjects(teacher: Teacher, known: Names) -> tuple[str, ...]:
    """A staff list that came alone could not tell "Maths/Physics" from one subject."""
    return tuple(dict.fromkeys(name for text in teacher.subjects for name in _parts(text, known)))


def _parts(text: str, known: Names) -> list[str]:
    parts = subjects_in(text, known)
    return parts if any(name in known for name in parts) else [text]
