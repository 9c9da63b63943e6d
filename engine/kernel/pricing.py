"""Incremental cost: only the terms that a move has touched are measured again."""

from engine.kernel import measures as m
from engine.kernel.bits import lowest_bit
from engine.kernel.compiler import inner
from engine.kernel.day_measures import amount_of, day_value
from engine.kernel.layout import NO_ROOM, NONE, Board
from engine.kernel.set_measures import set_amount


@inner
def price_move(board: Board) -> float:
    """The change in weighted amounts since the move began. The new values wait for `keep`."""
    board.term_update_count = board.day_update_count = board.changed_row_count = 0
    change = 0.0
    for at in range(board.touched_count):
        number = board.touched[at]
        unit = board.units[number]
        change += _note(board, number, 0, 1 if unit.start == NONE else 0)
        for member in range(unit.first, unit.end):
            change += _price_lesson(board, member)
    for at in range(board.changed_row_count):
        change += _price_row(board, board.changed_rows[at])
    board.work += 2 * (board.changed_row_count + board.day_update_count)
    return change


@inner
def keep(board: Board) -> None:
    """Makes the priced move final."""
    for at in range(board.changed_row_count):
        first = board.changed_rows[at] * board.days
        for cell in range(first, first + board.days):
            board.kept_busy[cell] = board.busy[cell]
    for at in range(board.day_update_count):
        board.day_values[board.day_updates[at].at] = board.day_updates[at].value
    for at in range(board.term_update_count):
        update = board.term_updates[at]
        board.terms[update.at].total = update.value
        _set_amount(board, update.at, update.amount)


@inner
def measure_all(board: Board) -> None:
    """Measures every term from scratch."""
    board.unplaced = board.broken = board.urgent_count[m.HARD] = board.urgent_count[m.SOFT] = 0
    board.cost = 0.0
    for cell in range(board.row_count * board.days):
        board.kept_busy[cell] = board.busy[cell]
    for number in range(board.term_count):
        term = board.terms[number]
        term.amount = term.total = 0
        if number < board.unit_count:
            amount = 1 if board.units[number].start == NONE else 0
        elif number < board.set_terms_to:
            amount = set_amount(board, term)
        else:
            for day in range(board.days):
                value = day_value(board, term, day, board.busy[term.row * board.days + day])
                board.day_values[term.days + day] = value
                term.total += value
            amount = amount_of(term, term.total)
        if amount:
            _set_amount(board, number, amount)


@inner
def _price_lesson(board: Board, number: int) -> float:
    """Prices the lesson's set terms, and marks the days that have changed in its rows."""
    lesson = board.lessons[number]
    if lesson.start == lesson.old_start and lesson.pool == lesson.old_pool:
        return 0.0
    before = 0 if lesson.old_start == NONE else 1 << lesson.old_day
    after = 0 if lesson.start == NONE else 1 << lesson.day
    for at in range(lesson.rows_from, lesson.rows_to):
        _mark(board, board.lists[at], before | after)
    if lesson.old_pool != NO_ROOM:
        _mark(board, board.pools[lesson.old_pool].row, before)
    if lesson.pool != NO_ROOM:
        _mark(board, board.pools[lesson.pool].row, after)
    change = 0.0
    for at in range(lesson.terms_from, lesson.terms_to):
        term = board.terms[board.lists[at]]
        if term.priced != board.move:
            term.priced = board.move
            board.work += 3
            change += _note(board, board.lists[at], 0, set_amount(board, term))
    return change


@inner
def _mark(board: Board, number: int, days: int) -> None:
    row = board.rows[number]
    board.changed_rows[board.changed_row_count] = number
    board.changed_row_count += (row.changed_days == 0) & (days != 0)
    row.changed_days |= days


@inner
def _price_row(board: Board, number: int) -> float:
    row, first = board.rows[number], number * board.days
    changed, row.changed_days = row.changed_days, 0
    # A swap mostly leaves a person busy at just the same times, and then most terms need no second look.
    reshaped, left = 0, changed
    while left:
        cell = first + lowest_bit(left)
        reshaped |= (left & -left) * (board.busy[cell] != board.kept_busy[cell])
        left &= left - 1
    change = 0.0
    for at in range(row.terms_from, row.terms_to):
        term = board.terms[at]
        left = changed if term.reach == m.CONTENTS else reshaped
        if left == 0:
            break  # the terms that reach into the contents come first
        if term.reach == m.WEEK:
            left = (1 << board.days) - 1
        total = term.total
        while left:
            day = lowest_bit(left)
            left &= left - 1
            value = day_value(board, term, day, board.busy[first + day])
            update = board.day_updates[board.day_update_count]
            update.at, update.value = term.days + day, value
            board.day_update_count += 1
            total += value - board.day_values[term.days + day]
        if total != term.total:
            change += _note(board, at, total, amount_of(term, total))

    return change


@inner
def _note(board: Board, number: int, total: int, amount: int) -> float:
    term = board.terms[number]
    if total == term.total and amount == term.amount:
        return 0.0
    update = board.term_updates[board.term_update_count]
    update.at, update.value, update.amount = number, total, amount
    board.term_update_count += 1
    return term.weight * (amount - term.amount)


@inner
def _set_amount(board: Board, number: int, amount: int) -> None:
    term = board.terms[number]
    change = amount - term.amount
    if number < board.unit_count:
        board.unplaced += change * term.hard
    else:
        board.broken += change * term.hard
    board.cost += change * term.price
    if term.urge != NONE and (amount == 0) != (term.amount == 0):
        first = term.urge * board.term_count
        if amount:
            term.listed_at = first + board.urgent_count[term.urge]
            board.urgent[term.listed_at] = number
            board.urgent_count[term.urge] += 1
        else:
            board.urgent_count[term.urge] -= 1
            last = board.urgent[first + board.urgent_count[term.urge]]
            board.urgent[term.listed_at] = last
            board.terms[last].listed_at = term.listed_at
    term.amount = amount
