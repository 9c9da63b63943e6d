"""The teachers who could take a lesson, each with a cost and the reason for it."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator

from engine.cover import prices
from engine.cover.day import CoverDay, DayLesson
from engine.cover.option import Booking, CoverOption
from engine.cover.records import Arrangement
from engine.model import Cohort, Owner, Slot
from engine.problem.vacancies import is_vacancy
from engine.wording import counted, listed

_FEW_PERIODS = 5
"""Early in the year, having covered one period more than the others says little."""


class Substitutes:
    """`covered` has each teacher's periods of cover so far. Lessons that `may_move` may free their teachers."""

    def __init__(self, day: CoverDay, covered: Counter[str], may_move: Collection[DayLesson]) -> None:
        self._day, self._covered, self._may_move = day, covered, may_move
        self._most = max([_FEW_PERIODS, *covered.values()])
        self._subjects: dict[str, set[str]] = defaultdict(set)
        self._pupils: dict[str, set[Cohort]] = defaultdict(set)
        for course in day.school.courses:
            for name in course.teachers:
                self._subjects[name].add(course.subject)
                self._pupils[name].update(day.school.pupils.of_all(course.classes) if course.enabled else ())
        for lesson, place in day.plan.placed():
            if place.teacher:
                self._subjects[place.teacher].add(lesson.subject)
                self._pupils[place.teacher].update(day.school.cohorts(lesson))
        for teacher in day.school.teachers:
            self._subjects[teacher.name].update(teacher.subjects)
        self._free: dict[range, list[tuple[str, int, str]]] = {}

    def options(self, lesson: DayLesson) -> Iterator[CoverOption]:
        meeting = lesson.meeting
        if meeting.periods not in self._free:
            self._free[meeting.periods] = list(self._free_in(meeting.periods))
        for name, cost, fit in self._free[meeting.periods]:
            knows_subject = meeting.subject in self._subjects[name]
            knows_class = not lesson.cohorts.isdisjoint(self._pupils[name])
            cost += prices.OTHER_SUBJECT * (not knows_subject) + prices.OTHER_CLASS * (not knows_class)
            share = prices.MOST_COVER_SO_FAR * self._covered[name] / self._most
            taught = [*[meeting.subject] * knows_subject, *["the class"] * knows_class]
            so_far = f"has covered {counted(self._covered[name], 'period')}" if self._covered[name] else "no cover yet"
            reason = "; ".join([fit, *([f"teaches {listed(taught)}"] if taught else []), so_far])
            arrangement = Arrangement(meeting, lesson.absent, "cover", name, rooms=meeting.rooms, reason=reason)
            takes = tuple(Booking("teacher", name, period) for period in meeting.periods)
            needs = tuple(booking for booking in takes if booking.period in self._day.teaching[name])
            yield CoverOption(lesson, arrangement, (cost + share) * meeting.length, takes, needs)

    def _free_in(self, periods: range) -> Iterator[tuple[str, int, str]]:
        """Each teacher who is free then, and how well that fits their own day, as a cost and in words."""
        for name in (teacher.name for teacher in self._day.school.teachers if not is_vacancy(teacher.name)):
            own = [self._day.teaching[name][period] for period in periods if period in self._day.teaching[name]]
            if self._day.is_available(Owner("teacher", name), periods) and all(x in self._may_move for x in own):
                yield (
                    (name, prices.FREED, f"freed, as {own[0].meeting.title} moves") if own else self._fit(name, periods)
                )

    def _fit(self, name: str, periods: range) -> tuple[str, int, str]:
        day = self._day
        if freed := next((day.freed[name][period] for period in periods if period in day.freed[name]), None):
            return name, prices.FREED, f"freed, as {'+'.join(freed.meeting.classes)} is away"
        own = [*day.teaching[name], *day.freed[name]]
        if not own:
            return name, prices.CALLED_IN, "has no lessons that day, and must be called in"
        if min(own) < periods[0] < max(own):
            return name, prices.IN_A_GAP, "has a gap then"
        is_before = periods[0] < min(own)
        between = range(periods.stop, min(own)) if is_before else range(max(own) + 1, periods.start)
        waiting = sum(Slot(day.when.day, period) not in day.school.week.breaks for period in between)
        next_to_a_lesson = prices.COMES_IN_EARLY if is_before else prices.STAYS_LONGER
        cost = min(next_to_a_lesson + prices.EACH_PERIOD_OF_WAITING * waiting, prices.CALLED_IN - 1)
        longer = counted(waiting + len(periods), "period")
        return name, cost, f"comes in {longer} early" if is_before else f"stays {longer} longer"
