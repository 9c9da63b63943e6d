"""The bars above and below the panes."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from textual import events

from tui.look.text import Line, Span, fit, joined, spread, width_of, wrap
from tui.widgets.canvas import Canvas


class Part(NamedTuple):
    """A piece of a bar. When room is short, those of the least `rank` go first. A click on it `does` an action.

    With `narrowest`, it stays when its turn comes, and is cut to no fewer cells than that.
    """

    text: Line
    rank: int = 0
    does: str = ""
    narrowest: int = 0


class Bar(Canvas):
    """One line, with parts at its left and its right end."""

    def __init__(self, id: str, separator: str, tone: str = "") -> None:
        super().__init__(id=id)
        self.clicked: Callable[[str], object] = lambda does: None
        self._separator, self._tone = separator, tone
        self._ends: tuple[Sequence[Part], Sequence[Part]] = (), ()
        self._buttons: list[tuple[range, str]] = []

    def show(self, left: Sequence[Part], right: Sequence[Part] = ()) -> None:
        if (left, right) != self._ends:
            self._ends = left, right
            self.redraw()

    def draw(self, width: int, height: int) -> Sequence[Line]:
        left, right = self._fitted(width - 4)
        self._buttons = []
        for x, parts in (1, left), (width - 1 - width_of(self._joined(right)), right):
            for part in parts:
                self._buttons.append((range(x, x + width_of(part.text)), part.does))
                x += width_of(part.text) + len(self._separator)
        line = spread([(" ", ""), *self._joined(left)], [*self._joined(right), (" ", "")], width)
        return [[(text, f"{self._tone} {tone}") for text, tone in line]]

    def on_click(self, event: events.Click) -> None:
        if does := next((does for columns, does in self._buttons if event.x in columns), ""):
            self.clicked(does)

    def _fitted(self, room: int) -> tuple[list[Part], list[Part]]:
        left, right = ([part for part in end if part.text] for end in self._ends)

        def excess() -> int:
            return width_of(self._joined(left)) + width_of(self._joined(right)) - room

        yielding, give = None, 0
        for part in sorted([*reversed(left), *right], key=lambda part: part.rank)[:-1]:
            if excess() <= give:
                break
            if part.narrowest:
                yielding, give = part, max(0, width_of(part.text) - part.narrowest)
            else:
                (left if part in left else right).remove(part)
        if yielding and excess() > 0:
            end, text = left if yielding in left else right, fit(yielding.text, width_of(yielding.text) - excess())
            end[end.index(yielding)] = yielding._replace(text=text)
        return left, right

    def _joined(self, parts: Sequence[Part]) -> list[Span]:
        return joined((part.text for part in parts), self._separator)


class HintBar(Canvas):
    """What has just happened, or what to do next."""

    def __init__(self) -> None:
        super().__init__(id="hint")
        self.hint: Line = ()

    def show(self, hint: Line) -> None:
        if hint != self.hint:
            self.hint = hint
            self.redraw()

    def draw(self, width: int, height: int) -> Sequence[Line]:
        lines = wrap(self.hint, width - 2)
        if len(lines) > height:
            lines[height - 1] = [*fit(lines[height - 1], min(width - 3, width_of(lines[height - 1]))), ("…", "dim")]
        return [[(" ", ""), *line] for line in lines]
