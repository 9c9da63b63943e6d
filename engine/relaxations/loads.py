"""Teachers' maximum loads as something that may give."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from math import ceil

from engine.diagnosis import Problem
from engine.model import Plan, School, Teacher
from engine.problem import scope_of
from engine.problem.staffing import TOLERANCE
from engine.relaxations.concessions import HigherLoad


def limited_teachers(school: School, proven: Sequence[Problem]) -> list[str]:
    """Those who may be chosen and have a maximum load: the ones that a proof names, or else all."""
    teachers = scope_of(school).teachers
    limited = [x.name for x in school.teachers if x.max_load is not None and teachers[x.name].choosable]
    named = {owner for problem in proven for owner in problem.owners}
    return [name for name in limited if teachers[name].owner in named] or limited


def with_soft_maximums(school: School, names: Collection[str]) -> School:
    """These teachers' maximums become their contracts, so that an excess is shared out. Nobody else has one."""

    def softened(teacher: Teacher) -> Teacher:
        if teacher.name in names:
            return replace(teacher, load=teacher.max_load, max_load=None)
        return replace(teacher, load=None)

    return replace(school, teachers=tuple(map(softened, school.teachers)))


def higher_loads_for(school: School, plan: Plan) -> list[HigherLoad]:
    """For each teacher whom the plan takes over her maximum, the whole number of hours that would do."""
    hours = dict(scope_of(school).fixed_hours)
    for lesson, place in plan.placed():
        if place.teacher:
            hours[place.teacher] += school.workload(lesson)
    over = (x.name for x in school.teachers if x.max_load is not None and hours[x.name] > x.max_load + TOLERANCE)
    return [HigherLoad(name, ceil(hours[name] - TOLERANCE)) for name in over]
