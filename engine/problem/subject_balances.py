"""Each subject's need against what its teachers can give, once the other subjects have had theirs."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from math import inf
from typing import NamedTuple

from engine.grouping import distinct, grouped
from engine.model import Lesson, School
from engine.problem.scope import scope_of
from engine.problem.sharing import Candidates, Sharing
from engine.problem.staff_supply import open_courses, spare_hours
from engine.problem.staffing import TOLERANCE
from engine.problem.vacancies import is_vacancy
from engine.wording import listed, tr

_Needs = Mapping[tuple[str, Candidates], float]
"""The hours to be staffed, by subject and candidates."""


class SubjectBalance(NamedTuple):
    """Hours a week: those with a `fixed` teacher, those `to_choose` one for, and those that ask for `nobody`.

    `contracted` and `most` are what its `teachers` can give to the hours to choose, within their contracts and at
    the most. Hours that a teacher could give to either of two subjects are spare in both, and so is a shortage.
    A vacancy is no teacher: it gives nothing, and its hours are still to choose one for.
    """

    subject: str
    teachers: tuple[str, ...]
    fixed: float = 0
    to_choose: float = 0
    nobody: float = 0
    contracted: float = 0
    most: float = 0
    fixed_overtime: float = 0
    """The fixed hours that are beyond their teachers' contracts."""

    @property
    def need(self) -> float:
        return round(self.fixed + self.to_choose + self.nobody, 2)

    @property
    def supply(self) -> float:
        """What its teachers can give in all, within their contracts."""
        return round(self.fixed - self.fixed_overtime + self.contracted, 2)

    @property
    def short(self) -> float:
        return max(0, round(self.to_choose - self.most, 2))

    @property
    def overtime(self) -> float:
        return max(0, round(self.fixed + self.to_choose - self.supply, 2))

    @property
    def verdict(self) -> str:
        if self.short:
            return tr("{hours:g} short", hours=self.short)
        if self.nobody:
            return tr("{hours:g} with no teacher", hours=self.nobody)
        if self.overtime:
            return tr("{hours:g} overtime", hours=self.overtime)
        if not self.to_choose:
            return tr("all fixed")
        spare = round(self.supply - self.need, 2)
        return tr("{hours:g} to spare", hours=spare) if spare else tr("just enough")


def subject_balances(school: School) -> list[SubjectBalance]:
    """In the order of the school's courses. A course with two teachers needs its hours twice."""
    needs, staff = _needs(school), school.teacher_named
    most = spare_hours(school)
    contracted, fixed_hours = _within_contracts(school, most), scope_of(school).fixed_hours
    over = {x.name: 0 if x.load is None else max(0, fixed_hours[x.name] - x.load) for x in school.teachers}

    def balance(subject: str, lessons: Sequence[Lesson]) -> SubjectBalance:
        named = (name for x in lessons for name in (*(x.candidates or ()), *x.teachers))
        teachers = _people(distinct((*named, *(x.name for x in school.teachers if subject in x.subjects))))
        given = grouped((name, school.workload(x)) for x in lessons for name in _people(x.teachers))
        nobody = sum(school.workload(x) for x in lessons if not x.teachers and x.candidates is None)
        own = {names: hours for (whose, names), hours in needs.items() if whose == subject}
        own = own or {tuple(name for name in teachers if staff[name].load is not None): 0}
        supplies = (_supply(subject, own, needs, spare) for spare in (contracted, most))
        fixed_overtime = sum(min(sum(hours), over[name]) for name, hours in given.items())
        figures = sum(map(sum, given.values())), sum(own.values()), nobody, *supplies, fixed_overtime
        return SubjectBalance(subject, teachers, *(round(x, 2) for x in figures))

    return [balance(subject, own) for subject, own in grouped((x.subject, x) for x in school.blocks).items()]


def what_changes(before: Iterable[SubjectBalance], after: Iterable[SubjectBalance]) -> str:
    """'Physics: 6 short → 3 to spare. No subject is short.'"""
    old, new = {x.subject: x.verdict for x in before}, sorted(after, key=lambda x: -x.short)
    changes = [
        tr("{subject}: {before} → {after}", subject=x.subject, before=old[x.subject], after=x.verdict)
        for x in new
        if old.get(x.subject, x.verdict) != x.verdict
    ]
    short = listed(x.subject for x in new if x.short)
    state = tr("Still short: {subjects}.", subjects=short) if short else tr("No subject is short.")
    return tr("{changes}. {state}", changes=listed(changes, most=3), state=state) if changes else state


def _needs(school: School) -> _Needs:
    needs = defaultdict[tuple[str, Candidates], float](float)
    for course in open_courses(school):
        needs[school.courses[course.position].subject, _people(course.teachers)] += course.hours
    for lesson in school.blocks:
        for _ in filter(is_vacancy, lesson.teachers):
            needs[lesson.subject, ()] += school.workload(lesson)
    return needs


def _people(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(name for name in names if not is_vacancy(name))


def _within_contracts(school: School, spare: Mapping[str, float]) -> dict[str, float]:
    fixed = scope_of(school).fixed_hours
    left = {x.name: inf if x.load is None else max(0, x.load - fixed[x.name]) for x in school.teachers}
    return {name: min(hours, left[name]) for name, hours in spare.items()}


def _supply(subject: str, own: Mapping[Candidates, float], needs: _Needs, spare: Mapping[str, float]) -> float:
    sharing = Sharing(spare)
    for (whose, names), hours in needs.items():
        if whose != subject:
            sharing.give(names, hours)
    given = sum(sharing.give(names, hours) for names, hours in own.items())
    if given < sum(own.values()) - TOLERANCE:
        return given
    return given + sum(sharing.give(names, inf) for names in own)
