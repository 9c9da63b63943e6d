"""Hard rules that keep lessons apart on too few days, or together when they cannot be."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations
from math import ceil
from operator import and_

from engine.diagnosis.hall import crowded_sets
from engine.diagnosis.problem import TOO_MANY_DAYS, Problem, lesson_names, name_of, positions, rule_names
from engine.diagnosis.workload import WORKING_DAYS, DailyLessons, counts_all_times, daily_lessons, is_ceiling
from engine.grouping import grouped
from engine.model.catalogue.kinds import kind_of
from engine.model.catalogue.shapes import DAYS_APART, PARALLEL, SAME_START, Equality, Relation
from engine.model.masks import bits, union
from engine.problem import Constraint, Resource
from engine.problem.domains import Domains
from engine.wording import Message, Template, tr
from engine.wording.nouns import DAYS, LESSONS

_ONE_DAY = (SAME_START, Equality("day"), Relation("succession"), Relation("contiguity"))
_RULED_OUT = Template("{what} can be on {days} ({names}), where {rules} allows only {n}")
_NO_SHARED_DAY = Template("{what} can be on {days} ({names}), and may not share a day")
_NO_START = Template("{lessons} have no possible start in common, against {rule}")
_NO_DAY = Template("{lessons} have no possible day in common, against {rule}")
_AT_ONCE = Template("{who} would have two lessons at once ({lessons}), by {rule}")
_USE_PARALLEL = Template("{problem}. For courses that meet side by side, hour by hour, use a rule of the kind {kind}")


def too_few_days(domains: Domains) -> Iterator[Problem]:
    sets = [(daily, [x]) for x in domains.hard if (daily := daily_lessons(domains, x))]
    sets += ((DailyLessons(domains.fewest_blocks(lessons), 1), []) for lessons in domains.scope.kept_apart.values())
    ceilings = (x for x in domains.hard if x.shape == WORKING_DAYS and is_ceiling(x) and counts_all_times(x))
    day_limits = grouped((constraint.resource, constraint) for constraint in ceilings)
    for daily, constraints in sets:
        if len(daily.lessons) > daily.most:
            yield from _spread(domains, daily, constraints)
            people = domains.scope.people_in(domains.school.lessons[daily.lessons[0]]) if day_limits else []
            for limit in (limit for person in people for limit in day_limits.get(person, ())):
                yield from _beyond_working_days(domains, daily, constraints, limit)


def never_together(domains: Domains) -> Iterator[Problem]:
    for constraint in domains.scope.constraints:
        # Lessons of other weeks, and those that a plan chooses, might bring two courses into line.
        parallel = constraint.rule.hard and constraint.shape == PARALLEL and not constraint.given
        if parallel and domains.fixed_blocks(constraint.lessons) == constraint.lessons:
            courses = {domains.school.lessons[number].course: number for number in constraint.lessons}
            yield from _in_two_places(domains, constraint._replace(lessons=tuple(courses.values())))
    together = [x._replace(lessons=domains.fixed_blocks(x.lessons)) for x in domains.hard if x.shape in _ONE_DAY]
    separating = (x for x in domains.hard if together and x.shape == DAYS_APART and x.bounds[0] > 0)
    apart = grouped((number, constraint) for constraint in separating for number in constraint.lessons)
    for constraint in together:
        if constraint.lessons and all(domains.starts[number] for number in constraint.lessons):
            yield from _no_common_time(domains, constraint)
        if constraint.shape == SAME_START:
            yield from _in_two_places(domains, constraint)
        for other in (other for number in constraint.lessons for other in apart[number]):
            if len(both := [number for number in other.lessons if number in constraint.lessons]) > 1:
                names, rules = lesson_names(domains.school, both), rule_names([constraint, other])
                message = tr("No days for {lessons} can meet {rules}", lessons=names, rules=rules)
                yield Problem(message, "never-together", (), tuple(both), positions([constraint, other]))


def _spread(domains: Domains, daily: DailyLessons, constraints: list[Constraint]) -> Iterator[Problem]:
    """Lessons that need more days than they have. Without constraints, they are a course with chosen doubles."""
    lessons, per_day, step = [number for number in daily.lessons if domains.starts[number]], daily.most, daily.step
    choices = Counter(domains.days[number] for number in lessons)
    if step == 1 and all(days.bit_count() * per_day >= len(lessons) for days in choices):
        return
    crowded = next(crowded_sets(choices, lambda _: per_day), list(choices))
    chosen, days = [number for number in lessons if domains.days[number] in crowded], union(crowded)
    if len(chosen) > (places := per_day * _most_days(days, step)):
        what = tr("{count} of {lessons}", count=LESSONS(n=len(chosen)), lessons=lesson_names(domains.school, chosen))
        fields = {"what": what, "days": DAYS(n=days.bit_count()), "names": domains.masks.day_names(days)}
        message = (_RULED_OUT if constraints else _NO_SHARED_DAY)(rules=rule_names(constraints), n=places, **fields)
        yield _problem(domains, message, "too-few-days", chosen, constraints)


def _beyond_working_days(
    domains: Domains, daily: DailyLessons, constraints: list[Constraint], limit: Constraint
) -> Iterator[Problem]:
    school, theirs = domains.school, domains.certain(limit.lessons)
    lessons = [number for number in daily.lessons if number in theirs]
    if limit.resource and daily.most and (days := ceil(len(lessons) / daily.most)) > limit.limit:
        names = lesson_names(school, lessons)
        names = tr("{lessons} by {rules}", lessons=names, rules=rule_names(constraints)) if constraints else names
        who = name_of(school, limit.resource, lessons)
        message = TOO_MANY_DAYS(who=who, n=days, lessons=names, rule=rule_names([limit]))
        yield Problem(
            message, "too-few-days", (limit.resource.owner,), tuple(lessons), positions([limit, *constraints])
        )


def _most_days(days: int, step: int) -> int:
    """How many of these days can be chosen, at least `step` apart. Taking the earliest is never worse."""
    chosen, earliest = 0, 0
    for day in bits(days):
        if day >= earliest:
            chosen, earliest = chosen + 1, day + step
    return chosen


def _no_common_time(domains: Domains, constraint: Constraint) -> Iterator[Problem]:
    choices, template = (domains.starts, _NO_START) if constraint.shape == SAME_START else (domains.days, _NO_DAY)
    if not reduce(and_, (choices[number] for number in constraint.lessons)):
        pairs = (pair for pair in combinations(constraint.lessons, 2) if not choices[pair[0]] & choices[pair[1]])
        lessons = next(pairs, constraint.lessons)
        message = template(lessons=lesson_names(domains.school, lessons), rule=rule_names([constraint]))
        yield _problem(domains, message, "never-together", lessons, [constraint])


def _in_two_places(domains: Domains, constraint: Constraint) -> Iterator[Problem]:
    school = domains.school
    first: dict[Resource, int] = {}
    for number in constraint.lessons:
        for person in domains.scope.people_in(school.lessons[number]):
            if (other := first.setdefault(person, number)) != number:
                pair, rule = (other, number), rule_names([constraint])
                message = _AT_ONCE(who=name_of(school, person, pair), lessons=lesson_names(school, pair), rule=rule)
                if school.lessons[other].course == school.lessons[number].course:
                    message = _USE_PARALLEL(problem=message, kind=kind_of(PARALLEL))
                yield Problem(message, "never-together", (person.owner,), pair, (constraint.position,))
                return


def _problem(domains: Domains, message: Message, kind: str, lessons: Sequence[int], rules: list[Constraint]) -> Problem:
    owners, narrowing = domains.causes(lessons)
    return Problem(message, kind, owners, tuple(lessons), positions([*rules, *narrowing]))
