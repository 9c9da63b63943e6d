"""The people of a school, and the ways to pick out lessons: by a selector, by person and by week."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property

from engine.model.lessons import Lesson
from engine.model.place import Place
from engine.model.pupils import Cohort
from engine.model.resources import Owner
from engine.model.rules import EVERYONE, Selector
from engine.model.school import School
from engine.model.week import EVERY_WEEK, Slot


@dataclass(frozen=True, eq=False)
class Person:
    """A teacher or a cohort: someone who can be in one lesson at a time. `breaks` are among the `unavailable` times."""

    name: str
    owner: Owner
    lessons: tuple[int, ...]
    unavailable: frozenset[Slot]
    share: float = 1
    breaks: frozenset[Slot] = frozenset()


class LessonIndex:
    def __init__(self, school: School) -> None:
        self.school = school
        self._index: dict[tuple[str, Hashable], list[int]] = defaultdict(list)
        for lesson in school.lessons:
            for key, values in (
                ("teachers", lesson.teachers),
                ("classes", school.cohorts(lesson)),
                ("subjects", [lesson.subject]),
                ("tags", lesson.tags),
                ("lessons", [lesson.id, *(school.lessons[n].id for n in lesson.alternatives if lesson.optional)]),
            ):
                for value in values:
                    self._index[key, value].append(lesson.number)
        self.teachers = {
            x.name: Person(x.name, Owner("teacher", x.name), tuple(self._index["teachers", x.name]), x.unavailable)
            for x in school.teachers
        }
        pupils = school.pupils
        self.cohorts = {
            x: Person(
                x.name,
                Owner("class", x.owner),
                tuple(self._index["classes", x]),
                off,
                pupils.share(x),
                pupils.breaks[x],
            )
            for x, off in pupils.unavailable.items()
        }
        self.people = (*self.teachers.values(), *self.cohorts.values())

    def people_in(self, lesson: Lesson) -> list[Person]:
        return [*(self.teachers[x] for x in lesson.teachers), *(self.cohorts[x] for x in self.school.cohorts(lesson))]

    def select(self, selector: Selector) -> list[int]:
        """The lessons that a selector picks: in the order of its ids if it has any, otherwise in the school's."""
        wanted: dict[str, Iterable[Hashable]] = {
            "lessons": selector.lessons,
            "teachers": self._teacher_names(selector),
            "classes": self._cohorts(selector),
            "subjects": selector.subjects,
            "tags": selector.tags,
        }
        matches = [self._having(key, values) for key, values in wanted.items() if getattr(selector, key)]
        lessons = self.school.lessons
        chosen = [n for n in matches[0] if all(n in x for x in matches)] if matches else range(len(lessons))
        return [
            number
            for number in (chosen if selector.lessons else sorted(chosen))
            if selector.length in (None, lessons[number].length) and selector.block in (None, lessons[number].block + 1)
        ]

    def week_groups(self, lessons: Iterable[int]) -> list[int]:
        """Masks that divide the week types so that nothing tells those of one mask apart, for these lessons."""
        if not (masks := {mask for number in lessons for mask in self._partial_masks.get(number, ())}):
            return [EVERY_WEEK]
        groups: dict[tuple[int, ...], int] = defaultdict(int)
        for bit in range(len(self.school.week.types)):
            groups[tuple(mask >> bit & 1 for mask in masks)] |= 1 << bit
        return list(groups.values())

    def meeting(self, lessons: Iterable[int], week_types: int) -> tuple[int, ...]:
        """Those of the lessons that meet, or may, in some of these week types."""
        partial = self._partial_masks
        return tuple(n for n in lessons if n not in partial or any(mask & week_types for mask in partial[n]))

    def open_days(self, lessons: Iterable[int]) -> set[int]:
        """The days on which the teachers and pupils of some one of these lessons are available together."""
        week, courses = self.school.week, {self.school.lessons[n].course: self.school.lessons[n] for n in lessons}
        closed = {frozenset(person.unavailable for person in self.people_in(lesson)) for lesson in courses.values()}
        return {slot.day for times in closed for slot in set(week.slots).difference(week.breaks, *times)}

    @cached_property
    def _partial_masks(self) -> dict[int, list[int]]:
        """For each lesson that does not meet every week, its week types under each choice of week."""
        school = self.school
        masks = {
            x.number: [school.week_types(x, Place(0, 0, week=week)) for week in school.week_choices(x)]
            for x in school.lessons
            if x.weeks or x.terms or x.alternating
        }
        return {number: choices for number, choices in masks.items() if choices != [EVERY_WEEK]}

    def _having(self, key: str, values: Iterable[Hashable]) -> dict[int, None]:
        return dict.fromkeys(number for value in values for number in self._index.get((key, value), ()))

    def _teacher_names(self, selector: Selector) -> Iterable[str]:
        return self.teachers if selector.teachers == EVERYONE else selector.teachers

    def _cohorts(self, selector: Selector) -> Iterable[Cohort]:
        return self.cohorts if selector.classes == EVERYONE else self.school.pupils.of_all(selector.classes)

    def _split(self, numbers: list[int], per: str | None) -> list[tuple[Person | None, tuple[int, ...]]]:
        """The sets, each with the person whose it is, if any."""
        parts: dict[tuple[Person | None, Hashable], list[int]] = defaultdict(list)
        for number in numbers:
            lesson = self.school.lessons[number]
            keys: list[tuple[Person | None, Hashable]]
            match per:
                case "course":
                    keys = [(None, lesson.course)]
                case "subject":
                    keys = [(self.cohorts[cohort], lesson.subject) for cohort in self.school.cohorts(lesson)]
                case "class":
                    keys = [(self.cohorts[cohort], None) for cohort in self.school.cohorts(lesson)]
                case "teacher":
                    keys = [(self.teachers[name], None) for name in lesson.teachers]
                case _:
                    keys = [(None, None)]
            for key in keys:
                parts[key].append(number)
        return [(whose, tuple(lessons)) for (whose, _), lessons in parts.items()]
