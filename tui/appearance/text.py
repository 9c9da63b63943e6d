"""Styled text, measured in terminal cells. It is never parsed as markup, and control characters never get through."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from rich.cells import cell_len, chop_cells, set_cell_size

from engine.wording import plain

StyledText = tuple[str, str]
"""Some text, and its tones, which `colours.py` turns into a style: ("3 gaps", "bad bold")."""
StyledLine = Sequence[StyledText]

_printable = lru_cache(maxsize=8192)(plain)


def width_of(line: StyledLine) -> int:
    return sum(cell_len(_printable(text)) for text, _ in line)


def cut(text: str, width: int) -> str:
    """The text in at most so many cells, with an ellipsis if some is lost."""
    text = _printable(text)
    if cell_len(text) <= width:
        return text
    return set_cell_size(text, width - 1) + "…" if width > 1 else set_cell_size(text, max(width, 0))


def pad(text: str, width: int) -> str:
    """The text in exactly so many cells."""
    return set_cell_size(cut(text, width), max(width, 0))


def clip(text: str, width: int) -> str:
    """Like `pad`, but of three letters or fewer, which read as an abbreviation, none gives way to an ellipsis."""
    return pad(text, width) if width > 3 else set_cell_size(_printable(text), max(width, 0))


def column(texts: Sequence[str], widest: int = 28) -> list[str]:
    """The texts padded alike, so that what follows them lines up. One that is wider than `widest` stands out."""
    widths = [cell_len(_printable(text)) for text in texts]
    width = min(widest, max(widths, default=0))
    return [text + " " * (max(0, width - own) + 2) for text, own in zip(texts, widths, strict=True)]


def fit(line: StyledLine, width: int, filler: str = "") -> list[StyledText]:
    """The line in exactly so many cells. `filler` is the tone of the padding."""
    fitted = []
    for text, tone in line:
        if width <= 0:
            break
        text = cut(text, width)
        fitted.append((text, tone))
        width -= cell_len(text)
    return [*fitted, (" " * width, filler)] if width > 0 else fitted


def spread(left: StyledLine, right: StyledLine, width: int, filler: str = "") -> list[StyledText]:
    """A line with both ends filled. The left end gives way."""
    return fit([*fit(left, width - width_of(right), filler), *right], width, filler)


def toned(line: StyledLine, tone: str) -> list[StyledText]:
    return [(text, f"{own} {tone}") for text, own in line]


def with_keys(text: str, tone: str = "dim") -> list[StyledText]:
    """Our own text, in which the keys are in backticks."""
    return [(part, "accent bold" if at % 2 else tone) for at, part in enumerate(text.split("`"))]


def joined(parts: Iterable[StyledLine], separator: str = " · ") -> list[StyledText]:
    line: list[StyledText] = []
    for part in filter(None, parts):
        line += [(separator, "faint"), *part] if line else part
    return line


def wrap(line: StyledLine, width: int, indent: int = 0) -> list[StyledLine]:
    """Breaks a line between words. All but the first of the resulting lines are indented."""
    lines: list[list[StyledText]] = [[]]
    used = 0
    for text, tone in line:
        for word in re.findall(r"[^ ]+ *| +", _printable(text)):
            for piece in chop_cells(word, max(2, width - indent)):
                if piece.strip() and used and used + cell_len(piece.rstrip()) > width:
                    lines.append([(" " * indent, "")])
                    used = indent
                shown = piece if used + cell_len(piece) <= width else piece.rstrip()
                lines[-1].append((shown, tone))
                used += cell_len(piece)
    return list(lines)


def amount(number: float) -> str:
    """A cost: one decimal, unless it needs more or is too large for any."""
    if 0 < abs(number) < 1:  # FET files come with weights like 0.001.
        return f"{number:.3f}".removesuffix("0").removesuffix("0")
    if abs(number) >= 1e7:
        return f"{number / 1e6:.0f}M"
    if abs(number) >= 1e4:
        return f"{number:.0f}"
    return f"{number:.1f}" if round(number, 1) == round(number, 2) else f"{number:.2f}"


def difference(change: float) -> StyledText:
    """A change in cost, signed and coloured."""
    if abs(change) < 0.0005:
        return "0", "dim"
    return ("+" + amount(change), "warn") if change > 0 else (amount(change), "good")


def clock(seconds: float) -> str:
    return f"{int(seconds) // 60}:{int(seconds) % 60:02}"
