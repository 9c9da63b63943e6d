"""Giving a course to a teacher, leaving courses to the solver, and making a plan's choices fixed."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from engine.editing.school.edit import Edit
from engine.editing.staffing.pins import teacher_pins, with_pin, without_pins
from engine.errors import InputError, Mistake
from engine.grouping import distinct, grouped
from engine.model import Course, Plan, School
from engine.problem.staffing import chosen_teachers
from engine.problem.vacancies import is_vacancy
from engine.wording import tr, trn


def choices(school: School, plan: Plan) -> dict[int, list[str]]:
    """The chosen teachers of each course that has any: the plan's, or else the one who is pinned."""
    return {pin.course: [pin.teacher] for pin in teacher_pins(school)} | chosen_teachers(plan)


def courses_of(school: School, plan: Plan, teacher: str) -> list[int]:
    """Those that name her, those that she is chosen for, and those that have no other candidate."""
    chosen = choices(school, plan)
    return [
        at
        for at, course in enumerate(school.courses)
        if teacher in (*course.teachers, *chosen.get(at, ())) or school.candidates(course) == (teacher,)
    ]


def give_course(school: School, plan: Plan, position: int, teacher: str) -> tuple[Edit, Plan | None]:
    """A candidate is pinned, and anyone else becomes its fixed teacher. Its lessons keep their times.

    The plan is None unless it has to change. Raises InputError if there is no telling whom she would replace.
    """
    course = school.courses[position]
    if teacher in (school.candidates(course) or ()):
        label = tr("{course} pinned to {teacher}", course=course.title, teacher=teacher)
        others = (x for x in plan.placed() if x.lesson.course == position and x.place.teacher != teacher)
        places = {lesson.number: place._replace(teacher=teacher) for lesson, place in others}
        return Edit(with_pin(school, position, teacher), label), plan.with_places(places) if places else None
    label = tr("{course} given to {teacher}", course=course.title, teacher=teacher)
    if course.choose_teacher:
        return Edit(with_fixed(school, {position: teacher}), label), None
    if len(course.teachers) > 1:
        message = tr("{course} has several fixed teachers.", course=course.title)
        raise InputError(Mistake(message, tr("Change them in the lesson's form.")))
    return Edit(school.with_course(position, replace(course, teachers=(teacher,))), label), None


def toggle_pin(school: School, plan: Plan, position: int) -> Edit:
    """Raises InputError if the course has no one chosen teacher to pin."""
    title, chosen = school.courses[position].title, chosen_teachers(plan).get(position, [])
    if any(pin.course == position for pin in teacher_pins(school)):
        return Edit(without_pins(school, [position]), tr("The teacher of {course} unpinned", course=title))
    if not school.courses[position].choose_teacher:
        raise InputError(Mistake(tr("The teacher of {course} is fixed, and needs no pin.", course=title)))
    if len(chosen) != 1:
        raise InputError(Mistake(tr("{course} has no one chosen teacher.", course=title), tr("Choose one first.")))
    return give_course(school, plan, position, chosen[0])[0]


def fix_choices(school: School, plan: Plan) -> Edit:
    """The plan stays as it is. A course that is split, or left to a vacancy, stays a choice. Raises InputError."""
    every = choices(school, plan)
    chosen = {position: names for position, names in every.items() if not any(map(is_vacancy, names))}
    if not (whole := {position: names[0] for position, names in chosen.items() if len(names) == 1}):
        raise InputError(Mistake(tr("No course has one chosen teacher."), tr("Solve the school first.")))
    label = trn("{n} chosen teacher made fixed", "{n} chosen teachers made fixed", len(whole))
    if split := len(chosen) - len(whole):
        label = trn("{done}, and {n} split course left", "{done}, and {n} split courses left", split, done=label)
    if vacant := len(every) - len(chosen):
        label = trn("{done}, and {n} vacant course left", "{done}, and {n} vacant courses left", vacant, done=label)
    return Edit(with_fixed(school, whole), label)


def with_fixed(school: School, teachers: Mapping[int, str]) -> School:
    """The courses at these positions name these teachers, in place of their choice."""

    def fixed(course: Course, name: str) -> Course:
        return replace(course, teachers=distinct((*course.teachers, name)), choose_teacher=False, split_cost=None)

    courses = tuple(fixed(x, teachers[at]) if at in teachers else x for at, x in enumerate(school.courses))
    return replace(without_pins(school, teachers), courses=courses)


def leave_to_solver(school: School, positions: Collection[int]) -> Edit:
    """Pins go, and a single fixed teacher becomes a choice. A team stays. Raises InputError if nothing changes.

    A teacher who had such a course gains its subject. If nobody has the subject yet, all who teach it do.
    """
    courses = school.courses
    opened = {at for at in positions if not courses[at].choose_teacher and len(courses[at].teachers) < 2}
    if not (changed := opened | {pin.course for pin in teacher_pins(school) if pin.course in positions}):
        raise InputError(Mistake(tr("These courses are left to the solver already, or are taught by a team.")))
    unstated = {courses[at].subject for at in opened}.difference(*(x.subjects for x in school.teachers))
    telling = (x for at, x in enumerate(courses) if at in opened or (x.subject in unstated and len(x.teachers) == 1))
    gained = grouped((name, course.subject) for course in telling for name in course.teachers)
    edited = replace(
        without_pins(school, positions),
        teachers=tuple(replace(x, subjects=distinct((*x.subjects, *gained[x.name]))) for x in school.teachers),
        courses=tuple(
            replace(x, teachers=(), choose_teacher=True) if at in opened else x for at, x in enumerate(courses)
        ),
    )
    if len(changed) == 1:
        return Edit(edited, tr("{course} left to the solver", course=courses[min(changed)].title))
    return Edit(edited, trn("{n} course left to the solver", "{n} courses left to the solver", len(changed)))
