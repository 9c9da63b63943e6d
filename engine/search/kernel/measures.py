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
    MISSING_REST,
    MISSING_REST_WRAPPED,
    SURPLUS_DAY_HOURS,
    UNEVEN_AS_GIVEN,
    PEAK_LOAD,
    LOAD_GUIDE,
    WEEKS_IN_USE,
    WORKLOAD,
    ROOM_CHANGES,
    LOCATION_CHANGES,
    SHORT_TRANSFERS,
    OFF_THE_EDGE,
    AMONG_OTHERS,
    TAG_TOO_SOON,
    SHORT_PAUSES,
) = range(22)

# Of one lesson, or of a set: engine.search.kernel.set_measures.
(
    UNPLACED,
    PERIODS_AT,
    STARTS_AT,
    MOVED,
    TEACHER_CHANGED,
    WITH_TEACHERS,
    IN_POOLS,
    ROOM_CHANGED,
    PERIODS_IN_POOLS,
    PER_WEEK_IN_POOLS,
    PER_WEEK,
    PARALLEL,
    ROOMS_USED,
    SURPLUS_ROOM_LESSONS,
    SAME_ROOM_IF_ADJACENT,
    DAYS_APART,
    PER_DAY,
    SPREAD,
    GAP_BETWEEN,
    ORDERED_IF_SAME_DAY,
    ORDERED,
    CONSECUTIVE,
    GROUPED,
    SAME_START,
    SAME_DAY,
    SAME_PERIOD,
    AT_ONCE,
    PERIODS_USED,
    DIFFERENT,
) = range(22, 51)

ROOM_MEASURES = (
    *(IN_POOLS, ROOM_CHANGED, PERIODS_IN_POOLS, PER_WEEK_IN_POOLS),
    *(ROOMS_USED, SURPLUS_ROOM_LESSONS, SAME_ROOM_IF_ADJACENT),
)
TIMELESS = (UNPLACED, WORKLOAD, WITH_TEACHERS, DIFFERENT)
LOCATION_MEASURES = (ROOM_CHANGES, LOCATION_CHANGES, SHORT_TRANSFERS)

SURPLUS = {ATTENDS: SURPLUS_DAY_HOURS, ROOMS_USED: SURPLUS_ROOM_LESSONS}
"""A day or a room too many counts the same until its last lesson has left. These measure how much has yet to leave."""

ROOM_DAY = 50
"""The amount of LOAD_GUIDE that the search weighs like one room-day."""

# `Penalty.growth`.
LINEAR, SQUARE, STEP = range(3)

# `Penalty.reach`: what a day's value depends on.
MASK, CONTENTS, WEEK = range(3)


def reach(measure: int) -> int:
    return MASK if measure < MISSING_REST else WEEK if measure < PEAK_LOAD else CONTENTS


# `Penalty.parameter` of OFF_THE_EDGE, and the flags in the table of TAG_TOO_SOON.
FIRST, LAST = 1, 2
CONDITION = 4
"""A multiple of this, added to those flags, is the table of the teachers with whom FIRST holds."""

# `Penalty.violation_list`.
HARD, SOFT = range(2)
