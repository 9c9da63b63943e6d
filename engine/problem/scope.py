"""Whom and what each rule applies to. The reference scorer and the kernel both start from here."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import cached_property
from math import ceil
from typing import NamedTuple

from engine.model.lessons import Lesson
from engine.model.resources import Role
from engine.model.rule_kinds import ACROSS_WEEKS, EDGE_KINDS, Family
from engine.model.rules import Rule, Selector
from engine.model.school import School
from engine.model.week import EVERY_WEEK, Slot, span
from engine.problem.selection import LessonIndex, Person

_WHOSE_SETS: dict[str | None, Role] = {"class": "class", "subject": "class", "teacher": "teacher"}


class Constraint(NamedTuple):
    """One application of the rule at `position` in the school: to a lesson, a set, or a person's lessons.

    It holds in the `week_types` of this mask, in all of which the same lessons meet. An alternating lesson among its
    `lessons` counts only if the plan puts it in that week. The `limit` of `spread` is that of the most lessons that
    the plan can put there.
    """

    position: int
    rule: Rule
    lessons: tuple[int, ...]
    limit: int
    person: Person | None = None
    week_types: int = EVERY_WEEK


def scope_of(school: School) -> "Scope":
    """The school's scope, worked out once and kept with the school, as a cached property would be."""
    if "_scope" not in vars(school):
        vars(school)["_scope"] = Scope(school)
    scope: Scope = vars(school)["_scope"]
    return scope


class Scope(LessonIndex):
    """The people of a school, and its rules spelled out as constraints."""

    def __init__(self, school: School) -> None:
        super().__init__(school)
        self._starts: dict[Hashable, tuple[Slot, ...]] = {}

    @cached_property
    def constraints(self) -> tuple[Constraint, ...]:
        """Every application of every rule that is switched on and has a weight, or is hard."""
        rules = enumerate(self.school.rules)
        return tuple(
            constraint for at, rule in rules if rule.enabled and rule.weight != 0 for constraint in self.spell_out(at)
        )

    @cached_property
    def constraints_by_lesson(self) -> list[list[Constraint]]:
        """For each lesson, the constraints that its place bears on."""
        found: list[list[Constraint]] = [[] for _ in self.school.lessons]
        for constraint in self.constraints:
            for number in constraint.person.lessons if constraint.person else constraint.lessons:
                found[number].append(constraint)
        return found

    @cached_property
    def own_hard_constraints(self) -> list[list[Constraint]]:
        """For each lesson, the hard constraints that depend on its place alone."""
        found: list[list[Constraint]] = [[] for _ in self.school.lessons]
        for constraint in self.constraints:
            if constraint.rule.hard and constraint.rule.family is Family.LESSON and not constraint.person:
                found[constraint.lessons[0]].append(constraint)
        return found

    @cached_property
    def kept_apart(self) -> dict[int, tuple[int, ...]]:
        """The lessons of each course whose blocks may not share a day, because the plan chooses its doubles."""
        found: dict[int, tuple[int, ...]] = defaultdict(tuple)
        for lesson in self.school.lessons:
            if (course := self.school.courses[lesson.course]).doubles and not course.share_days:
                found[lesson.course] += (lesson.number,)
        return dict(found)

    @cached_property
    def taking_turns(self) -> dict[int, tuple[int, ...]]:
        """The alternating lessons of each course that has fewer of them than weeks. No two may share a week."""
        found: dict[int, tuple[int, ...]] = defaultdict(tuple)
        for lesson in self.school.lessons:
            count = self.school.courses[lesson.course].alternating
            if lesson.alternating and 1 < count < len(self.school.week_choices(lesson)):
                found[lesson.course] += (lesson.number,)
        return dict(found)

    def allowed_starts(self, lesson: Lesson) -> tuple[Slot, ...]:
        """Where a lesson could start in an empty week: its people are available, and the hard rules on times hold."""
        week = self.school.week
        rules = [constraint.rule for constraint in self.own_hard_constraints[lesson.number]]
        off = frozenset(person.unavailable for person in self.people_in(lesson))
        key = off, lesson.length, tuple((rule.kind, rule.times) for rule in rules)
        if key not in self._starts:
            free = set(week.slots).difference(week.breaks, *off)
            blocks = (span(start, lesson.length) for start in sorted(free))
            self._starts[key] = tuple(x[0] for x in blocks if free.issuperset(x) and all(r.permits(x) for r in rules))
        return self._starts[key]

    def allowed_rooms(self, lesson: Lesson) -> tuple[str | None, ...]:
        """The suitable rooms that no hard rule bars for the whole week. None stands for going without."""
        rooms = self.school.suitable_rooms(lesson)
        for constraint in self.own_hard_constraints[lesson.number]:
            if constraint.rule.kind == "rooms":
                rooms = tuple(room for room in rooms if room in constraint.rule.rooms)
            elif constraint.rule.kind == "avoid-rooms" and constraint.rule.times is None:
                rooms = tuple(room for room in rooms if room not in constraint.rule.rooms)
        return rooms

    def allowed_more_rooms(self, lesson: Lesson) -> tuple[tuple[str, ...], ...]:
        """`School.also_rooms`, without the rooms that a hard rule bars for the whole week."""
        rules = [constraint.rule for constraint in self.own_hard_constraints[lesson.number]]
        barred = {room for rule in rules if rule.kind == "avoid-rooms" and rule.times is None for room in rule.rooms}
        return tuple(tuple(room for room in rooms if room not in barred) for rooms in self.school.also_rooms(lesson))

    def spell_out(self, position: int) -> Iterator[Constraint]:
        """The constraints of one rule, whether it is switched on or not."""
        for constraint in self._for_all_weeks(position):
            whose = constraint.person.lessons if constraint.person else constraint.lessons
            for mask in [EVERY_WEEK] if constraint.rule.kind in ACROSS_WEEKS else self.week_groups(whose):
                if mask == EVERY_WEEK:
                    yield self._with_own_limit(constraint)
                elif lessons := self.meeting(constraint.lessons, mask):
                    yield self._with_own_limit(constraint._replace(lessons=lessons, week_types=mask))

    def people_under(self, rule: Rule) -> list[tuple[Person, int]]:
        """Those whom a rule on people's weeks binds, whether they have lessons or not, each with their limit."""
        own_limits = self._own_limits(rule)
        teachers = (self.teachers[name] for name in self._teacher_names(rule.selector))
        people = *teachers, *(self.cohorts[cohort] for cohort in self._cohorts(rule.selector))
        return [(person, limit) for person in people if (limit := own_limits.get(person, rule.limit)) is not None]

    def to_spread(self, numbers: tuple[int, ...]) -> tuple[int, int]:
        """The most lessons that a set can have in a week, and the days that are open to them."""
        lessons = (self.school.lessons[number] for number in numbers)
        blocks = {number for x in lessons for number in (x.alternatives if x.optional else [x.number])}
        return len(blocks), max(1, len(self.open_days(numbers)))

    def _with_own_limit(self, constraint: Constraint) -> Constraint:
        if constraint.rule.kind != "spread":
            return constraint
        count, days = self.to_spread(constraint.lessons)
        return constraint._replace(limit=ceil(count / days))

    def _for_all_weeks(self, position: int) -> Iterator[Constraint]:
        rule = self.school.rules[position]
        by_subject = self._subject_limits(rule)
        if rule.family is Family.PERSON:
            filters = replace(rule.selector, teachers=(), classes=())
            counted = set(self.select(filters)) - by_subject.keys() if by_subject or filters != Selector() else None
            for person, limit in self.people_under(rule):
                if lessons := person.lessons if counted is None else tuple(n for n in person.lessons if n in counted):
                    yield Constraint(position, rule, lessons, limit, person)
            return

        # Where each person has a set, an exception is for that set alone: a joint lesson does not pass it on.
        role, own_limits = _WHOSE_SETS.get(rule.per), self._own_limits(rule)
        limits = {n: limit for person, limit in own_limits.items() if person.owner.role != role for n in person.lessons}
        limits = by_subject | limits
        exempt = {number for number, limit in limits.items() if limit is None}
        groups = [list(self._having("lessons", ids)) for ids in rule.sets] or [self.select(rule.selector)]
        for chosen in ([number for number in group if number not in exempt] for group in groups):
            if rule.kind in EDGE_KINDS:
                yield from (
                    Constraint(position, rule, lessons, 0, whose)
                    for whose, lessons in self._split(chosen, "teacher" if rule.of_teachers else "class")
                )
            elif rule.family is Family.LESSON:
                yield from (Constraint(position, rule, (number,), 0) for number in chosen)
            else:
                sets = {}
                for whose, lessons in self._split(chosen, rule.per):
                    usual = next((limits[number] for number in lessons if number in limits), rule.limit)
                    if (own := own_limits.get(whose, usual) if whose else usual) is not None:
                        sets[lessons, own] = Constraint(position, rule, lessons, own)
                yield from sets.values()

    def _subject_limits(self, rule: Rule) -> dict[int, int | None]:
        """The limits of lessons whose subject is an exception. A teacher or class of that name goes first."""
        subjects = (x for x in rule.exceptions if x[0] not in self.teachers and x[0] not in self.school.pupils)
        return {number: limit for name, limit in subjects for number in self._having("subjects", [name])}

    def _own_limits(self, rule: Rule) -> dict[Person, int | None]:
        """A group's exception counts before that of its class, in whichever order they are written."""
        pupils, limits = self.school.pupils, dict[Person, int | None]()
        for name, limit in sorted(rule.exceptions, key=lambda x: -len(pupils.of(x[0])) if x[0] in pupils else 0):
            if name in self.teachers:
                limits[self.teachers[name]] = limit
            if name in pupils:
                limits.update((self.cohorts[cohort], limit) for cohort in pupils.of(name))
        return limits
