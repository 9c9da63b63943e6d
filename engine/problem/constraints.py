"""Expands a school's rules into constraints: one for each lesson, set or resource that a rule binds."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from engine.model import EVERY_WEEK, Family, Role, Rule, Selector
from engine.model.catalogue.shapes import Count, Edge, Equality, Shape
from engine.problem.resources import Resource, Resources

_WHOSE_SETS: dict[str | None, Role] = {"class": "class", "subject": "class", "teacher": "teacher"}


class Constraint(NamedTuple):
    """One application of the rule at `position` in the school.

    `lessons` are those that may count. With a `resource`, only those count that the plan gives it. It holds in the
    `week_types` of this mask, and an alternating lesson counts only if the plan puts it there. The `limit` of an even
    count is that of the most lessons that the plan can put there.
    """

    position: int
    rule: Rule
    lessons: tuple[int, ...]
    limit: int
    resource: Resource | None = None
    week_types: int = EVERY_WEEK

    @property
    def shape(self) -> Shape:
        return self.rule.shape

    @property
    def bounds(self) -> tuple[int, int]:
        """The least and the most that it allows."""
        return (0, self.limit) if _is_even_count(self.shape) else self.rule.bounds(self.limit)


class RuleExpansion(Resources):
    def expand(self, position: int) -> Iterator[Constraint]:
        """The constraints of one rule, whether it is switched on or not."""
        rule = self.school.rules[position]
        shape, on_weeks = rule.shape, rule.family in (Family.PERSON, Family.ROOM)
        for constraint in self._on_resources(position) if on_weeks else self._on_lessons(position):
            whose = constraint.resource.lessons if constraint.resource else constraint.lessons
            for mask in [EVERY_WEEK] if isinstance(shape, Equality) else self.week_groups(whose):
                lessons = constraint.lessons if mask == EVERY_WEEK else self.in_weeks(constraint.lessons, mask)
                if lessons and _is_even_count(shape):
                    yield constraint._replace(lessons=lessons, week_types=mask, limit=self.daily_mean(lessons))
                elif lessons:
                    yield constraint if mask == EVERY_WEEK else constraint._replace(lessons=lessons, week_types=mask)

    def resources_under(self, rule: Rule) -> list[tuple[Resource, int]]:
        """Those whom a rule on weeks binds, whether they have lessons or not, each with their limit."""
        if rule.family is Family.ROOM:
            return [(self.rooms[name], rule.limit) for name in rule.rooms or self.rooms]
        own_limits = self._own_limits(rule)
        teachers = (self.teachers[name] for name in self._teacher_names(rule.selector))
        people = *teachers, *(self.cohorts[cohort] for cohort in self._cohorts(rule.selector))
        return [(person, limit) for person in people if (limit := own_limits.get(person, rule.limit)) is not None]

    def lesson_and_day_counts(self, numbers: tuple[int, ...]) -> tuple[int, int]:
        """The most lessons that a set can have in a week, and the days that are open to them."""
        lessons = (self.school.lessons[number] for number in numbers)
        blocks = {number for x in lessons for number in (x.alternatives if x.optional else [x.number])}
        return len(blocks), max(1, len(self.open_days(numbers)))

    def daily_mean(self, numbers: tuple[int, ...], held: Iterable[int] = (), elsewhere: int = 0) -> int:
        """Lessons per open day, rounded up: less one for each chosen double that is `held`, and those `elsewhere`."""
        count, days = self.lesson_and_day_counts(numbers)
        return -((elsewhere + sum(self.school.lessons[number].optional for number in held) - count) // days)

    def _on_resources(self, position: int) -> Iterator[Constraint]:
        rule = self.school.rules[position]
        if rule.family is Family.PERSON:  # The teachers and classes say whose weeks, and not which lessons.
            filters, exempt = replace(rule.selector, teachers=(), classes=()), self._subject_limits(rule)
        else:
            filters, exempt = rule.selector, self._lesson_limits(rule)
        counted = set(self.select(filters)) - exempt.keys() if exempt or filters != Selector() else None
        for resource, limit in self.resources_under(rule):
            lessons = resource.lessons if counted is None else tuple(n for n in resource.lessons if n in counted)
            yield Constraint(position, rule, lessons, limit, resource)

    def _on_lessons(self, position: int) -> Iterator[Constraint]:
        rule = self.school.rules[position]
        own_limits, limits = self._own_limits(rule), self._lesson_limits(rule)
        exempt = {number for number, limit in limits.items() if limit is None}
        groups = [list(self._having("lessons", ids)) for ids in rule.sets] or [self.select(rule.selector)]
        for chosen in ([number for number in group if number not in exempt] for group in groups):
            if isinstance(rule.shape, Edge):
                days = self._split(chosen, "teacher" if rule.of_teachers else "class")
                yield from (Constraint(position, rule, lessons, 0, whose) for whose, lessons in days)
            elif rule.family is Family.LESSON:
                yield from (Constraint(position, rule, (number,), 0) for number in chosen)
            else:
                sets = {}
                for whose, lessons in self._split(chosen, rule.per):
                    usual = next((limits[number] for number in lessons if number in limits), rule.limit)
                    if (own := own_limits.get(whose, usual) if whose else usual) is not None:
                        sets[lessons, own] = Constraint(position, rule, lessons, own)
                yield from sets.values()

    def _split(self, numbers: list[int], per: str | None) -> list[tuple[Resource | None, tuple[int, ...]]]:
        """The sets, each with the person whose it is, if any."""
        parts: dict[tuple[Resource | None, Hashable], list[int]] = defaultdict(list)
        for lesson in map(self.school.lessons.__getitem__, numbers):
            people = self.people_in(lesson, _WHOSE_SETS[per]) if per in _WHOSE_SETS else [None]
            part = lesson.course if per == "course" else lesson.subject if per == "subject" else None
            for person in people:
                parts[person, part].append(lesson.number)
        return [(whose, tuple(lessons)) for (whose, _), lessons in parts.items()]

    def _lesson_limits(self, rule: Rule) -> dict[int, int | None]:
        """Where each person has a set, their exception is for that set alone: a joint lesson does not pass it on."""
        own_limits, role = self._own_limits(rule), _WHOSE_SETS.get(rule.per)
        limits = {n: limit for person, limit in own_limits.items() if person.owner.role != role for n in person.lessons}
        return self._subject_limits(rule) | limits

    def _subject_limits(self, rule: Rule) -> dict[int, int | None]:
        """The limits of lessons whose subject is an exception. A teacher or class of that name goes first."""
        subjects = (x for x in rule.exceptions if x[0] not in self.teachers and x[0] not in self.school.pupils)
        return {number: limit for name, limit in subjects for number in self._having("subjects", [name])}

    def _own_limits(self, rule: Rule) -> dict[Resource, int | None]:
        """A group's exception counts before that of its class, in whichever order they are written."""
        pupils, limits = self.school.pupils, dict[Resource, int | None]()
        for name, limit in sorted(rule.exceptions, key=lambda x: -len(pupils.of(x[0])) if x[0] in pupils else 0):
            if name in self.teachers:
                limits[self.teachers[name]] = limit
            if name in pupils:
                limits.update((self.cohorts[cohort], limit) for cohort in pupils.of(name))
        return limits


def _is_even_count(shape: Shape) -> bool:
    return isinstance(shape, Count) and shape.even
