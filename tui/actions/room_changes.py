"""Giving a lesson another room."""

from collections.abc import Sequence

from engine import editing
from engine.editing import RoomChoice
from tui.actions.feature import Feature, RefusedError
from tui.actions.pinning import check_unpinned
from tui.appearance.text import column, difference, width_of
from tui.dialogs.lists import Picker
from tui.keys.action import action
from tui.keys.runner import off_thread
from tui.main_screen.situations import VIEWING
from tui.widgets.outline import ListRow

_GLYPHS = {"here": ("● ", "dim"), "free": ("✓ ", "good"), "swap": ("⇄ ", "warn"), "blocked": ("✗ ", "dim")}


class RoomChanges(Feature):
    heading = "By hand"

    @action("l", "Choose the lesson's location: another room", VIEWING)
    async def change_room(self) -> None:
        prepared, lesson, place = await self.selected()
        if not place or not prepared.view.school.rooms:
            raise RefusedError("This school is planned without rooms." if place else "Place the lesson first.")
        check_unpinned(prepared.view.plan, lesson.number)
        choices = await off_thread(editing.room_choices, prepared.view.school, prepared.view.plan, lesson.number)
        rows: list[ListRow] = []
        for position, own in enumerate(choices):
            if len(choices) > 1:
                rows.append(ListRow([(f"Room {position + 1} of {len(choices)}", "dim bold")]))
            rows += _room_rows(own, position)
        rows.append(
            ListRow([("These are the rooms that suit it. To allow others, press esc and then e.", "dim")], hang=0)
        )
        chosen = await self.ask(Picker(f"Room for {lesson.label}", rows))
        if isinstance(chosen, RoomChoice) and chosen.status != "here":
            if chosen.plan is None:
                raise RefusedError(f"{chosen.message}.")
            room = f"room {chosen.room}" if chosen.room else "no room"
            self.workspace.editor.move(chosen.plan, f"give {lesson.label} {room}")
            self.say(f"{lesson.label} has {room} now.")


def _room_rows(choices: Sequence[RoomChoice], position: int) -> list[ListRow]:
    rows = []
    for choice, name in zip(choices, column([x.room or "no room" for x in choices]), strict=True):
        lead, key = [_GLYPHS[choice.status], (name, "bold")], (position, choice.room)
        figures = [difference(choice.cost_change)] if choice.possible else []
        rows.append(ListRow([*lead, (choice.message, "dim")], figures, key, choice, hang=width_of(lead)))
    return rows
