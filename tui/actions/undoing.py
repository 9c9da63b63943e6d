"""Undo and redo."""

from collections.abc import Callable

from tui.actions.feature import Feature, RefusedError
from tui.keys.action import CAN_SAVE, action
from tui.keys.runner import off_thread
from tui.main_screen.situations import AVAILABILITY, PANE, WEEK


class Undoing(Feature):
    heading = "What if"

    @action(
        "u",
        "Undo the last edit, move or accept",
        CAN_SAVE,
        title="undo",
        footer={WEEK: 100, PANE: 100, AVAILABILITY: 70},
    )
    async def undo(self) -> None:
        await self._step(self.workspace.history.undo, "Undone", "undo")

    @action("U", "Redo", CAN_SAVE)
    async def redo(self) -> None:
        await self._step(self.workspace.history.redo, "Redone", "redo")

    async def _step(self, step: Callable[[], str | None], done: str, verb: str) -> None:
        if (label := await off_thread(step)) is None:
            raise RefusedError(f"There is nothing to {verb}.")
        self.say(f"{done}: {label}.")
