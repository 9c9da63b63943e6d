"""Where each lesson could go in an empty week. Every proof and bound starts from here.

A valid plan is valid in each type of week, so a proof looks at one type, and needs to know nothing of the others.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import filterfalse
from typing import NamedTuple

from engine.grouping import grouped
from engine.model import EVERY_WEEK, Lesson, Owner, Place, School
from engine.model.catalogue.shapes import Placement
from engine.model.masks import SlotMasks, filled_by, starts_within, union
from engine.problem import Constraint, Resource, scope_of

_Rooms = tuple[str | None, ...]


class Restriction(NamedTuple):
    """One thing that narrows a lesson's starts: a person, a hard rule on times, the rooms, or else the pins."""

    starts: int
    person: Resource | None = None
    constraint: Constraint | None = None
    rooms: tuple[str, ...] = ()


def by_week_type(school: School, pins: Mapping[int, Place] | None = None) -> list["Domains"]:
    """One for each group of week types that have the same lessons."""
    return [Domains(school, pins, mask) for mask in scope_of(school).week_groups(range(len(school.lessons)))]


class Domains:
    """For each lesson, masks of its possible `starts` and of its `fillable` slots, and its `rooms` for each need.

    They may hold too much, but never too little: any valid plan with these pins lies within them.

    A plan chooses the week of some lessons, and whether to join some into doubles. So what must fit is counted among
    the `certain` lessons, and what might help among the `possible` ones. A double that may be chosen is taken as its
    two singles side by side, so their domains include the double's.
    """

    def __init__(self, school: School, pins: Mapping[int, Place] | None = None, week_types: int = EVERY_WEEK) -> None:
        self.school = school
        self.scope = scope_of(school)
        self.masks = SlotMasks(school.week)
        self.pins = pins or {}
        self.week_types = week_types
        self.lengths = [lesson.length for lesson in school.lessons]
        self.room_free = {room.name: self.masks.free(room.unavailable) for room in school.rooms}
        self._room_starts: dict[tuple[_Rooms, int], int] = {}

        allowed = [x for x in school.lessons if self.pins.keys().isdisjoint(x.alternatives)]
        self.required = [x for x in allowed if not x.optional or x.number in self.pins]
        """The lessons whose hours every plan has, in whichever weeks."""
        doubles = (x for x in allowed if x.optional and x.number not in self.pins)
        self._double_of = {single: double.number for double in doubles for single in double.alternatives}
        self._possible = {x.number for x in allowed if school.week_types(x, self.pins.get(x.number)) & week_types}
        self._certain = self._possible & {x.number for x in self.required if self._week_is_known(x)}
        self.hard = list(self._hard_constraints())
        """The hard constraints of these weeks, on their possible lessons."""
        self.rooms = [self._rooms(lesson) for lesson in school.lessons]
        self._pinned_slots = [0] * len(school.lessons)
        closed = [0] * len(school.lessons)
        for person in self.people:
            off = self.masks.mask(person.unavailable)
            for number in person.lessons if off else ():
                closed[number] |= off
            if self.pins:
                self._close_pinned_slots(person)
        self.starts = [self._starts(lesson, off) for lesson, off in zip(school.lessons, closed, strict=True)]
        for single, double in self._double_of.items():
            self.starts[single] |= filled_by(self.starts[double], 2)
            self.rooms[single] = list(map(_either, self.rooms[single], self.rooms[double]))
        self.fillable = [filled_by(starts, length) for starts, length in zip(self.starts, self.lengths, strict=True)]

    def possible(self, lessons: Iterable[int]) -> tuple[int, ...]:
        """Those of the lessons that some plan may have in these weeks."""
        return tuple(filter(self._possible.__contains__, lessons))

    def certain(self, lessons: Sequence[int]) -> tuple[int, ...]:
        """Those of the lessons whose hours every plan has in these weeks, and among these lessons."""
        found = filter(self._certain.__contains__, lessons)
        if not self._double_of:
            return tuple(found)
        among = set(lessons)
        return tuple(number for number in found if self._double_of.get(number, number) in among)

    def fewest_blocks(self, lessons: Sequence[int]) -> list[int]:
        """The `certain` lessons, with one single for each double that may be chosen."""
        return list({self._double_of.get(number, number): number for number in self.certain(lessons)}.values())

    def most_blocks(self, lessons: Sequence[int]) -> list[int]:
        """The `possible` lessons, without the doubles whose singles are among them."""
        among = set(possible := self.possible(lessons))
        entries = (self.school.lessons[number] for number in possible)
        return [x.number for x in entries if not (x.optional and among.issuperset(x.alternatives))]

    def fixed_blocks(self, lessons: Sequence[int]) -> tuple[int, ...]:
        """The `certain` lessons that cannot become part of a double."""
        return tuple(number for number in self.certain(lessons) if number not in self._double_of)

    @cached_property
    def people(self) -> list[Resource]:
        """Everyone with lessons. Of cohorts with the same lessons and times, one stands for all."""
        distinct: dict[object, Resource] = {}
        for person in self.scope.people:
            if person.lessons:
                key = person if person.owner.role == "teacher" else (person.lessons, person.unavailable, person.breaks)
                distinct.setdefault(key, person)
        return list(distinct.values())

    @cached_property
    def days(self) -> list[int]:
        """For each lesson, a mask of its possible days."""
        days = {starts: self.masks.days(starts) for starts in set(self.starts)}
        return [days[starts] for starts in self.starts]

    @cached_property
    def by_rooms(self) -> dict[frozenset[str], list[int]]:
        """The certain lessons that need a room and can have one, by their choice of rooms: once for each room."""
        choices = grouped((rooms, n) for n in sorted(self._certain) for rooms in self.room_needs(n) if rooms)
        found: dict[frozenset[str], list[int]] = defaultdict(list)
        for rooms, lessons in choices.items():
            found[frozenset(filter(None, rooms))] += lessons
        return dict(found)

    def room_needs(self, number: int) -> list[_Rooms]:
        """For each room that a lesson cannot do without, the rooms that it may be."""
        return [] if None in self.rooms[number][0] else self.rooms[number]

    def confined_to(self, rooms: frozenset[str]) -> list[int]:
        """The lessons that must be in one of these rooms."""
        return sorted(number for choice, lessons in self.by_rooms.items() if choice <= rooms for number in lessons)

    def room_clusters(self) -> list[frozenset[str]]:
        """The rooms, split so that each lesson chooses within one part."""
        clusters: list[frozenset[str]] = []
        for choice in self.by_rooms:
            joined = choice.union(*(cluster for cluster in clusters if cluster & choice))
            clusters = [*(cluster for cluster in clusters if not cluster & choice), joined]
        return clusters

    def people_in(self, lessons: Iterable[int]) -> list[Resource]:
        """Those of `people` who have any of these lessons."""
        chosen = set(lessons)
        return [person for person in self.people if not chosen.isdisjoint(person.lessons)]

    def hours(self, lessons: Iterable[int]) -> int:
        return sum(map(self.lengths.__getitem__, lessons))

    def reach(self, lessons: Iterable[int]) -> int:
        """The slots that any of these lessons may fill."""
        return union(map(self.fillable.__getitem__, lessons))

    def restrictions(self, lesson: Lesson) -> list[Restriction]:
        """The reasons behind a lesson's `starts`, one by one."""
        masks, length = self.masks, lesson.length
        found = [Restriction(starts_within(masks.free(x.unavailable), length), x) for x in self.scope.people_in(lesson)]
        found += (
            Restriction(self._permitted(x, length), constraint=x)
            for x in self.scope.own_hard_constraints[lesson.number]
        )
        found += (
            Restriction(self._open_starts(rooms, length), rooms=tuple(filter(None, rooms)))
            for rooms in self.room_needs(lesson.number)
        )
        found.append(Restriction(self._beside_pins(lesson)))
        anywhere = starts_within(masks.taught, length)
        return [restriction for restriction in found if anywhere & ~restriction.starts]

    def causes(self, lessons: Iterable[int]) -> tuple[tuple[Owner, ...], list[Constraint]]:
        """The people and rooms whose availability narrows these lessons' times, and the rules that do."""
        found = [x for number in lessons for x in self.restrictions(self.school.lessons[number])]
        return owners_of(found), [x.constraint for x in found if x.constraint]

    def _week_is_known(self, lesson: Lesson) -> bool:
        return lesson.number in self.pins or len(self.school.week_choices(lesson)) == 1

    def _hard_constraints(self) -> Iterator[Constraint]:
        """Limited to the lessons that a resource has in every plan. That is sound only for a monotone rule."""
        for constraint in self.scope.constraints:
            rule, choosable = constraint.rule, constraint.resource.choosable if constraint.resource else ()
            sure = not constraint.given and (not choosable or rule.monotone)
            if rule.hard and constraint.week_types & self.week_types and sure:
                lessons = self.possible(filterfalse(choosable.__contains__, constraint.lessons))
                yield constraint if lessons == constraint.lessons else constraint._replace(lessons=lessons)

    def _rooms(self, lesson: Lesson) -> list[_Rooms]:
        if pin := self.pins.get(lesson.number):
            return [(room,) for room in (pin.room, *pin.more_rooms)]
        return [need.candidates for need in self.scope.room_needs(lesson)]

    def _close_pinned_slots(self, person: Resource) -> None:
        """Closes the periods of pinned lessons to the person's others, but for those that can choose their week."""
        lessons = self.possible(person.lessons)
        pinned = union(self.masks.block(self.pins[n].start, self.lengths[n]) for n in lessons if n in self.pins)
        for number in lessons if pinned else ():
            if self._week_is_known(self.school.lessons[number]):
                self._pinned_slots[number] |= pinned

    def _starts(self, lesson: Lesson, closed: int) -> int:
        starts = starts_within(self.masks.taught & ~closed, lesson.length)
        for rooms in self.room_needs(lesson.number):
            starts &= self._open_starts(rooms, lesson.length)
        for constraint in self.scope.own_hard_constraints[lesson.number]:
            starts &= self._permitted(constraint, lesson.length)
        return starts & self._beside_pins(lesson) if self.pins else starts

    def _beside_pins(self, lesson: Lesson) -> int:
        if pin := self.pins.get(lesson.number):
            return self.masks.bit(pin.start)
        return starts_within(self.masks.taught & ~self._pinned_slots[lesson.number], lesson.length)

    def _permitted(self, constraint: Constraint, length: int) -> int:
        shape, times = constraint.shape, self.masks.mask(constraint.rule.times or frozenset())
        assert isinstance(shape, Placement)
        free = self.masks.taught if shape.of in ("room", "teacher") else times if shape.wanted else ~times
        return free if shape.of == "start" else starts_within(self.masks.taught & free, length)

    def _open_starts(self, rooms: _Rooms, length: int) -> int:
        """Where one of the rooms is open from start to end. Having no room at all is a problem of its own."""
        if (key := (rooms, length)) not in self._room_starts:
            free = [self.room_free[room] for room in rooms if room in self.room_free] or [self.masks.taught]
            self._room_starts[key] = union(starts_within(mask, length) for mask in free)
        return self._room_starts[key]


def _either(rooms: _Rooms, others: _Rooms) -> _Rooms:
    return tuple(dict.fromkeys((*rooms, *others)))


def owners_of(restrictions: Iterable[Restriction]) -> tuple[Owner, ...]:
    owners: list[Owner] = []
    for restriction in restrictions:
        owners += [restriction.person.owner] if restriction.person else [Owner("room", x) for x in restriction.rooms]
    return tuple(dict.fromkeys(owners))
