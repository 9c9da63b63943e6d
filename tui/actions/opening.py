"""What comes first: the offers of an edited copy and of unsaved work, and then the search or the editor."""

from functools import partial

from engine.storage.saving import edited_copy
from tui.actions.feature import Feature
from tui.actions.mid_year import MidYear
from tui.actions.school_editor import SchoolEditor
from tui.dialogs.question import Question
from tui.keys.runner import off_thread

_NO_SUCH_FILE = 2
"""The exit status of any input that cannot be used."""


class Opening(Feature):
    def on_ready(self) -> None:
        self.run(self._recover_or_solve)

    async def _recover_or_solve(self) -> None:
        """Offers what an earlier start left. Without that or an accepted plan, the search starts by itself."""
        workspace = self.workspace
        await self._offer_edited_copy()
        for offer in list(workspace.loader.offers):
            answers = {"y": "Recover it", "l": "Later: ask again next time", "d": "Delete it"}
            answer = await self.ask(Question("Recover unsaved work?", offer.summary, answers))
            if answer == "y":
                await off_thread(workspace.loader.recover, offer)
                return
            if answer == "d":
                workspace.loader.dismiss(offer)
        if not workspace.saved.on_disk:
            await self._offer_to_start()
        elif not workspace.school.courses:
            await self.feature(SchoolEditor).open()
        elif workspace.saved.plan is None:
            workspace.solver.start()

    async def _offer_edited_copy(self) -> None:
        source = self.workspace.path
        if not self.workspace.saved.imported or (copy := edited_copy(source)) is None:
            return
        text = f"{source.name} is never changed. The edits that you made to it, and their plan, are in {copy.name}."
        answers = {
            "y": f"Open {copy.name}",
            "i": f"Open it, and bring in what has changed in {source.name}",
            "n": f"Start again from {source.name}",
        }
        answer = await self.ask(Question("Open the edited school?", text, answers))
        if answer in ("y", "i"):
            columns = self.workspace.saved.columns
            await off_thread(self.workspace.loader.open_instead, copy)
            if answer == "i":
                self.run(partial(self.feature(MidYear).bring_in_from, source, columns))

    async def _offer_to_start(self) -> None:
        path = self.workspace.path
        text = f"There is no {path.name} in {path.parent}. Nothing is written until you save."
        answers = {"y": "Start a new school there", "n": "Quit"}
        if await self.ask(Question("Start a school?", text, answers)) == "y":
            await self.feature(SchoolEditor).open()
        else:
            self.workspace.close()
            self.app.exit(return_code=_NO_SUCH_FILE)
