"""The wishes that any school has, for a file that states none: without them, the cheapest week is a bad one.

Each is a weighted rule, so none can make a school impossible or a plan invalid.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from math import ceil

from engine.model import EVERYONE, Costs, Family, Rule, School, Selector
from engine.model.catalogue.shapes import Load
from engine.model.catalogue.wishes import ALIKE_KINDS, EVERY_DAY, NO_LONE_LESSON, NO_LONG_DAY, USUAL_RULES
from engine.problem import Resource, scope_of

USUAL_COSTS = Costs(room_day=0, teacher_gap=2, room_change=0.25)
"""A price on room-days would pay the solver to send pupils home."""
_LOAD_DEVIATION = 10
"""An hour off a contract outweighs a few gaps."""


def with_staffing_costs(school: School) -> School:
    """The school with the usual price on its contracts, which is none while no plan could change a load."""
    if any(course.choose_teacher for course in school.courses):
        return replace(school, costs=replace(school.costs, load_deviation=_LOAD_DEVIATION))
    has_contracts = school.courses and any(teacher.load is not None for teacher in school.teachers)
    return replace(school, costs=replace(school.costs, load_deviation=0)) if has_contracts else school


def with_contracts_priced(old: School, new: School) -> School:
    """The new school with the usual price, if it has set none and only now can a plan miss a contract."""
    is_priced = new.costs.load_deviation not in (0, Costs().load_deviation)
    return with_staffing_costs(new) if _aims_at_contracts(new) and not (is_priced or _aims_at_contracts(old)) else new


def _aims_at_contracts(school: School) -> bool:
    return any(x.choose_teacher for x in school.courses) and any(x.load is not None for x in school.teachers)


def with_usual_rules(school: School) -> School:
    """The school with the wishes that it still lacks. If it gains any, its room-days cost nothing."""
    if not (lacking := lacking_rules(school)):
        return school
    priced = {"load_deviation": school.costs.load_deviation}
    costs = replace(USUAL_COSTS, **priced) if school.costs == Costs(**priced) else replace(school.costs, room_day=0)
    school = replace(school, rules=(*school.stated_rules, *lacking), costs=costs)
    return with_staffing_costs(school) if costs.load_deviation == Costs().load_deviation else school


def lacking_rules(school: School) -> tuple[Rule, ...]:
    """The usual rules for which the school has none of its own, be it hard, weighted or switched off."""
    return tuple(filter(None, (_for_the_rest(school, usual) for usual in usual_rules(school))))


def usual_rules(school: School) -> Iterator[Rule]:
    """Those who could never meet a limit, such as a class that is out on Fridays, get one of their own."""
    scope, days = scope_of(school), len({slot.day for slot in set(school.week.slots) - school.week.breaks})
    cohorts, teachers = scope.cohorts.values(), scope.teachers.values()
    lengths = {lesson.number: lesson.length for lesson in school.blocks}

    def open_days(person: Resource) -> int:
        if person.choosable:
            return max(1, len({slot.day for slot in set(school.week.slots) - school.week.breaks - person.unavailable}))
        return max(1, len(scope.open_days(person.lessons)))

    def weekly(numbers: tuple[int, ...]) -> list[list[int]]:
        """The lengths of these lessons in each kind of week."""
        weeks = (scope.in_weeks(numbers, mask) for mask in scope.week_groups(numbers)) if numbers else ()
        return [[lengths[number] for number in week if number in lengths] for week in weeks if week]

    def days_possible(cohort: Resource) -> int:
        return min(open_days(cohort), *map(len, weekly(cohort.lessons)))

    def day_needed(teacher: Resource) -> int:
        """For her own lessons, and for as much of her contract as the lessons that she may be given can fill."""
        fixed = [max(ceil(sum(week) / open_days(teacher)), *week) for week in weekly(teacher.lessons)]
        contract = min(school.teacher_named[teacher.name].load or 0, most_hours(teacher))
        return max([ceil(contract / open_days(teacher)), *fixed])

    def most_hours(teacher: Resource) -> int:
        hours, most = max(map(sum, weekly(teacher.possible))), school.teacher_named[teacher.name].max_load
        return min(hours, ceil(most)) if most and teacher.choosable else hours

    yield _fitted(replace(EVERY_DAY, limit=days), cohorts, days_possible, min)
    yield from USUAL_RULES
    yield _fitted(NO_LONE_LESSON, teachers, most_hours, min)
    if len(school.week.periods) > NO_LONG_DAY.limit:
        yield _fitted(NO_LONG_DAY, teachers, day_needed, max)


def _fitted(
    rule: Rule, people: Iterable[Resource], possible: Callable[[Resource], int], looser: Callable[[int, int], int]
) -> Rule:
    """The rule, with an exception for each teacher or class whose best `possible` does not reach its limit."""
    limits: dict[str, int] = {}
    for person in people:
        if person.possible:
            limits[person.owner.name] = looser(limits.get(person.owner.name, rule.limit), possible(person))
    return replace(rule, exceptions=tuple((name, limit) for name, limit in limits.items() if limit != rule.limit))


def _for_the_rest(school: School, usual: Rule) -> Rule | None:
    """The rule without those of whom the school's own rules say as much. None if that leaves nobody."""
    kinds = next((kinds for kinds in ALIKE_KINDS if usual.kind in kinds), {usual.kind})
    alike = [rule for rule in school.rules if rule.kind in kinds]
    if any(rule.name == usual.name for rule in school.rules):
        return None
    if usual.family is Family.SET:
        served = any(
            x.per in ("course", "subject") and x.selector in (Selector(), Selector(classes=EVERYONE)) for x in alike
        )
        return None if served else usual
    # A school that has weighed its wishes has set the price of a gap against them.
    if (
        usual.shape == Load("gaps", "week")
        and school.costs.teacher_gap
        and not all(x.hard or x.by for x in school.rules)
    ):
        return None
    role = "teacher" if usual.selector.teachers else "class"
    whole_weeks = (x.selector for x in alike if x.during is None and _is_only_people(x.selector))
    named = {name for x in whole_weeks for name in (x.teachers if role == "teacher" else x.classes)}
    busy = dict.fromkeys(x.owner.name for x in scope_of(school).people if x.owner.role == role and x.possible)
    if named.issuperset(EVERYONE) or (busy and named.issuperset(busy)):
        return None
    exceptions = dict(usual.exceptions) | {name: None for name in busy if name in named}
    return replace(usual, exceptions=tuple(exceptions.items()))


def _is_only_people(selector: Selector) -> bool:
    return selector == Selector(teachers=selector.teachers, classes=selector.classes)
