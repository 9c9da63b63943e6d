"""What every reader of schools returns."""

from typing import NamedTuple

from engine.model import School


class Loaded(NamedTuple):
    """A school, and what its reader had to assume: an encoding, a default week."""

    school: School
    notes: tuple[str, ...] = ()
