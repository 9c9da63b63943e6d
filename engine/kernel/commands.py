"""The one way into the compiled kernel. A single entry point is compiled, cached and loaded once."""

from engine.kernel.compiler import entry, inner
from engine.kernel.layout import NONE, Board, board_at
from engine.kernel.occupancy import begin_move, lift
from engine.kernel.placing import place
from engine.kernel.pricing import measure_all
from engine.kernel.search import note_best, search

LOAD, SEARCH, SEARCH_UNTIL_VALID = range(3)


@entry("void(int64, int64, int64, int16[:, ::1], int16[:, ::1], float64[:, ::1])")
def run(address, command, work, starts, pools, results):  # type: ignore[no-untyped-def]
    """Searches for so much work; or loads each of the plans in turn, and writes its unplaced, broken and cost."""
    board = board_at(address)
    if command != LOAD:
        search(board, work, command == SEARCH_UNTIL_VALID)
        return
    for plan in range(starts.shape[0]):
        for number in range(board.lesson_count):
            board.best_starts[number], board.best_pools[number] = starts[plan, number], pools[plan, number]
        _load(board)
        results[plan, 0], results[plan, 1], results[plan, 2] = board.unplaced, board.broken, board.cost


@inner
def _load(board: Board) -> None:
    """Lays out the plan in `best_starts` and `best_pools` afresh. Units that do not fit are left unplaced."""
    occupant, load, busy = board.occupant, board.load, board.busy
    for cell in range(board.row_count * board.slots):
        occupant[cell] = NONE
    for cell in range(board.pool_count * board.slots):
        load[cell] = 0
    for cell in range(board.row_count * board.days):
        busy[cell] = 0
    for number in range(board.lesson_count):
        board.lessons[number].start, board.lessons[number].pool = NONE, board.best_pools[number]
    begin_move(board)
    for at in range(board.unit_count):
        number = board.order[at]
        unit = board.units[number]
        unit.start, start = NONE, board.best_starts[unit.first]
        if start != NONE and board.allowed[unit.allowed + start] and not place(board, number, start, False):
            lift(board, number)
    measure_all(board)
    board.best_unplaced = board.lesson_count + 1
    note_best(board)
