"""Supervision at breaks: the posts that a school has, and the duties that a plan gives out."""

from dataclasses import dataclass
from typing import NamedTuple

from engine.model.week import Slot


@dataclass(frozen=True)
class DutyPost:
    """One `[[duties]]` entry: a place that needs `count` teachers in the break that follows each period of `after`.

    If it names `teachers`, only they take it. Those who are `exempt` never do.
    """

    post: str
    after: frozenset[Slot] = frozenset()
    count: int = 1
    building: str | None = None
    teachers: tuple[str, ...] = ()
    exempt: tuple[str, ...] = ()

    def admits(self, teacher: str) -> bool:
        return teacher not in self.exempt and (not self.teachers or teacher in self.teachers)


class Duty(NamedTuple):
    """One teacher's turn at a post, in the break `after` a period. Day and period are indices from 0.

    `teacher` is None if nobody was found. No new roster changes a duty that is `pinned`.
    """

    post: str
    day: int
    after: int
    teacher: str | None = None
    pinned: bool = False

    @property
    def slot(self) -> Slot:
        """The period that it follows."""
        return Slot(self.day, self.after)
