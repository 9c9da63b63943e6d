"""A school: everything that a plan is made for. It is frozen; an edit returns a new school."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Self

from engine.errors import InputError, Mistake
from engine.model.duties import DutyPost
from engine.model.lessons import Course, Lesson, expand
from engine.model.meeting import Meeting
from engine.model.needs import Need, one_for_each
from engine.model.place import Place
from engine.model.pupils import Cohort, Pupils
from engine.model.resources import Owner, Room, SchoolClass, Teacher
from engine.model.rules import Rule, implied_rules
from engine.model.settings import Settings
from engine.model.week import Slot, Week
from engine.model.year import Year

_ANYWHERE = Place(0, 0)


@dataclass(frozen=True)
class Costs:
    """The weights of the thesis's three counts, a `fixed` cost that every plan has, and that of loads' deviation."""

    room_day: float = 1
    teacher_gap: float = 1
    room_change: float = 1
    fixed: float = 0
    load_deviation: float = 1


@dataclass(frozen=True, kw_only=True)
class School:
    """A school whose names all resolve: the readers in `engine.formats` see to that.

    `unsupported` names the constraint types of an imported file that are not honoured. `language` is that of the
    printouts.
    """

    week: Week
    name: str = ""
    teachers: tuple[Teacher, ...] = ()
    classes: tuple[SchoolClass, ...] = ()
    rooms: tuple[Room, ...] = ()
    courses: tuple[Course, ...] = ()
    rules: tuple[Rule, ...] = ()
    costs: Costs = field(default_factory=Costs)
    solver: Settings = field(default_factory=Settings)
    unsupported: tuple[str, ...] = ()
    language: str = "en"
    year: Year | None = None
    duties: tuple[DutyPost, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "rules", (*self.rules, *implied_rules(self.rules)))

    @property
    def stated_rules(self) -> tuple[Rule, ...]:
        """The rules that a file must state: all but the default one, where reading would put that back."""
        others = self.rules[:-1]
        return others if implied_rules(others) == self.rules[-1:] else self.rules

    @cached_property
    def lessons(self) -> tuple[Lesson, ...]:
        return expand(self.courses, self.candidates)

    @cached_property
    def blocks(self) -> tuple[Lesson, ...]:
        """The lessons that make up the courses' hours. A double that a plan may choose is here as its two singles."""
        return tuple(lesson for lesson in self.lessons if not lesson.optional)

    @cached_property
    def pupils(self) -> Pupils:
        return Pupils(self.classes)

    @cached_property
    def owners(self) -> dict[Owner, Teacher | SchoolClass | Room]:
        """Every class, teacher and room, in that order."""
        return {
            **{Owner("class", entry.name): entry for entry in self.classes},
            **{Owner("teacher", entry.name): entry for entry in self.teachers},
            **{Owner("room", entry.name): entry for entry in self.rooms},
        }

    @cached_property
    def teacher_named(self) -> dict[str, Teacher]:
        return {teacher.name: teacher for teacher in self.teachers}

    @cached_property
    def room_named(self) -> dict[str, Room]:
        return {room.name: room for room in self.rooms}

    @cached_property
    def course_by_id(self) -> dict[str, Course]:
        """For the ids that the file gives."""
        return {name: course for course in self.courses for name in course.ids}

    def cohorts(self, lesson: Lesson) -> tuple[Cohort, ...]:
        """The pupils of a lesson."""
        return self._course_cohorts[lesson.course]

    def needs(self, lesson: Lesson) -> tuple[Need, ...]:
        """What a plan must give a lesson besides a time: its `room_needs`, its fixed teachers, and any to choose."""
        return self._course_needs[lesson.course]

    def candidates(self, course: Course) -> tuple[str, ...] | None:
        """The teachers that a plan may choose for a course, or None if it has no choice to make."""
        if (choice := course.choose_teacher) is False:
            return None
        names = (x.name for x in self.teachers if course.subject in x.subjects) if choice is True else choice
        return tuple(name for name in names if name not in course.teachers)

    def workload(self, lesson: Lesson) -> float:
        """What a lesson adds to the load of each of its teachers: its hours a week, as a mean over the year."""
        course, weeks = self.courses[lesson.course], self.week.share(self.week_types(lesson, _ANYWHERE))
        return lesson.length * weeks * (1 if course.workload is None else course.workload / self.weekly_hours(course))

    def room_needs(self, lesson: Lesson) -> tuple[Need, ...]:
        """The suitable rooms, by kind and size: for its first room, which every lesson has, and for any further one."""
        return self._course_rooms[lesson.course]

    def suitable_rooms(self, lesson: Lesson) -> tuple[str | None, ...]:
        """The candidates for its first room, which is the one that its people are in."""
        return self._course_rooms[lesson.course][0].candidates

    def rooms_taken(self, meeting: Meeting) -> list[str | None]:
        """What fills each of its `room_needs`, or None. A file may list the further rooms in any order."""
        further, rooms = [need.candidates for need in self.room_needs(meeting.lesson)[1:]], meeting.place.more_rooms
        return [meeting.place.room, *(one_for_each(rooms, further) or rooms), *[None] * (len(further) - len(rooms))]

    def rooms_suit(self, meeting: Meeting) -> bool:
        needs, place = self.room_needs(meeting.lesson), meeting.place
        if len(needs) != 1 + len(place.more_rooms):
            return False
        taken = self.rooms_taken(meeting) if place.more_rooms else [place.room]
        return all(room in need.candidates for room, need in zip(taken, needs, strict=True))

    def rooms_asked_for(self, course: Course) -> list[Room]:
        """Those that a course names, or else those of its kind, whatever their size."""
        if course.rooms is None:
            return [room for room in self.rooms if room.kind == course.room_kind]
        return [self.room_named[name] for name in course.rooms]

    def week_choices(self, lesson: Lesson) -> tuple[str | None, ...]:
        """The values that `Place.week` may have for a lesson."""
        return (lesson.alternating and (lesson.weeks or self.week.cycle)) or (None,)

    def weeks_of(self, lesson: Lesson, place: Place | None) -> tuple[str, ...]:
        """The weeks of the cycle that a lesson meets in, or may if it is unplaced. It is empty for all of them."""
        if place and lesson.alternating and (choices := lesson.weeks or self.week.cycle):
            return (place.week if place.week in choices else choices[0],)
        return lesson.weeks

    def weeks_and_terms(self, lesson: Lesson, place: Place | None) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Those that a lesson meets in, for showing: in the school's order, and empty if it names them all."""

        def unless_all(names: tuple[str, ...], every: tuple[str, ...]) -> tuple[str, ...]:
            return () if set(names) == set(every) else tuple(name for name in every if name in names)

        return unless_all(self.weeks_of(lesson, place), self.week.cycle), unless_all(lesson.terms, self.week.terms)

    def week_types(self, lesson: Lesson, place: Place | None = None) -> int:
        """The mask of the week types that a lesson meets in, or may if it is unplaced. Lessons clash only in these."""
        return self._type_mask(self.weeks_of(lesson, place), lesson.terms)

    def weekly_hours(self, course: Course) -> float:
        """The `hours` of a course: its mean periods in a week that it meets, alternating blocks included."""
        weekly, weeks = len(course.blocks) - course.alternating, len(course.weeks or self.week.cycle) or 1
        return sum(course.blocks[:weekly]) + (sum(course.blocks[weekly:]) / weeks if course.alternating else 0)

    def size_of(self, course: Course) -> int:
        """The number of pupils that a course's room must hold."""
        return sum(map(self.pupils.size, course.classes)) if course.size is None else course.size

    def with_unavailable(self, owner: Owner, slots: Iterable[Slot]) -> Self:
        """The school with these as the only times closed to a teacher, class or room."""
        if not isinstance(owner, Owner) or owner not in self.owners:
            raise InputError(Mistake(f"The school has no {owner!r}.", "Give one of the keys of its `owners`."))
        table = {"teacher": "teachers", "class": "classes", "room": "rooms"}[owner.role]
        old = self.owners[owner]
        new = replace(old, unavailable=frozenset(self.week.checked(slots)))
        edited = tuple(new if entry is old else entry for entry in getattr(self, table))
        return replace(self, **{table: edited})  # type: ignore[arg-type]

    def with_rule(self, position: int, rule: Rule) -> Self:
        return replace(self, rules=(*self.rules[:position], rule, *self.rules[position + 1 :]))

    def with_course(self, position: int, course: Course) -> Self:
        return replace(self, courses=(*self.courses[:position], course, *self.courses[position + 1 :]))

    @cached_property
    def _type_mask(self) -> Callable[[tuple[str, ...], tuple[str, ...]], int]:
        return cache(self.week.type_mask)

    @cached_property
    def _course_cohorts(self) -> list[tuple[Cohort, ...]]:
        return [self.pupils.of_all(course.classes) for course in self.courses]

    @cached_property
    def _course_rooms(self) -> list[tuple[Need, ...]]:
        return [tuple(Need("room", rooms) for rooms in (self._rooms_for(x), *x.also_rooms)) for x in self.courses]

    @cached_property
    def _course_needs(self) -> list[tuple[Need, ...]]:
        def staff(course: Course) -> Iterator[Need]:
            yield from (Need("teacher", (name,)) for name in course.teachers)
            if (candidates := self.candidates(course)) is not None:
                yield Need("teacher", candidates)

        return [(*rooms, *staff(course)) for rooms, course in zip(self._course_rooms, self.courses, strict=True)]

    def _rooms_for(self, course: Course) -> tuple[str | None, ...]:
        if course.rooms == () or not self.rooms:
            return (None,)
        rooms = self.rooms_asked_for(course)
        size = 0 if course.also_rooms else self.size_of(course)  # Several rooms share the pupils out.
        names = tuple(room.name for room in rooms if room.capacity is None or room.capacity >= size)
        return (*names, None) if course.room_optional else names
