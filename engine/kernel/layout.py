"""The kernel's picture of a school and of the plan in hand.

A slot is `day * periods + period`. Fields named `x_from` and `x_to` bound a stretch of `Board.lists`.
"""

from engine.kernel.memory import Column, Short, Unsigned, Wide, viewer

NONE = -1
NO_ROOM = 0
"""The pool of lessons that go without a room."""


class Lesson:
    unit: int
    offset: int  # periods after the start of its unit
    length: int
    rows_from: int
    clash_rows_to: int  # the rows up to here are enough to find every clash
    rows_to: int
    pools_from: int
    pools_to: int
    terms_from: int
    room_terms_to: int  # the set terms up to here depend on its room
    terms_to: int
    walks: int  # whether any of its rows minds changes of room or building
    start: int  # NONE while it is unplaced
    day: int
    period: int
    pool: int  # kept while it is unplaced, as its first choice
    old_start: int
    old_day: int
    old_pool: int


class Unit:
    """Lessons that a hard rule ties to one another in time, so that they move as one. Most units hold one lesson."""

    first: int
    end: int
    length: int
    starts_from: int
    starts_to: int
    allowed: int  # where its flag for each slot begins in `Board.allowed`
    pinned: int
    start: int
    old_start: int
    target: int
    # Each of these holds the number of the last move, or scan, that did so to the unit.
    touched: Wide
    chained: Wide
    fixed: Wide
    counted: Wide


class Row:
    """Lessons that cannot overlap: a teacher's, a cohort's, or a part of those that some rule counts."""

    terms_from: int
    terms_to: int
    changed_days: Wide


class Pool:
    """Rooms that nothing tells apart. Its row has a bit set for each period in which all of them are taken."""

    size: int
    row: int
    building: int
    closed: int  # where its mask for each day begins in `Board.tables`
    users_from: int
    users_to: int


class Term:
    """One measured thing. Term n is "unit n is unplaced"; terms on sets come next, and then terms on rows.

    A row term measures each day, takes off `allowance`, holds the rest between 0 and `cap`, and adds the days up.
    Its amount is how far that total lies outside `least` to `most`.
    """

    measure: int
    limit: int
    table: int  # where its masks or flags begin in `Board.tables`
    members_from: int
    members_to: int
    row: int
    reach: int
    allowance: int
    cap: int
    least: int
    most: int
    days: int  # where its value for each day begins in `Board.day_values`
    total: Wide
    amount: Wide
    hard: int  # how many of the reference's duties it stands for, if it is hard
    urge: int  # the list that it joins while it is broken, if any
    listed_at: int
    priced: Wide
    price: float  # the cost of one unit of amount
    weight: float  # what the search makes of one unit of amount


class Update:
    """A value that will change if the move is kept."""

    at: int
    value: Wide
    amount: Wide


class Board:
    """Everything that one worker reads and writes. No two lessons on it ever clash; some may be unplaced."""

    days: int
    periods: int
    slots: int
    lesson_count: int
    unit_count: int
    row_count: int
    pool_count: int
    term_count: int
    set_terms_to: int
    breaks: int  # where the mask of each day's breaks begins in `tables`

    lessons: Column[Lesson]
    units: Column[Unit]
    rows: Column[Row]
    pools: Column[Pool]
    terms: Column[Term]
    lists: Column[int]
    tables: Column[Wide]
    allowed: Column[Short]
    day_of: Column[int]

    occupant: Column[int]  # by row and slot
    busy: Column[Wide]  # by row and day
    kept_busy: Column[Wide]  # the same, before the move in hand
    load: Column[Short]  # by pool and slot
    day_values: Column[int]
    urgent: Column[int]  # the broken terms: two lists of `term_count` places, for hard and for soft ones
    urgent_count: Column[int]
    unplaced: int
    broken: Wide
    cost: float

    move: Wide
    scan: Wide
    touched: Column[int]
    touched_count: int
    waiting: Column[int]
    waiting_count: int
    chain: Column[int]
    changed_rows: Column[int]
    changed_row_count: int
    term_updates: Column[Update]
    term_update_count: int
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
    evaluated: Wide  # moves that were made and priced, kept or not

    # engine.algorithms.walking.tactics.Tactics explains these.
    hard_focus: float
    soft_focus: float
    ejecting: float
    straying: float
    longest_chain: int
    hard_raise: float
    soft_raise: float


board_at = viewer(Board)
