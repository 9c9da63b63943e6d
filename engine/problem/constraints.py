"""Expands a school's rules into constraints: one for each lesson, set or resource that a rule binds."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from engine.model import EVERY_WEEK, EVERYONE, Family, Role, Rule, Selector
from engine.model.catalogue.shapes import Count, Edge, Equality, Shape
from engine.problem.resources import Resource, Resources

Given = tuple[tuple[int, frozenset[str]], ...]
_Counting = Mapping[int, frozenset[str] | None]
_Limits = Mapping[Resource, int | None]
_WHOSE_SETS: dict[str | None, Role] = {"class": "class", "subject": "class", "teacher": "teacher"}


class Constraint(NamedTuple):
    """One application of the rule at `position` in the school.

    `lessons` are those that may count. With a `resource`, only those count that the plan gives it. It holds in the
    `week_types` of this mask, and an alternating lesson counts only if the plan puts it there. The `limit` of an even
    count is that of the most lessons that the plan can put there.

    A lesson that is in `given` counts only if its chosen teacher is one of those named with it. Such a constraint
    judges the meetings that count as if there were no others, and holds if there are none.
    """

    position: int
    rule: Rule
    lessons: tuple[int, ...]
    limit: int
    resource: Resource | None = None
    week_types: int = EVERY_WEEK
    given: Given = ()

    @property
    def shape(self) -> Shape:
        return self.rule.shape

    @property
    def may_be_empty(self) -> bool:
        """Whether a plan may give its resource none of its lessons. A count of nothing then breaks no minimum."""
        return self.resource is not None and self.resource.choosable.issuperset(self.lessons)

    @property
    def bounds(self) -> tuple[int, int]:
        """The least and the most that it allows."""
        return self.rule.bounds(self.limit)


class RuleExpansion(Resources):
    def expand(self, position: int) -> Iterator[Constraint]:
        """The constraints of one rule, whether it is switched on or not."""
        rule = self.school.rules[position]
        shape, on_weeks = rule.shape, rule.family in (Family.PERSON, Family.ROOM)
        for constraint in self._on_resources(position) if on_weeks else self._on_lessons(position):
            whose = constraint.resource.possible if constraint.resource else constraint.lessons
            for mask in [EVERY_WEEK] if isinstance(shape, Equality) else self.week_groups(whose):
                lessons = constraint.lessons if mask == EVERY_WEEK else self.in_weeks(constraint.lessons, mask)
                if lessons and isinstance(shape, Count) and shape.even:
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

    def days_to_spread(self, constraint: Constraint) -> int:
        """The open days of a constraint with lessons that are `given`: where that is to one teacher, among hers."""
        names = frozenset().union(*(names for _, names in constraint.given))
        closed = self.teachers[min(names)].unavailable if len(names) == 1 else frozenset()
        return max(1, len(self.open_days(constraint.lessons, closed)))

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
            lessons = resource.possible if counted is None else tuple(n for n in resource.possible if n in counted)
            yield Constraint(position, rule, lessons, limit, resource)

    def _on_lessons(self, position: int) -> Iterator[Constraint]:
        rule = self.school.rules[position]
        own_limits, limits = self._own_limits(rule), self._lesson_limits(rule)
        exempt = {number for number, limit in limits.items() if limit is None}
        groups = [list(self._having("lessons", ids)) for ids in rule.sets] or [self.select(rule.selector)]
        for group in groups:
            teachers = {n: self._counting_teachers(rule, n, own_limits) for n in group if n not in exempt}
            chosen = [number for number, names in teachers.items() if names != frozenset()]
            if isinstance(rule.shape, Edge):
                for whose, lessons in self._split(chosen, "teacher" if rule.of_teachers else "class", teachers):
                    yield Constraint(position, rule, lessons, 0, whose, given=self._given(lessons, teachers, whose))
            elif rule.family is Family.LESSON:
                yield from (Constraint(position, rule, (n,), 0, given=self._given([n], teachers)) for n in chosen)
            else:
                sets = {}
                for whose, lessons in self._split(chosen, rule.per, teachers):
                    usual = next((limits[number] for number in lessons if number in limits), rule.limit)
                    if (own := own_limits.get(whose, usual) if whose else usual) is not None:
                        for part in self._by_limit(
                            Constraint(position, rule, lessons, own), whose, teachers, own_limits
                        ):
                            sets[part.lessons, part.limit, part.given] = part
                yield from sets.values()

    def _counting_teachers(self, rule: Rule, number: int, own_limits: _Limits) -> frozenset[str] | None:
        """The candidates with whom a selected lesson counts for a rule. None if it has no teacher to choose."""
        lesson, wanted = self.school.lessons[number], rule.selector.teachers
        if not lesson.candidates:
            return None
        selected = wanted in ((), EVERYONE) or not set(wanted).isdisjoint(lesson.teachers)
        names = (name for name in lesson.candidates if selected or name in wanted)
        return frozenset(x for x in names if rule.per == "teacher" or own_limits.get(self.teachers[x], 0) is not None)

    def _given(self, lessons: Iterable[int], teachers: _Counting, whose: Resource | None = None) -> Given:
        found = ((n, frozenset([whose.name]) if whose and n in whose.choosable else teachers[n]) for n in lessons)
        return tuple(
            (n, names) for n, names in found if names and names != set(self.school.lessons[n].candidates or ())
        )

    def _by_limit(
        self, constraint: Constraint, whose: Resource | None, teachers: _Counting, own_limits: _Limits
    ) -> Iterator[Constraint]:
        """Those lessons of a set that are given to a teacher with a limit of her own are a set of their own."""
        lessons = constraint.lessons
        own = {
            x.name: limit
            for x, limit in own_limits.items()
            if limit is not None and not x.choosable.isdisjoint(lessons)
        }
        if not own or constraint.rule.per == "teacher":
            yield constraint._replace(given=given) if (given := self._given(lessons, teachers, whose)) else constraint
            return
        parts = [({n: (x := teachers[n]) and x.difference(own) for n in lessons}, constraint.limit)]
        parts += (({n: (teachers[n] or frozenset()) & {name} for n in lessons}, limit) for name, limit in own.items())
        for counting, limit in parts:
            if kept := tuple(n for n in lessons if counting[n] != frozenset()):
                yield constraint._replace(lessons=kept, limit=limit, given=self._given(kept, counting))

    def _split(
        self, numbers: list[int], per: str | None, teachers: _Counting
    ) -> list[tuple[Resource | None, tuple[int, ...]]]:
        """The sets, each with the person whose it is, if any."""
        parts: dict[tuple[Resource | None, Hashable], list[int]] = defaultdict(list)
        for lesson in map(self.school.lessons.__getitem__, numbers):
            people: list[Resource | None] = (
                [*self.people_in(lesson, _WHOSE_SETS[per])] if per in _WHOSE_SETS else [None]
            )
            if per == "teacher":
                people += (self.teachers[name] for name in sorted(teachers[lesson.number] or ()))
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
