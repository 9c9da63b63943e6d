"""What the week pane shows: a plan, with its marks, arranged by owner and period."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, Self

from engine.editing import OwnerWeeks, Placement, Placements
from engine.editing.class_levels import ClassLevels, class_levels
from engine.grouping import grouped
from engine.matching.changes import Change
from engine.model import Duty, Meeting, Owner, Place, Plan, Role, School, Slot
from engine.scoring import Finding
from tui.appearance.colours import subject_colours
from tui.appearance.text import StyledText
from tui.main_screen.week.captions import Captions

if TYPE_CHECKING:
    from engine.duties.roster import DutyRoster


class WeekCursor(NamedTuple):
    """The cursor: whose week, which period, and which of the lessons that share it."""

    owner: Owner
    slot: Slot
    part: int = 0


@dataclass(eq=False)
class HeldLesson:
    """A lesson that has been picked up. `week` is where an alternating one is to go."""

    placements: Placements
    week: str | None = None

    @property
    def number(self) -> int:
        return self.placements.lesson.number

    def time(self, slot: Slot) -> Place:
        return Place(*slot, week=self.week)

    def at(self, slot: Slot) -> Placement | None:
        """None until it has been worked out."""
        return self.placements.known.get(self.time(slot))


@dataclass(frozen=True, eq=False)
class MarkedPlan:
    school: School
    plan: Plan
    violations: Sequence[Finding] = ()
    changes: Sequence[Change] = ()
    name: str = ""
    roster: "DutyRoster | None" = None
    """None for a school without duties, and while the search is running."""

    @cached_property
    def weeks(self) -> OwnerWeeks:
        return OwnerWeeks(self.school, self.plan.placed())

    @cached_property
    def captions(self) -> Captions:
        return Captions(self.school)

    @cached_property
    def levels(self) -> ClassLevels:
        return class_levels(self.school)

    @cached_property
    def faults(self) -> dict[int, list[Finding]]:
        return grouped((number, finding) for finding in self.violations for number in finding.lessons)

    @cached_property
    def changed(self) -> dict[int, Change]:
        return {change.lesson.number: change for change in self.changes}

    def prepare(self) -> Self:
        """Works out now what drawing would otherwise wait for."""
        _ = self.weeks, self.captions, self.levels, self.faults
        return self

    def owners(self, role: Role) -> list[Owner]:
        """The classes proper, without years and groups; or the teachers; or the rooms."""
        if role == "class":
            return [Owner(role, name) for name in self.levels.classes]
        return [owner for owner in self.school.owners if owner.role == role]

    def under(self, cursor: WeekCursor) -> Meeting | None:
        cells = self.weeks.at(cursor.owner, cursor.slot)
        return cells[min(cursor.part, len(cells) - 1)] if cells else None

    def vacated(self, owner: Owner, slot: Slot) -> Change | None:
        """A lesson that has left this period since the plan that this one is compared with."""
        return next((self.changed[cell.lesson.number] for cell in self._before.at(owner, slot)), None)

    def duty_after(self, owner: Owner, slot: Slot) -> Duty | None:
        """A teacher's duty in the break that follows a period."""
        own = self.roster.of_teacher.get(owner.name, ()) if self.roster and owner.role == "teacher" else ()
        return next((duty for duty in own if duty.slot == slot), None)

    def marks(self, number: int) -> str:
        marks = ("!", self.faults), ("*", self.changed), ("◆", self.plan.pinned)
        return "".join(glyph for glyph, lessons in marks if number in lessons)

    def tone(self, cell: Meeting) -> str:
        """A lesson is lit when it is at fault itself. One that only shares in a bad day keeps its colour."""
        lit = any(x.rule is None or len(x.lessons) == 1 for x in self.faults.get(cell.lesson.number, ()))
        return "alarm" if lit else f"subject{self._colours[cell.lesson.subject]}"

    def subject(self, name: str) -> StyledText:
        return name, f"text{self._colours[name]} bold"

    def when(self, place: Place | None, length: int) -> str:
        if not place:
            return "the tray"
        return self.school.week.label(place.start, length) + (f" in week {place.week}" if place.week else "")

    @cached_property
    def _before(self) -> OwnerWeeks:
        lessons = self.school.lessons
        before = (Meeting.of(lessons[x.lesson.number], x.before) for x in self.changes if x.before)
        return OwnerWeeks(self.school, before)

    @cached_property
    def _colours(self) -> dict[str, int]:
        return subject_colours(course.subject for course in self.school.courses)
