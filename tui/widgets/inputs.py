"""Textual's input widgets, made one line high, still when idle, and safe for any text."""

from collections.abc import Sequence

from rich.text import Text
from textual.suggester import Suggester
from textual.widgets import Checkbox, Input, OptionList, Select

from engine.matching.names import unaccented
from engine.wording import plain
from tui.widgets.canvas import priority_bindings


class NameSuggester(Suggester):
    """Completes a name from the start of any of its words, whatever the case and accents.

    With `several`, the text is a list with commas, and its last name is completed.
    """

    def __init__(self, names: Sequence[str], *, several: bool = False) -> None:
        super().__init__(use_cache=False, case_sensitive=True)
        self._names, self._several = {plain(name): unaccented(name) for name in names}, several

    def matches(self, text: str) -> list[str]:
        """The names that the text may go on to, the likeliest first."""
        earlier, typed = self._split(text)
        wanted, given = unaccented(typed), {name.strip() for name in earlier.split(",")}
        found = (name for name, bare in self._names.items() if f" {wanted}" in f" {bare}" and name not in given)
        return sorted(
            found, key=lambda x: (x != typed, self._names[x] != wanted, not self._names[x].startswith(wanted))
        )

    def completed(self, text: str) -> str:
        """The text as it is, if no name has been begun or none matches."""
        earlier, typed = self._split(text)
        return earlier + found[0] if typed and (found := self.matches(text)) else text

    async def get_suggestion(self, value: str) -> str | None:
        """Input shows the rest of a suggestion after the text, so it must begin with that text."""
        whole = self.completed(value)
        return whole if unaccented(whole).startswith(unaccented(value)) else None

    def _split(self, text: str) -> tuple[str, str]:
        typed = (text.rpartition(",")[2] if self._several else text).lstrip()
        return text[: len(text) - len(typed)], typed


class TextInput(Input):
    """`placeholder` says what an empty one means."""

    def __init__(
        self, value: str = "", placeholder: str = "", names: Sequence[str] = (), *, several: bool = False
    ) -> None:
        super().__init__(plain(value), plain(placeholder), select_on_focus=False, compact=True)
        self.cursor_blink = False
        self.names = NameSuggester(names, several=several)
        self.suggester = self.names if names else None

    def replace(self, text: str, start: int, end: int) -> None:
        super().replace(plain(text), start, end)

    def complete(self) -> bool:
        """Whether there was a name to complete."""
        if (whole := self.names.completed(self.value)) == self.value:
            return False
        self.replace(whole, 0, len(self.value))
        return True

    def action_cursor_right(self, select: bool = False) -> None:
        """Input's own suggestion arrives a moment after the typing, too late for a key that was typed ahead."""
        if select or not (self.cursor_at_end and self.selection.is_empty and self.complete()):
            super().action_cursor_right(select)


class ChoiceInput(Select[str]):
    """Left and right go through the choices, and space lists them."""

    BINDINGS = priority_bindings({"right": "turn(1)", "left": "turn(-1)", "space": "open"})

    def __init__(self, choices: Sequence[str], value: str) -> None:
        self._choices = list(choices)
        options = ((Text(plain(choice)), choice) for choice in choices)
        super().__init__(options, allow_blank=False, value=value if value in choices else choices[0], compact=True)

    def on_mount(self) -> None:
        """The list keeps its border, which sets it off from the fields that it covers."""
        self.query_one(OptionList).compact = False

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return not self.expanded

    def action_turn(self, by: int) -> None:
        self.value = self._choices[(self._choices.index(str(self.value)) + by) % len(self._choices)]

    def action_open(self) -> None:
        """Select moves the focus by a message, which a key that was typed ahead would overtake."""
        self.expanded = True
        self.screen.set_focus(self.query_one(OptionList), scroll_visible=False)

    def on_descendant_focus(self) -> None:
        """That message may also come after the list has been closed again."""
        if not self.expanded and self.screen.focused in self.children:
            self.screen.set_focus(self)

    def close_list(self, *, choose: bool) -> None:
        if choose:
            self.value = self._choices[self.query_one(OptionList).highlighted or 0]
        self.screen.set_focus(self)
        self.expanded = False


class FlagInput(Checkbox):
    """It says yes or no, since Checkbox alone shows its state only by colour."""

    BINDINGS = priority_bindings({"space,left,right": "toggle_button"})

    def __init__(self, value: bool) -> None:
        super().__init__(value=value, compact=True)
        self._show_state()

    def watch_value(self) -> None:
        super().watch_value()
        self._show_state()

    def _show_state(self) -> None:
        self.BUTTON_INNER, self.label = ("✓", "yes") if self.value else (" ", "no")
