"""The two ways to add one lesson to a plan. Each books it and returns its start and room, or NOWHERE twice."""

from engine.algorithms.thesis.compiled.matrices import (
    END,
    LAYERS,
    LENGTH,
    NOWHERE,
    ROOMS,
    STARTS,
    Matrices,
    blocked_starts,
    count_bits,
    flip,
    lowest_bit,
    people_busy,
    room_busy,
)
from engine.algorithms.thesis.compiled.random_numbers import RandomState, below
from engine.algorithms.thesis.compiled.refcounts import without_refcounts


@without_refcounts
def _list_times(matrices: Matrices, lesson: int) -> int:
    """Puts the starts at which a lesson's people are free into `times`, and counts them."""
    count = 0
    for word in range(matrices.times.size):
        blocked = blocked_starts(people_busy(matrices, lesson, word), matrices.lessons[lesson, LENGTH])
        matrices.times[word] = matrices.lessons[lesson, STARTS + word] & ~blocked
        count += count_bits(matrices.times[word])
    return count


@without_refcounts
def place_first(matrices: Matrices, lesson: int) -> tuple[int, int]:
    """Algorithm 5: the first room that has a free time, and its first such time."""
    length = matrices.lessons[lesson, LENGTH]
    if _list_times(matrices, lesson):
        for at in range(matrices.lessons[lesson, ROOMS], matrices.lessons[lesson, END]):
            room = matrices.members[at]
            for word in range(matrices.times.size):
                free = matrices.times[word] & ~blocked_starts(room_busy(matrices, lesson, room, word), length)
                if free:
                    bit = lowest_bit(free)
                    flip(matrices, lesson, word, ((1 << length) - 1) << bit, room)
                    return word * matrices.span + bit, room
    return NOWHERE, NOWHERE


@without_refcounts
def place_at_random(matrices: Matrices, lesson: int, rng: RandomState) -> tuple[int, int]:
    """Algorithm 14: a random free time, then a random room that is free then. A time without one is struck off."""
    # Most lessons have one layer, and a loop over layers for every room would make a draw a third slower.
    layer = matrices.members[matrices.lessons[lesson, LAYERS]]
    one_layer = matrices.lessons[lesson, ROOMS] - matrices.lessons[lesson, LAYERS] == 1
    for left in range(_list_times(matrices, lesson), 0, -1):
        word, bit = _take_time(matrices, below(rng, left))
        bits = ((1 << matrices.lessons[lesson, LENGTH]) - 1) << bit
        free = 0
        for at in range(matrices.lessons[lesson, ROOMS], matrices.lessons[lesson, END]):
            matrices.rooms[free] = room = matrices.members[at]
            busy = matrices.busy[layer + room, word] if one_layer else room_busy(matrices, lesson, room, word)
            free += not busy & bits
        if free:
            room = matrices.rooms[below(rng, free)]
            flip(matrices, lesson, word, bits, room)
            return word * matrices.span + bit, room
    return NOWHERE, NOWHERE


@without_refcounts
def _take_time(matrices: Matrices, position: int) -> tuple[int, int]:
    """Takes the start at this position out of `times`, and returns its word and bit."""
    word = 0
    while position >= count_bits(matrices.times[word]):
        position -= count_bits(matrices.times[word])
        word += 1
    later = matrices.times[word]
    for _ in range(position):
        later &= later - 1
    matrices.times[word] ^= later & -later
    return word, lowest_bit(later)
