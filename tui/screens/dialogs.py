"""Dialogs that are a list: a question with its answers, and a list to pick from."""

from collections.abc import Callable, Hashable, Sequence
from typing import Generic, NamedTuple, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.screen import ModalScreen

from tui.look.text import Line
from tui.widgets.canvas import in_order
from tui.widgets.finder import Finder
from tui.widgets.outline import Outline, Page, Passage, Row

_Result = TypeVar("_Result")


class Dialog(ModalScreen[None], Generic[_Result]):
    """Escape closes it with None."""

    BINDINGS = in_order({"escape,ctrl+c,ctrl+q": "cancel"})

    def __init__(self) -> None:
        super().__init__()
        self.closed: Callable[[_Result | None], None] = lambda result: None

    def action_cancel(self) -> None:
        self.close(None)

    def close(self, result: _Result | None) -> None:
        if self.is_active:
            self.dismiss()
            self.closed(result)

    def take_key(self, event: events.Key) -> bool:
        """Whether the dialog has used a key that none of its bindings names."""
        return False

    def on_click(self, event: events.Click) -> None:
        if event.widget is self:
            self.action_cancel()


class ListDialog(Dialog[object]):
    """Closes with the value of the chosen row."""

    def __init__(self, title: str, rows: Outline, hint: str, width: int = 76) -> None:
        super().__init__()
        self.rows, self._width = rows, width
        rows.entitle(title, hint)
        rows.chosen = self.close

    def compose(self) -> ComposeResult:
        self._fit()
        yield self.rows

    def on_mount(self) -> None:
        self.set_focus(self.rows)

    def on_resize(self) -> None:
        self._fit()

    def _fit(self) -> None:
        width, height = self.app.size
        self.rows.styles.width = width = min(self._width, width)
        self.rows.styles.height = min(height, self._lines_needed(width - 4, max(4, height - 4)) + 2)

    def _lines_needed(self, width: int, most: int) -> int:
        return self.rows.height_for(width, most)


class Picker(ListDialog):
    """Typing filters the rows."""

    def __init__(self, title: str, rows: Sequence[Row], at: Hashable = None, verb: str = "choose") -> None:
        self._finder = Finder()
        self._finder.offer(rows, at)
        self._height = 0
        super().__init__(title, self._finder, f"type to filter · enter {verb} · esc close", 84)

    def take_key(self, event: events.Key) -> bool:
        return self._finder.take_key(event)

    def _lines_needed(self, width: int, most: int) -> int:
        """A line is kept for the filter, and the dialog does not shrink while it is typed."""
        self._height = min(most, max(self._height, super()._lines_needed(width, most) + 1))
        return self._height


class Reader(ListDialog):
    """Text to read, and to scroll through."""

    BINDINGS = in_order({"q,question_mark,i,enter": "cancel"})

    def __init__(self, title: str, rows: Sequence[Row]) -> None:
        super().__init__(title, Passage(Page(rows)), "↑↓ scroll · esc close", 84)


class Answer(NamedTuple):
    key: str
    words: str


class Question(ListDialog):
    """Closes with the key of an answer. The cursor starts on the first one, which should be the safe one."""

    def __init__(self, title: str, text: Sequence[Line], *answers: Answer) -> None:
        self._keys = {answer.key for answer in answers}
        rows = [Row([]), *(Row(line, hang=0) for line in text), *[Row([])] * bool(text)]
        rows += (Row([(f"{x.key}  ", "accent bold"), (x.words, "")], (), x.key, x.key, hang=3) for x in answers)
        super().__init__(title, Outline(Page([*rows, Row([])])), "esc cancel", 70)

    def take_key(self, event: events.Key) -> bool:
        if event.character in self._keys:
            self.close(event.character)
        return event.character in self._keys
