"""The base of every pane: it draws whole lines, and sends only those that changed to the terminal."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Protocol, cast

from rich.segment import Segment
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from tui.appearance.colours import ToneStyles
from tui.appearance.text import StyledLine, StyledText, cut, fit


class StyledApp(Protocol):
    tones: ToneStyles


def priority_bindings(actions: dict[str, str]) -> list[BindingType]:
    """A dialog's win over those of its widgets, and a widget's over those that it inherits."""
    return [Binding(key, action, priority=True) for key, action in actions.items()]


class Canvas(Widget):
    """Textual's line API. A Static would be laid out and repainted whole for each figure that changes."""

    ALLOW_SELECT = False

    def __init__(self, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self._lines: list[list[StyledText]] = []
        self._titles = "", ""

    def draw(self, width: int, height: int) -> Sequence[StyledLine]:
        raise NotImplementedError

    def redraw(self) -> None:
        width, height = self.size
        if not self.is_attached or not width or not height:
            return
        old, self._lines = self._lines, [fit(line, width) for line in self.draw(width, height)[:height]]
        for y, (before, after) in enumerate(zip_longest(old, self._lines)):
            if before != after:
                self.refresh(Region(0, y, width, 1))

    def set_titles(self, title: str, subtitle: str = "") -> None:
        """Sets the titles in the border. That repaints the whole pane, so they should not hold running figures."""
        if (title, subtitle) != self._titles:
            self._titles = title, subtitle
            self.border_title, self.border_subtitle = (Content(cut(x, 200)) if x else None for x in self._titles)

    def render_line(self, y: int) -> Strip:
        style = cast("StyledApp", self.app).tones.style
        line = self._lines[y] if y < len(self._lines) else fit([], self.size.width)
        return Strip(Segment(text, style(tone)) for text, tone in line if text).simplify()

    def on_resize(self) -> None:
        self.redraw()

    def on_show(self) -> None:
        self.redraw()

    def watch_has_focus(self, _has_focus: bool) -> None:
        super().watch_has_focus(_has_focus)
        self.redraw()

    @property
    def cursor_tone(self) -> str:
        return "cursor" if self.has_focus else "marked"


def scrolled(first: int, cursor: int, shown: int, total: int) -> int:
    """The first item to show, so that the cursor is in view after the least scrolling."""
    return max(0, min(max(first, cursor - shown + 1), cursor, total - shown))
