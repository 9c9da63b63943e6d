"""The search loop: propose a move, price it, and keep it or undo it.

It works at temperature 1. Cooling, and the balance of hard against soft, are in the terms' weights.
"""

from math import log

from engine.kernel import measures as m
from engine.kernel.bits import count_bits, lowest_bit
from engine.kernel.chance import below, one_of, uniform
from engine.kernel.compiler import inner
from engine.kernel.layout import NONE, Board, Term
from engine.kernel.moves import change_room, eject, evict_partners, kempe_chain, resettle
from engine.kernel.occupancy import begin_move, undo
from engine.kernel.pricing import keep, price_move


@inner
def search(board: Board, work: int, until_valid: bool) -> None:
    end = board.work + work
    while board.work < end and not (until_valid and board.unplaced + board.broken == 0):
        board.proposed += 1
        board.work += 8
        begin_move(board)
        if _propose(board):
            board.evaluated += 1
            change = price_move(board)
            if change <= 0 or (change < 25 and change < -log(uniform(board))):
                keep(board)
                board.kept += 1
                note_best(board)
                board.touched_count = 0
        undo(board)
        if board.work >= board.next_raise:
            _raise_weights(board)


@inner
def note_best(board: Board) -> None:
    if board.unplaced != board.best_unplaced:
        better = board.unplaced < board.best_unplaced
    elif board.broken != board.best_broken:
        better = board.broken < board.best_broken
    else:
        better = board.cost < board.best_cost - 1e-6
    if better:
        board.best_unplaced, board.best_broken, board.best_cost = board.unplaced, board.broken, board.cost
        board.work += board.lesson_count // 4
        for number in range(board.lesson_count):
            board.best_starts[number] = board.lessons[number].start
            board.best_pools[number] = board.lessons[number].pool


@inner
def _raise_weights(board: Board) -> None:
    """Whatever stays broken weighs more and more, until the search gives up something else for it."""
    board.next_raise = board.work + int(board.knobs[4])
    for at in range(board.urgent_count[m.HARD]):
        board.terms[board.urgent[at]].weight += board.knobs[5]
    if board.urgent_count[m.HARD] == 0:
        for at in range(board.term_count, board.term_count + board.urgent_count[m.SOFT]):
            board.terms[board.urgent[at]].weight += board.knobs[15]


@inner
def _propose(board: Board) -> bool:
    knobs = board.knobs
    draw = uniform(board)
    target = NONE
    urge = NONE
    at_stake = 0.0
    if draw < knobs[6] and board.urgent_count[m.HARD]:
        urge = m.HARD
    elif draw > 1 - knobs[7] and board.urgent_count[m.SOFT]:
        urge = m.SOFT
    if urge == NONE:
        number = below(board, board.unit_count)
    else:
        term = board.terms[board.urgent[urge * board.term_count + below(board, board.urgent_count[urge])]]
        number, target = _suspect(board, term)
        at_stake = term.weight * term.amount
    unit = board.units[number]
    if unit.pinned or unit.starts_from == unit.starts_to:
        return False

    draw = uniform(board)
    lesson = board.lessons[unit.first]
    ejections = 0
    if (
        unit.start != NONE
        and draw < knobs[8]
        and (lesson.pools_to - lesson.pools_from > 1 or unit.end > unit.first + 1)
    ):
        moved = change_room(board, number)
    elif unit.start == NONE or draw > 1 - (knobs[9] if urge == NONE else knobs[10]):
        ejections = below(board, int(knobs[11]))
        if target == NONE and uniform(board) < knobs[12]:
            target = one_of(board, unit.starts_from, unit.starts_to)
        moved = eject(board, number, target)
        if moved and ejections:
            evict_partners(board, number)
    else:
        if target == NONE:
            target = one_of(board, unit.starts_from, unit.starts_to)
        strays = 1 if uniform(board) < knobs[13] else 0
        moved = target != unit.start and kempe_chain(board, number, target, strays)
    return moved and resettle(board, ejections, at_stake + (knobs[14] if board.urgent_count[m.HARD] else 0))


@inner
def _suspect(board: Board, term: Term) -> tuple[int, int]:
    """A unit whose move might mend a broken term, and a start for it if one suggests itself."""
    number = board.lessons[one_of(board, term.members_from, term.members_to)].unit
    if term.measure == m.MOVED and below(board, 2):
        slot = below(board, board.slots)
        while board.tables[term.table + slot] == NONE:
            slot = 0 if slot + 1 == board.slots else slot + 1
        return number, slot if board.allowed[board.units[number].allowed + slot] else NONE
    if term.row == NONE:
        return number, NONE
    days = 0
    for day in range(board.days):
        days |= ((board.day_values[term.days + day] > 0) == (term.total > term.most)) << day
    if days == 0:
        return number, NONE
    day = _some_bit(board, days)
    busy = board.busy[term.row * board.days + day]
    if busy and below(board, 2):
        cell = term.row * board.slots + day * board.periods + _some_bit(board, busy)
        return board.lessons[board.occupant[cell]].unit, NONE
    free = ~busy & ((1 << board.periods) - 1)
    beside = free & ((busy << 1) | (busy >> 1))
    target = day * board.periods + _some_bit(board, beside if beside else free if free else 1)
    return number, target if board.allowed[board.units[number].allowed + target] else NONE


@inner
def _some_bit(board: Board, mask: int) -> int:
    for _ in range(below(board, count_bits(mask))):
        mask &= mask - 1
    return lowest_bit(mask)
