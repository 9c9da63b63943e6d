"""What is taught: courses, and the lessons that they consist of."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple


@dataclass(frozen=True)
class Course:
    """One `[[lessons]]` entry: who teaches what to whom, in blocks of so many periods.

    With `rooms` None, it takes any room of `room_kind`; with `rooms` empty, it needs none. `size` overrides the
    classes' number of pupils. `ids`, when given, has one name for each block. `also_rooms` has a list of rooms for
    each further room that a lesson takes at the same time.

    It meets only in these `weeks` of the cycle and these `terms`, or in all if none is named. The last `alternating`
    blocks each meet in just one of those weeks, which the plan chooses. If there are weeks to spare, no two share one.

    With `doubles`, the plan chooses a number of doubles from that least to that most, and no two blocks are on one day
    unless they may `share_days`. `blocks` then has the least, as `split_hours` gives them.

    With `choose_teacher`, the plan gives it one more teacher: any who has the subject, or one of these. She takes all
    its lessons, unless each further teacher has a `split_cost`. `workload` is what its hours count as in a load.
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
    also_rooms: tuple[tuple[str, ...], ...] = ()
    weeks: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()
    alternating: int = 0
    doubles: tuple[int, int] | None = None
    share_days: bool = False
    enabled: bool = True
    choose_teacher: bool | tuple[str, ...] = False
    split_cost: float | None = None
    workload: float | None = None

    @property
    def title(self) -> str:
        """'Maths 1a'."""
        return f"{self.subject} {'+'.join(self.classes)}".strip()


class Lesson(NamedTuple):
    """One block of a course: the thing that gets a time and a room.

    `number` is its position in `School.lessons`, `course` that of its course, and `block` its position in the course.

    For each double that a plan may choose or not, there are three lessons: the `optional` double, and the two singles
    that it would replace. They are one another's `alternatives`, and a plan never has both the double and a single.

    `candidates` are those whom a plan may choose as one more teacher, or None if it chooses none. The lesson of a
    plan's meeting has the chosen one as the last of its `teachers`.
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
    weeks: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()
    alternating: bool = False
    alternatives: tuple[int, ...] = ()
    candidates: tuple[str, ...] | None = None

    @property
    def optional(self) -> bool:
        """Whether its hours are also those of two other lessons. Leave it out of any sum over a school's lessons."""
        return len(self.alternatives) > 1

    @property
    def label(self) -> str:
        return label_of(self.subject, self.teachers, self.classes)

    def with_chosen(self, teacher: str | None) -> "Lesson":
        """The school's own lesson, with a chosen teacher after its fixed ones."""
        return self._replace(teachers=(*self.teachers, teacher)) if teacher else self

    def counted_as(self, of: str) -> tuple[str | int, ...]:
        """What it adds to a count of different teachers, courses or subjects."""
        return self.teachers if of == "teacher" else (self.course if of == "course" else self.subject,)


def label_of(subject: str, teachers: Sequence[str], classes: Sequence[str]) -> str:
    """'Maths 1a (T01)'."""
    parts = subject, "+".join(classes), f"({', '.join(teachers)})" if teachers else ""
    return " ".join(filter(None, parts))


def hours_between(lessons: Iterable[Lesson]) -> tuple[int, int]:
    """The fewest and the most periods that the lessons of one week can fill, whatever the plan chooses."""
    counted = [lesson for lesson in lessons if not lesson.optional]
    return sum(x.length for x in counted if not x.alternating), sum(x.length for x in counted)


def longest_first(lessons: Iterable[Lesson], placed: Collection[Lesson]) -> Iterator[Lesson]:
    """For cutting a course's periods into blocks. It skips a lesson whose hours those `placed` by then have taken."""
    ordered = sorted(lessons, key=lambda x: (-x.length, x.optional, not (x.weeks or x.terms)))
    return (lesson for lesson in ordered if not any(x.number in lesson.alternatives for x in placed))


def split_hours(hours: int, doubles: int) -> tuple[int, ...]:
    """The blocks of so many hours with so many doubles."""
    return (2,) * doubles + (1,) * (hours - 2 * doubles)


def expand(courses: Sequence[Course], candidates: Callable[[Course], tuple[str, ...] | None]) -> tuple[Lesson, ...]:
    """A lesson for every block. Those without an id of their own get the lowest numbers still free.

    A course that is switched off has no lessons, but keeps its numbers, so that the others' do not shift.
    """
    taken = {name for course in courses for name in course.ids}
    free = (name for name in map(str, count(1)) if name not in taken)
    lessons: list[Lesson] = []
    for position, course in enumerate(courses):
        ids = [*course.ids, *(next(free) for _ in course.blocks[len(course.ids) :])]
        if course.enabled:
            lessons += _lessons_of(course, position, ids, len(lessons), candidates(course))
    return tuple(lessons)


def _lessons_of(
    course: Course, position: int, ids: Sequence[str], first: int, candidates: tuple[str, ...] | None
) -> list[Lesson]:
    weekly, who = len(course.blocks) - course.alternating, (course.subject, course.teachers, course.classes)
    lessons = [
        Lesson(first + n, ids[n], *who, length, course.tags, position, n, course.weeks, course.terms, n >= weekly)
        for n, length in enumerate(course.blocks)
    ]
    if candidates is not None:
        lessons = [lesson._replace(candidates=candidates) for lesson in lessons]
    least, most = course.doubles or (0, 0)
    for block in range(weekly - 2 * (most - least), weekly, 2):
        one, other = lessons[block : block + 2]
        double = first + len(lessons)
        lessons[block : block + 2] = (single._replace(alternatives=(double,)) for single in (one, other))
        name = f"{one.id}+{other.id}"
        lessons.append(one._replace(number=double, id=name, length=2, alternatives=(one.number, other.number)))
    return lessons
