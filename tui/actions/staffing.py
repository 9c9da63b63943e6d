"""Opening the Staffing screen, getting around in it, and leaving it."""

from engine.editing.school.checking import uses_staffing
from engine.wording import tr
from engine.workspace import Workspace
from tui.actions.feature import RefusedError
from tui.actions.school_editor import SchoolEditor
from tui.actions.staffing_edits import StaffingEdits, StaffingFeature
from tui.keys.action import RIGHT_END, Situation, action
from tui.main_screen.situations import PANE, VIEWING, WEEK
from tui.staffing.screen import StaffingScreen
from tui.staffing.situations import STAFFING


def _title(workspace: Workspace, _: Situation) -> str:
    return "staffing" if uses_staffing(workspace.school) else ""


class Staffing(StaffingFeature):
    @action("F", "Staffing: needs, loads, and who teaches what", VIEWING, title=_title, footer={WEEK: 27, PANE: 27})
    async def open(self) -> None:
        await self.show(StaffingScreen(self.presenter, lambda: self.run(self.feature(StaffingEdits).change)))

    @action("right tab", "Staffing: the next tab; 1 to 3 go straight to one", STAFFING)
    def next_tab(self) -> None:
        self._screen.turn(1)

    @action("left shift+tab", "Staffing: the tab before", STAFFING)
    def previous_tab(self) -> None:
        self._screen.turn(-1)

    @action("/", "Staffing: list only what matches some words", STAFFING, title="filter", footer={STAFFING: 70})
    def filter(self) -> None:
        self._screen.start_filter()

    @action("!", "Staffing: list the shortages and other proofs", STAFFING)
    async def problems(self) -> None:
        await self.feature(SchoolEditor).problems()

    @action("space", "Staffing: start or pause the search, and watch it from here", STAFFING)
    def toggle(self) -> None:
        self._check_lessons()
        self.workspace.solver.toggle()

    @action(
        "r", "Staffing: go back to the week, and solve or repair it", STAFFING, title="solve", footer={STAFFING: 50}
    )
    async def solve(self) -> None:
        self._check_lessons()
        await self._screen.dismiss()
        self.workspace.solver.resolve()

    @action("escape", "Staffing: drop the filter, or go back", STAFFING, title="back", footer={STAFFING: RIGHT_END})
    async def back(self) -> None:
        await self._screen.back()

    def _check_lessons(self) -> None:
        if not self.workspace.school.lessons:
            raise RefusedError(tr("Add some lessons first."))
