"""What both ways of drawing the week share: a window that follows the cursor, and targets for the mouse."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from engine.model import Slot
from tui.look.text import Line, Span, width_of
from tui.widgets.week.picture import Spot

Reach = Literal["period", "day", "row"]


class Target(NamedTuple):
    """A stretch of one line that can be clicked: a period, or the heading of a day or a row."""

    y: int
    columns: range
    spot: Spot
    reach: Reach


@dataclass
class Sheet:
    """`corner` is the first day and period in view, and `first_class` the overview's first row."""

    corner: Slot = field(default_factory=lambda: Slot(0, 0))
    first_class: int = 0
    lines: list[list[Span]] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)
    footnotes: list[Line] = field(default_factory=list)
    _x: int = 0

    def clear(self) -> None:
        self.lines, self.targets, self.footnotes = [], [], []

    def new_line(self) -> None:
        self.lines.append([])
        self._x = 0

    def write(self, text: Line, spot: Spot | None = None, reach: Reach = "period") -> None:
        start, self._x = self._x, self._x + width_of(text)
        self.lines[-1] += text
        if spot:
            self.targets.append(Target(len(self.lines) - 1, range(start, self._x), spot, reach))

    def target_at(self, x: int, y: int) -> Target | None:
        return next((target for target in self.targets if target.y == y and x in target.columns), None)


def more(before: bool, after: bool, arrows: str) -> str:
    """The arrows that say that there is more to scroll to."""
    return (arrows[0] if before else " ") + (arrows[1] if after else " ")
