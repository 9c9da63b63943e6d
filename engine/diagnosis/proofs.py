"""Runs every proof that a school is impossible, and keeps one problem for each cause."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping

from engine.diagnosis import (
    crowding,
    cycle,
    lesson_counts,
    lesson_sets,
    necessary_conditions,
    person_limits,
    single_lessons,
    staffing,
)
from engine.diagnosis.pins import conflicting_pins
from engine.diagnosis.problem import Problem
from engine.grouping import grouped
from engine.matching.entries import carry_over
from engine.model import Place, Plan, School
from engine.problem.domains import Domains, by_week_type
from engine.wording import Message, Template, listed, tr

_MOST_ALIKE = 3
"""More problems than this, that differ only in a name and in numbers, are said once."""

_WITH_PINS, _IN_WEEKS = Template("With the pins as they are: {problem}"), Template("{problem} (in {weeks})")
_PROOFS = (
    necessary_conditions.teachers_have_time,
    necessary_conditions.classes_have_time,
    necessary_conditions.rooms_have_time,
    single_lessons.without_a_room,
    single_lessons.without_a_time,
    crowding.crowded_people,
    crowding.crowded_rooms,
    crowding.crowded_rules,
    person_limits.limits_out_of_reach,
    lesson_sets.too_few_days,
    lesson_sets.never_together,
    staffing.against_fixed_teachers,
    staffing.too_few_at_once,
    lesson_counts.counts_out_of_reach,
)


def problems(school: School, plan: Plan | None = None) -> list[Problem]:
    """The proven reasons why the school has no valid plan that keeps the pins of `plan`.

    A school with a problem is certainly impossible. One without may still be.
    """
    return _alike_once(_distinct_problems(school, plan))


def _distinct_problems(school: School, plan: Plan | None) -> list[Problem]:
    if plan is None or not (plan := carry_over(plan, school)).pinned:
        return _one_per_cause(_prove(school, {}))
    conflicts = list(conflicting_pins(school, plan))
    sound = plan.pinned.difference(*(problem.lessons for problem in conflicts))
    pins = {lesson.number: place for lesson, place in plan.placed() if lesson.number in sound}
    with_pins = [*conflicts, *_prove(school, pins)]
    if not with_pins:
        return []
    regardless = _distinct_problems(school, None)
    blamed = (x._replace(message=_WITH_PINS(problem=x.message), pinned=True) for x in with_pins)
    return _one_per_cause([*regardless, *blamed])


def _prove(school: School, pins: Mapping[int, Place]) -> list[Problem]:
    """A problem names its weeks, unless it has them all."""
    found: dict[Problem, Problem] = {}
    week_types: dict[Problem, int] = defaultdict(int)
    for domains in (each_week := by_week_type(school, pins)):
        for problem in _prove_in_a_week(domains):
            found.setdefault(key := problem._replace(lessons=()), problem)
            week_types[key] |= domains.week_types
    labels = ((problem, school.week.type_label(week_types[key])) for key, problem in found.items())
    labelled = [x._replace(message=_IN_WEEKS(problem=x.message, weeks=weeks)) if weeks else x for x, weeks in labels]
    return [*staffing.cannot_be_staffed(school), *(labelled or cycle.overloaded(each_week[0]))]


def _prove_in_a_week(domains: Domains) -> list[Problem]:
    """The thesis's first condition comes last, since it names nobody, and often fails along with a proof that does."""
    found = [problem for proof in _PROOFS for problem in proof(domains)]
    return found or list(necessary_conditions.enough_periods(domains))


def _alike_once(found: list[Problem]) -> list[Problem]:
    alike = grouped(((x.kind, x.rules, _pattern(x.message, x.owners[0].name if x.owners else "")), x) for x in found)
    return [problem for group in alike.values() for problem in _joined(group)]


def _pattern(field: object, name: str) -> Hashable:
    """A message or one of its fields, without its numbers and without this name. Classes 1a and 2a are then alike."""
    if isinstance(field, Message):
        return field.template, _pattern(tuple(field.fields.values()), name)
    if isinstance(field, tuple):
        return tuple(_pattern(item, name) for item in field)
    return re.sub(r"\d+", "", field.replace(name, "")) if isinstance(field, str) else None


def _joined(alike: list[Problem]) -> Iterator[Problem]:
    names = list(dict.fromkeys(problem.owners[0].name for problem in alike if problem.owners))
    if len(names) <= _MOST_ALIKE:
        yield from alike
        return
    yield alike[0]._replace(
        message=tr("{problem}; likewise {names}", problem=alike[0].message, names=listed(names[1:], most=6)),
        owners=tuple(dict.fromkeys(owner for problem in alike for owner in problem.owners)),
        lessons=tuple(dict.fromkeys(number for problem in alike for number in problem.lessons)),
    )


def _one_per_cause(found: Iterable[Problem]) -> list[Problem]:
    kept: list[Problem] = []
    by_lesson: dict[int, list[int]] = {}
    for problem in found:
        related = {position for number in problem.lessons for position in by_lesson.get(number, ())}
        if not any(_repeats(problem, kept[position]) for position in related):
            for number in problem.lessons:
                by_lesson.setdefault(number, []).append(len(kept))
            kept.append(problem)
    return kept


def _repeats(new: Problem, old: Problem) -> bool:
    """Whether a problem that shares lessons with an earlier one is only another view of it."""
    shared = len(set(new.lessons).intersection(old.lessons))
    if new.kind == old.kind and new.rules == old.rules:
        if _is_about_pupils(new) and _is_about_pupils(old):  # the cohorts of a class, or the classes of a year
            return new.owners[0] == old.owners[0] or 2 * shared > len(new.lessons)
        if new.kind == "too-few-days":  # a rule on subjects has a set for each cohort
            return True
    if new.kind.endswith("-hours") or "no-room" in (old.kind, new.kind):  # these stand on their own
        return new.kind == old.kind and new.owners == old.owners
    if new.rules and old.rules and set(new.rules).isdisjoint(old.rules):
        return False
    return shared == len(new.lessons) == len(old.lessons) or not old.owners or old.owners[0] in new.owners


def _is_about_pupils(problem: Problem) -> bool:
    return bool(problem.owners) and problem.owners[0].role == "class"
