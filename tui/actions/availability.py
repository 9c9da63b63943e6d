"""Closing and opening the periods of a teacher, class or room, in the week pane."""

from engine.model import Owner, Slot
from tui.actions.feature import Feature, RefusedError
from tui.widgets.week.sheet import Reach


class Availability(Feature):
    def edit(self) -> None:
        """It is for the week on show. Until the user has chosen one, a teacher is the likelier wish."""
        week, school = self.week, self.workspace.school
        if not week.spot:
            raise RefusedError("This school has no teachers, classes or rooms.")
        if not week.owner_was_chosen and week.spot.owner.role == "class" and school.teachers:
            teachers = week.cell.lesson.teachers if week.cell else ()
            self.screen.point_at(Owner("teacher", teachers[0] if teachers else school.teachers[0].name))
        week.editing, week.overview, week.owner_was_chosen = not week.editing, False, True
        self.screen.go_to(week)
        week.redraw()

    def period(self) -> None:
        self._toggle("period")

    def day(self) -> None:
        self._toggle("day")

    def row(self) -> None:
        self._toggle("row")

    def _toggle(self, reach: Reach) -> None:
        if not (spot := self.week.spot):
            return

        def reached(slot: Slot) -> bool:
            same_day, same_period = slot.day == spot.slot.day, slot.period == spot.slot.period
            return {"period": same_day and same_period, "day": same_day, "row": same_period}[reach]

        self.workspace.editor.toggle_availability(spot.owner, filter(reached, self.workspace.school.week.slots))
