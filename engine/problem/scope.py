"""Whom and what each rule applies to. The reference scorer and the kernel both start from here."""

from collections.abc import Collection, Hashable, Iterable
from functools import cached_property

from engine.grouping import grouped
from engine.model import Lesson, Need, School, Slot, span
from engine.model.catalogue.shapes import Placement
from engine.problem.constraints import Constraint, RuleExpansion


def scope_of(school: School) -> "Scope":
    """The school's scope, worked out once and kept with the school, as a cached property would be."""
    if "_scope" not in vars(school):
        vars(school)["_scope"] = Scope(school)
    scope: Scope = vars(school)["_scope"]
    return scope


class Scope(RuleExpansion):
    """The resources of a school, its constraints, and what those leave open to each lesson."""

    def __init__(self, school: School) -> None:
        super().__init__(school)
        self._starts: dict[Hashable, tuple[Slot, ...]] = {}

    @cached_property
    def constraints(self) -> tuple[Constraint, ...]:
        """Every application of every rule that is switched on and has a weight, or is hard."""
        rules = enumerate(self.school.rules)
        return tuple(
            constraint for at, rule in rules if rule.enabled and rule.weight != 0 for constraint in self.expand(at)
        )

    @cached_property
    def constraints_by_lesson(self) -> list[list[Constraint]]:
        """For each lesson, the constraints that its place bears on."""
        found: list[list[Constraint]] = [[] for _ in self.school.lessons]
        for constraint in self.constraints:
            for number in constraint.resource.possible if constraint.resource else constraint.lessons:
                found[number].append(constraint)
        return found

    @cached_property
    def own_hard_constraints(self) -> list[list[Constraint]]:
        """For each lesson, the hard constraints that depend on its place alone."""
        found: list[list[Constraint]] = [[] for _ in self.school.lessons]
        for constraint in self.constraints:
            if constraint.rule.hard and isinstance(constraint.shape, Placement) and not constraint.given:
                found[constraint.lessons[0]].append(constraint)
        return found

    @cached_property
    def kept_apart(self) -> dict[int, tuple[int, ...]]:
        """The lessons of each course whose blocks may not share a day, because the plan chooses its doubles."""
        choosing = {at for at, course in enumerate(self.school.courses) if course.doubles and not course.share_days}
        return _by_course(lesson for lesson in self.school.lessons if lesson.course in choosing)

    @cached_property
    def in_different_weeks(self) -> dict[int, tuple[int, ...]]:
        """The alternating lessons of each course that has fewer of them than weeks. No two may share a week."""
        school, alternating = self.school, (lesson for lesson in self.school.lessons if lesson.alternating)
        return _by_course(
            x for x in alternating if 1 < school.courses[x.course].alternating < len(school.week_choices(x))
        )

    @cached_property
    def open_courses(self) -> dict[int, tuple[int, ...]]:
        """The lessons of each course whose teacher the plan chooses."""
        return _by_course(lesson for lesson in self.school.lessons if lesson.candidates is not None)

    @cached_property
    def fixed_hours(self) -> dict[str, float]:
        """Each teacher's load from the courses that name her, placed or not."""
        hours = dict.fromkeys(self.teachers, 0.0)
        for lesson in self.school.blocks:
            for name in lesson.teachers:
                hours[name] += self.school.workload(lesson)
        return hours

    def unused_with_fewest_doubles(self, pinned: Collection[int]) -> set[int]:
        """The lessons that a plan lacks if each course has just the doubles that let each block have its own day."""
        lessons = self.school.lessons
        unused = {other for number in pinned for other in lessons[number].alternatives}
        settled = unused.union(pinned)
        doubles = grouped((x.course, x) for x in lessons if x.optional and x.number not in settled)
        for course, choices in doubles.items():
            blocks = self.kept_apart.get(course, ())
            excess = sum(-(n in pinned) if lessons[n].optional else 1 for n in blocks) - len(self.open_days(blocks))
            for at, double in enumerate(choices):
                unused.update(double.alternatives if at < excess else [double.number])
        return unused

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

    def teacher_need(self, lesson: Lesson) -> Need:
        """The candidates whom no hard rule bars from the lesson, or from another that the same teacher must take."""
        names, split = lesson.candidates or (), self.school.courses[lesson.course].split_cost is not None
        for number in [lesson.number] if split else self.open_courses.get(lesson.course, ()):
            for constraint in self.own_hard_constraints[number] if not self.school.lessons[number].alternatives else ():
                shape, by = constraint.shape, constraint.rule.by
                if isinstance(shape, Placement) and shape.of == "teacher" and set(by).isdisjoint(lesson.teachers):
                    names = tuple(name for name in names if (name in by) == shape.wanted)
        return Need("teacher", names)

    def room_needs(self, lesson: Lesson) -> tuple[Need, ...]:
        """`School.room_needs`, without the rooms that a hard rule bars for the whole week."""
        needs = self.school.room_needs(lesson)
        for constraint in self.own_hard_constraints[lesson.number]:
            rule, shape = constraint.rule, constraint.shape
            if isinstance(shape, Placement) and shape.of == "room" and rule.times is None:
                judged = needs[: 1 if shape.wanted else None]
                kept = (tuple(x for x in need.candidates if (x in rule.rooms) == shape.wanted) for need in judged)
                needs = (*(Need("room", rooms) for rooms in kept), *needs[len(judged) :])
        return needs


def _by_course(lessons: Iterable[Lesson]) -> dict[int, tuple[int, ...]]:
    return {course: tuple(numbers) for course, numbers in grouped((x.course, x.number) for x in lessons).items()}
