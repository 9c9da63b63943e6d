"""Choosing a time for a lifted unit, from an estimate of what each time would cost."""

from math import inf

from engine.kernel import measures as m
from engine.kernel.chance import uniform
from engine.kernel.compiler import inner
from engine.kernel.day_measures import amount_of, day_value
from engine.kernel.layout import NONE, Board, Unit
from engine.kernel.occupancy import set_time
from engine.kernel.placing import has_space, movable
from engine.kernel.set_measures import periods_of, set_amount

_SHORTLIST = 8
_NOISE = 4.5  # about two thirds of an unplaced unit's first weight
_NO_FREE_ROOM = 5.0


@inner
def best_start(board: Board, number: int, forcing: bool, barred: int) -> int:
    """The most promising start other than `barred`, or NONE. Unless `forcing`, only free times are considered.

    A quick look at what is in the way makes a shortlist, and only that has its rules weighed.
    """
    unit = board.units[number]
    listed = 0
    ceiling = inf if forcing else 0.0
    for at in range(unit.starts_from, unit.starts_to):
        start = board.lists[at]
        if start == barred:
            continue
        energy = _obstruction(board, number, start, ceiling)
        if energy > ceiling or energy == inf:
            continue
        if start != unit.old_start:
            energy += _NOISE * uniform(board)
        place = min(listed, _SHORTLIST - 1)
        if listed < _SHORTLIST or energy < board.shortlist_energy[place]:
            while place > 0 and energy < board.shortlist_energy[place - 1]:
                board.shortlist[place] = board.shortlist[place - 1]
                board.shortlist_energy[place] = board.shortlist_energy[place - 1]
                place -= 1
            board.shortlist[place], board.shortlist_energy[place] = start, energy
            listed = min(listed + 1, _SHORTLIST)
            if forcing and listed == _SHORTLIST:
                ceiling = board.shortlist_energy[_SHORTLIST - 1]
    if listed <= 1:
        return board.shortlist[0] if listed else NONE
    best, least = NONE, inf
    for place in range(listed):
        energy = board.shortlist_energy[place]
        if energy < least:
            energy += _rule_energy(board, unit, board.shortlist[place], least - energy)
            if energy < least:
                best, least = board.shortlist[place], energy
    return best


@inner
def _obstruction(board: Board, number: int, start: int, ceiling: float) -> float:
    """The weight of the units that would have to make way. It stops counting above `ceiling`."""
    unit = board.units[number]
    board.scan += 1
    energy = 0.0
    for member in range(unit.first, unit.end):
        lesson = board.lessons[member]
        slot = start + lesson.offset
        for at in range(lesson.rows_from, lesson.clash_rows_to):
            board.work += 1
            cell = board.lists[at] * board.slots + slot
            end = cell + lesson.length
            while cell < end:
                if board.occupant[cell] != NONE:
                    other = board.lessons[board.occupant[cell]].unit
                    if board.units[other].counted != board.scan:
                        board.units[other].counted = board.scan
                        energy += board.terms[other].weight
                        if energy > ceiling or not movable(board, other):
                            return inf
                cell += 1
        day = board.day_of[slot]
        periods = periods_of(slot - day * board.periods, lesson.length)
        at = lesson.pools_from
        while at < lesson.pools_to and not has_space(board, board.lists[at], day, periods):
            at += 1
        board.work += 1 + at - lesson.pools_from
        if at == lesson.pools_to:
            energy += _NO_FREE_ROOM
    return energy


@inner
def _rule_energy(board: Board, unit: Unit, start: int, ceiling: float) -> float:
    """The weighted amounts of the unit's terms if it stood here, and nothing else made way."""
    energy = 0.0
    for member in range(unit.first, unit.end):
        set_time(board, member, start + board.lessons[member].offset)
    for member in range(unit.first, unit.end):
        lesson = board.lessons[member]
        for at in range(lesson.room_terms_to, lesson.terms_to):
            term = board.terms[board.lists[at]]
            energy += term.weight * set_amount(board, term)
            board.work += 3
        periods = periods_of(lesson.period, lesson.length)
        for at in range(lesson.rows_from, lesson.rows_to):
            if energy < ceiling:
                energy += _row_energy(board, board.lists[at], lesson.day, periods)
    for member in range(unit.first, unit.end):
        board.lessons[member].start = NONE
    return energy


@inner
def _row_energy(board: Board, number: int, day: int, periods: int) -> float:
    row, first = board.rows[number], number * board.days
    energy = 0.0
    for at in range(row.terms_from, row.terms_to):
        term = board.terms[at]
        if term.reach == m.MASK:
            total = term.total
            board.work += 3
            for other in range(board.days):
                busy = board.busy[first + other] | (periods if other == day else 0)
                if busy != board.kept_busy[first + other]:
                    total += day_value(board, term, other, busy) - board.day_values[term.days + other]
            energy += term.weight * amount_of(term, total)
    return energy
