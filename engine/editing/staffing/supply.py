"""Each subject's need against what its teachers can give, once the other subjects have had theirs."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from math import inf
from typing import NamedTuple

from engine.diagnosis.staff_supply import open_courses, spare_hours
from engine.editing.staffing.sharing import Sharing
from engine.model import School
from engine.problem import scope_of
from engine.problem.staffing import TOLERANCE
from engine.wording import listed, tr

_Needs = Mapping[tuple[str, tuple[str, ...]], float]
"""The hours to be staffed, by subject and candidates."""


class SubjectBalance(NamedTuple):
    """Hours a week: those with a `fixed` teacher, those `to_choose` one for, and those that ask for `nobody`.

    `contracted` and `most` are what its `teachers` can give to the hours to choose, within their contracts and at
    the most. Hours that a teacher could give to either of two subjects are spare in both, and so is a shortage.
    """

    subject: str
    teachers: tuple[str, ...]
    fixed: float = 0
    to_choose: float = 0
    nobody: float = 0
    contracted: float = 0
    most: float = 0

    @property
    def need(self) -> float:
        return round(self.fixed + self.to_choose + self.nobody, 2)

    @property
    def short(self) -> float:
        return max(0, round(self.to_choose - self.most, 2))

    @property
    def overtime(self) -> float:
        return max(0, round(self.to_choose - self.contracted, 2))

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
        spare = round(self.contracted - self.to_choose, 2)
        return tr("{hours:g} to spare", hours=spare) if spare else tr("just enough")


def subject_balances(school: School) -> list[SubjectBalance]:
    """In the order of the school's courses. A course with two teachers needs its hours twice."""
    fixed, nobody = defaultdict[str, float](float), defaultdict[str, float](float)
    teachers: dict[str, dict[str, None]] = {lesson.subject: {} for lesson in school.blocks}
    for lesson in school.blocks:
        fixed[lesson.subject] += school.workload(lesson) * len(lesson.teachers)
        nobody[lesson.subject] += school.workload(lesson) * (not lesson.teachers and lesson.candidates is None)
        teachers[lesson.subject] |= dict.fromkeys((*(lesson.candidates or ()), *lesson.teachers))
    for teacher in school.teachers:
        for subject in teachers.keys() & teacher.subjects:
            teachers[subject][teacher.name] = None
    needs = defaultdict[tuple[str, tuple[str, ...]], float](float)
    for course in open_courses(school):
        needs[school.courses[course.position].subject, course.teachers] += course.hours
    most = spare_hours(school)
    contracted = _within_contracts(school, most)

    def balance(subject: str) -> SubjectBalance:
        need = sum(hours for (whose, _), hours in needs.items() if whose == subject)
        supplies = (_supply(subject, needs, spare) if need else 0 for spare in (contracted, most))
        figures = fixed[subject], need, nobody[subject], *supplies
        return SubjectBalance(subject, tuple(teachers[subject]), *(round(x, 2) for x in figures))

    return list(map(balance, teachers))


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


def _within_contracts(school: School, spare: Mapping[str, float]) -> dict[str, float]:
    fixed = scope_of(school).fixed_hours
    left = {x.name: inf if x.load is None else max(0, x.load - fixed[x.name]) for x in school.teachers}
    return {name: min(hours, left[name]) for name, hours in spare.items()}


def _supply(subject: str, needs: _Needs, spare: Mapping[str, float]) -> float:
    sharing, own = Sharing(spare), {names: hours for (whose, names), hours in needs.items() if whose == subject}
    for (whose, names), hours in needs.items():
        if whose != subject:
            sharing.give(names, hours)
    given = sum(sharing.give(names, hours) for names, hours in own.items())
    if given < sum(own.values()) - TOLERANCE:
        return given
    return given + sum(sharing.give(names, inf) for names in own)
