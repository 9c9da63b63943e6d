"""Teachers, classes and rooms: what a lesson occupies."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from engine.model.week import Slot

Role = Literal["teacher", "class", "room"]


class Owner(NamedTuple):
    """Someone, or some room, that has a week of its own."""

    role: Role
    name: str


@dataclass(frozen=True)
class Teacher:
    """She may be chosen for her `subjects`. `load` is her contract and `max_load` a hard limit, in hours a week.

    `duty_share` scales her fair share of the duties at breaks, and 0 exempts her.
    """

    name: str
    unavailable: frozenset[Slot] = frozenset()
    subjects: tuple[str, ...] = ()
    load: float | None = None
    max_load: float | None = None
    duty_share: float = 1


@dataclass(frozen=True)
class SchoolClass:
    """A set of pupils.

    Each of its `divisions` splits it into groups, which lessons name as "1a/girls". A class that `includes` others
    (or groups of others) has no pupils of its own, so sets may overlap freely. `size` is 0 when unknown.
    Its own `breaks` are closed to it, and are no gaps.
    """

    name: str
    unavailable: frozenset[Slot] = frozenset()
    divisions: tuple[tuple[str, ...], ...] = ()
    includes: tuple[str, ...] = ()
    size: int = 0
    breaks: frozenset[Slot] = frozenset()

    @property
    def groups(self) -> dict[str, str]:
        """The full name of each of its groups, with the short one: "1a/girls" and "girls"."""
        return {f"{self.name}/{group}": group for division in self.divisions for group in division}


@dataclass(frozen=True)
class Room:
    """A room. One without a `kind` is an ordinary room; one without a `capacity` holds any lesson."""

    name: str
    unavailable: frozenset[Slot] = frozenset()
    kind: str | None = None
    capacity: int | None = None
    building: str | None = None
