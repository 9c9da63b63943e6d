"""Puts a meeting from one school into the names, days and periods of another."""

from collections.abc import Sequence

from engine.matching.names import SchoolNames, fold
from engine.matching.stored_meeting import StoredMeeting
from engine.model import Place, School, Week


class Respelling:
    """Spells the names and times of the source as the school does."""

    def __init__(self, source: School, school: School) -> None:
        self._names = SchoolNames(school)
        theirs, ours = source.week, school.week
        self._days = _positions(theirs.days, ours.days)
        self._periods = _periods(theirs, ours)
        self._weeks = _renamed(theirs.cycle, ours.cycle)
        self._terms = _renamed(theirs.terms, ours.terms)
        self.unknown_rooms: dict[str, None] = {}

    def of(self, meeting: StoredMeeting) -> StoredMeeting | None:
        """None if the school's week has no such time."""
        old, names = meeting.place, self._names
        if old.day not in self._days or any(old.period + n not in self._periods for n in range(meeting.length)):
            return None
        rooms = [names.rooms.spelled(room) for room in old.rooms]
        self.unknown_rooms.update((room, None) for room in rooms if room not in names.rooms)
        known = tuple(room for room in rooms if room in names.rooms)
        day, period = self._days[old.day], self._periods[old.period]
        return meeting._replace(
            subject=names.subjects.spelled(meeting.subject),
            teachers=tuple(map(names.teachers.spelled, meeting.teachers)),
            classes=tuple(map(names.classes.spelled, meeting.classes)),
            place=Place(day, period, next(iter(known), None), more_rooms=known[1:]),
            weeks=tuple(self._weeks[name] for name in meeting.weeks if name in self._weeks),
            terms=tuple(self._terms[name] for name in meeting.terms if name in self._terms),
        )


def _positions(theirs: Sequence[str], ours: Sequence[str]) -> dict[int, int]:
    """By name where one list has all the names of the other, and otherwise, as between two languages, in order."""
    position = {fold(name): n for n, name in enumerate(ours)}
    by_name = {n: position[fold(name)] for n, name in enumerate(theirs) if fold(name) in position}
    shorter = min(len(theirs), len(ours))
    return by_name if len(set(by_name.values())) == shorter else {n: n for n in range(shorter)}


def _renamed(theirs: Sequence[str], ours: Sequence[str]) -> dict[str, str]:
    return {theirs[old]: ours[new] for old, new in _positions(theirs, ours).items()}


def _periods(theirs: Week, ours: Week) -> dict[int, int]:
    """By the times of the bell if both have the same, and otherwise by the periods' numbers."""
    if theirs.periods == ours.periods or (
        all(":" in name for name in theirs.periods) and set(theirs.periods) <= set(ours.periods)
    ):
        return _positions(theirs.periods, ours.periods)
    shift = theirs.first_period - ours.first_period
    return {n: n + shift for n in range(len(theirs.periods)) if 0 <= n + shift < len(ours.periods)}
