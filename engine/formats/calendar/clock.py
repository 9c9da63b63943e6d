"""When each period starts and ends, by labels such as '8:00', '08.00', '8:00-8:45' or '1:30 pm'."""

from collections.abc import Sequence
from datetime import timedelta
from itertools import pairwise
from typing import NamedTuple

from engine.errors import InputError, Mistake
from engine.times.bells import bells_of

USUAL_MINUTES = 45


class Period(NamedTuple):
    """A period's start and end, counted from midnight. `stated` is False when its label does not give the end."""

    start: timedelta
    end: timedelta
    stated: bool


def periods(labels: Sequence[str], minutes: int, first: int = 1) -> list[Period]:
    """A period ends by the next bell at the latest. `first` is the number of the first. Raises InputError."""
    times = bells_of(labels)
    for at, (label, found) in enumerate(zip(labels, times, strict=True)):
        if not found or (at and found[0] <= times[at - 1][0]):
            fault = "does not come after the one before it" if found else "is not a time of day"
            remedy = 'A calendar needs the bells: write them in the school file, as periods = ["8:00", "8:55"].'
            raise InputError(Mistake(f"The label of period {at + first}, {label!r}, {fault}.", remedy, "week.periods"))
    return [
        Period(own[0], own[1] if own[1:] else min(own[0] + timedelta(minutes=minutes), following[0]), len(own) > 1)
        for own, following in pairwise([*times, [timedelta.max]])
    ]
