"""Random numbers whose whole state is one array, so that runs on other threads cannot disturb them."""

import numpy as np
from numpy.typing import NDArray

from engine.kernel.thesis.lean import lean

Dice = NDArray[np.uint64]

_STRIDE = np.uint64(0x9E3779B97F4A7C15)
_MIXERS = np.uint64(0xBF58476D1CE4E5B9), np.uint64(0x94D049BB133111EB)
SIDES = 2**31


@lean
def roll(dice: Dice, sides: int) -> int:
    """A number from 0 to `sides` - 1, by SplitMix64. `sides` is at most `SIDES`."""
    state = dice[0] + _STRIDE
    dice[0] = state
    state = (state ^ (state >> np.uint64(30))) * _MIXERS[0]
    state = (state ^ (state >> np.uint64(27))) * _MIXERS[1]
    return (np.int64(state >> np.uint64(33)) * sides) >> 31  # type: ignore[return-value]
