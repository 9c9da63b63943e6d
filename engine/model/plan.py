"""A plan: the meetings of each course. It is frozen; an edit returns a new plan."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from engine.errors import InputError, Mistake
from engine.model.duties import Duty
from engine.model.lessons import Lesson
from engine.model.meeting import Meeting
from engine.model.place import Place
from engine.model.school import School


@dataclass(frozen=True)
class Plan:
    """`places[n]` belongs to `lessons[n]`, and is None while that is unplaced. No algorithm moves a `pinned` lesson.

    `duties` is its roster. An edit leaves that as it was, for `rostered` to bring up to date.
    """

    lessons: tuple[Lesson, ...] = field(repr=False)
    places: tuple[Place | None, ...]
    pinned: frozenset[int] = frozenset()
    duties: tuple[Duty, ...] = field(default=(), repr=False)

    @classmethod
    def empty(cls, school: School) -> Self:
        return cls(school.lessons, (None,) * len(school.lessons))

    def placed(self) -> Iterator[Meeting]:
        return (Meeting.of(lesson, place) for lesson, place in zip(self.lessons, self.places, strict=True) if place)

    def meeting(self, number: int) -> Meeting | None:
        return Meeting.of(self.lessons[number], place) if (place := self.places[number]) else None

    def staffed(self, number: int) -> Lesson:
        """A lesson, placed or not, with any teacher that has been chosen for it."""
        return meeting.lesson if (meeting := self.meeting(number)) else self.lessons[number]

    def unplaced(self) -> list[Lesson]:
        return [lesson for lesson, place in self.in_use() if not place]

    def in_use(self) -> Iterator[tuple[Lesson, Place | None]]:
        """The lessons that are placed or still need a place: all but the alternatives that this plan has not chosen."""
        pairs = zip(self.lessons, self.places, strict=True)
        return (Meeting.of(x, place) if place else (x, None) for x, place in pairs if place or self.lacks(x))

    def lacks(self, lesson: Lesson) -> bool:
        """For a lesson without a place: whether the plan is incomplete for that."""
        return not lesson.alternatives or not (lesson.optional or self.places[lesson.alternatives[0]])

    def with_places(self, changes: Mapping[int, Place | None]) -> Self:
        """The plan with these lessons moved, and without their alternatives. One that is taken out loses its pin."""
        places = list(self.places)
        for number, place in changes.items():
            if place is not None and not isinstance(place, Place):
                raise InputError(Mistake(f"{place!r} is not a place.", "Give a Place(day, period, room), or None."))
            places[self._checked(number)] = place
            for alternative in self.lessons[number].alternatives if place else ():
                places[alternative] = None
        return replace(self, places=tuple(places), pinned=frozenset(n for n in self.pinned if places[n]))

    def with_pins(self, numbers: Iterable[int]) -> Self:
        """The plan with just these lessons pinned, as far as they are placed."""
        return replace(self, pinned=frozenset(number for number in map(self._checked, numbers) if self.places[number]))

    def with_duties(self, duties: Iterable[Duty]) -> Self:
        new = tuple(duties)
        return self if new == self.duties else replace(self, duties=new)

    def with_only_pinned_duties(self) -> Self:
        return self.with_duties(duty for duty in self.duties if duty.pinned)

    def _checked(self, number: int) -> int:
        if number not in range(len(self.lessons)):
            remedy = f"Give a lesson's `number`, from 0 to {len(self.lessons) - 1}."
            raise InputError(Mistake(f"The plan has no lesson {number!r}.", remedy))
        return int(number)
