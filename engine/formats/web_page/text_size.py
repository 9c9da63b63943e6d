"""Finds the size of text at which a week or an overview fits a printed page, on both A4 and Letter.

A page has no scripts to measure itself with, so this reckons with the widest of the usual fonts.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import ceil
from textwrap import wrap
from typing import NamedTuple

from engine.model import Role, Slot, Week
from engine.printout.timetables import Card, Timetable

_PRINTED_LETTERS, _PRINTED_LINES = 100, 34
"""How much full-size text fits across and down the grid of a printed week."""
_SIDE_BY_SIDE, _DETAIL_LETTERS = 0.84, 1.4
"""As the stylesheet has it: the text size of cards that share a period, and letters of detail to one of a heading."""
_SCALES = [percent / 100 for percent in range(100, 20, -5)]

_WIDTH, _HEIGHT = 730, 470
"""In points, the room for an overview's table: the width of Letter and the height of A4, less margins and title."""
_SIZES = [half_points / 2 for half_points in range(20, 10, -1)]
_SMALL = 6.5
"""Text is made this small sooner than have a word broken."""
_LETTER, _LINE = 0.66, 1.15
"""The width of a bold letter and the height of a line, in ems."""


class OverviewPage(NamedTuple):
    """Owners down the side and `slots` across. `size` is that of the text, in points, and `name_width` is in ems."""

    role: Role
    slots: Sequence[Slot]
    rows: Sequence[Timetable]
    size: float
    name_width: float


def week_scale(week: Week, table: Timetable) -> float:
    """The largest size of text at which every card fits its box, so that a crowded week still takes one page."""
    cards = [(card, len(x.lanes)) for day in table.days for x in day for lane in x.lanes for card in lane]

    def fits(card: Card, lanes: int, scale: float) -> bool:
        size = scale * (_SIDE_BY_SIDE if lanes > 1 else 1)
        letters = _PRINTED_LETTERS / len(week.days) / lanes / size - 1
        return (_card_lines(card, letters) + 0.6) * size <= _PRINTED_LINES / len(week.periods) * (card.end - card.first)

    return next((scale for scale in _SCALES if all(fits(*card, scale) for card in cards)), _SCALES[-1])


def overview_pages(role: Role, slots: Sequence[Slot], rows: Sequence[Timetable]) -> list[OverviewPage]:
    """One page if any readable size of text allows it. Otherwise as few as will do, about equally full."""
    name_width = min(max(len(row.name) for row in rows), 18) * _LETTER + 1
    cells = [{tuple(row.at(*slot)) for slot in slots} for row in rows]

    def letters_at(size: float) -> float:
        return ((_WIDTH - name_width * size) / len(slots) - (7 if role == "class" else 3)) / size / _LETTER

    def heights(size: float) -> list[float]:
        letters = letters_at(size)

        def height(cell: Sequence[Card]) -> float:
            if role != "class":
                return sum(_lines(card.brief, int(letters)) for card in cell) * _LINE * size
            # Lessons that share a cell run on, and one that is alone has its details on a line of their own.
            lines = sum(_running_lines(card, letters) if cell[1:] else _card_lines(card, letters) for card in cell)
            return lines * _LINE * size + 1.5 * len(cell)

        names = (_lines(row.name, 18) * _LINE * size for row in rows)
        return [max(name, *map(height, own)) + 1 for name, own in zip(names, cells, strict=True)]

    texts = {card.subject if role == "class" else card.brief for own in cells for cell in own for card in cell}
    longest_word = max((len(word) for text in texts for word in text.split()), default=0)
    by_size = {size: heights(size) for size in _SIZES if letters_at(size) >= longest_word or size <= _SMALL}
    for count in range(ceil(sum(by_size[_SIZES[-1]]) / _HEIGHT), len(rows) + 1):
        parts = [slice(len(rows) * n // count, len(rows) * (n + 1) // count) for n in range(count)]
        for size, own in by_size.items():
            if all(sum(own[part]) + 3 * size <= _HEIGHT for part in parts):
                return [OverviewPage(role, slots, rows[part], size, name_width) for part in parts]
    return [OverviewPage(role, slots, rows, _SIZES[-1], name_width)]


def _card_lines(card: Card, letters: float) -> int:
    small = int(letters * _DETAIL_LETTERS)
    return _lines(card.name, int(letters)) + _lines(card.details, small) + _lines(card.weeks, small)


def _running_lines(card: Card, letters: float) -> int:
    small = " ".join(filter(None, (card.pupils, card.weeks, card.details)))
    return _lines(f"{'m' * int(len(card.subject) * _DETAIL_LETTERS)} {small}", int(letters * _DETAIL_LETTERS))


@lru_cache(maxsize=2**14)
def _lines(text: str, letters: int) -> int:
    return len(wrap(text, max(letters, 1)))
