"""What is taught: courses, and the lessons that they consist of."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple


@dataclass(frozen=True)
class Course:
    """One `[[lessons]]` entry: who teaches what to whom, in blocks of so many periods.

    With `rooms` None, it takes any room of `room_kind`; with `rooms` empty, it needs none. `size` overrides the
    classes' number of pupils. `ids`, when given, has one name for each block.
    """

    subject: str
    teachers: tuple[str, ...] = ()
    classes: tuple[str, ...] = ()
    blocks: tuple[int, ...] = (1,)
    room_kind: str | None = None
    rooms: tuple[str, ...] | None = None
    room_optional: bool = False
    tags: tuple[str, ...] = ()
    size: int | None = None
    ids: tuple[str, ...] = ()

    @property
    def title(self) -> str:
        """'Maths 1a'."""
        return f"{self.subject} {'+'.join(self.classes)}".strip()


class Lesson(NamedTuple):
    """One block of a course: the thing that gets a time and a room.

    `number` is its position in `School.lessons`, `course` that of its course, and `block` its position in the course.
    """

    number: int
    id: str
    subject: str
    teachers: tuple[str, ...]
    classes: tuple[str, ...]
    length: int
    tags: tuple[str, ...]
    course: int
    block: int

    @property
    def label(self) -> str:
        return label_of(self.subject, self.teachers, self.classes)


def label_of(subject: str, teachers: Sequence[str], classes: Sequence[str]) -> str:
    """'Maths 1a (T01)'."""
    parts = subject, "+".join(classes), f"({', '.join(teachers)})" if teachers else ""
    return " ".join(filter(None, parts))


def expand(courses: Sequence[Course]) -> tuple[Lesson, ...]:
    """A lesson for every block. Those without an id of their own get the lowest numbers still free."""
    taken = {name for course in courses for name in course.ids}
    free = (name for name in map(str, count(1)) if name not in taken)
    lessons: list[Lesson] = []
    for position, course in enumerate(courses):
        for block, length in enumerate(course.blocks):
            name = course.ids[block] if block < len(course.ids) else next(free)
            who = course.subject, course.teachers, course.classes
            lessons.append(Lesson(len(lessons), name, *who, length, course.tags, position, block))
    return tuple(lessons)
