"""The names of everything that a penalty can measure."""

# Of one day of a timeline: engine.search.kernel.day_measures.
(
    GAPS,
    HOURS,
    ATTENDS,
    LONG_RUNS,
    SPAN,
    LATENESS,
    UNEVEN,
    SHORT_NIGHT,
    SHORT_NIGHT_WRAPPED,
    SURPLUS_DAY_HOURS,
    PEAK,
    SLOPE,
    WEEKS_IN_USE,
    ROOM_CHANGES,
    WALKS,
    HURRIED_WALKS,
    OFF_THE_EDGE,
    AMONG_OTHERS,
    TAG_TOO_SOON,
) = range(19)

# Of one lesson, or of a set: engine.search.kernel.set_measures.
(
    UNPLACED,
    PERIODS_AT,
    STARTS_AT,
    MOVED,
    IN_POOLS,
    ROOM_CHANGED,
    PERIODS_IN_POOLS,
    PER_WEEK_IN_POOLS,
    PER_WEEK,
    PARALLEL,
    MAX_ROOMS,
    SURPLUS_ROOM_LESSONS,
    SAME_ROOM_IF_ADJACENT,
    DAYS_APART,
    PER_DAY,
    SPREAD,
    ADJACENT_IF_SAME_DAY,
    MIN_GAPS_BETWEEN,
    MAX_GAPS_BETWEEN,
    ORDERED_IF_SAME_DAY,
    MAX_DAYS_APART,
    ORDERED,
    CONSECUTIVE,
    GROUPED,
    SAME_START,
    SAME_DAY,
    SAME_PERIOD,
    AT_ONCE,
    PERIODS_USED,
) = range(19, 48)

ROOM_MEASURES = (
    *(IN_POOLS, ROOM_CHANGED, PERIODS_IN_POOLS, PER_WEEK_IN_POOLS),
    *(MAX_ROOMS, SURPLUS_ROOM_LESSONS, SAME_ROOM_IF_ADJACENT),
)
WALKING_MEASURES = (ROOM_CHANGES, WALKS, HURRIED_WALKS)

SURPLUS = {ATTENDS: SURPLUS_DAY_HOURS, MAX_ROOMS: SURPLUS_ROOM_LESSONS}
"""A day or a room too many counts the same until its last lesson has left. These measure how much has yet to leave."""

ROOM_DAY = 50
"""The amount of SLOPE that the search weighs like one room-day."""

# `Penalty.growth`.
LINEAR, SQUARE, STEP = range(3)

# `Penalty.reach`: what a day's value depends on.
MASK, CONTENTS, WEEK = range(3)


def reach(measure: int) -> int:
    return MASK if measure < SHORT_NIGHT else WEEK if measure < PEAK else CONTENTS


# `Penalty.limit` of OFF_THE_EDGE, and the flags in the table of TAG_TOO_SOON.
FIRST, LAST = 1, 2

# `Penalty.violation_list`.
HARD, SOFT = range(2)
