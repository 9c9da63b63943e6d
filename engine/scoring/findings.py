"""What the reference scorer returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from math import fsum
from typing import NamedTuple

from engine.grouping import grouped
from engine.model import EVERY_WEEK, Owner, Slot
from engine.wording import Message, Template


class Finding(NamedTuple):
    """A broken hard rule or a cost item, with the lessons behind it and where to look.

    `kind` is a rule kind, one of the three counts, "fixed", "unplaced", "clash", "unavailable", "wrong-room",
    "shared-day", "shared-week", "no-teacher", "wrong-teacher", "overload", "load_deviation" or "split".
    `label` heads its line in a breakdown. `amount` is the size of the breach, and `rule`
    a position in `School.rules`. It holds in the `week_types` of this mask; a cost item's amount and cost are means
    over the year.
    """

    kind: str
    label: str
    message: Message
    lessons: tuple[int, ...]
    amount: float = 1
    cost: float = 0
    owner: Owner | None = None
    slot: Slot | None = None
    rule: int | None = None
    week_types: int = EVERY_WEEK


class CostLine(NamedTuple):
    """One line of a cost breakdown. `weight` is None for broken hard rules."""

    label: str
    weight: float | None
    number: float
    cost: float
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class Score:
    """The verdict on a plan: its broken hard rules, every item of its cost, and the three counts."""

    violations: tuple[Finding, ...]
    items: tuple[Finding, ...]
    counts: dict[str, float]
    weights: dict[str, float]
    """The weight behind each label of `items`, for every count and soft rule of the school."""

    @property
    def valid(self) -> bool:
        return not self.violations

    @cached_property
    def cost(self) -> float:
        return round(fsum(item.cost for item in self.items), 9)

    @property
    def unplaced(self) -> int:
        return sum(finding.kind == "unplaced" for finding in self.violations)

    @property
    def broken(self) -> int:
        """The total size of the breaches of hard rules, unplaced lessons aside."""
        return int(sum(finding.amount for finding in self.violations)) - self.unplaced

    @cached_property
    def lines(self) -> tuple[CostLine, ...]:
        """The breakdown: broken hard rules first, then the counts and the soft rules, also those that cost nothing."""
        broken = grouped((finding.label, finding) for finding in self.violations)
        priced: dict[str, list[Finding]] = {label: [] for label in self.weights}
        for finding in self.items:
            priced[finding.label].append(finding)
        lines = [CostLine(label, None, len(found), 0, tuple(found)) for label, found in broken.items()]
        for label, found in priced.items():
            weight, cost = self.weights[label], fsum(finding.cost for finding in found)
            number = cost / weight if weight else sum(finding.amount for finding in found)
            lines.append(CostLine(label, weight, round(number, 6), round(cost, 9), tuple(found)))
        return tuple(lines)


class Breach(NamedTuple):
    """How one constraint is broken. The `fields` fill the `template`, but for {who}: the resource, or the lessons."""

    amount: int
    template: Template
    fields: Mapping[str, object]
    lessons: tuple[int, ...]
    slot: Slot | None = None
