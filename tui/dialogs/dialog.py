"""What every dialog has: a result, and escape to close it without one."""

from collections.abc import Callable
from typing import Generic, TypeVar

from textual import events
from textual.content import Content
from textual.screen import ModalScreen

from engine.wording import plain
from tui.widgets.canvas import priority_bindings

_Result = TypeVar("_Result")


class Dialog(ModalScreen[None], Generic[_Result]):
    """Escape closes it with None. A child with the class "dialog" gets the usual border."""

    BINDINGS = priority_bindings({"escape,ctrl+c,ctrl+q": "cancel"})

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

    def on_screen_resume(self, event: events.ScreenResume) -> None:
        """Its widgets were styled a moment ago, as they were mounted. To do it again would slow the opening."""
        event.refresh_styles = False

    def on_click(self, event: events.Click) -> None:
        """A click beside the dialog closes it."""
        if event.widget is self and self.get_widget_at(*event.screen_offset)[0] is self:
            self.action_cancel()


def literal(text: str) -> Content:
    """Text for one of Textual's widgets, which would read a string as markup. Line breaks are kept."""
    return Content("\n".join(map(plain, text.splitlines())))
