"""Random numbers from the board's own state, so that each worker's sequence depends on its seed alone."""

import numpy as np

from engine.kernel.compiler import inner
from engine.kernel.layout import Board

_MULTIPLIER = np.uint64(6364136223846793005)  # Knuth's MMIX generator; only its high bits are used
_INCREMENT = np.uint64(1442695040888963407)


@inner
def below(board: Board, end: int) -> int:
    board.random = board.random * _MULTIPLIER + _INCREMENT  # type: ignore[assignment]
    return (np.int64(board.random >> np.uint64(33)) * end) >> 31  # type: ignore[return-value]


@inner
def uniform(board: Board) -> float:
    """Strictly between 0 and 1."""
    return (below(board, 1 << 31) + 0.5) / (1 << 31)


@inner
def one_of(board: Board, first: int, end: int) -> int:
    """An item from a stretch of `Board.lists`."""
    return board.lists[first + below(board, end - first)]
