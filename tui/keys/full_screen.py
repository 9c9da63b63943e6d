"""A screen on which the keys are actions."""

from typing import Any

from textual import events
from textual.app import App
from textual.screen import Screen

from engine.wording import plain
from tui.appearance.text import StyledLine, wrap
from tui.keys.action import Situation
from tui.widgets.bars import Bar, HintBar


class FullScreen(Screen[None]):
    """A subclass ends its `compose` with `hint_bar` and `key_bar`. The app fills the second from the keymap."""

    DEFAULT_CSS = "FullScreen { #hint, #keys { height: 1; } }"

    def __init__(self) -> None:
        super().__init__()
        self.hint_bar, self.key_bar = HintBar(), Bar("keys", "  ", "bar")

    @property
    def situation(self) -> Situation:
        raise NotImplementedError

    def take_key(self, event: events.Key) -> bool:
        """Whether the screen has used a key itself, before any action is looked up."""
        return False

    def update_content(self) -> None:
        """Called while the screen is in front: after each action, and when the workspace has changed."""

    def say(self, text: str, tone: str = "") -> None:
        """What an action has to say takes the place of the hint until the next key."""
        line: StyledLine = [(text, tone)] if text else ()
        width, height = self.hint_bar.size
        if len(wrap(line, width - 2)) > height > 0:
            self.notify(plain(text), markup=False, timeout=10)
        self.hint_bar.show_message(line)


def front_screen(app: App[Any]) -> FullScreen | None:
    """The full screen that the user is on, whatever dialogs cover it."""
    return next((screen for screen in reversed(app.screen_stack) if isinstance(screen, FullScreen)), None)
