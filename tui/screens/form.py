"""A dialog of labelled fields, which stays open until its values can be used."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content
from textual.widgets import Input, Label

from engine.errors import InputError, Mistake
from engine.formats.common.safe_text import plain
from tui.look.text import Line
from tui.screens.dialogs import Dialog
from tui.widgets.canvas import Canvas, in_order

_Result = TypeVar("_Result")


class Field(NamedTuple):
    """With `choices`, the value is one of them; otherwise it is typed, and `blank` says what an empty one means."""

    name: str
    label: str
    value: str = ""
    blank: str = ""
    choices: tuple[str, ...] = ()


class Switch(Canvas, can_focus=True):
    BINDINGS = in_order({"right,space": "turn(1)", "left": "turn(-1)"})

    def __init__(self, field: Field) -> None:
        super().__init__()
        self._choices, self.value = field.choices, field.value

    def draw(self, width: int, height: int) -> Sequence[Line]:
        marks = {True: ("● ", self.cursor_tone), False: ("○ ", "dim")}
        chips = ((marks[choice == self.value], choice) for choice in self._choices)
        return [[span for (mark, tone), choice in chips for span in ((mark + choice, tone), ("  ", ""))]]

    def action_turn(self, by: int) -> None:
        self.value = self._choices[(self._choices.index(self.value) + by) % len(self._choices)]
        self.redraw()

    def on_click(self) -> None:
        self.action_turn(1)


class Form(Dialog[_Result]):
    """`read` turns the fields' text into the result, or raises InputError."""

    BINDINGS = in_order({"down,tab": "go(1)", "up,shift+tab": "go(-1)", "enter": "submit"})

    def __init__(
        self,
        title: str,
        about: str,
        fields: Sequence[Field],
        read: Callable[[Mapping[str, str]], _Result],
        mistakes: str = "",
    ) -> None:
        super().__init__()
        self._title, self._about, self._fields, self._read = title, about, fields, read
        self._editors = [Switch(field) if field.choices else _input(field) for field in fields]
        self._mistakes = Label(_lines(mistakes), id="mistakes")

    def compose(self) -> ComposeResult:
        with VerticalScroll(id="form", can_focus=False) as form:
            form.border_title = Content(plain(self._title))
            form.border_subtitle = "↑↓ field · " * (len(self._fields) > 1) + "enter confirm · esc cancel"
            yield Label(Content(plain(self._about)), id="about")
            for field, editor in zip(self._fields, self._editors, strict=True):
                yield Horizontal(Label(Content(field.label)), editor)
            yield self._mistakes

    def on_mount(self) -> None:
        self.action_go(0)

    def take_key(self, event: events.Key) -> bool:
        """Typing goes in at once, so that it is in its field before a key that follows it leaves that field."""
        if not isinstance(editor := self.focused, Input):
            return False
        if event.key == "backspace":
            editor.action_delete_left()
        elif event.is_printable and event.character:
            editor.replace(event.character, *editor.selection)
        return event.is_printable or event.key == "backspace"

    def action_go(self, by: int) -> None:
        at = next((at for at, editor in enumerate(self._editors) if editor is self.focused), 0)
        self.set_focus(editor := self._editors[(at + by) % len(self._editors)])
        if isinstance(editor, Input):
            editor.select_all()

    def action_submit(self) -> None:
        values = {field.name: editor.value.strip() for field, editor in zip(self._fields, self._editors, strict=True)}
        try:
            self.close(self._read(values))
        except InputError as error:
            self._mistakes.update(_lines(str(error)))


def _lines(text: str) -> Content:
    return Content("\n".join(map(plain, text.splitlines())))


def _input(field: Field) -> Input:
    editor = Input(plain(field.value), field.blank, select_on_focus=False, compact=True)
    editor.cursor_blink = False
    return editor


def number(text: str, place: str) -> float:
    """A typed number, whole if it can be, with a decimal point or comma."""
    try:
        return int(text) if text.isdecimal() else float(text.replace(",", "."))
    except ValueError:
        raise InputError(Mistake(f"{text!r} is not a number.", "Write it like 12 or 0.5.", place)) from None


def number_field(name: str, label: str, value: float) -> Field:
    """With all its digits, so that confirming it untouched changes nothing."""
    return Field(name, label, repr(value).removesuffix(".0"))
