"""From a timetable as another program publishes it to a school and its plan. The readers of such files share this."""

from engine.formats.published.blocks import join_periods
from engine.formats.published.building import build
from engine.formats.published.naming import clean, day_names, period_name
from engine.formats.published.records import Block, Group, Published, Teaching

__all__ = [
    "Block",
    "Group",
    "Published",
    "Teaching",
    "build",
    "clean",
    "day_names",
    "join_periods",
    "period_name",
]
