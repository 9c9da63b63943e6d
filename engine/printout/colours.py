"""A colour for each subject, the same on the page and in the workbook."""

from collections import Counter
from colorsys import hls_to_rgb
from typing import NamedTuple

from engine.model import School
from engine.wording import plain

_HUES, _STRIDE = 21, 8
"""Strides of 8 in 21, near the golden angle, keep the hues so far well apart. The eye cannot tell more of them."""


class Colour(NamedTuple):
    """A pale fill that black text reads well on, and a strong shade of it, both as RRGGBB."""

    fill: str
    edge: str


def subject_colours(school: School) -> dict[str, Colour]:
    """By the subject's name as a card has it. The commonest subjects get the most different hues."""
    hours = Counter(plain(lesson.subject) for lesson in school.blocks)
    hues = {
        subject: (0.58 + rank * _STRIDE % _HUES / _HUES) % 1 for rank, (subject, _) in enumerate(hours.most_common())
    }
    return {subject: Colour(_hex(hue, 0.93, 0.7), _hex(hue, 0.48, 0.5)) for subject, hue in hues.items()}


def _hex(hue: float, lightness: float, saturation: float) -> str:
    return "".join(f"{round(part * 255):02X}" for part in hls_to_rgb(hue, lightness, saturation))
