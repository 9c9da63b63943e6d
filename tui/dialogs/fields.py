"""The kinds of field that a form can have. The value of each is text."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

from engine.errors import InputError, Mistake
from tui.widgets.inputs import ChoiceInput, FlagInput, TextInput

YES = "yes"
"""The value of a flag that is set. That of one that is not is empty."""


@dataclass(frozen=True)
class FormField:
    """`help` is shown while the field has the focus."""

    name: str
    label: str
    value: str = ""
    _: KW_ONLY
    help: str = ""

    def widget(self) -> TextInput | ChoiceInput | FlagInput:
        raise NotImplementedError


@dataclass(frozen=True)
class TextField(FormField):
    """`blank` says what an empty one means. `names` are completed; with `several`, each one after a comma."""

    blank: str = ""
    names: Sequence[str] = ()
    several: bool = False

    def widget(self) -> TextInput:
        return TextInput(self.value, self.blank, self.names, several=self.several)


@dataclass(frozen=True, kw_only=True)
class ChoiceField(FormField):
    """A value that is not among the choices gives way to the first."""

    choices: Sequence[str]

    def widget(self) -> ChoiceInput:
        return ChoiceInput(self.choices, self.value)


@dataclass(frozen=True)
class FlagField(FormField):
    def widget(self) -> FlagInput:
        return FlagInput(bool(self.value))


def number(text: str, place: str) -> float:
    """A typed number, whole if it can be, with a decimal point or comma."""
    try:
        return int(text) if text.isdecimal() else float(text.replace(",", "."))
    except ValueError:
        raise InputError(Mistake(f"{text!r} is not a number.", "Write it like 12 or 0.5.", place)) from None
