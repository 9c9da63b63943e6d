"""A new feature, with a screen of its own, is a class and a place in one list."""

from textual.widgets import DataTable

from tests.support.pilot import opened
from tui.actions import FEATURES
from tui.actions.feature import Feature, RefusedError
from tui.keys.action import CAN_SAVE, Situation, action, actions_of
from tui.keys.full_screen import FullScreen
from tui.keys.keymap import Keymap
from tui.main_screen.situations import VIEWING

COUNTING = Situation("counting", (CAN_SAVE,))


class TableScreen(FullScreen):
    situation = COUNTING

    def compose(self):
        self.table = DataTable()
        self.table.add_column("n")
        self.table.add_rows([n] for n in range(5))
        yield from (self.table, self.hint_bar, self.key_bar)


class Counting(Feature):
    heading = "Counting"

    @action("", "Count the rows", VIEWING)
    async def open(self):
        await self.show(TableScreen())

    @action("a", "Ask for the row", COUNTING, title="ask", footer={COUNTING: 10})
    def tell(self):
        raise RefusedError(f"Row {self.front.table.cursor_row}.")


async def test_its_keys_footer_and_palette_follow_from_its_actions(accepted, monkeypatch):
    features = (*FEATURES, Counting)
    monkeypatch.setattr("tui.app.FEATURES", features)
    monkeypatch.setattr("tui.app.KEYMAP", Keymap((x.heading, y) for x in features for y in actions_of(x)))
    async with opened(accepted) as user:
        await user.press(": c o u n t enter down down a down")
        assert user.pane("keys") == "a ask ? help q quit"
        await user.press("up a")
        assert user.pane("hint") == "Row 2."
        await user.press("u")
        assert user.pane("hint") == "There is nothing to undo."
        await user.click("a ask")
        assert user.pane("hint") == "Row 2."
        await user.press(":")
        assert "Ask for the row" in user.pane(None)
        assert "Start, pause" not in user.pane(None)
