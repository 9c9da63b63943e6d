"""Which lessons are in the week of a class, teacher or room, and which weeks a lesson is in."""

from collections.abc import Hashable, Iterable, Sequence

from engine.grouping import grouped
from engine.model import EVERY_WEEK, Lesson, Meeting, Owner, Place, School, Slot, span
from engine.model.masks import union


class OwnerWeeks:
    """Placed lessons, arranged by owner and period. A class has the lessons of its groups, too."""

    def __init__(self, school: School, placed: Iterable[Meeting]) -> None:
        self._school = school
        self._meetings = grouped((key, meeting) for meeting in placed for key in self._keys(meeting))
        self._weeks: dict[Owner, dict[Slot, list[Meeting]]] = {}

    def meetings(self, owner: Owner) -> list[Meeting]:
        keys = self._school.pupils.of(owner.name) if owner.role == "class" else [owner]
        return list(
            {meeting.lesson.number: meeting for key in keys for meeting in self._meetings.get(key, ())}.values()
        )

    def week(self, owner: Owner) -> dict[Slot, list[Meeting]]:
        """Lessons that share a period are in the order of their weeks, and then of their groups."""
        if owner not in self._weeks:
            meetings = sorted(self.meetings(owner), key=lambda x: (self._school.week_types(*x), x.lesson.classes))
            self._weeks[owner] = grouped((slot, meeting) for meeting in meetings for slot in meeting.slots)
        return self._weeks[owner]

    def at(self, owner: Owner, slot: Slot) -> Sequence[Meeting]:
        return self.week(owner).get(slot, ())

    def is_break(self, owner: Owner, slot: Slot) -> bool:
        """Whether the school has a break then, or a class has its own."""
        pupils = self._school.pupils
        own = owner.role == "class" and all(slot in pupils.breaks[cohort] for cohort in pupils.of(owner.name))
        return own or slot in self._school.week.breaks

    def is_closed(self, owner: Owner, slot: Slot) -> bool:
        """A class is also closed when its year is."""
        if owner.role != "class":
            return slot in self._school.owners[owner].unavailable
        pupils = self._school.pupils
        return all(slot in pupils.unavailable[cohort] for cohort in pupils.of(owner.name))

    def free_weeks(self, owner: Owner, slot: Slot) -> int:
        """The mask of the week types in which an owner could have a lesson then, and has none."""
        if self.is_break(owner, slot) or self.is_closed(owner, slot):
            return 0
        busy = self._busy_weeks(owner, [slot])
        return ~busy & ((1 << len(self._school.week.types)) - 1) if busy else EVERY_WEEK

    def is_gap(self, owner: Owner, slot: Slot) -> bool:
        """Whether an empty period lies between two lessons of one day, in some week."""
        if owner.role == "room" or self.at(owner, slot) or self.is_break(owner, slot):
            return False
        day = span(Slot(slot.day, 0), len(self._school.week.periods))
        return bool(self._busy_weeks(owner, day[: slot.period]) & self._busy_weeks(owner, day[slot.period :]))

    def has_lessons_on(self, owner: Owner, day: int) -> bool:
        return any(slot.day == day for slot in self.week(owner))

    def _keys(self, meeting: Meeting) -> list[Hashable]:
        owners = (Owner(role, name) for role in ("teacher", "room") for name in meeting.names(role))
        return [*owners, *self._school.cohorts(meeting.lesson)]

    def _busy_weeks(self, owner: Owner, slots: Iterable[Slot]) -> int:
        return union(self._school.week_types(*meeting) for slot in slots for meeting in self.at(owner, slot))


def owners_of(school: School, lesson: Lesson, place: Place | None) -> list[Owner]:
    """The weeks that a lesson is in."""
    classes = (Owner("class", school.pupils.class_of(name)) for name in lesson.classes)
    rooms = (Owner("room", name) for name in (place.rooms if place else ()) if name in school.room_named)
    teachers = (Owner("teacher", name) for name in lesson.with_chosen(place.teacher if place else None).teachers)
    return list(dict.fromkeys([*classes, *teachers, *rooms]))
