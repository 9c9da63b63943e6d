"""What a reader finds in a published timetable. Names are the final ones."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.model import Room, Rule, SchoolClass, Slot, Teacher, Week, span


class Group(NamedTuple):
    """The pupils of a class who go by a label. Without a label, it is the whole class."""

    class_name: str
    label: str = ""


class PublishedMeeting(NamedTuple):
    """A lesson with its time and rooms, as the file has them. It is unplaced if there is no `start`.

    It meets in these `weeks` and `terms`, or in all if none is named. With `week_choices`, it meets in just one week,
    which could as well be any of those.
    """

    start: Slot | None
    length: int = 1
    rooms: tuple[str, ...] = ()
    weeks: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()
    week_choices: tuple[str, ...] = ()

    @property
    def slots(self) -> Sequence[Slot]:
        return span(self.start, self.length) if self.start else ()


@dataclass(eq=False)
class PublishedCourse:
    """Who teaches what to whom, and when. It may use its `rooms`, as well as those that its meetings are in.

    Courses of one `band` always meet at once.
    """

    subject: str
    teachers: tuple[str, ...]
    groups: tuple[Group, ...]
    meetings: list[PublishedMeeting] = field(default_factory=list)
    rooms: tuple[str, ...] = ()
    band: str = ""
    pinned: bool = False


@dataclass(kw_only=True)
class Published:
    """A timetable, with the `rules` that its file states, and `notes` for the user.

    `divisions` has each class's labels, in sets that share no pupils, if the file states that. Otherwise it is
    inferred. Without `stated_lengths`, the meetings' lengths are the reader's guess. If the file `lists_other_lessons`,
    its list may have some that are not meant for the weekly timetable, such as seminars.
    """

    file: str
    week: Week
    teachers: Sequence[Teacher]
    classes: Sequence[SchoolClass]
    rooms: Sequence[Room]
    courses: Sequence[PublishedCourse]
    name: str = ""
    language: str = "en"
    divisions: Mapping[str, Sequence[Sequence[str]]] | None = None
    stated_lengths: bool = False
    lists_other_lessons: bool = False
    rules: Sequence[Rule] = ()
    notes: Sequence[str] = ()
