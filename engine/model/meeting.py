"""A lesson as a plan has it."""

from typing import NamedTuple

from engine.model.lessons import Lesson
from engine.model.place import Place
from engine.model.resources import Role
from engine.model.week import Slot, span


class Meeting(NamedTuple):
    """A lesson with its time, its week, and the resources that fill its needs."""

    lesson: Lesson
    place: Place

    @classmethod
    def of(cls, lesson: Lesson, place: Place) -> "Meeting":
        """From the school's own lesson. The meeting's has the chosen teacher too."""
        return cls(lesson.with_chosen(place.teacher), place)

    @property
    def end(self) -> int:
        """The period after its last."""
        return self.place.period + self.lesson.length

    @property
    def slots(self) -> list[Slot]:
        return span(self.place.start, self.lesson.length)

    def names(self, role: Role) -> tuple[str, ...]:
        """Its rooms, its teachers, or its classes and groups."""
        return (
            self.place.rooms if role == "room" else self.lesson.teachers if role == "teacher" else self.lesson.classes
        )
