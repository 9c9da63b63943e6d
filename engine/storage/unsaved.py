"""Unsaved work, by names and not by numbers, so that it fits a changed school: for a recovery file, or a reload."""

from dataclasses import dataclass

from engine.algorithms.contract import Fitness
from engine.editing.school.edit import Renaming
from engine.matching.changes import differs
from engine.matching.edited_week import same_slot
from engine.matching.entries import match
from engine.matching.stored_meeting import StoredMeeting
from engine.model import Duty, Plan, School, Settings, Week
from engine.storage.amendments import Amendment, amended, edited_week
from engine.storage.merging import merged
from engine.wording import counted, listed


@dataclass(frozen=True)
class Unsaved:
    """Edits of a school with this `week`, the plan being worked on, and the solver's `best` if that is another.

    Both plans have the names and the week of the edited school. `renamings` lead there from the saved one. `duties`
    is the roster of the plan being worked on.
    """

    week: Week
    edits: tuple[Amendment, ...]
    settings: Settings
    plan: tuple[StoredMeeting, ...] = ()
    best: tuple[StoredMeeting, ...] = ()
    best_fitness: Fitness | None = None
    renamings: tuple[Renaming, ...] = ()
    duties: tuple[Duty, ...] = ()

    @property
    def summary(self) -> str:
        """'edits to T07 and 2b, 3 pins and a plan of 468 lessons'."""
        pins, placed = sum(meeting.pinned for meeting in self.plan), len(self.plan or self.best)
        parts = (
            f"edits to {listed(dict.fromkeys(edit.subject for edit in self.edits))}" if self.edits else "",
            counted(pins, "pin") if pins else "",
            f"a plan of {counted(placed, 'lesson')}" if placed else "",
        )
        return "; ".join(filter(None, parts))

    def school_from(self, base: School) -> tuple[School, list[Amendment]]:
        """`base` with the edits, and the edits that no longer fit. Times are found again by day name and period."""
        return merged(base, self.edits, edited_week(self.week, self.edits))

    def plan_for(self, school: School, meetings: tuple[StoredMeeting, ...]) -> Plan:
        """`plan` or `best` as a plan for this school, without the meetings whose time or room is gone."""
        kept, week = [], edited_week(self.week, self.edits)
        for meeting in meetings:
            start = same_slot(meeting.place.start, week, school.week, meeting.length)
            if start and all(room in school.room_named for room in meeting.place.rooms):
                kept.append(meeting._replace(place=meeting.place._replace(day=start.day, period=start.period)))
        slots = ((duty, same_slot(duty.slot, week, school.week)) for duty in self.duties)
        return match(school, kept).plan.with_duties(duty._replace(day=slot.day) for duty, slot in slots if slot)

    def is_in(self, school: School, plan: Plan | None) -> bool:
        """Whether this school and plan have all of the work already."""
        if amended(school, self.edits, edited_week(self.week, self.edits)) != (school, []):
            return False
        meetings = self.plan or self.best
        return not meetings or (plan is not None and not differs(self.plan_for(school, meetings), plan))
