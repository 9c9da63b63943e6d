"""The kernel's picture of a school and of the plan in hand.

A slot is `day * periods + period`. Fields named `x_from` and `x_to` bound a stretch of `SearchState.lists`.
"""

from engine.search.kernel.memory import Column, Short, Unsigned, Wide

NONE = -1
NO_ROOM = 0
"""The pool of demands that go without a room."""
RAISE_EVERY = 60_000
"""The work between two raises of the weights: a few hundred proposals."""


class DemandState:
    """One need of a lesson: see engine.search.packing.demands. Most lessons have just one demand."""

    unit: int
    main: int  # the first demand of its lesson, which is what timelines hold
    partner: int  # of a main demand, that for the lesson's chosen teacher, and the other way round; or else itself
    offset: int  # periods after the start of its unit
    length: int
    course: int
    week_types: int
    partial: int  # whether there are week types in which it does not meet
    timelines_from: int
    clash_timelines_to: int  # the timelines up to here are enough to find every clash
    timelines_to: int
    by_pool: int  # if its pool has a say in its timelines: where `lists` has the three fields above for each pool
    pools_from: int  # the pools that placing it may give it, which for a teacher is just the one that it has
    pools_to: int
    penalties_from: int
    room_penalties_to: int  # the set penalties up to here depend on its room
    penalties_to: int
    counts_locations: int  # whether any of its timelines minds changes of room or building
    start: int  # NONE while it is unplaced
    day: int
    period: int
    pool: int  # kept while it is unplaced, as its first choice
    old_start: int
    old_day: int
    old_pool: int
    hidden_start: int  # its start, while a penalty that does not count it is measured
    # Only the demand for a teacher has these.
    candidates_from: int
    candidates_to: int
    course_from: int  # its course's demands for a teacher
    course_to: int
    splittable: int  # whether it may change its teacher alone: its course may be split, or has no other lesson
    workload: int


class Unit:
    """Demands that a hard rule ties to one another in time, so that they move as one. Most units hold one demand."""

    first: int
    end: int
    length: int
    starts_from: int
    starts_to: int
    allowed: int  # where its flag for each slot begins in `SearchState.allowed`
    pinned: int
    alternatives_from: int  # the units that it is an alternative to, and is never placed with
    alternatives_to: int
    splits: int  # whether it is an optional double
    staffed: int  # whether any of its lessons has a choice of teachers
    joins: int  # whether it is a single that may become half of one
    double: int  # the optional double that is its alternative, or NONE
    start: int
    old_start: int
    target: int
    # Each of these holds the number of the last move, or scan, that did so to the unit.
    touched: Wide
    chained: Wide
    fixed: Wide
    counted: Wide


class Timeline:
    """Demands that cannot overlap: a teacher's, a cohort's or a room's, or those of them that some rule counts."""

    penalties_from: int
    penalties_to: int
    changed_days: Wide
    energy: float  # the weighted amounts of its penalties, which is the most that a move can gain there


class Pool:
    """Rooms that nothing tells apart. Its timeline has a bit set for each period in which all of them are taken.

    A `shared` pool is one room that demands of different weeks may take at once. Its load is a mask of week types.
    A teacher is a pool that is never full, since her own timelines keep her lessons apart.
    """

    size: int
    shared: int
    timeline: int
    closed: int  # where its mask for each day begins in `SearchState.tables`
    users_from: int
    users_to: int


class Penalty:
    """One measured thing. Penalty n is "unit n is unplaced"; those on sets come next, and then those on timelines.

    On a timeline, it measures each day, and adds up how far those with any lie outside `day_least` to `day_most`.
    Its amount is how far that total lies outside `least` to `most`, which also bound what is measured of a set.
    """

    measure: int
    parameter: int  # a number that the measure itself needs, such as the longest run
    table: int  # where its masks or flags begin in `SearchState.tables`
    members_from: int
    members_to: int
    conditions: int  # NONE, or where `lists` has for each member NONE or a table of the teachers with whom it counts
    timeline: int
    pool: int  # NONE, or the pool that a demand must take to be in its timeline
    reach: int
    day_least: int
    day_most: int
    spare_days: int
    during: int  # where the masks of the periods that count begin in `SearchState.tables`
    allow_empty: int
    growth: int
    divisor: int  # if it is above 1, the breach is divided by it, and rounded up
    least: int
    most: int
    days: int  # where its value for each day begins in `SearchState.day_values`
    total: Wide
    amount: Wide
    hard: int  # how many of the reference's constraints it stands for, if it is hard
    violation_list: int  # the list that it joins while it is broken, if any
    listed_at: int
    priced: Wide
    price: float  # the cost of one unit of amount
    unit: float  # how many usual breaches one unit of its amount weighs like
    weight: float  # what the search makes of one unit of amount


class Update:
    """A value that will change if the move is kept."""

    at: int
    value: Wide
    amount: Wide


class SearchState:
    """Everything that one worker reads and writes. No two demands in it ever clash; some may be unplaced."""

    days: int
    periods: int
    slots: int
    demand_count: int
    unit_count: int
    timeline_count: int
    pool_count: int
    penalty_count: int
    set_penalties_to: int
    pool_numbers: int  # where `lists` has 0, 1, 2 and so on, for each pool
    breaks: int  # where the mask of each day's breaks begins in `tables`

    demands: Column[DemandState]
    units: Column[Unit]
    timelines: Column[Timeline]
    pools: Column[Pool]
    penalties: Column[Penalty]
    lists: Column[int]
    tables: Column[Wide]
    allowed: Column[Short]
    day_of: Column[int]

    occupant: Column[int]  # by timeline and slot
    busy: Column[Wide]  # by timeline and day
    kept_busy: Column[Wide]  # the same, before the move in hand
    load: Column[int]  # by pool and slot
    workloads: Column[int]  # by pool and day
    day_values: Column[int]
    violated: Column[int]  # the broken penalties: two lists of `penalty_count` places, for hard and for soft ones
    violated_count: Column[int]
    unplaced: int
    broken: Wide
    cost: float
    fixed_cost: float
    moved: int
    max_moves: int  # NONE for no limit

    move: Wide
    scan: Wide
    touched: Column[int]
    touched_count: int
    waiting: Column[int]
    waiting_count: int
    chain: Column[int]
    changed_timelines: Column[int]
    changed_timeline_count: int
    penalty_updates: Column[Update]
    penalty_update_count: int
    day_updates: Column[Update]
    day_update_count: int
    tally: Column[int]  # scratch, by slot or pool; all zero between uses
    shortlist: Column[int]
    shortlist_energy: Column[float]

    best_starts: Column[Short]
    best_pools: Column[Short]
    best_unplaced: int
    best_broken: Wide
    best_cost: float

    order: Column[int]  # in loading a plan, earlier units win clashes
    random: Unsigned
    work: Wide  # a measure of time spent that is the same on every machine
    next_raise: Wide
    substitutes: int  # whether the move in hand may give a lesson a free teacher in place of its busy one
    threshold: float  # the move in hand is kept if it adds less energy than this
    pool_gain: float  # the most that a move is taken to gain from the load of the pools
    tolerated: int  # so many unplaced lessons and breaches are taken to be unavoidable
    evaluated: Wide  # moves that were made and priced, kept or not

    # engine.search.tactics.Tactics explains these.
    hard_focus: float
    soft_focus: float
    ejecting: float
    evicting: float
    splitting: float
    switching: float
    inserting: float
    clearing: float
    restaffing: float
    staffing_margin: float
    substituting: float
    longest_chain: int
    hard_raise: float
    soft_raise: float
