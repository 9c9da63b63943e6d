"""Infers the limits that a timetable keeps, so that a cheaper plan is still one that its school could run.

Every hard rule here holds in the timetable that it is inferred from. Nothing is inferred about someone who has
unplaced lessons, since those may need the very times that look free.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from statistics import median_low
from typing import Any, TypeVar

from engine.formats.common.merging import merged_limits, selector_of
from engine.grouping import grouped
from engine.model import EVERYONE, Owner, Plan, Role, Rule, School, Selector, Slot
from engine.problem import Resource, scope_of
from engine.scoring.schedule import Day, Schedule

_PUPILS_GAP_WEIGHT = 6
_SPREAD_WEIGHT = 0.25
_ONE_LESSON_WEIGHT = 1
_EVEN_DAYS_WEIGHT = 0.25

_WHOSE: dict[Role, str] = {"teacher": "Teachers", "class": "Classes"}

_T = TypeVar("_T")
_Weeks = list[list[Day]]
"""The days with lessons of a teacher in each week of the cycle and term; of a class, for each of its cohorts too."""


class RuleInference:
    """The weeks of a school's teachers and classes in one plan."""

    def __init__(self, school: School, plan: Plan) -> None:
        self._school, self._week = school, school.week
        scope, schedule = scope_of(school), Schedule(school, plan)
        self._weeks: dict[Owner, _Weeks] = defaultdict(list)
        self._unfinished: set[Owner] = set()
        of_person: dict[Resource, _Weeks] = {}
        for person in scope.people:
            if not all(plan.places[number] for number in person.lessons):
                self._unfinished.add(person.owner)
            if any(plan.places[number] for number in person.lessons):
                masks = scope.week_groups(person.lessons)
                of_person[person] = [schedule.part(mask).days(person.lessons) for mask in masks]
                self._weeks[person.owner] += of_person[person]
        self._cohort_weeks = {cohort: of_person[x] for cohort, x in scope.cohorts.items() if x in of_person}
        self._unplaced_subjects = {lesson.subject for lesson in plan.unplaced()}

    def gap_rules(self) -> Iterator[Rule]:
        """Pupils' gaps are forbidden unless a rule says otherwise, so the classes that have some need one."""
        with_gaps = (owner for owner, weeks in self._weeks.items() if any(map(self._gaps, weeks)))
        if names := sorted({name for role, name in (*with_gaps, *self._unfinished) if role == "class"}):
            yield Rule("no-class-gaps", Selector(classes=tuple(names)), weight=_PUPILS_GAP_WEIGHT, name="Pupils' gaps")

    def rules(self) -> Iterator[Rule]:
        for role, whose in _WHOSE.items():
            yield from self._free_days(role, whose)
            yield from self._limit("max-hours-per-day", f"{whose}' longest days", role, self._each(role, _longest))
        yield from self._most_gaps()
        yield from self._shifts()
        yield from self._starts()
        yield from self._spreading()
        yield from self._wishes()

    def _free_days(self, role: Role, whose: str) -> Iterator[Rule]:
        taught = self._each(role, lambda weeks: {day.number for day in _days(weeks)})
        for number, day in enumerate(self._week.days):
            if free := [name for name, days in taught.items() if number not in days]:
                times = frozenset(slot for slot in self._week.slots if slot.day == number)
                yield Rule("avoid-times", selector_of(role, free), name=f"{whose} who are free on {day}", times=times)

    def _most_gaps(self) -> Iterator[Rule]:
        """For the classes that have gaps. A group that has fewer than the rest of its class must not get theirs."""
        of_classes = {x: n for x, n in self._each("class", lambda weeks: max(map(self._gaps, weeks))).items() if n}
        of_groups: Counter[tuple[str, str]] = Counter()
        for cohort, weeks in self._cohort_weeks.items():
            if cohort.owner in of_classes:
                for group in cohort.groups:
                    of_groups[cohort.owner, group] = max(of_groups[cohort.owner, group], *map(self._gaps, weeks))
        fewer = [(f"{name}/{group}", n) for (name, group), n in of_groups.most_common() if n < of_classes[name]]
        for rule in self._limit("max-gaps-per-week", "Classes' most gaps", "class", of_classes):
            yield replace(rule, exceptions=(*rule.exceptions, *fewer))

    def _shifts(self) -> Iterator[Rule]:
        def shift(weeks: _Weeks) -> range:
            return range(min(day.periods[0] for day in _days(weeks)), max(day.periods[-1] for day in _days(weeks)) + 1)

        for periods, names in _by_value(self._each("class", shift)).items():
            if len(periods) < len(self._week.periods):
                name = f"Shift of periods {self._number(periods[0])}-{self._number(periods[-1])}"
                yield Rule("times", selector_of("class", names), name=name, times=self._daily(periods))

    def _starts(self) -> Iterator[Rule]:
        """One early or late morning widens a class's shift, but must not become its habit."""
        usual = self._each("class", lambda weeks: median_low(day.periods[0] for day in _days(weeks)))
        for period, names in _by_value(usual).items():
            starts = {x: [[day.periods[0] for day in week] for week in self._weeks[Owner("class", x)]] for x in names}
            early = {x: max(sum(start < period for start in week) for week in starts[x]) for x in names}
            prompt = {x: min(sum(start <= period for start in week) for week in starts[x] if week) for x in names}
            number = self._number(period)
            yield from self._limit(
                "max-days-per-week",
                f"Days that start before period {number}",
                "class",
                {name: days for name, days in early.items() if days},
                times=self._daily(range(period)),
            )
            yield from self._limit(
                "min-days-per-week",
                f"Days that start by period {number}",
                "class",
                {name: days for name, days in prompt.items() if days},
                during=self._daily(range(period + 1)),
            )
        latest = self._each("class", lambda weeks: max(day.periods[0] for day in _days(weeks)))
        yield from self._limit("max-late-start", "Classes' latest starts", "class", latest)

    def _spreading(self) -> Iterator[Rule]:
        """A subject comes once a day, but for the classes that have it more often."""
        repeated: dict[str, dict[str, int]] = {}
        for (role, name), weeks in self._weeks.items():
            for day in _days(weeks) if role == "class" else ():
                for subject, count in Counter(entry.lesson.subject for entry in day.meetings).items():
                    limits = repeated.setdefault(subject, {})
                    if count > limits.get(name, 1):
                        limits[name] = count
        exceptions = {x: tuple(repeated[x].items()) for x in sorted(repeated.keys() - self._unplaced_subjects)}
        for classes, subjects in _by_value(exceptions).items():
            selector, name = Selector(subjects=tuple(subjects)), "Each subject once a day"
            yield Rule("max-per-day", selector, 1, name=name, exceptions=classes, per="subject")
        yield Rule("spread", weight=_SPREAD_WEIGHT, name="Each subject spread over the week", per="subject")

    def _wishes(self) -> Iterator[Rule]:
        """Without these, the cheapest way to close a teacher's gap is often to spoil somebody's day."""
        name = "Nobody comes in for one lesson"
        yield Rule("min-hours-per-day", Selector(teachers=EVERYONE), 2, _ONE_LESSON_WEIGHT, name)
        shortest = self._each("class", lambda weeks: min(len(day.periods) for day in _days(weeks)))
        yield from self._limit("min-hours-per-day", "Classes' shortest days", "class", shortest)
        days = self._each("class", lambda weeks: min(len(week) for week in weeks if week))
        yield from self._limit("min-days-per-week", "Classes' days at school", "class", days)
        yield Rule("even-load", Selector(classes=EVERYONE), weight=_EVEN_DAYS_WEIGHT, name="Even days for pupils")

    def _limit(self, kind: str, name: str, role: Role, limits: Mapping[str, int], **keys: Any) -> Iterator[Rule]:
        """One rule for those who have a limit, if anyone has. `keys` are its further fields."""
        if limits:
            busy = {owner.name for owner in (*self._weeks, *self._unfinished) if owner.role == role}
            rule = merged_limits(Rule(kind, name=name, **keys), role, limits)
            yield replace(rule, selector=selector_of(role, EVERYONE)) if limits.keys() == busy else rule

    def _each(self, role: Role, measure: Callable[[_Weeks], _T]) -> dict[str, _T]:
        finished = (x for x in self._weeks.items() if x[0].role == role and x[0] not in self._unfinished)
        return {owner.name: measure(weeks) for owner, weeks in finished}

    def _gaps(self, week: list[Day]) -> int:
        return sum(len(day.free_between(self._week.breaks)) for day in week)

    def _daily(self, periods: range) -> frozenset[Slot]:
        return frozenset(slot for slot in self._week.slots if slot.period in periods)

    def _number(self, period: int) -> int:
        return period + self._week.first_period


def _days(weeks: _Weeks) -> Iterator[Day]:
    return (day for week in weeks for day in week)


def _longest(weeks: _Weeks) -> int:
    """Double-booked lessons each count, since a valid plan must find a period for each."""
    return max(sum(entry.lesson.length for entry in day.meetings) for day in _days(weeks))


def _by_value(values: Mapping[str, _T]) -> dict[_T, list[str]]:
    return grouped((value, name) for name, value in values.items())
