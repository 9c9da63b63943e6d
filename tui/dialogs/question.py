"""A question, with a key for each answer."""

from collections.abc import Mapping

from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.content import Content
from textual.widgets import Label, OptionList

from tui.dialogs.dialog import Dialog, literal
from tui.widgets.canvas import priority_bindings


class Question(Dialog[str]):
    """`answers` has the words for each key, and it closes with a key. The cursor starts on the first: the safe one."""

    BINDINGS = priority_bindings({"enter": "answer"})

    def __init__(self, title: str, text: str, answers: Mapping[str, str]) -> None:
        super().__init__()
        self._title, self._text, self._keys = title, text, list(answers)
        prompts = (Content.assemble((f"{key}  ", "bold"), literal(words)) for key, words in answers.items())
        self._answers = OptionList(*prompts, compact=True, classes="below-text" if text else None)

    def compose(self) -> ComposeResult:
        with Vertical(id="question", classes="dialog") as box:
            box.border_title, box.border_subtitle = literal(self._title), "esc cancel"
            if self._text:
                yield VerticalScroll(Label(literal(self._text)), can_focus=False)
            yield self._answers

    def on_mount(self) -> None:
        self._answers.highlighted = 0
        self.set_focus(self._answers)

    def take_key(self, event: events.Key) -> bool:
        if event.character in self._keys:
            self.close(event.character)
        return event.character in self._keys

    def action_answer(self) -> None:
        self.close(self._keys[self._answers.highlighted or 0])

    def on_option_list_option_selected(self, message: OptionList.OptionSelected) -> None:
        self.close(self._keys[message.option_index])
