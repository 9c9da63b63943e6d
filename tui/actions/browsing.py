"""Choosing the plan on show: generations, earlier runs and accepted plans."""

from engine.workspace import EarlierPlan, RunRecord, Workspace
from tui.actions.feature import Feature, RefusedError, while_searching
from tui.dialogs.lists import Picker
from tui.keys.action import Situation, action
from tui.keys.runner import off_thread
from tui.main_screen.panes.generations import GenerationPlan
from tui.main_screen.situations import AVAILABILITY, FINDING, MAIN, MOVING, NOT_MOVING, OVERVIEW, PANE, WEEK
from tui.main_screen.status import HeaderButton
from tui.widgets.outline import ListRow, Outline


def _back_title(workspace: Workspace, situation: Situation) -> str:
    return "put back" if MOVING in situation.widening else "done" if situation is AVAILABILITY else "back"


class Browsing(Feature):
    heading = "Plans"

    def connect(self) -> None:
        generations, runs = self.screen.generations, self.screen.runs
        generations.highlighted = generations.chosen = runs.highlighted = runs.chosen = self._show

    @action("[", "Show the older generation", NOT_MOVING, title=while_searching("older"), footer={WEEK: 60, PANE: 60})
    def older(self) -> None:
        if not self.workspace.browser.generations:
            raise RefusedError("There are no generations yet. Space starts a search.")
        self.workspace.browser.older()

    @action("]", "Show the newer generation", NOT_MOVING, title=while_searching("newer"), footer={WEEK: 70, PANE: 70})
    def newer(self) -> None:
        self.workspace.browser.newer()

    @action("{", "Show the generation's previous plan", NOT_MOVING)
    def previous_plan(self) -> None:
        self.next_plan(-1)

    @action("}", "Show the generation's next plan", NOT_MOVING)
    def next_plan(self, by: int = 1) -> None:
        browser, choice = self.workspace.browser, self.workspace.shown.source
        if choice.generation:
            browser.show_generation(choice.generation, choice.position + by)
        elif browser.generations:
            browser.show_generation(browser.generations[-1])

    @action(
        "escape",
        "Go back, in the end to the plan being worked on",
        MAIN,
        title=_back_title,
        footer={PANE: 40, FINDING: 20, AVAILABILITY: 50, MOVING: 20, OVERVIEW: 3},
    )
    def back(self) -> None:
        """Leaves the innermost thing that the user is in."""
        screen, pane = self.screen, self.screen.pane
        if pane is screen.owners:
            screen.go_to(self.week)
        elif isinstance(pane, Outline) and pane.path:
            pane.action_close()
        elif self.week.held or self.week.editing:
            self.week.put_down()
        elif screen.zoomed or self.week.overview:
            screen.zoomed = self.week.overview = False
            screen.lay_out()
        elif self.workspace.browser.browsing:
            self.workspace.browser.back()
        else:
            screen.go_to(self.week)

    @action("A", "Compare or restore accepted plans, old and new", NOT_MOVING, button=HeaderButton.PLAN)
    async def accepted_plans(self) -> None:
        browser = self.workspace.browser
        if not self.workspace.saved.plan:
            raise RefusedError("No plan has been accepted yet.")
        rows = [ListRow([("the accepted plan", "bold")], (), "accepted", "accepted")]
        rows += (ListRow([(plan.title, "")], (), plan, plan) for plan in browser.earlier_plans())
        chosen = await self.ask(Picker("Accepted plans", rows, verb="compare"))
        if isinstance(chosen, EarlierPlan):
            await off_thread(browser.show_earlier, chosen)
        elif chosen:
            browser.show_accepted()

    def _show(self, value: object) -> None:
        browser = self.workspace.browser
        if self.week.held:
            self.week.put_down()
        if isinstance(value, GenerationPlan):
            browser.show_generation(*value)
        elif isinstance(value, RunRecord):
            browser.show_run(value)
        else:
            browser.back()
        self.presenter.refresh()
