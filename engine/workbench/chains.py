"""Kempe chains: a lesson goes to another time, what it meets there goes back the other way, and so on."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from engine.model import Place, Slot
from engine.workbench.board import Barrier, Board
from engine.workbench.housing import NoRoomError, house

LONGEST_CHAIN = 16
"""More lessons than this is no longer a move by hand, but a job for the solver."""

_MOVE_TOGETHER = ("same-start", "consecutive", "grouped")


class Shift(NamedTuple):
    days: int
    periods: int

    @classmethod
    def between(cls, start: Slot, end: Slot) -> "Shift":
        return cls(end.day - start.day, end.period - start.period)

    def reversed(self) -> "Shift":
        return Shift(-self.days, -self.periods)

    def of(self, slot: Slot) -> Slot:
        return Slot(slot.day + self.days, slot.period + self.periods)


class BlockedError(Exception):
    """The chain cannot be completed."""

    def __init__(self, name: str, reason: str) -> None:
        super().__init__(reason)
        self.barrier = Barrier(name, reason)


def chain(board: Board, number: int, target: Slot, back: Shift, *, rotate: bool = False) -> dict[int, Place]:
    """New places for a lesson that goes to `target`, and for all that must make way.

    What it meets moves by `back`, and what those meet moves by the reverse of that. A double thereby widens the
    periods that are exchanged. With `rotate`, they all move by `back`, as a queue moves up.
    """
    starts, shifts = {number: target}, {number: back.reversed()}
    waiting = [number]

    def add(other: int, shift: Shift) -> None:
        start = shift.of(board.place(other).start)
        if other in board.plan.pinned:
            raise BlockedError("pin", f"{board.label(other)} is pinned")
        if closed := board.closed(other, start):
            where = f"go to {board.school.week.label(start)}" if board.within_week(other, start) else "move"
            raise BlockedError(closed.name, f"{board.label(other)} would have to {where}, but {closed.reason}")
        if len(starts) == LONGEST_CHAIN:
            raise BlockedError("no fit", f"over {LONGEST_CHAIN} lessons would have to move")
        starts[other], shifts[other] = start, shift
        waiting.append(other)

    def push(mover: int, others: Iterable[int]) -> None:
        for other in others:
            if other not in starts:
                add(other, back if rotate else shifts[mover].reversed())

    while True:
        while waiting:
            mover = waiting.pop(0)
            if place := board.plan.places[mover]:
                for partner in _partners(board, mover):
                    if partner not in starts:
                        add(partner, Shift.between(place.start, starts[mover]))
            push(mover, board.in_the_way(mover, starts[mover]))
        try:
            return house(board, starts)
        except NoRoomError as error:
            if not error.holders:
                raise BlockedError("no room", str(error)) from None
            push(error.lesson, error.holders)


def _partners(board: Board, number: int) -> Iterator[int]:
    for duty in board.scope.duties_by_lesson[number]:
        if duty.rule.hard and duty.rule.kind in _MOVE_TOGETHER:
            yield from (other for other in duty.lessons if board.plan.places[other])
