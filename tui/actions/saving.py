"""Accepting, reloading and quitting: whatever could lose work asks first."""

from collections.abc import Callable
from functools import partial

from engine.wording import listed
from engine.workspace import ChangedOnDiskError, SaveError, UnreadPlanError, View, Workspace
from tui.actions.feature import Feature, RefusedError
from tui.actions.solving import Solving
from tui.dialogs.fields import TextField
from tui.dialogs.form import Form
from tui.dialogs.question import Question
from tui.keys.action import ANYWHERE, CAN_SAVE, RIGHT_END, Situation, action
from tui.keys.runner import off_thread
from tui.main_screen.run_labels import to_mend
from tui.main_screen.situations import PANE, WEEK
from tui.school_editor.situations import EDITOR


def _accept_title(workspace: Workspace, situation: Situation) -> str:
    """With nothing to accept, it leaves its place in the footer to others."""
    if EDITOR in situation.widening:
        return "save"
    return "accept" if workspace.unsaved or workspace.browser.browsing else ""


class Saving(Feature):
    heading = "Files"

    @action(
        "a",
        "Accept the plan on show, and save it with its edits",
        CAN_SAVE,
        title=_accept_title,
        footer={WEEK: 20, PANE: 20, EDITOR: 52},
    )
    async def accept(self) -> bool:
        view = (await self.presenter.settled()).view
        if not any(view.plan.places):
            if self.workspace.saved.on_disk and not self.workspace.edited:
                raise RefusedError("There is no plan to accept yet, and no edit to save.")
        elif not view.score.valid:
            faults = [f"! {finding.message}" for finding in view.score.violations[:4]]
            text = "\n".join([f"It has {to_mend(view.score)} to mend, such as:", *faults])
            answers = {"n": "No, go back", "r": "Repair it first", "y": "Yes, save it as a draft"}
            answer = await self.ask(Question("Accept a plan that is not valid?", text, answers))
            if answer == "r":
                while self.front is not self.screen:
                    await self.front.dismiss()
                self.feature(Solving).resolve()
            if answer != "y":
                return False
        return await self._save(partial(self.workspace.saver.accept, view), view)

    @action("W", "Write the school and the plan somewhere else", CAN_SAVE)
    async def save_elsewhere(self, view: View | None = None) -> bool:
        view, path = view or (await self.presenter.settled()).view, self.workspace.path
        about = (
            "The school and the plan on show get new files, and you go on in those. "
            f"They go into {path.parent}, unless you name a folder."
        )
        field = TextField("name", "School file", f"{path.stem}-copy.toml")
        name = await self.ask(Form("Save elsewhere", about, [field], lambda values: values["name"]))
        return bool(name) and await self._save(partial(self.workspace.saver.save_as, name or "", view), view)

    @action("L", "Load the school file again, keeping your work", CAN_SAVE)
    async def reload(self) -> None:
        workspace = self.workspace
        changed = listed(path.name for path in workspace.changed_on_disk)
        text = f"{changed} changed on disk." if changed else f"{workspace.path.name} will be read again."
        with_work = {"y": "Reload, and keep my unsaved work", "d": "Reload, and drop my unsaved work"}
        answers = with_work if workspace.unsaved else {"y": "Reload"}
        answer = await self.ask(Question("Reload?", text, answers | {"n": "Not now"}))
        if answer in ("y", "d"):
            await self._reload(keep_work=answer == "y")

    @action("q ctrl+c ctrl+q", "Quit", ANYWHERE, title="quit", footer={ANYWHERE: RIGHT_END + 10})
    async def quit(self) -> None:
        self.week.put_down()
        answer: object = "d"
        if self.workspace.unsaved:
            what = "The plan and your edits are" if self.workspace.edited else "The plan is"
            save = "Accept the plan on show, and quit"
            if not any(self.workspace.shown.plan.places):
                what, save = "Your edits are", "Save them, and quit"
            answers = {"n": "Go back", "a": save, "y": "Quit; offer it again next time", "d": "Discard it, and quit"}
            answer = await self.ask(Question("Quit?", f"{what} not saved.", answers))
        if answer in ("y", "d") or (answer == "a" and await self.accept()):
            if answer == "y" and not await off_thread(self.workspace.write_recovery_file):
                raise RefusedError("The work cannot be kept for next time. Accept it, or save it elsewhere with W.")
            self.workspace.close(discard=answer != "y")
            self.app.exit(0)

    async def _save(self, write: Callable[[], str], view: View) -> bool:
        try:
            self.say(await off_thread(write))
        except SaveError as error:
            answers = {"w": "Save somewhere else"}
            if isinstance(error, ChangedOnDiskError):
                answers = {"l": "Reload, and keep my work", **answers}
            elif isinstance(error, UnreadPlanError):
                answers["y"] = "Replace the plan file"
            match await self.ask(Question("Not saved", str(error), answers | {"n": "Go back"})):
                case "w":
                    return await self.save_elsewhere(view)
                case "y":
                    return await self._save(partial(self.workspace.saver.accept, view, replace_unread=True), view)
                case "l":
                    await self._reload(keep_work=True)
            return False
        self.week.put_down()
        return True

    async def _reload(self, *, keep_work: bool) -> None:
        await off_thread(self.workspace.loader.reload, keep_work=keep_work)
        self.week.put_down()
        self.say(f"Reloaded {self.workspace.path.name}.")
