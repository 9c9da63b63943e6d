"""The moves: Kempe chains, ejection chains and changes of room. Each returns False if it must be undone."""

from engine.kernel import measures as m
from engine.kernel.chance import below, one_of
from engine.kernel.choosing import best_start
from engine.kernel.compiler import inner
from engine.kernel.layout import NO_ROOM, NONE, Board
from engine.kernel.occupancy import book, evict, lift, set_time
from engine.kernel.placing import clear_pool, closed_periods, movable, place
from engine.kernel.set_measures import periods_of, set_amount


@inner
def kempe_chain(board: Board, number: int, target: int, strays: int) -> bool:
    """Moves a unit to `target`, whatever is in its way back by as much, whatever is in their way forward, and so on.

    Up to `strays` units that cannot make the trip are evicted instead.
    """
    first = board.units[number]
    forward = target - first.start
    back = _way_back(board, number, target)
    first.chained, first.target = board.move, target
    board.chain[0], length, done = number, 1, 0
    while done < length:
        unit = board.units[board.chain[done]]
        done += 1
        if unit.target == NONE:
            continue
        shift = back if unit.target - unit.start == forward else forward
        for member in range(unit.first, unit.end):
            lesson = board.lessons[member]
            board.work += 2 + lesson.clash_rows_to - lesson.rows_from
            for at in range(lesson.rows_from, lesson.clash_rows_to):
                cell = board.lists[at] * board.slots + unit.target + lesson.offset
                end = cell + lesson.length
                while cell < end:
                    occupant = board.occupant[cell]
                    cell += 1
                    if occupant == NONE or board.units[board.lessons[occupant].unit].chained == board.move:
                        continue
                    other = board.units[board.lessons[occupant].unit]
                    other.chained, other.target = board.move, other.start + shift
                    if not (0 <= other.target < board.slots and board.allowed[other.allowed + other.target]):
                        if strays == 0 or other.pinned:
                            return False
                        other.target, strays = NONE, strays - 1
                    if length >= board.longest_chain:
                        return False
                    board.chain[length] = board.lessons[occupant].unit
                    length += 1
    for at in range(length):
        if board.units[board.chain[at]].target == NONE:
            evict(board, board.chain[at])
        else:
            lift(board, board.chain[at])
    for at in range(length):
        target = board.units[board.chain[at]].target
        if target != NONE and not place(board, board.chain[at], target, True):
            return False
    return True


@inner
def eject(board: Board, number: int, target: int) -> bool:
    """Puts a unit at `target`, or at the best other time if that is NONE, and evicts whatever is in its way."""
    lift(board, number)
    if target == NONE:
        target = best_start(board, number, True, board.units[number].old_start)
    return target != NONE and place(board, number, target, True)


@inner
def change_room(board: Board, number: int) -> bool:
    """Moves one lesson of a placed unit to another pool. Whoever has to leave that pool is evicted."""
    unit = board.units[number]
    member = unit.first + below(board, unit.end - unit.first)
    lesson, start = board.lessons[member], unit.start
    pool = one_of(board, lesson.pools_from, lesson.pools_to)
    if pool == lesson.pool or closed_periods(board, pool, lesson.day) & periods_of(lesson.period, lesson.length):
        return False
    lift(board, number)
    unit.start, unit.fixed = start, board.move
    for other in range(unit.first, unit.end):
        set_time(board, other, start + board.lessons[other].offset)
        if other != member:
            book(board, other)
    if pool == NO_ROOM:
        lesson.pool = pool
    elif not clear_pool(board, lesson, pool):
        lesson.start = NONE
        return False
    book(board, member)
    return True


@inner
def resettle(board: Board, ejections: int, allowance: float) -> bool:
    """Finds new places for the evicted. The first few may evict others in turn: an ejection chain.

    It fails once those that have to stay unplaced weigh more than `allowance`.
    """
    done = 0
    while done < board.waiting_count:
        number = board.waiting[done]
        forcing = done < ejections
        done += 1
        start = best_start(board, number, forcing, NONE)
        if start != NONE and place(board, number, start, True):
            if forcing:
                evict_partners(board, number)
        else:
            lift(board, number)
            allowance -= board.terms[number].weight
            if allowance < 0:
                return False
    return True


@inner
def evict_partners(board: Board, number: int) -> None:
    """For each hard rule on a set that a placed unit now breaks, evicts another member that is to blame."""
    unit = board.units[number]
    for member in range(unit.first, unit.end):
        lesson = board.lessons[member]
        for entry in range(lesson.terms_from, lesson.terms_to):
            term = board.terms[board.lists[entry]]
            amount = set_amount(board, term) if term.urge == m.HARD else 0
            if amount == 0:
                continue
            count = term.members_to - term.members_from
            first = below(board, count)
            for tried in range(min(count, 12)):
                partner = board.lessons[board.lists[term.members_from + (first + tried) % count]]
                if partner.start != NONE and movable(board, partner.unit):
                    start, partner.start = partner.start, NONE
                    to_blame = set_amount(board, term) < amount
                    partner.start = start
                    if to_blame:
                        evict(board, partner.unit)
                        break


@inner
def _way_back(board: Board, number: int, target: int) -> int:
    """The opposite of the unit's shift; or, when it slides within its day, its length, so that others step over it."""
    unit = board.units[number]
    shift = target - unit.start
    if abs(shift) < unit.length:
        return -unit.length if shift > 0 else unit.length
    return -shift
