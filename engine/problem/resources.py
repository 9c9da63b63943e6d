"""The resources of a school, and the ways to pick out lessons: by a selector, by resource and by week."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property

from engine.model import EVERY_WEEK, EVERYONE, Cohort, Lesson, Owner, Place, Role, School, Selector, Slot, Week


@dataclass(frozen=True, eq=False)
class Resource:
    """A teacher, a cohort or a room: what can be in one lesson at a time.

    `lessons` are those that it has in every plan, and `choosable` are those that a plan may give it or not.
    `breaks` are among the `unavailable` times. A cohort pays its `share` of a soft rule.
    """

    name: str
    owner: Owner
    lessons: tuple[int, ...]
    unavailable: frozenset[Slot]
    share: float = 1
    breaks: frozenset[Slot] = frozenset()
    choosable: frozenset[int] = frozenset()

    @cached_property
    def possible(self) -> tuple[int, ...]:
        return tuple(sorted((*self.lessons, *self.choosable))) if self.choosable else self.lessons

    def excused(self, week: Week, during: frozenset[Slot] | None, *, waiting: bool) -> frozenset[Slot]:
        """The periods that are not gaps, if only those `during` count. With `waiting`, unavailable ones are gaps."""
        excused = week.breaks | (self.breaks if waiting else self.unavailable)
        return excused if during is None else excused.union(set(week.slots) - during)

    def closed_midday(self, week: Week) -> frozenset[Slot]:
        """The closed periods that are no breaks, and have an open one before and after them on their day."""
        open_slots = [slot for slot in week.slots if slot not in self.unavailable and slot not in week.breaks]
        first, last = {x.day: x for x in reversed(open_slots)}, {x.day: x for x in open_slots}
        closed = self.unavailable - self.breaks - week.breaks
        return frozenset(slot for slot in closed if slot.day in first and first[slot.day] < slot < last[slot.day])


class Resources:
    def __init__(self, school: School) -> None:
        self.school = school
        self._index: dict[tuple[str, Hashable], list[int]] = defaultdict(list)
        for lesson in school.lessons:
            for key, values in (
                ("teachers", lesson.teachers),
                ("candidates", lesson.candidates or ()),
                ("classes", school.cohorts(lesson)),
                ("subjects", [lesson.subject]),
                ("tags", lesson.tags),
                ("lessons", [lesson.id, *(school.lessons[n].id for n in lesson.alternatives if lesson.optional)]),
            ):
                for value in values:
                    self._index[key, value].append(lesson.number)
        self.teachers = {
            x.name: Resource(
                x.name,
                Owner("teacher", x.name),
                tuple(self._index["teachers", x.name]),
                x.unavailable,
                choosable=frozenset(self._index["candidates", x.name]),
            )
            for x in school.teachers
        }
        pupils = school.pupils
        self.cohorts = {
            x: Resource(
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

    @cached_property
    def rooms(self) -> dict[str, Resource]:
        users: dict[str, dict[int, None]] = {room.name: {} for room in self.school.rooms}
        for lesson in self.school.lessons:
            for name in (name for need in self.school.room_needs(lesson) for name in need.names):
                users[name][lesson.number] = None
        return {
            name: Resource(name, Owner("room", name), (), room.unavailable, choosable=frozenset(own))
            for room, (name, own) in zip(self.school.rooms, users.items(), strict=True)
        }

    def people_in(self, lesson: Lesson, role: Role | None = None) -> list[Resource]:
        """Its teachers and then its cohorts, or those of one role."""
        teachers = [] if role == "class" else [self.teachers[name] for name in lesson.teachers]
        return teachers if role == "teacher" else teachers + [self.cohorts[x] for x in self.school.cohorts(lesson)]

    def select(self, selector: Selector) -> list[int]:
        """The lessons that a selector picks, or may once teachers are chosen: in the order of any ids that it has."""
        wanted: dict[str, Iterable[Hashable]] = {
            "lessons": selector.lessons,
            "teachers": self._teacher_names(selector),
            "classes": self._cohorts(selector),
            "subjects": selector.subjects,
            "tags": selector.tags,
        }
        matches = [self._having(key, values) for key, values in wanted.items() if getattr(selector, key)]
        if selector.teachers:
            matches[bool(selector.lessons)] |= self._having("candidates", wanted["teachers"])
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

    def in_weeks(self, lessons: Iterable[int], week_types: int) -> tuple[int, ...]:
        """Those of the lessons that meet, or may, in some of these week types."""
        partial = self._partial_masks
        return tuple(n for n in lessons if n not in partial or any(mask & week_types for mask in partial[n]))

    def open_days(self, lessons: Iterable[int], also_closed: frozenset[Slot] = frozenset()) -> set[int]:
        """The days on which the teachers and pupils of some one of these lessons are available together."""
        week, courses = self.school.week, {self.school.lessons[n].course: self.school.lessons[n] for n in lessons}
        closed = {frozenset(person.unavailable for person in self.people_in(lesson)) for lesson in courses.values()}
        return {slot.day for times in closed for slot in set(week.slots).difference(week.breaks, also_closed, *times)}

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
