"""The duty roster: looking at it, and changing it by hand."""

from typing import TYPE_CHECKING, cast

from engine.model import Duty, Plan
from engine.wording import tr
from engine.workspace import Workspace
from tui.actions.exporting import Exporting
from tui.actions.feature import Feature, RefusedError
from tui.actions.school_editor import SchoolEditor
from tui.dialogs.lists import Picker, TextDialog
from tui.duties.situations import ROSTER
from tui.keys.action import RIGHT_END, Situation, action
from tui.keys.runner import off_thread
from tui.main_screen.situations import PANE, VIEWING, WEEK
from tui.school_editor.situations import POSTS, EditorTab

if TYPE_CHECKING:
    from engine.duties.roster import DutyRoster
    from tui.duties.screen import RosterScreen


def _title(workspace: Workspace, _: Situation) -> str:
    return "duties" if workspace.school.duties else ""


class Duties(Feature):
    """The rest of the roster is imported on use, to keep it out of the first frame's way."""

    heading = "Duties"

    @action(
        "G",
        "Duties at breaks: the roster, or the posts if there are none yet",
        VIEWING,
        POSTS,
        title=_title,
        footer={WEEK: 95, PANE: 95, POSTS: 45},
    )
    async def open(self) -> None:
        from tui.duties.screen import RosterScreen

        if not self.workspace.school.duties:
            if self.front is not self.screen:
                raise RefusedError(tr("There is no post yet. Press n to add one."))
            await self.feature(SchoolEditor).open(EditorTab.DUTIES)
            return
        if not any(self.workspace.shown.plan.places):
            raise RefusedError(tr("Duties go by the timetable, and there is none yet. Press r to solve."))
        while self.front is not self.screen:
            await self.front.dismiss()
        self.workspace.solver.pause()
        roster, _ = await self._roster()
        await self.show(screen := RosterScreen(self.presenter, lambda: self.run(self.change)))
        if wanting := next(iter(roster.faults), None):
            screen.grid.point_at(wanting)

    @action(
        "enter", "Duties: give the duty to another teacher, and pin it", ROSTER, title="change", footer={ROSTER: 10}
    )
    async def change(self) -> None:
        from engine.duties.roster import duty_label
        from engine.editing.duties import give_duty
        from tui.duties.rows import candidate_rows

        roster, plan = await self._roster()
        duty = self._duty()
        label, rows = duty_label(roster.school.week, duty), candidate_rows(roster, duty)
        if not any(row.key for row in rows):
            await self.ask(TextDialog(tr("{duty}: nobody can take it", duty=label), rows[1:]))
        elif isinstance(name := await self.ask(Picker(label, rows, duty.teacher)), str):
            changed = give_duty(roster.school, plan, duty, name)
            await self._make(changed, tr("{duty} given to {name}, and pinned", duty=label, name=name))
            self._screen.grid.point_at(duty._replace(teacher=name, pinned=True))

    @action("p", "Duties: pin or unpin the duty", ROSTER, title="pin", footer={ROSTER: 20})
    async def pin(self) -> None:
        from engine.duties.roster import duty_label
        from engine.editing.duties import toggle_duty_pin

        roster, plan = await self._roster()
        if (duty := self._duty()).teacher is None:
            raise RefusedError(tr("Nobody has this duty. Enter gives it to someone."))
        label = duty_label(roster.school.week, duty)
        done = tr("{duty} unpinned", duty=label) if duty.pinned else tr("{duty} pinned", duty=label)
        await self._make(toggle_duty_pin(plan, duty), done)

    @action("t", "Duties: each teacher's count against a fair share", ROSTER, title="shares", footer={ROSTER: 30})
    async def shares(self) -> None:
        from tui.duties.rows import share_rows

        await self.ask(TextDialog(tr("Duties / fair share, by hours taught"), share_rows((await self._roster())[0])))

    @action("r", "Duties: share out anew all that are not pinned", ROSTER, title="share anew", footer={ROSTER: 50})
    async def share_anew(self) -> None:
        from engine.duties.rostering import rostered

        roster, plan = await self._roster()
        if (changed := await off_thread(rostered, roster.school, plan.with_only_pinned_duties())) == plan:
            raise RefusedError(tr("This is the best roster already."))
        await self._make(changed, tr("The duties shared out anew"))

    @action("e", "Duties: edit the posts", ROSTER, title="posts", footer={ROSTER: 40})
    async def edit_posts(self) -> None:
        await self._screen.dismiss()
        await self.feature(SchoolEditor).open(EditorTab.DUTIES)

    @action("E", "Duties: export the plan, with its roster", ROSTER, title="print", footer={ROSTER: 60})
    async def export(self) -> None:
        await self.feature(Exporting).export()

    @action("escape", "Duties: go back to the week", ROSTER, title="back", footer={ROSTER: RIGHT_END})
    async def back(self) -> None:
        await self._screen.dismiss()

    @property
    def _screen(self) -> "RosterScreen":
        return cast("RosterScreen", self.front)

    def _duty(self) -> Duty:
        self._screen.update_content()
        if (duty := self._screen.grid.current) is None:
            raise RefusedError(tr("The post has no duty then. Press e to change its breaks."))
        return duty

    async def _roster(self) -> tuple["DutyRoster", Plan]:
        prepared = await self.presenter.settled()
        if prepared.marked.roster is None:
            raise RefusedError(tr("This plan has no roster. Press esc to go back."))
        return prepared.marked.roster, prepared.view.rostered

    async def _make(self, plan: Plan, label: str) -> None:
        self.workspace.editor.change_roster(plan, label)
        await self.presenter.settled()
        self._screen.update_content()
        self.say(tr("{done}. u undoes it.", done=label))
