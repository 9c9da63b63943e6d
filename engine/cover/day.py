"""One date under the standing plan: its lessons, who is away, and who and what is in use in each period."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from engine.cover.records import Absence, DayMeeting
from engine.grouping import grouped
from engine.model import Cohort, Lesson, Owner, Place, Plan, Rule, School, Slot
from engine.problem import scope_of
from engine.problem.hour_limits import hour_limits
from engine.times.school_dates import SchoolDay


@dataclass(frozen=True, eq=False)
class DayLesson:
    """A lesson of the day, or a part of one that the same people miss. `cohorts` are the pupils who are in school."""

    meeting: DayMeeting
    standing: Lesson
    absent: tuple[str, ...]
    cohorts: frozenset[Cohort]
    pupils_away: bool

    @property
    def periods(self) -> range:
        return self.meeting.periods

    @property
    def hit(self) -> bool:
        return bool(self.absent) or self.pupils_away

    @property
    def present(self) -> list[str]:
        """Its teachers who are in school."""
        return [name for name in self.meeting.teachers if name not in self.absent]


class CoverDay:
    """A lesson is cut where an absence begins or ends within it, and at the ends of any of the `parts` that it has."""

    def __init__(
        self, school: School, plan: Plan, when: SchoolDay, absences: Iterable[Absence], parts: Sequence[DayMeeting] = ()
    ) -> None:
        self.school, self.plan, self.when = school, plan, when
        self.hour_limits = hour_limits(school)
        self._away: dict[str | Cohort, set[int]] = defaultdict(set)
        for (role, name), _, _, periods in absences:
            for person in [name] if role == "teacher" else school.pupils.of(name):
                self._away[person].update(periods or range(len(school.week.periods)))
        self.lessons = [
            part
            for lesson, place in plan.placed()
            if place.day == when.day and school.week_types(lesson, place) & when.week_types
            for part in self._cut(lesson, place, parts)
        ]
        position = {entry.name: number for number, entry in enumerate(school.classes)}
        self.lessons.sort(
            key=lambda x: (
                x.meeting.period,
                [position[school.pupils.class_of(name)] for name in x.meeting.classes],
            )
        )
        self.hit = [lesson for lesson in self.lessons if lesson.hit]
        self.teaching: dict[str, dict[int, DayLesson]] = defaultdict(dict)
        """By teacher and period. One whose class is away is not teaching, but `freed`."""
        self.freed: dict[str, dict[int, DayLesson]] = defaultdict(dict)
        self.in_room: dict[str, dict[int, DayLesson]] = defaultdict(dict)
        self.attending: dict[Cohort, dict[int, DayLesson]] = defaultdict(dict)
        self.in_period = grouped((period, lesson) for lesson in self.lessons for period in lesson.periods)
        for lesson in self.lessons:
            own = dict.fromkeys(lesson.periods, lesson)
            for name in lesson.present:
                (self.freed if lesson.pupils_away else self.teaching)[name] |= own
            for room in () if lesson.pupils_away else lesson.meeting.rooms:
                self.in_room[room] |= own
            for cohort in lesson.cohorts:
                self.attending[cohort] |= own

    def is_available(self, who: Owner, periods: Iterable[int]) -> bool:
        """Whether a teacher or room is neither closed nor away in these periods, whatever its lessons."""
        closed = self.school.owners[who].unavailable
        away = self._away.get(who.name, ()) if who.role == "teacher" else ()
        return not any(period in away or Slot(self.when.day, period) in closed for period in periods)

    def is_away(self, teacher: str, periods: Iterable[int]) -> bool:
        """Whether a teacher is absent in any of these periods."""
        return any(period in self._away.get(teacher, ()) for period in periods)

    def periods_at_school(self, cohort: Cohort) -> list[int]:
        """Those of its lessons, and those of its trip, since pupils wait after a trip as they do after a lesson."""
        return sorted({*self.attending[cohort], *self._away.get(cohort, ())})

    def hard_rules(self, lesson: DayLesson) -> list[Rule]:
        """Those that select a lesson, with the teacher that it has."""
        number = lesson.standing.number
        constraints = scope_of(self.school).constraints_by_lesson[number]
        teachers = lesson.standing.teachers
        hard = (x for x in constraints if x.rule.hard and number in x.lessons)
        return [x.rule for x in hard if all(n != number or not names.isdisjoint(teachers) for n, names in x.given)]

    def _cut(self, lesson: Lesson, place: Place, parts: Sequence[DayMeeting]) -> Iterator[DayLesson]:
        school, cohorts = self.school, self.school.cohorts(lesson)
        who, weeks = (lesson.subject, lesson.teachers, lesson.classes), school.weeks_of(lesson, place)
        whole = DayMeeting(lesson.id, *who, place.period, lesson.length, place.rooms, weeks, lesson.terms)
        own_parts = [part for part in parts if part.is_of_same_course(whole)] if lesson.length > 1 else []

        def state(period: int) -> tuple[tuple[str, ...], frozenset[Cohort], list[bool]]:
            absent = tuple(name for name in lesson.teachers if period in self._away.get(name, ()))
            pupils = frozenset(cohort for cohort in cohorts if period not in self._away.get(cohort, ()))
            return absent, pupils, [period in part.periods for part in own_parts]

        for (absent, pupils, _), periods in groupby(whole.periods, state):
            first, *rest = periods
            meeting = whole._replace(period=first, length=1 + len(rest))
            yield DayLesson(meeting, lesson, absent, pupils, bool(cohorts) and not pupils)
