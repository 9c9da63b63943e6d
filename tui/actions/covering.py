"""Cover for absent teachers."""

from dataclasses import replace
from datetime import date
from functools import partial
from typing import TYPE_CHECKING, cast

from engine.editing.school.draft import Draft
from engine.model import Owner
from engine.times.school_dates import needs_year
from engine.wording import counted, tr
from tui.actions.feature import Feature, RefusedError
from tui.cover.situations import CHOOSING_COVER, COVER, COVER_LIST
from tui.dialogs.lists import Picker, TextDialog
from tui.keys.action import RIGHT_END, action
from tui.keys.runner import off_thread
from tui.main_screen.situations import VIEWING
from tui.school_editor.forms import entry_form
from tui.widgets.outline import ListRow

if TYPE_CHECKING:
    from engine.cover.records import Arrangement, DutyCover
    from engine.workspace.cover_planner import CoverPlanner
    from tui.cover.screen import CoverScreen


class Covering(Feature):
    """The rest of cover is imported on use, to keep it out of the first frame's way."""

    heading = "Cover"

    @action("V", "Cover for absent teachers, day by day", VIEWING)
    async def open(self) -> None:
        from engine.workspace.cover_planner import CoverPlanner
        from tui.cover.screen import CoverScreen

        saved = self.workspace.saved
        if saved.plan is None:
            raise RefusedError("Cover starts from the accepted plan, and there is none yet. Accept one with a.")
        if needs_year(saved.school.week) and not self.workspace.school.year:
            title = "Weeks or terms differ, so cover needs the year's dates"
            if not (edit := await self.ask(entry_form(title, Draft(self.workspace.school, "year", None)))):
                return
            self.workspace.editor.edit(edit)
        # The year's dates bear on no plan, so they count as soon as they are entered.
        school = replace(saved.school, year=self.workspace.school.year)
        planner = await off_thread(CoverPlanner, saved.path, school, saved.plan, date.today())
        notes = [
            "Cover uses the accepted plan. To accept the unsaved changes, press esc and then a."
        ] * self.workspace.unsaved
        await self.show(CoverScreen(planner, lambda chosen: self.run(partial(self._pick, chosen)), notes))

    @action("n", "Cover: add an absence of a teacher, or a class's trip", COVER, title="away", footer={COVER_LIST: 10})
    async def add_absence(self) -> None:
        from tui.cover.forms import absence_form

        if absences := await self.ask(absence_form(self._planner)):
            await off_thread(self._planner.add, absences)

    @action("enter", "Cover: choose otherwise for the lesson", COVER_LIST, title="change", footer={COVER_LIST: 20})
    def choose(self) -> None:
        if not (self._planner.proposal.arrangements or self._planner.proposal.duties.covers):
            raise RefusedError("No lesson needs cover. Say who is away with n.")
        self._screen.focus_choices()

    @action("p", "Cover: announce the day, and write its sheet to print", COVER, title="print", footer={COVER_LIST: 30})
    async def print_sheet(self) -> None:
        path = await off_thread(self._planner.publish, ".html")
        self.say(f"Announced. To print it, open {path} in a browser.")

    @action("t", "Cover: announce the day, and copy its sheet as text", COVER, title="text", footer={COVER_LIST: 50})
    async def copy_sheet(self) -> None:
        from engine.cover.sheet import sheet_text

        text = sheet_text(self._planner.proposal)
        path = await off_thread(self._planner.publish, ".txt")
        self._screen.update_content()
        self.app.copy_to_clipboard(text)
        where = ListRow([(f"Copied, if your terminal allows that. It is also in {path}.", "good")], hang=0)
        lines = (ListRow([(line, "")], hang=4) for line in text.splitlines())
        await self.ask(TextDialog("The day's sheet", [where, ListRow([]), *lines]))

    @action("a", "Cover: announce the day, so that its choices stay", COVER, title="announce", footer={COVER_LIST: 70})
    async def announce(self) -> None:
        if self._planner.proposal.is_announced:
            raise RefusedError("There is nothing new to announce.")
        await off_thread(self._planner.announce)
        self.say("Announced. These choices stay if another absence comes in.")

    @action("x", "Cover: end an absence, from the day on show", COVER, title="is back", footer={COVER_LIST: 60})
    async def end_absence(self) -> None:
        from tui.cover.rows import absence_words

        planner = self._planner
        rows = [
            ListRow([(absence_words(planner.school, x), "")], key=x, value=x.who) for x in planner.proposal.absences
        ]
        if not rows:
            raise RefusedError("Nobody is away on this day.")
        if isinstance(who := await self.ask(Picker("Who is back, or was entered by mistake?", rows)), Owner):
            await off_thread(planner.bring_back, who)
            self.say(f"{who.name} is in school from this day on.")

    @action("u", "Cover: take back your latest pick", COVER, title="undo pick", footer={COVER_LIST: 100})
    async def undo_pick(self) -> None:
        proposal = self._planner.proposal
        if proposal.duties.picks and (self._screen.duty or not proposal.picks):
            await off_thread(self._planner.undo_duty_pick)
            return
        if not proposal.picks:
            raise RefusedError("You have picked nothing since the day was announced. x ends an absence.")
        await off_thread(self._planner.undo_pick)

    @action("right ]", "Cover: the next school day", COVER)
    async def next_day(self, *, backwards: bool = False) -> None:
        if not await off_thread(self._planner.step, backwards=backwards):
            raise RefusedError(f"This is the year's {'first' if backwards else 'last'} school day.")

    @action("left [", "Cover: the school day before", COVER)
    async def day_before(self) -> None:
        await self.next_day(backwards=True)

    @action("d", "Cover: go to a date", COVER, title="day ←→", footer={COVER_LIST: 40})
    async def go_to_date(self) -> None:
        from tui.cover.forms import date_form

        if when := await self.ask(date_form(self._planner)):
            await off_thread(self._planner.go_to, when)

    @action("T", "Cover: write each teacher's totals as a workbook", COVER, title="totals", footer={COVER_LIST: 80})
    async def totals(self) -> None:
        from tui.cover.forms import totals_form

        if dates := await self.ask(totals_form(self._planner)):
            self.say(f"Wrote {await off_thread(self._planner.write_totals, *dates)}.")

    @action("escape", "Cover: leave the choices, or the screen", COVER, title="back", footer={COVER: RIGHT_END})
    def leave(self) -> None:
        if self._screen.situation is CHOOSING_COVER:
            self._screen.focus_lessons()
        else:
            self._screen.dismiss()

    @property
    def _screen(self) -> "CoverScreen":
        return cast("CoverScreen", self.front)

    @property
    def _planner(self) -> "CoverPlanner":
        return self._screen.planner

    async def _pick(self, chosen: "Arrangement | DutyCover") -> None:
        from engine.cover.records import DutyCover

        if isinstance(chosen, DutyCover):
            await off_thread(self._planner.pick_duty, chosen)
            self.say(tr("Picked. u undoes it."))
            return
        before = self._planner.proposal.arrangements
        await off_thread(self._planner.pick, chosen)
        after = self._planner.proposal.arrangements
        others = sum(not any(map(x.is_same, (chosen, *before))) for x in after)
        self.say(
            f"Picked, and {counted(others, 'other lesson')} changed. u undoes it." if others else "Picked. u undoes it."
        )
