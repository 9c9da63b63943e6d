"""When and where each teacher teaches, which is all that duties need to know of a timetable."""

from collections.abc import Iterable
from typing import NamedTuple, Self

from engine.grouping import grouped
from engine.model import EVERY_WEEK, Plan, School


class Teaching(NamedTuple):
    """One teacher's part in one meeting."""

    teacher: str
    day: int
    periods: range
    room: str | None
    week_types: int = EVERY_WEEK


TeachingDay = dict[int, Teaching]
"""What a teacher teaches in each period of one day, in one week type."""


class Attendance:
    """The days of all teachers."""

    def __init__(self, school: School, teachings: Iterable[Teaching]) -> None:
        self.school = school
        self._teachings = grouped(((x.teacher, x.day), x) for x in teachings)
        self._days: dict[tuple[str, int], list[TeachingDay]] = {}

    @classmethod
    def of(cls, school: School, plan: Plan) -> Self:
        teachings = (
            Teaching(name, x.place.day, range(x.place.period, x.end), x.place.room, school.week_types(*x))
            for x in plan.placed()
            for name in x.lesson.teachers
        )
        return cls(school, teachings)

    def days(self, teacher: str, day: int) -> list[TeachingDay]:
        """A teacher's day in each week type."""
        if (teacher, day) not in self._days:
            own = self._teachings.get((teacher, day), [])
            self._days[teacher, day] = [
                {period: x for x in own if x.week_types >> bit & 1 for period in x.periods}
                for bit in range(len(self.school.week.types))
            ]
        return self._days[teacher, day]

    def hours(self, teacher: str) -> float:
        """The periods that a teacher teaches in a week, as a mean over the year."""
        week = self.school.week
        return sum(len(own) for day in range(len(week.days)) for own in self.days(teacher, day)) / len(week.types)

    def only_breaks(self, teacher: str, day: int) -> list[frozenset[int]]:
        """For each week type in which a teacher's day has no free period, its breaks, by the periods that they follow.

        One of them must stay free of duties. A break within a double counts only in a day that has no other.
        """
        found = []
        for own in self.days(teacher, day):
            if len(own) > 1 and max(own) - min(own) < len(own):
                inner = range(min(own), max(own))
                found.append(frozenset([x for x in inner if own[x] is not own[x + 1]] or inner))
        return list(dict.fromkeys(found))
