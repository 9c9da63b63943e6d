"""What is kept through the year: who is away, and what was arranged. It is frozen; an edit returns new records."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from typing import Literal, NamedTuple, Self, TypeVar

from engine.model import Owner, Role

CoverAction = Literal["cover", "cancel", "move", "merge", "co-teacher", "open"]
CoverStatus = Literal["proposed", "picked", "announced", "changed"]
"""A choice is "changed" when another was announced for its lesson."""
PupilsDay = Literal["", "away", "later", "earlier", "free"]
"""What a dropped period means to the pupils: they are away, come later, leave earlier, or have the day free."""
_Entry = TypeVar("_Entry")


class Absence(NamedTuple):
    """A teacher, class or group that is away from one date to another, in these `periods` of each day or in all."""

    who: Owner
    first: date
    last: date
    periods: frozenset[int] = frozenset()

    def includes(self, when: date) -> bool:
        return self.first <= when <= self.last


class DayMeeting(NamedTuple):
    """A lesson, or some periods of it, on one date. It is described in full, so that it outlasts its plan."""

    id: str
    subject: str
    teachers: tuple[str, ...]
    classes: tuple[str, ...]
    period: int
    length: int
    rooms: tuple[str, ...] = ()
    weeks: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()

    @property
    def periods(self) -> range:
        return range(self.period, self.period + self.length)

    @property
    def title(self) -> str:
        return f"{self.subject} {'+'.join(self.classes)}".strip()

    def is_of_same_course(self, other: "DayMeeting") -> bool:
        """One of its subject, its classes and its teachers may have been renamed."""
        same_people = set(self.classes) == set(other.classes), set(self.teachers) == set(other.teachers)
        return (self.subject == other.subject) + sum(same_people) >= 2

    def is_same(self, other: "DayMeeting") -> bool:
        return self.periods == other.periods and self.is_of_same_course(other)


class Arrangement(NamedTuple):
    """What happens to a lesson that is hit. `absent` are its teachers who are away, and `by` is the one who takes it.

    `other` is the lesson that moves into its period, at its usual time, or the one that it is merged with. `rooms` are
    where the pupils go.
    """

    lesson: DayMeeting
    absent: tuple[str, ...]
    action: CoverAction
    by: str | None = None
    other: DayMeeting | None = None
    rooms: tuple[str, ...] = ()
    pupils: PupilsDay = ""
    reason: str = ""

    def is_same(self, that: "Arrangement") -> bool:
        """Whether it is the same choice for the same lesson."""
        others_agree = self.other.is_same(that.other) if self.other and that.other else self.other == that.other
        return (self.action, self.by) == (that.action, that.by) and others_agree and self.lesson.is_same(that.lesson)


class DutyCover(NamedTuple):
    """Who takes the duty of an `absent` teacher, in the break `after` a period. `by` is None if nobody does."""

    post: str
    after: int
    absent: str
    by: str | None = None
    reason: str = ""

    def is_for_same_duty(self, other: "DutyCover") -> bool:
        """Nobody has two posts at once, so the post may have been renamed."""
        return (self.after, self.absent) == (other.after, other.absent)


@dataclass(frozen=True)
class Roster:
    """The names of the teachers, or of the classes and groups, and what became of those that are gone.

    `courses` has the names that the school had when it was last seen, each with its courses in a few words.
    `renamed` leads from a former name to the next, or to None for one that has left.
    """

    courses: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    renamed: Mapping[str, str | None] = field(default_factory=dict)

    def name_now(self, name: str) -> str:
        for _ in self.renamed:
            if name in self.courses or not (following := self.renamed.get(name)):
                break
            name = following
        return name

    def with_renames(self, renamed: Mapping[str, str | None]) -> Self:
        return replace(self, renamed={**self.renamed, **renamed})


@dataclass(frozen=True)
class Records:
    """`announced` has each day's cover as it went out, and `picked` the user's own choices since, the latest last.

    Entries keep the names that they were made with. The methods give them with the names of today.
    """

    absences: tuple[Absence, ...] = ()
    announced: Mapping[date, tuple[Arrangement, ...]] = field(default_factory=dict)
    picked: Mapping[date, tuple[Arrangement, ...]] = field(default_factory=dict)
    teachers: Roster = field(default_factory=Roster)
    classes: Roster = field(default_factory=Roster)
    announced_duties: Mapping[date, tuple[DutyCover, ...]] = field(default_factory=dict)
    picked_duties: Mapping[date, tuple[DutyCover, ...]] = field(default_factory=dict)

    def absences_on(self, when: date) -> list[Absence]:
        return [x._replace(who=self._owner_now(x.who)) for x in self.absences if x.includes(when)]

    def announced_on(self, when: date) -> list[Arrangement]:
        return [self._with_names_now(x) for x in self.announced.get(when, ())]

    def picked_on(self, when: date) -> list[Arrangement]:
        return [self._with_names_now(x) for x in self.picked.get(when, ())]

    def duties_announced_on(self, when: date) -> list[DutyCover]:
        return [self._duty_with_names_now(x) for x in self.announced_duties.get(when, ())]

    def duties_picked_on(self, when: date) -> list[DutyCover]:
        return [self._duty_with_names_now(x) for x in self.picked_duties.get(when, ())]

    def duties_covered(self, dates: Iterable[date]) -> Counter[str]:
        """By teacher, as announced."""
        return Counter(x.by for when in dates for x in self.duties_announced_on(when) if x.by)

    def periods_covered(self, dates: Iterable[date]) -> Counter[str]:
        """By teacher, as announced."""
        found: Counter[str] = Counter()
        for when in dates:
            for arrangement in self.announced.get(when, ()):
                if arrangement.action == "cover" and arrangement.by:
                    found[self.teachers.name_now(arrangement.by)] += arrangement.lesson.length
        return found

    def with_absences(self, absences: Iterable[Absence]) -> Self:
        return replace(self, absences=tuple(dict.fromkeys((*self.absences, *absences))))

    def with_return(self, who: Owner, when: date) -> Self:
        """The records with someone back on this date: an absence that includes it ends on the day before."""
        ended = [x for x in self.absences if x.includes(when) and self._owner_now(x.who) == who]
        shortened = (x._replace(last=when - timedelta(days=1)) for x in ended if x.first < when)
        return replace(self, absences=(*(x for x in self.absences if x not in ended), *shortened))

    def with_picks(self, when: date, picks: Iterable[Arrangement]) -> Self:
        return replace(self, picked=_with_day(self.picked, when, picks))

    def with_duty_picks(self, when: date, picks: Iterable[DutyCover]) -> Self:
        return replace(self, picked_duties=_with_day(self.picked_duties, when, picks))

    def with_announcement(
        self, when: date, arrangements: Iterable[Arrangement], duties: Iterable[DutyCover] = ()
    ) -> Self:
        return replace(
            self.with_picks(when, ()).with_duty_picks(when, ()),
            announced=_with_day(self.announced, when, arrangements),
            announced_duties=_with_day(self.announced_duties, when, duties),
        )

    def with_renames(self, renamed: Mapping[str, str | None], role: Role) -> Self:
        if role == "teacher":
            return replace(self, teachers=self.teachers.with_renames(renamed))
        return replace(self, classes=self.classes.with_renames(renamed))

    def _owner_now(self, who: Owner) -> Owner:
        return who._replace(name=(self.teachers if who.role == "teacher" else self.classes).name_now(who.name))

    def _duty_with_names_now(self, old: DutyCover) -> DutyCover:
        return old._replace(absent=self.teachers.name_now(old.absent), by=old.by and self.teachers.name_now(old.by))

    def _with_names_now(self, old: Arrangement) -> Arrangement:
        teacher_now = self.teachers.name_now

        def renamed(meeting: DayMeeting) -> DayMeeting:
            classes = tuple(dict.fromkeys(map(self.classes.name_now, meeting.classes)))
            return meeting._replace(teachers=tuple(map(teacher_now, meeting.teachers)), classes=classes)

        if not (self.teachers.renamed or self.classes.renamed):
            return old
        absent, by = tuple(map(teacher_now, old.absent)), old.by and teacher_now(old.by)
        return old._replace(lesson=renamed(old.lesson), absent=absent, by=by, other=old.other and renamed(old.other))


def _with_day(
    days: Mapping[date, tuple[_Entry, ...]], when: date, entries: Iterable[_Entry]
) -> dict[date, tuple[_Entry, ...]]:
    return {day: own for day, own in {**days, when: tuple(entries)}.items() if own}
