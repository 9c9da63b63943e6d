"""The bookings, packed for the compiled loops."""

from typing import NamedTuple

import numpy as np

from engine.algorithms.thesis.bookings import Bookings
from engine.algorithms.thesis.compiled.matrices import END, LAYERS, LENGTH, PEOPLE, ROOMS, STARTS, Ints
from engine.algorithms.thesis.compiled.random_numbers import RandomState

_WORD_BITS = 63
"""The sign bit stays clear, so that shifts bring in zeros."""


class PackedBookings(NamedTuple):
    """The arguments that every function of `engine.algorithms.thesis.compiled.breeding` begins with."""

    lessons: Ints
    members: Ints
    closed: Ints
    span: int
    order: Ints
    rng: RandomState


def pack(bookings: Bookings, seed: int) -> PackedBookings:
    periods = len(bookings.week.periods)
    span = _WORD_BITS // periods * periods
    shifts = range(0, len(bookings.week.slots), span)

    def words(times: int) -> list[int]:
        return [times >> shift & ((1 << span) - 1) for shift in shifts]

    lessons = np.empty((len(bookings.rows), STARTS + len(shifts)), np.int64)
    members: list[int] = []
    for row, lesson, rows in zip(lessons, bookings.school.lessons, bookings.rows, strict=True):
        row[LENGTH] = lesson.length
        for column, listed in (PEOPLE, rows.always), (LAYERS, rows.layers), (ROOMS, rows.rooms):
            row[column] = len(members)
            members += listed
        row[END], row[STARTS:] = len(members), words(rows.starts)
    closed = np.array([words(x | y) for x, y in zip(bookings.closed, bookings.booked, strict=True)], np.int64)
    order = np.array([lesson.number for lesson in bookings.to_place], np.int64)
    rng = np.random.SeedSequence(seed).generate_state(1, np.uint64).astype(np.uint64)
    return PackedBookings(lessons, np.array(members, np.int64), closed, span, order, rng)
