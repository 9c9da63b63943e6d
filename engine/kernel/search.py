"""The search loop: propose a move, price it, and keep it or undo it.

It works at temperature 1. Cooling, and the balance of hard against soft, are in the terms' weights.
"""

from math import log

from engine.kernel import measures as m
from engine.kernel.bits import count_bits, lowest_bit
from engine.kernel.chance import below, one_of, uniform
from engine.kernel.compiler import inner
from engine.kernel.layout import NONE, Board, Term, Unit
from engine.kernel.moves import change_room, eject, evict_partners, kempe_chain, resettle
from engine.kernel.occupancy import begin_move, undo
from engine.kernel.pricing import keep, price_move

RAISE_EVERY = 60_000
"""The work between two raises of the weights: a few hundred proposals."""

_EJECTING_AT_RANDOM = 0.005
_BLIND_EJECTION = 0.4
_LONGEST_EJECTION = 6
_CHANGING_ROOM = 0.07
_LEEWAY = 10.0


@inner
def search(board: Board, work: int, until_valid: bool) -> None:
    end = board.work + work
    while board.work < end and not (until_valid and board.unplaced + board.broken == 0):
        board.work += 8
        begin_move(board)
        if _propose(board):
            board.evaluated += 1
            change = price_move(board)
            if change <= 0 or (change < 25 and change < -log(uniform(board))):
                keep(board)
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
    board.next_raise = board.work + RAISE_EVERY
    urge = m.HARD if board.urgent_count[m.HARD] else m.SOFT
    for at in range(urge * board.term_count, urge * board.term_count + board.urgent_count[urge]):
        board.terms[board.urgent[at]].weight += board.hard_raise if urge == m.HARD else board.soft_raise


@inner
def _propose(board: Board) -> bool:
    """Makes a move for a random unit, or for one that a broken term points at."""
    draw, urge = uniform(board), NONE
    if draw < board.hard_focus and board.urgent_count[m.HARD]:
        urge = m.HARD
    elif draw > 1 - board.soft_focus and board.urgent_count[m.SOFT]:
        urge = m.SOFT
    # A move may leave others unplaced, as far as they weigh little more than what it sets out to mend.
    allowance = _LEEWAY if board.urgent_count[m.HARD] else 0.0
    if urge == NONE:
        number, target = below(board, board.unit_count), NONE
    else:
        term = board.terms[board.urgent[urge * board.term_count + below(board, board.urgent_count[urge])]]
        number, target = _suspect(board, term)
        allowance += term.weight * term.amount
    unit = board.units[number]
    if unit.pinned or unit.starts_from == unit.starts_to:
        return False

    draw, ejections = uniform(board), 0
    if unit.start == NONE or draw < (_EJECTING_AT_RANDOM if urge == NONE else board.ejecting):
        ejections = below(board, _LONGEST_EJECTION)
        if target == NONE and uniform(board) < _BLIND_EJECTION:
            target = one_of(board, unit.starts_from, unit.starts_to)
        made = eject(board, number, target)
        if made and ejections:
            evict_partners(board, number)
    elif draw > 1 - _CHANGING_ROOM and _has_choice_of_room(board, unit):
        made = change_room(board, number)
    else:
        if target == NONE:
            target = one_of(board, unit.starts_from, unit.starts_to)
        made = target != unit.start and kempe_chain(board, number, target, int(uniform(board) < board.straying))
    return made and resettle(board, ejections, allowance)


@inner
def _has_choice_of_room(board: Board, unit: Unit) -> bool:
    lesson = board.lessons[unit.first]
    return lesson.pools_to - lesson.pools_from > 1 or unit.end > unit.first + 1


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
