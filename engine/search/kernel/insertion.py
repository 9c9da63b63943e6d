"""Places a unit after a Kempe chain has freed a time for it, as an augmenting path does in edge colouring."""

from engine.search.kernel.bits import periods_of
from engine.search.kernel.compiler import inner
from engine.search.kernel.layout import NONE, SearchState
from engine.search.kernel.moves import eject, kempe_chain
from engine.search.kernel.random_numbers import one_of

_TRIES = 20


@inner
def insert(state: SearchState, number: int) -> bool:
    """Finds an unplaced unit a start with one other in its way, and sends that one to where they would not meet."""
    unit = state.units[number]
    start = cell = NONE
    for _ in range(_TRIES):
        start = one_of(state, unit.starts_from, unit.starts_to)
        cell = _only_clash(state, number, start)
        if cell != NONE:
            break
    if cell == NONE:
        return False
    lesson, timeline = state.lessons[state.occupant[cell]], cell // state.slots
    other = state.units[lesson.unit]
    if other.pinned:
        return False
    target = other.start
    for _ in range(_TRIES):
        target = one_of(state, other.starts_from, other.starts_to)
        day = state.day_of[target + lesson.offset]
        periods = periods_of(target + lesson.offset - day * state.periods, lesson.length)
        state.work += 1
        if state.busy[timeline * state.days + day] & periods != periods:
            break
    # The chain is screened by itself, so it is credited with what the unit will gain.
    threshold = state.threshold
    state.threshold += state.penalties[number].weight
    made = target != other.start and kempe_chain(state, lesson.unit, target, 0)
    state.threshold = threshold
    return made and eject(state, number, start)


@inner
def _only_clash(state: SearchState, number: int, start: int) -> int:
    """A cell in which the unit would meet another at this start, if it meets no third; or NONE."""
    unit, found = state.units[number], NONE
    for member in range(unit.first, unit.end):
        lesson = state.lessons[member]
        for at in range(lesson.timelines_from, lesson.clash_timelines_to):
            state.work += 1
            first = state.lists[at] * state.slots + start + lesson.offset
            for cell in range(first, first + lesson.length):
                if state.occupant[cell] == NONE:
                    continue
                if found == NONE:
                    found = cell
                elif state.lessons[state.occupant[cell]].unit != state.lessons[state.occupant[found]].unit:
                    return NONE
    return found
