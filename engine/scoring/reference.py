"""The reference scorer: slow, obvious, and the last word on every plan."""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from engine.matching.entries import carry_over
from engine.model import EVERY_WEEK, Owner, Plan, School
from engine.problem import Constraint, Resource, scope_of
from engine.scoring import basics, over_weeks, staffing, thesis_costs
from engine.scoring.checks import breaches
from engine.scoring.findings import Finding, Score
from engine.scoring.naming import AnyFinding, ResourceFinding, with_names
from engine.scoring.schedule import Schedule
from engine.wording import listed, tr

_FIXED = tr("Unavoidable")


_Findings = tuple[Sequence[AnyFinding], Sequence[AnyFinding]]
"""Violations, and cost items."""


class _Parts(NamedTuple):
    """What a score looks at. With `rooms` None, it looks at every room."""

    lessons: Collection[int]
    rooms: Collection[str | None] | None
    people: Iterable[Resource]
    constraints: Iterable[Constraint]


def score(school: School, plan: Plan) -> Score:
    """Every violation and every cost item of a plan."""
    scope = scope_of(school)
    everything = _Parts(range(len(school.lessons)), None, scope.people, scope.constraints)
    return _Scorer(Schedule(school, carry_over(plan, school)), _rule_labels(school)).score(everything)


def score_around(school: School, plan: Plan, lessons: Collection[int]) -> Score:
    """A quicker, partial score: the rooms, and whatever else these lessons bear on.

    Of two plans that differ only in these lessons, the partial scores differ exactly as the whole ones do.
    """
    return _Scorer(Schedule(school, plan), _rule_labels(school)).score(_around(school, lessons, None))


class Comparer:
    """Compares one plan with many that differ from it in a few lessons, and looks at each part of it only once."""

    def __init__(self, school: School, plan: Plan) -> None:
        self._plan = plan
        self._schedule = Schedule(school, plan)
        self._labels = _rule_labels(school)
        self._scorer = _Scorer(self._schedule, self._labels)

    def compare(self, other: Plan, lessons: Collection[int]) -> tuple[Score, Score]:
        """Partial scores of the plan and of another that differs only in these lessons, as in `score_around`."""
        rooms = {room for plan in (self._plan, other) for n in lessons if (x := plan.places[n]) for room in x.rooms}
        parts = _around(self._schedule.school, lessons, rooms)
        return self._scorer.score(parts), _Scorer(self._schedule.edited(other, lessons), self._labels).score(parts)


def _around(school: School, lessons: Collection[int], rooms: Collection[str | None] | None) -> _Parts:
    scope = scope_of(school)
    people = dict.fromkeys(person for number in lessons for person in scope.people_in(school.lessons[number]))
    people |= dict.fromkeys(scope.teachers[name] for n in lessons for name in school.lessons[n].candidates or ())
    constraints = {
        id(constraint): constraint for number in lessons for constraint in scope.constraints_by_lesson[number]
    }
    return _Parts(lessons, rooms, people, constraints.values())


class _Scorer:
    """Scores one plan, and remembers the violations and cost items of each room, person and constraint."""

    def __init__(self, schedule: Schedule, labels: list[str]) -> None:
        self._schedule = schedule
        self._labels = labels
        self._known: dict[Hashable, _Findings] = {}

    def score(self, parts: _Parts) -> Score:
        schedule, school, known = self._schedule, self._schedule.school, self._known
        found = []
        for room, lessons in schedule.by_room(parts.rooms).items():
            found.append(known.get(room) or known.setdefault(room, _of_room(schedule, room, lessons)))
        for person in parts.people:
            found.append(known.get(person) or known.setdefault(person, _of_person(schedule, person)))
        for constraint in parts.constraints:
            found.append(known.get(id(constraint)) or known.setdefault(id(constraint), self._of_constraint(constraint)))
        open_courses = scope_of(school).open_courses
        for course in sorted(open_courses.keys() & {school.lessons[n].course for n in parts.lessons if open_courses}):
            found.append(staffing.split_findings(schedule, open_courses[course]))
        violations = [*_of_lessons(schedule, parts.lessons), *(entry for faults, _ in found for entry in faults)]
        priced = over_weeks.mean_items(
            school.week, with_names(school, [entry for _, items in found for entry in items])
        )

        labels = dict(thesis_costs.LABELS)
        if any(teacher.load is not None for teacher in school.teachers):
            labels["load_deviation"] = staffing.DEVIATION
        counts = {count: round(sum(x.amount for x in priced if x.kind == count), 9) for count in labels}
        weights: dict[str, float] = {label: getattr(school.costs, count) for count, label in labels.items()}
        splits = (school.courses[course].split_cost for course in open_courses)
        weights |= {staffing.split_label(cost): cost for cost in splits if cost is not None}
        rules = zip(self._labels, school.rules, strict=True)
        weights |= {label: rule.weight for label, rule in rules if rule.weight and rule.enabled}
        if fixed := school.costs.fixed:
            priced += (Finding("fixed", _FIXED, tr("Every plan has this cost"), (), cost=fixed),)
            weights[_FIXED] = fixed
        return Score(over_weeks.violations(school.week, with_names(school, violations)), priced, counts, weights)

    def _of_constraint(self, constraint: Constraint) -> _Findings:
        found = list(_findings(self._schedule, constraint, self._labels[constraint.position]))
        return (found, []) if constraint.rule.hard else ([], found)


def _of_room(schedule: Schedule, room: str, lessons: list[int]) -> _Findings:
    closed = entry.unavailable if (entry := schedule.school.room_named.get(room)) else frozenset()
    faults = _by_weeks(schedule, lessons, lambda x: basics.misbooked(x, Owner("room", room), lessons, closed))
    named: list[AnyFinding] = [
        x._replace(message=x.message.with_fields(who=tr("Room {name}", name=room))) for x in faults
    ]
    return named, [*_by_weeks(schedule, lessons, lambda x: thesis_costs.room_days(x, room, tuple(lessons)))]


def _of_person(schedule: Schedule, person: Resource) -> _Findings:
    def by_weeks(find: Callable[[Schedule], Iterable[Finding]]) -> list[Finding]:
        return _by_weeks(schedule, person.possible, find, person)

    faults = by_weeks(lambda part: basics.misbooked(part, person.owner, person.possible, person.unavailable))
    named: list[AnyFinding] = [ResourceFinding(person, fault) for fault in faults]
    if person.owner.role != "teacher":
        return named, []
    overload, deviation = staffing.load_findings(schedule, person)
    gaps = by_weeks(partial(thesis_costs.teacher_gaps, teacher=person))
    return [*named, *overload], [*gaps, *by_weeks(partial(thesis_costs.room_changes, teacher=person)), *deviation]


def _of_lessons(schedule: Schedule, lessons: Collection[int]) -> Iterator[Finding]:
    yield from basics.misplaced(schedule, lessons)
    scope = scope_of(schedule.school)
    for sets, check in (
        (scope.kept_apart, basics.blocks_on_one_day),
        (scope.in_different_weeks, basics.blocks_in_one_week),
    ):
        for course in sorted(sets.keys() & {schedule.school.lessons[n].course for n in lessons if sets}):
            yield from _by_weeks(schedule, sets[course], partial(check, lessons=sets[course]))


def _by_weeks(
    schedule: Schedule,
    lessons: Iterable[int],
    find: Callable[[Schedule], Iterable[Finding]],
    resource: Resource | None = None,
) -> list[Finding]:
    """What is found in each group of week types that these lessons tell apart."""
    if len(schedule.week.types) == 1:
        return list(find(schedule.part(EVERY_WEEK, resource)))
    masks = scope_of(schedule.school).week_groups(lessons)
    return [finding._replace(week_types=mask) for mask in masks for finding in find(schedule.part(mask, resource))]


def _rule_labels(school: School) -> list[str]:
    """Rules share a line of the breakdown only if they also share their weight."""
    first: dict[str, float | None] = dict.fromkeys((*thesis_costs.LABELS.values(), staffing.DEVIATION), -1)
    return [
        rule.label if rule.hard or first.setdefault(rule.label, rule.weight) == rule.weight
        else tr("{label} (×{weight:g})", label=rule.label, weight=rule.weight)
        for rule in school.rules
    ]  # fmt: skip


def _findings(schedule: Schedule, constraint: Constraint, label: str) -> Iterator[AnyFinding]:
    position, rule, _, limit, resource, week_types, _ = constraint
    found = list(breaches(schedule, constraint))
    whole = sum(breach.amount for breach in found)
    for amount, template, fields, lessons, slot in found:
        who = "" if resource else listed(dict.fromkeys(schedule.plan.staffed(n).label for n in lessons), most=2)
        message = tr("{breach} (wanted: {phrase})", breach=template(who=who, **fields), phrase=rule.phrase(limit))
        cost = amount * (rule.weight or 0) * (resource.share if resource else 1)
        if rule.growth != "linear":
            cost *= rule.grown(whole) / whole
        owner = resource.owner if resource else None
        finding = Finding(rule.kind, label, message, lessons, amount, cost, owner, slot, position, week_types)
        yield ResourceFinding(resource, finding) if resource else finding
