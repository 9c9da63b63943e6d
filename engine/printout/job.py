"""What every writer is given, and what it returns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path

from engine.errors import InputError, Mistake
from engine.model import Owner, Plan, Role, School
from engine.printout.language import Language, language
from engine.printout.naming import ROLES, look_up_order
from engine.printout.timetables import Timetable, lessons_of, timetable, whole_class
from engine.problem.vacancies import vacant_lessons
from engine.scoring import Score, score
from engine.thesis_models import digest
from engine.times.weekdays import in_english
from engine.wording import plain

_DELIMITERS = {",": ",", ";": ";", "\t": "\t", "tab": "\t"}


@dataclass(frozen=True)
class Job:
    """A plan to write, with the options of `export`. A printout lists the changes since the plan `since`.

    `source` is the school's file, for a format whose exports refer back to it.
    """

    school: School
    plan: Plan
    only: tuple[Owner, ...] = ()
    start: date | None = None
    end: date | None = None
    timezone: str | None = None
    minutes: int | None = None
    separator: str = ","
    valid_from: date | None = None
    since: Plan | None = None
    source: Path | None = None

    @property
    def language(self) -> Language:
        return language(self.school.language)

    @property
    def delimiter(self) -> str:
        """The character that `separator` names. Raises InputError."""
        if self.separator not in _DELIMITERS:
            raise InputError(Mistake(f"{self.separator!r} cannot separate columns.", "Use ',', ';' or 'tab'."))
        return _DELIMITERS[self.separator]

    @property
    def title(self) -> str:
        return self.school.name or self.language("plan.title")

    @cached_property
    def edition(self) -> str:
        """'plan 3fa9c1 · valid from 1 September 2026'."""
        say = self.language
        name = say("plan.name", name=digest(self.school, self.plan))
        return f"{name} · {say('plan.valid_from', date=say.date(self.valid_from))}" if self.valid_from else name

    @cached_property
    def days(self) -> list[str]:
        """The school's own names, unless they are English ones on a printout in another language."""
        if self.language.code != "en" and (weekdays := in_english(self.school.week.days)):
            return [self.language.weekday(number) for number in weekdays]
        return [plain(day) for day in self.school.week.days]

    @cached_property
    def timetables(self) -> list[Timetable]:
        lessons = lessons_of(self.school, self.plan)
        complete = list(filter(self.has_all, ROLES))
        everyone = (x for x in self.school.owners if x.role != "class" or whole_class(self.school, x.name) == x.name)
        owners = sorted((x for x in everyone if x.role in complete), key=look_up_order)
        owners += (x for x in self.only if x.role not in complete)
        return [timetable(self.school, self.plan, owner, lessons[owner]) for owner in owners]

    def has_all(self, role: Role) -> bool:
        """Whether the school has classes, teachers or rooms, and every one of them is to be written."""
        owners = {owner for owner in self.school.owners if owner.role == role}
        return bool(owners) and (not self.only or owners.issubset(self.only))

    @cached_property
    def chosen(self) -> set[int]:
        """The numbers of the lessons to write."""
        if not self.only:
            return {lesson.number for lesson, _ in self.plan.in_use()}
        lessons = lessons_of(self.school, self.plan)
        return {number for owner in self.only for number in lessons[owner]}

    @property
    def warnings(self) -> list[str]:
        return self.warnings_in(language("en"))

    def warnings_in(self, say: Language) -> list[str]:
        """Why nobody should take this for a finished timetable, if there is a reason."""
        found = []
        if self._score.unplaced:
            found.append(say("plan.unplaced", n=self._score.unplaced))
        if broken := len(self._score.violations) - self._score.unplaced:
            found.append(say("plan.broken", n=broken))
        if vacant := len(vacant_lessons(self.plan)):
            found.append(say("plan.vacant", n=vacant))
        if self.school.unsupported:
            found.append(say("plan.unchecked", rules=say.listed(self.school.unsupported)))
        return found

    @cached_property
    def _score(self) -> Score:
        return score(self.school, self.plan)


Written = tuple[bytes, Sequence[str]]
"""A file's contents, and notes for the user."""

Writer = Callable[[Job], Written]
