"""Sends the terminal only what it does not show already, in the fewest escape codes.

Textual repaints whole panes when the focus moves, and the whole screen when a dialog opens or closes, with every
colour spelled out anew for every word. This is done through a private hook, `App._display`, because without it a dialog
costs 40 to 60 kB at 120×36, though it dims nothing, and so takes over a second at 256 kbit/s; with it, 2 to 9 kB. A
running search alone would not need it. `python -m benchmarks.terminal --only slow_link` times the dialog.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rich.color import ColorSystem
from rich.console import COLOR_SYSTEMS, Console, RenderableType
from rich.segment import ControlType, Segment
from rich.style import Style
from textual._compositor import CompositorUpdate

_ATTRIBUTES = {"bold": "1", "dim": "2", "italic": "3", "underline": "4", "reverse": "7", "strike": "9"}


class _Rendition(NamedTuple):
    """The SGR codes of a style."""

    attributes: tuple[str, ...] = ()
    foreground: str = "39"
    background: str = "49"


class TerminalContents:
    """What the terminal shows: for each cell, the stretch of text that last covered it."""

    def __init__(self) -> None:
        self._rows: dict[int, list[object]] = {}

    def forget(self) -> None:
        self._rows.clear()

    def changes(self, segments: Iterable[Segment], colours: ColorSystem) -> str:
        """The output that has the same effect as these segments."""
        output: list[str] = []
        x = y = 0
        cursor, rendition = None, _Rendition()
        for segment in segments:
            if segment.control:
                for code in segment.control:
                    if code[0] == ControlType.CURSOR_MOVE_TO and len(code) == 3:
                        x, y = int(code[1]), int(code[2])
            elif segment.text == "\n":
                y += 1
            elif width := segment.cell_length:
                wanted = _rendition(segment.style, colours)
                if self._cover(x, y, width, (x, segment.text, wanted)):
                    if cursor != (x, y):
                        output.append(f"\x1b[{y + 1};{x + 1}H")
                    if not (
                        segment.text.isspace()
                        and wanted._replace(foreground=rendition.foreground) == rendition
                        and not rendition.attributes
                    ):
                        output.append(_switch(rendition, wanted))
                        rendition = wanted
                    output.append(segment.text)
                    # Terminals disagree on the width of some scripts, and an error must not spread along the line.
                    cursor = (x + width, y) if width == len(segment.text) else None
                x += width
        return "".join(output) + _switch(rendition, _Rendition())

    def _cover(self, x: int, y: int, width: int, stretch: object) -> bool:
        """Notes a stretch of text, and tells whether it is new."""
        row = self._rows.setdefault(y, [])
        if row[x : x + width].count(stretch) == width:
            return False
        row += [None] * (x - len(row))
        row[x : x + width] = [stretch] * width
        return True


class DiffedUpdate(CompositorUpdate):
    def __init__(self, update: RenderableType, contents: TerminalContents) -> None:
        self._update, self._contents = update, contents

    def render_segments(self, console: Console) -> str:
        colours = COLOR_SYSTEMS.get(console.color_system or "", ColorSystem.TRUECOLOR)
        return self._contents.changes(console.render(self._update), colours)


@lru_cache(maxsize=4096)
def _rendition(style: Style | None, colours: ColorSystem) -> _Rendition:
    if style is None:
        return _Rendition()
    return _Rendition(
        tuple(code for name, code in _ATTRIBUTES.items() if getattr(style, name)),
        ";".join(style.color.downgrade(colours).get_ansi_codes()) if style.color else "39",
        ";".join(style.bgcolor.downgrade(colours).get_ansi_codes(foreground=False)) if style.bgcolor else "49",
    )


def _switch(old: _Rendition, new: _Rendition) -> str:
    codes: list[str] = []
    if not set(old.attributes) <= set(new.attributes):
        codes, old = ["0"], _Rendition()
    codes += (code for code in new.attributes if code not in old.attributes)
    codes += (code for code, before in zip(new[1:], old[1:], strict=True) if code != before)
    return f"\x1b[{';'.join(codes)}m" if codes else ""
