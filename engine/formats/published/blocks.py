"""Finds the doubles and longer blocks, for files that list only single periods."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from engine.formats.common.grouping import grouped
from engine.formats.published.records import Block, Teaching
from engine.model import Slot


def join_periods(teachings: Iterable[Teaching]) -> None:
    """Makes a block of each run of periods in the same rooms. The teachings of a band are all cut alike."""
    for band in grouped((x.band or x, x) for x in teachings).values():
        rooms_at: dict[Slot | None, set[Hashable]] = defaultdict(set)
        for teaching in band:
            for block in teaching.blocks:
                rooms_at[block.start].add((teaching, frozenset(block.rooms)))
        for teaching in band:
            joined: list[Block] = []
            for block in sorted(teaching.blocks, key=lambda block: block.start or (-1, -1)):
                if joined and follows(block, last := joined[-1]) and rooms_at[last.start] == rooms_at[block.start]:
                    joined[-1] = last._replace(length=last.length + block.length)
                else:
                    joined.append(block)
            teaching.blocks = joined


def follows(later: Block, earlier: Block) -> bool:
    """Whether one block begins just as the other ends, in the same weeks."""
    if not earlier.start or (later.weeks, later.terms) != (earlier.weeks, earlier.terms):
        return False
    return later.start == (earlier.start.day, earlier.start.period + earlier.length)
