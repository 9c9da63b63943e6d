"""Putting lessons on the board and taking them off, with a journal so that a move can be undone."""

from engine.kernel.compiler import inner
from engine.kernel.layout import NO_ROOM, NONE, Board
from engine.kernel.set_measures import periods_of


@inner
def begin_move(board: Board) -> None:
    board.move += 1
    board.touched_count = board.waiting_count = 0


@inner
def lift(board: Board, number: int) -> None:
    """Takes a unit off the board, if it is on it, and notes where it was when the move began."""
    unit = board.units[number]
    first_time = unit.touched != board.move
    if first_time:
        unit.touched, unit.old_start = board.move, unit.start
        board.touched[board.touched_count] = number
        board.touched_count += 1
    unit.start = NONE
    for member in range(unit.first, unit.end):
        lesson = board.lessons[member]
        if first_time:
            lesson.old_start, lesson.old_day, lesson.old_pool = lesson.start, lesson.day, lesson.pool
        if lesson.start != NONE:
            _flip(board, member, NONE)
            lesson.start = NONE


@inner
def evict(board: Board, number: int) -> None:
    """Lifts a unit, and queues it for a new place."""
    lift(board, number)
    board.waiting[board.waiting_count] = number
    board.waiting_count += 1


@inner
def set_time(board: Board, number: int, start: int) -> None:
    """Gives a lesson a time, which its set terms will see, without booking anything."""
    lesson = board.lessons[number]
    lesson.start, lesson.day = start, board.day_of[start]
    lesson.period = start - lesson.day * board.periods


@inner
def book(board: Board, number: int) -> None:
    """Books the rows and the pool of a lesson, at a time when they are free."""
    _flip(board, number, number)


@inner
def undo(board: Board) -> None:
    for at in range(board.touched_count):
        lift(board, board.touched[at])
    for at in range(board.touched_count):
        unit = board.units[board.touched[at]]
        unit.start = unit.old_start
        for member in range(unit.first, unit.end):
            lesson = board.lessons[member]
            lesson.pool = lesson.old_pool
            if lesson.old_start != NONE:
                set_time(board, member, lesson.old_start)
                book(board, member)


@inner
def _flip(board: Board, number: int, occupant: int) -> None:
    lesson = board.lessons[number]
    lists, occupants, busy = board.lists, board.occupant, board.busy
    slots, days, day, start, length = board.slots, board.days, lesson.day, lesson.start, lesson.length
    periods = periods_of(lesson.period, length)
    at, end = lesson.rows_from, lesson.rows_to
    board.work += 2 + end - at
    while at < end:
        row = lists[at]
        busy[row * days + day] ^= periods
        occupants[row * slots + start] = occupant
        rest = periods & (periods - 1)
        cell = row * slots + start
        while rest:  # a loop over bits, which the compiler does not unroll for lengths that never occur
            cell += 1
            occupants[cell] = occupant
            rest &= rest - 1
        at += 1
    if lesson.pool != NO_ROOM:
        pool = board.pools[lesson.pool]
        cell, full = lesson.pool * slots + start, busy[pool.row * days + day] & ~periods
        while periods:
            board.load[cell] += -1 if occupant == NONE else 1
            if board.load[cell] == pool.size:
                full |= periods & -periods
            cell += 1
            periods &= periods - 1
        busy[pool.row * days + day] = full
