"""A plan laid out for reading: its meetings, by day."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from engine.grouping import grouped
from engine.model import EVERY_WEEK, Meeting, Owner, Plan, School, Slot
from engine.problem import Resource


class Day(NamedTuple):
    """Some meetings of one day, in order of time, and the periods that they fill."""

    number: int
    name: str
    meetings: list[Meeting]
    periods: list[int]

    def during(self, times: frozenset[Slot]) -> "Day":
        """The day as if nothing happened at other times."""
        meetings = [meeting for meeting in self.meetings if not times.isdisjoint(meeting.slots)]
        return self._replace(meetings=meetings, periods=[p for p in self.periods if (self.number, p) in times])

    def free_between(self, excused: frozenset[Slot]) -> list[int]:
        """The free periods between the first meeting and the last."""
        inside = range(self.periods[0], self.periods[-1])
        return [p for p in inside if p not in self.periods and (self.number, p) not in excused]


def numbers(meetings: Iterable[Meeting]) -> tuple[int, ...]:
    return tuple(meeting.lesson.number for meeting in meetings)


class Schedule:
    """It has only the meetings that are in some of its `week_types`, and that have its `owner`, if it has one."""

    def __init__(self, school: School, plan: Plan, week_types: int = EVERY_WEEK, owner: Owner | None = None) -> None:
        self.school, self.plan, self.week = school, plan, school.week
        self._week_types, self._owner = week_types, owner
        self._parts: dict[tuple[int, Owner | None], Schedule] = {}
        self._meetings: dict[int, Meeting] = {}
        self._days: dict[tuple[int, ...], list[Day]] = {}

    def edited(self, plan: Plan, lessons: Iterable[int]) -> "Schedule":
        """The schedule of a plan that differs only in these lessons. It starts with what is known of the others."""
        schedule = Schedule(self.school, plan)
        schedule._meetings = self._meetings.copy()
        for number in lessons:
            schedule._meetings.pop(number, None)
        return schedule

    def part(self, week_types: int, resource: Resource | None = None) -> "Schedule":
        """The schedule limited to these weeks, and to the meetings that have this resource."""
        key = week_types, resource.owner if resource and resource.choosable else None
        if key == (self._week_types, self._owner):
            return self
        if key not in self._parts:
            self._parts[key] = Schedule(self.school, self.plan, *key)
        return self._parts[key]

    def by_room(self, rooms: Collection[str | None] | None = None) -> dict[str, list[int]]:
        """The lessons in each room that has any, of these rooms or of all."""
        taken = ((room, number) for number, place in enumerate(self.plan.places) if place for room in place.rooms)
        return grouped(taken if rooms is None else (pair for pair in taken if pair[0] in rooms))

    def meetings(self, lessons: Iterable[int]) -> list[Meeting]:
        """Those of the lessons that it has, in the order given."""
        found, places, known = [], self.plan.places, self._meetings
        for number in lessons:
            if number in known:
                found.append(known[number])
            elif (place := places[number]) and self._has(meeting := Meeting.of(self.school.lessons[number], place)):
                found.append(known.setdefault(number, meeting))
        return found

    def days(self, lessons: tuple[int, ...]) -> list[Day]:
        """The days that have any of these lessons."""
        if lessons not in self._days:
            by_day = grouped((x.place.day, x) for x in sorted(self.meetings(lessons), key=lambda x: x.place[:2]))
            self._days[lessons] = [
                Day(day, self.week.days[day], own, sorted({p for x in own for p in range(x.place.period, x.end)}))
                for day, own in by_day.items()
            ]
        return self._days[lessons]

    def when(self, meeting: Meeting) -> str:
        return self.week.label(meeting.place.start, meeting.lesson.length)

    def _has(self, meeting: Meeting) -> bool:
        if self._owner and self._owner.name not in meeting.names(self._owner.role):
            return False
        return self._week_types == EVERY_WEEK or bool(self.school.week_types(*meeting) & self._week_types)
