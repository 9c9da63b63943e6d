"""Closing and opening the periods of a teacher, class or room, in the week pane."""

from engine.model import Owner, Slot
from tui.actions.feature import Feature, RefusedError
from tui.keys.action import action
from tui.main_screen.situations import AVAILABILITY, NOT_MOVING, WEEK
from tui.main_screen.week.drawing import Extent


class Availability(Feature):
    heading = "What if"

    @action("t", "Edit when a teacher, class or room is available", NOT_MOVING, title="availability", footer={WEEK: 30})
    def edit(self) -> None:
        """It is for the week on show. Until the user has chosen one, a teacher is the likelier wish."""
        week, school = self.week, self.workspace.school
        if not week.cursor:
            raise RefusedError("This school has no teachers, classes or rooms.")
        if not week.owner_was_chosen and week.cursor.owner.role == "class" and school.teachers:
            teachers = week.cell.lesson.teachers if week.cell else ()
            self.screen.point_at(Owner("teacher", teachers[0] if teachers else school.teachers[0].name))
        week.editing, week.overview, week.owner_was_chosen = not week.editing, False, True
        self.screen.go_to(week)
        week.redraw()

    @action(
        "enter x", "Availability: close or open the period", AVAILABILITY, title="period", footer={AVAILABILITY: 10}
    )
    def toggle(self, extent: Extent = "period") -> None:
        if not (cursor := self.week.cursor):
            return

        def reached(slot: Slot) -> bool:
            same_day, same_period = slot.day == cursor.slot.day, slot.period == cursor.slot.period
            return {"period": same_day and same_period, "day": same_day, "row": same_period}[extent]

        self.workspace.editor.toggle_availability(cursor.owner, filter(reached, self.workspace.school.week.slots))

    @action("d", "Availability: close or open the day", AVAILABILITY, title="day", footer={AVAILABILITY: 20})
    def day(self) -> None:
        self.toggle("day")

    @action(
        "w", "Availability: close or open the period all week", AVAILABILITY, title="row", footer={AVAILABILITY: 30}
    )
    def row(self) -> None:
        self.toggle("row")
