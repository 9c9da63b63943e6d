"""The names of everything that a term can measure."""

# Of one day of a row: engine.kernel.day_measures.
(
    GAPS,
    HOURS,
    SHORT_DAY,
    ATTENDS,
    LONG_RUNS,
    SPAN,
    LATENESS,
    UNEVEN,
    SHORT_NIGHT,
    SHORT_NIGHT_WRAPPED,
    PEAK,
    SLOPE,
    ROOM_CHANGES,
    BUILDING_CHANGES,
    HURRIED_WALKS,
    OFF_THE_EDGE,
    TAG_TOO_SOON,
) = range(17)

# Of one lesson, or of a set: engine.kernel.set_measures.
(
    UNPLACED,
    PERIODS_AT,
    STARTS_AT,
    MOVED,
    IN_POOLS,
    PERIODS_IN_POOLS,
    REHOUSED,
    MAX_ROOMS,
    SAME_ROOM_IF_ADJACENT,
    DAYS_APART,
    MAX_PER_DAY,
    ADJACENT_IF_SAME_DAY,
    MIN_GAPS_BETWEEN,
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
) = range(17, 40)

ROOM_MEASURES = (IN_POOLS, PERIODS_IN_POOLS, REHOUSED, MAX_ROOMS, SAME_ROOM_IF_ADJACENT)
WALKING_MEASURES = (ROOM_CHANGES, BUILDING_CHANGES, HURRIED_WALKS)

# `Term.reach`: what a day's value depends on.
MASK, CONTENTS, WEEK = range(3)


def reach(measure: int) -> int:
    return MASK if measure < SHORT_NIGHT else WEEK if measure < PEAK else CONTENTS


# `Term.limit` of OFF_THE_EDGE, and the flags in the table of TAG_TOO_SOON.
FIRST, LAST = 1, 2

# `Term.urge`.
HARD, SOFT = range(2)
