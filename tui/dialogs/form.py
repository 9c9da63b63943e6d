"""A dialog of labelled fields, which stays open until its values can be used."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from textual import on
from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.widgets import Checkbox, Input, Label, Select

from engine.errors import InputError
from engine.wording import plain
from tui.dialogs.dialog import Dialog, literal
from tui.dialogs.fields import YES, FormField, TextField
from tui.widgets.canvas import priority_bindings
from tui.widgets.inputs import ChoiceInput, FlagInput, TextInput

_Result = TypeVar("_Result")
_MOST_NAMES = 12
_MOST_MISTAKES = 3


class Form(Dialog[_Result]):
    """`read` turns the fields' text into the result, or raises InputError. Only the fields scroll.

    A mistake whose place is a field's name moves the cursor there. `outcome` says what the text would do as it is
    typed, in place of `about`; while it raises InputError, what it said last stays. The cursor starts `at` a field.
    """

    BINDINGS = priority_bindings(
        {"down": "go(1)", "up,shift+tab": "go(-1)", "tab": "complete_or_go", "enter": "submit"}
    )

    def __init__(
        self,
        title: str,
        about: str,
        fields: Sequence[FormField],
        read: Callable[[Mapping[str, str]], _Result],
        mistakes: str = "",
        *,
        outcome: Callable[[Mapping[str, str]], str] | None = None,
        at: str = "",
    ) -> None:
        super().__init__()
        self._title, self._about, self._fields, self._read = title, about, fields, read
        self._outcome, self._at, self._told = outcome, at, dict[str, str]()
        self._about_label = Label(literal(about), id="about", classes="outcome" if outcome else None)
        self._inputs: list[TextInput | ChoiceInput | FlagInput] = []
        self._mistakes, self._help = Label(literal(mistakes), id="mistakes"), Label(id="field-help")
        self._help.display = any(x.help or (isinstance(x, TextField) and x.names) for x in fields)

    def compose(self) -> ComposeResult:
        self._inputs = [field.widget() for field in self._fields]
        with Vertical(id="form", classes="dialog") as box:
            box.border_title = literal(self._title)
            if self._about or self._outcome:
                yield self._about_label
            with VerticalScroll(id="fields", can_focus=False):
                for field, widget in zip(self._fields, self._inputs, strict=True):
                    yield from (Label(literal(field.label), classes="label"), widget)
            yield Vertical(self._help, self._mistakes, id="below")

    def on_mount(self) -> None:
        self._go_to(self._at)

    def on_descendant_focus(self) -> None:
        self._explain()

    @on(Input.Changed)
    @on(Select.Changed)
    @on(Checkbox.Changed)
    def _follow_typing(self) -> None:
        self._explain()
        if self._outcome and (values := self._values) != self._told:
            self._told = values
            with suppress(InputError):
                self._about_label.update(literal(self._outcome(values)))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """The arrows belong to a list of choices while it is open."""
        return not (self._open_list and action in ("go", "complete_or_go"))

    def action_go(self, by: int) -> None:
        self.set_focus(widget := self._inputs[(self._position + by) % len(self._inputs)])
        if isinstance(widget, TextInput):
            widget.select_all()

    def action_complete_or_go(self) -> None:
        """A value that the user has not touched is still selected, and is left as it is."""
        widget = self.focused
        if not (isinstance(widget, TextInput) and widget.selection.is_empty and widget.complete()):
            self.action_go(1)

    def action_submit(self) -> None:
        if self._open_list:
            self._open_list.close_list(choose=True)
            return
        try:
            self.close(self._read(self._values))
        except InputError as error:
            labels = {field.name: field.label for field in self._fields}
            mistakes = (replace(x, place=labels.get(x.place, x.place)) for x in error.mistakes[:_MOST_MISTAKES])
            self._mistakes.update(literal("\n".join(map(str, mistakes))))
            if (place := error.mistakes[0].place) in labels:
                self._go_to(place)

    def action_cancel(self) -> None:
        if self._open_list:
            self._open_list.close_list(choose=False)
        else:
            super().action_cancel()

    def _go_to(self, name: str) -> None:
        names = [field.name for field in self._fields]
        self.action_go(names.index(name) - self._position if name in names else 0)

    @property
    def _values(self) -> dict[str, str]:
        """A line cannot show every character, so a text that was left alone is given back as it came."""
        typed = ((field, _value(widget)) for field, widget in zip(self._fields, self._inputs, strict=True))
        return {field.name: field.value if text == plain(field.value).strip() else text for field, text in typed}

    @property
    def _position(self) -> int:
        around = self.focused.ancestors_with_self if self.focused else ()
        return next((at for at, widget in enumerate(self._inputs) if widget in around), 0)

    @property
    def _open_list(self) -> ChoiceInput | None:
        return next((x for x in self._inputs if isinstance(x, ChoiceInput) and x.expanded), None)

    def _explain(self) -> None:
        """Tells of the focused field: its keys, its help, and the names that it may be completed to."""
        field, widget = self._fields[self._position], self._inputs[self._position]
        for at, label in enumerate(self.query(".label")):
            label.set_class(at == self._position, "current")
        names = []
        if isinstance(widget, TextInput):  # Typing replaces a value that is still selected, so any name may follow.
            names = widget.names.matches(widget.value if widget.selection.is_empty else "")[:_MOST_NAMES]
        self._help.update(literal("\n".join(filter(None, (field.help, " · ".join(names))))), layout=False)
        own = (
            "tab complete"
            if names
            else {ChoiceInput: "←→ or space choose", FlagInput: "space switch"}.get(type(widget))
        )
        keys = "↑↓ field" if len(self._fields) > 1 else "", own, "enter confirm", "esc cancel"
        self.query_one("#form").border_subtitle = " · ".join(filter(None, keys))


def _value(widget: TextInput | ChoiceInput | FlagInput) -> str:
    if isinstance(widget, FlagInput):
        return YES if widget.value else ""
    return widget.value.strip() if isinstance(widget, TextInput) else str(widget.value)
