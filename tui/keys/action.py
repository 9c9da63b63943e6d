"""An action is a method with its keys, its words, and the situations in which it applies."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Any, TypeVar

from engine.workspace import Workspace

_Title = str | Callable[[Workspace, "Situation"], str]
_Method = TypeVar("_Method", bound=Callable[[Any], Awaitable[object] | None])


@dataclass(frozen=True, eq=False)
class Situation:
    """What the user is in the middle of, which decides what the keys do. Each screen declares its own.

    The actions of the situations that it `includes` apply too, but its own win a key that both have.
    """

    name: str
    includes: tuple["Situation", ...] = ()
    enter: str = ""
    """What the footer says of enter, where a widget takes that key."""
    typing: bool = False
    """Letters and digits are text here, so the footer offers none."""
    suspends: "Situation | None" = None
    way_out: str = ""
    """What is said to a key that works only in the situation that this one `suspends`."""

    @property
    def widening(self) -> list["Situation"]:
        """Itself, and then all that it includes."""
        return [self, *(wider for included in self.includes for wider in included.widening), ANYWHERE]


ANYWHERE = Situation("anywhere")
"""Included in every situation."""
CAN_SAVE = Situation("can save")
"""Included wherever no edit is half made, so that the user may save, reload and undo."""

RIGHT_END = 1000
"""From this place on, an action is at the footer's right end, and is the last to be dropped."""


@dataclass(frozen=True, eq=False)
class Action:
    keys: tuple[str, ...]
    help: str
    when: tuple[Situation, ...]
    method: Callable[[Any], object]
    title: _Title
    footer: Mapping[Situation, int]
    button: Enum | None

    @property
    def shown_keys(self) -> list[str]:
        return ["esc" if key == "escape" else key for key in self.keys]

    @property
    def key(self) -> str:
        """The one to show where there is room for only one."""
        return self.shown_keys[0] if self.keys else ""

    def applies(self, situation: Situation) -> bool:
        return any(wider in self.when for wider in situation.widening)


_DECLARED: dict[object, Action] = {}


def action(
    keys: str,
    help: str,
    *when: Situation,
    title: _Title = "",
    footer: Mapping[Situation, int] | None = None,
    button: Enum | None = None,
) -> Callable[[_Method], _Method]:
    """Declares a method as an action, and leaves it an ordinary method.

    `keys` are separated by spaces; with none, the action is reached through the command palette. `help` is its
    line in the help and the palette. `footer` gives its place in the footer of each situation, where a narrow screen
    drops the last. `title` is its word or two there, or a function that gives them, or "" to stay out for now.
    A click on the part of a bar that is its `button` does it too.
    """

    def declare(method: _Method) -> _Method:
        _DECLARED[method] = Action(tuple(keys.split()), help, when, method, title, footer or {}, button)
        return method

    return declare


def actions_of(owner: type) -> list[Action]:
    """In the order of their methods."""
    return [_DECLARED[member] for member in vars(owner).values() if callable(member) and member in _DECLARED]
