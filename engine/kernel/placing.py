"""Placing a unit at a given time: clearing the way, and finding rooms."""

from math import inf

from engine.kernel import measures as m
from engine.kernel.bits import lowest_bit
from engine.kernel.chance import below
from engine.kernel.compiler import inner
from engine.kernel.layout import NO_ROOM, NONE, Board, Lesson
from engine.kernel.occupancy import book, evict, set_time
from engine.kernel.set_measures import periods_of, set_amount


@inner
def place(board: Board, number: int, start: int, forcing: bool) -> bool:
    """Places a lifted unit. When `forcing`, it takes the best room, and evicts whatever is movable from its way.

    Otherwise it keeps its room if it can. On failure the unit may be left half placed: lift it, or undo the move.
    """
    unit = board.units[number]
    unit.fixed = board.move
    for member in range(unit.first, unit.end):
        lesson = board.lessons[member]
        slot = start + lesson.offset
        day = board.day_of[slot]
        periods = periods_of(slot - day * board.periods, lesson.length)
        for at in range(lesson.rows_from, lesson.clash_rows_to):
            row = board.lists[at]
            if board.busy[row * board.days + day] & periods:
                for cell in range(row * board.slots + slot, row * board.slots + slot + lesson.length):
                    if board.occupant[cell] != NONE and not (forcing and _dislodge(board, board.occupant[cell])):
                        return False
        set_time(board, member, slot)
        as_given = not forcing and has_space(board, lesson.pool, day, periods)
        housed = as_given or _take_free_pool(board, lesson, periods)
        if not (housed or (forcing and _clear_a_pool(board, lesson, periods))):
            lesson.start = NONE
            return False
        book(board, member)
    unit.start = start
    return True


@inner
def movable(board: Board, number: int) -> bool:
    """A unit that this move has placed stays where it is, which is what makes every chain end."""
    return (board.units[number].fixed != board.move) & (board.units[number].pinned == 0)


@inner
def closed_periods(board: Board, pool: int, day: int) -> int:
    return board.tables[board.pools[pool].closed + day]


@inner
def has_space(board: Board, pool: int, day: int, periods: int) -> bool:
    return (board.busy[board.pools[pool].row * board.days + day] | closed_periods(board, pool, day)) & periods == 0


@inner
def clear_pool(board: Board, lesson: Lesson, pool: int) -> bool:
    """Evicts others until a pool has space for a lesson that has its time, and is not yet booked."""
    first, count = board.pools[pool].users_from, board.pools[pool].users_to - board.pools[pool].users_from
    for slot in range(lesson.start, lesson.start + lesson.length):
        at, tried = below(board, count), 0
        while board.load[pool * board.slots + slot] == board.pools[pool].size:
            if tried == count:
                return False
            user = board.lessons[board.lists[first + at]]
            if (user.pool == pool) & (user.start != NONE) & (user.start <= slot) & (slot < user.start + user.length):
                _dislodge(board, board.lists[first + at])
            at, tried = 0 if at + 1 == count else at + 1, tried + 1
        board.work += tried // 2
    lesson.pool = pool
    return True


@inner
def _dislodge(board: Board, lesson: int) -> bool:
    number = board.lessons[lesson].unit
    if not movable(board, number):
        return False
    evict(board, number)
    return True


@inner
def _take_free_pool(board: Board, lesson: Lesson, periods: int) -> bool:
    """Picks the free pool that its room terms like best; of equals, the one that it had."""
    best, least, had = NONE, inf, lesson.pool
    count = lesson.pools_to - lesson.pools_from
    if count == 1:
        return has_space(board, had, lesson.day, periods)
    pool, at = had, NONE
    for _ in range(count + 1):
        if has_space(board, pool, lesson.day, periods):
            lesson.pool, energy = pool, 0.0
            for entry in range(lesson.terms_from, lesson.room_terms_to):
                term = board.terms[board.lists[entry]]
                energy += term.weight * set_amount(board, term)
                board.work += 3
            if lesson.walks:
                energy += _walking_energy(board, lesson)
            if energy == 0:
                return True
            if energy < least:
                best, least = pool, energy
        at = below(board, count) if at == NONE else 0 if at + 1 == count else at + 1
        pool = board.lists[lesson.pools_from + at]
        board.work += 1
    lesson.pool = had if best == NONE else best
    return best != NONE


@inner
def _walking_energy(board: Board, lesson: Lesson) -> float:
    """The weights of the terms on room and building changes, for each lesson just before or after that is elsewhere."""
    energy, building = 0.0, board.pools[lesson.pool].building
    for at in range(lesson.rows_from, lesson.rows_to):
        row = board.lists[at]
        busy = board.busy[row * board.days + lesson.day]
        for number in range(board.rows[row].terms_from, board.rows[row].terms_to):
            term = board.terms[number]
            if term.reach != m.CONTENTS:
                break
            board.work += 2
            beside = busy & ((1 << lesson.period >> 1) | (1 << lesson.period + lesson.length))
            while beside and m.ROOM_CHANGES <= term.measure <= m.HURRIED_WALKS:
                cell = row * board.slots + lesson.day * board.periods + lowest_bit(beside)
                pool = board.lessons[board.occupant[cell]].pool
                beside &= beside - 1
                if term.measure == m.ROOM_CHANGES:
                    energy += term.weight * ((pool != lesson.pool) & (pool != NO_ROOM))
                else:
                    there = board.pools[pool].building
                    energy += term.weight * ((there != building) & (there != NONE) & (building != NONE))
    return energy


@inner
def _clear_a_pool(board: Board, lesson: Lesson, periods: int) -> bool:
    count = lesson.pools_to - lesson.pools_from
    first = below(board, count)
    for tried in range(count):
        pool = board.lists[lesson.pools_from + (first + tried) % count]
        if pool != NO_ROOM and closed_periods(board, pool, lesson.day) & periods == 0:
            return clear_pool(board, lesson, pool)
    return False
