"""Each teacher's load in a plan, against her contract and her maximum."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from engine.editing.school.edit import Edit
from engine.errors import InputError, Mistake
from engine.model import Plan, School, Teacher
from engine.problem import scope_of
from engine.problem.vacancies import is_vacancy
from engine.wording import tr, trn


class TeacherLoad(NamedTuple):
    """Hours a week: of the courses that name her, and of the placed lessons that the plan has chosen her for.

    It is not `settled` while a course that she may be chosen for is still without a teacher.
    """

    teacher: Teacher
    fixed: float
    chosen: float
    settled: bool

    @property
    def hours(self) -> float:
        return round(self.fixed + self.chosen, 2)

    @property
    def difference(self) -> float | None:
        """Over her contract, or under it if negative."""
        return None if self.teacher.load is None else round(self.hours - self.teacher.load, 2)

    @property
    def overloaded(self) -> bool:
        return self.teacher.max_load is not None and self.hours > round(self.teacher.max_load, 2)


def teacher_loads(school: School, plan: Plan) -> dict[str, TeacherLoad]:
    fixed, chosen, awaited = scope_of(school).fixed_hours, defaultdict[str, float](float), set[str]()
    for lesson, place in plan.in_use():
        if place and place.teacher:
            chosen[place.teacher] += school.workload(lesson)
        else:
            awaited.update(lesson.candidates or ())
    return {
        x.name: TeacherLoad(x, round(fixed[x.name], 2), round(chosen[x.name], 2), x.name not in awaited)
        for x in school.teachers
    }


def hours_as_contracts(school: School, plan: Plan) -> Edit:
    """Gives each teacher who has hours and no contract one for just those hours. Raises InputError if there is none."""
    loads = {name: x for name, x in teacher_loads(school, plan).items() if not is_vacancy(name)}
    new = {name: x.hours for name, x in loads.items() if x.teacher.load is None and x.hours and x.settled}
    if not new:
        raise InputError(Mistake(tr("Every teacher whose hours are known has a contract already.")))
    teachers = tuple(replace(x, load=new.get(x.name, x.load)) for x in school.teachers)
    label = trn("{n} contract set to the present hours", "{n} contracts set to the present hours", len(new))
    return Edit(replace(school, teachers=teachers), label)


def half_a_post(school: School) -> float:
    """Half of the longest contract, or of the most fixed hours, in whole hours."""
    loads = [x.load for x in school.teachers if x.load] or scope_of(school).fixed_hours.values()
    return max(1, round(max(loads, default=0) / 2))
