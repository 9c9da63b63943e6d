"""The registry of reference checks: one function for each rule kind."""

from collections.abc import Callable, Iterator

from engine.problem import Constraint
from engine.scoring.findings import Breach
from engine.scoring.schedule import Schedule

Check = Callable[[Schedule, Constraint], Iterator[Breach]]

CHECKS: dict[str, Check] = {}


def checks(*kinds: str) -> Callable[[Check], Check]:
    """Registers a function as the definition of these rule kinds. Unplaced lessons break no rule."""

    def register(check: Check) -> Check:
        CHECKS.update(dict.fromkeys(kinds, check))
        return check

    return register
