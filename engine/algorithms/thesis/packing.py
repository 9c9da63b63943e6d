"""The board, packed for the compiled loops."""

from typing import NamedTuple

import numpy as np

from engine.algorithms.thesis.board import Board
from engine.kernel.thesis.dice import Dice
from engine.kernel.thesis.matrices import END, LENGTH, PEOPLE, ROOMS, STARTS, Ints

_WORD_BITS = 63
"""The sign bit stays clear, so that shifts bring in zeros."""


class PackedBoard(NamedTuple):
    """The arguments that every function of `engine.kernel.thesis.breeding` begins with."""

    lessons: Ints
    members: Ints
    closed: Ints
    span: int
    order: Ints
    dice: Dice


def pack(board: Board, seed: int) -> PackedBoard:
    periods = len(board.week.periods)
    span = _WORD_BITS // periods * periods
    shifts = range(0, len(board.week.slots), span)

    def words(times: int) -> list[int]:
        return [times >> shift & ((1 << span) - 1) for shift in shifts]

    lessons = np.empty((len(board.needs), STARTS + len(shifts)), np.int64)
    members: list[int] = []
    for row, lesson, needs in zip(lessons, board.school.lessons, board.needs, strict=True):
        row[LENGTH], row[PEOPLE], row[ROOMS] = lesson.length, len(members), len(members) + len(needs.people)
        members += needs.people + needs.rooms
        row[END], row[STARTS:] = len(members), words(needs.starts)
    closed = np.array([words(x | y) for x, y in zip(board.closed, board.booked, strict=True)], np.int64)
    order = np.array([lesson.number for lesson in board.to_place], np.int64)
    dice = np.random.SeedSequence(seed).generate_state(1, np.uint64).astype(np.uint64)
    return PackedBoard(lessons, np.array(members, np.int64), closed, span, order, dice)
