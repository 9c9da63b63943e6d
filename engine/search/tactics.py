"""How the kernel mixes its moves, and how it treats hard rules, at each stage of a search.

The values come from regressions over runs with random settings, on FET's examples and the benchmark schools. Most
can be halved or doubled with little effect.
"""

from typing import NamedTuple


class Tactics(NamedTuple):
    hard_focus: float
    """The share of moves aimed at a broken hard rule or an unplaced lesson, while there is one."""
    soft_focus: float
    """The share aimed at a broken soft rule."""
    ejecting: float
    """The share of aimed moves that are ejection chains; the rest are Kempe chains."""
    evicting: float
    """The share of Kempe chains that may evict a unit which cannot follow."""
    splitting: float
    """The share of Kempe chains that split the optional doubles of which they meet a half."""
    switching: float
    """The share of the moves for an unused alternative that bring it in. The rest move the one in use."""
    inserting: float
    """The share of the moves for an unplaced unit that free a time by a Kempe chain. The rest are ejection chains."""
    clearing: float
    """The share of the moves aimed at a day too short, or a day too many, that empty the whole day."""
    restaffing: float
    """The share of the moves for a lesson with a choice of teachers that give it another."""
    staffing_margin: float
    """A change of teachers is tried only if it adds less energy than this to their loads."""
    substituting: float
    """The share of the moves in which a lesson whose course may be split leaves a busy teacher for a free one."""
    overload: float
    """What an hour over a teacher's maximum weighs, as a share of another broken rule."""
    longest_chain: int
    hard_raise: float
    """What a broken hard penalty gains in weight at each raise."""
    soft_raise: float
    """The same for a soft one, while the plan is valid."""
    memory: float
    """The share of its gains that a hard weight keeps from one raise to the next."""
    hard_factor: float | None
    """A factor on the base weight of hard penalties. None lets the worker find one."""
    strictness: float = 0
    """From 0 to 1, how nearly the weights rank plans as their faults and costs do. At 0, a search can pass through an
    invalid plan to a cheaper one. When it is cold, each such trip would spoil more than it can put right."""


FEASIBILITY = Tactics(
    hard_focus=0.45,
    soft_focus=0,
    ejecting=0.3,
    evicting=0.1,
    splitting=0.5,
    switching=0.3,
    inserting=0.93,
    clearing=0.1,
    restaffing=0.2,
    overload=0.1,
    substituting=0.9,
    staffing_margin=3,
    longest_chain=60,
    hard_raise=1,
    soft_raise=0,
    memory=0.999,
    hard_factor=1,
)
"""For a first valid plan."""

ANNEALING = FEASIBILITY._replace(
    soft_focus=0.2,
    substituting=0.3,
    restaffing=0.1,
    overload=1,
    evicting=0.03,
    inserting=0.6,
    clearing=0.01,
    longest_chain=20,
    hard_raise=3,
    soft_raise=0.3,
    hard_factor=None,
)
"""For a cheaper one."""

BEST_INVALID = ANNEALING._replace(hard_focus=0.1, hard_raise=0, soft_raise=0, hard_factor=4)
"""For a cheaper plan that breaks no more than this one, when no valid plan is in sight."""

STAFFING = ANNEALING._replace(restaffing=1, soft_focus=0.5, hard_factor=1, soft_raise=0.1)
"""For a staffing, in a school without times."""

MOVE_WEIGHT = 5
"""What a moved lesson weighs at the start of a repair."""

REPAIRING = Tactics(
    hard_focus=0.8,
    soft_focus=1,
    ejecting=0.5,
    evicting=0.3,
    splitting=0.1,
    switching=0.5,
    inserting=0,
    clearing=0,
    restaffing=0.2,
    overload=1,
    substituting=0.2,
    staffing_margin=10,
    longest_chain=12,
    hard_raise=3,
    soft_raise=2,
    memory=0.99,
    hard_factor=1,
)
"""For a valid plan close to another. Every move is aimed, so the rest of the plan stays as it is."""

IMPROVING_REPAIR = REPAIRING._replace(soft_focus=0.7, soft_raise=0, hard_factor=4)
"""For a cheaper repair that moves no more lessons."""
