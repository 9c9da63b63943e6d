"""An XHSTT instance and its solutions, in the format's own terms. Times are numbers, in the order of the file."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from engine.grouping import distinct, grouped
from engine.model.catalogue.kinds import UNBOUNDED
from engine.model.rules import Growth


class Bounds(NamedTuple):
    least: int = 0
    most: int = UNBOUNDED

    def deviation(self, count: int) -> int:
        return max(0, self.least - count) + max(0, count - self.most)


ANY_NUMBER = Bounds()


class InstanceResource(NamedTuple):
    name: str
    type: str


class EventResource(NamedTuple):
    """A resource of an event. With `resource` None it is open, and a solution chooses one of this `type`."""

    resource: str | None
    role: str
    type: str
    workload: int


class InstanceEvent(NamedTuple):
    subject: str
    duration: int
    time: int | None
    resources: tuple[EventResource, ...]

    def position_of(self, role: str) -> int | None:
        return next((at for at, entry in enumerate(self.resources) if role and entry.role == role), None)

    def open_position(self, role: str) -> int | None:
        at = self.position_of(role)
        return None if at is None or self.resources[at].resource else at


class EventPair(NamedTuple):
    first: str
    second: str
    separation: Bounds


@dataclass(frozen=True, kw_only=True)
class InstanceConstraint:
    """`kind` is the tag without "Constraint". It applies to `events`, `resources`, `event_groups` or `pairs`.

    What is listed there twice is charged twice. `time_groups` each have their bounds, and `times` is their union
    with any single times. With `per_part`, the growth applies to each time group by itself, as in files before 2014.
    """

    kind: str
    name: str = ""
    required: bool = True
    weight: int = 1
    growth: Growth = "linear"
    per_part: bool = False
    events: tuple[str, ...] = ()
    resources: tuple[str, ...] = ()
    event_groups: tuple[tuple[str, ...], ...] = ()
    pairs: tuple[EventPair, ...] = ()
    bounds: Bounds = ANY_NUMBER
    durations: Bounds = ANY_NUMBER
    duration: int | None = None
    role: str = ""
    time_groups: tuple[tuple[frozenset[int], Bounds], ...] = ()
    times: frozenset[int] = frozenset()
    preferred: frozenset[str] = frozenset()

    @property
    def additive(self) -> bool:
        """Whether several rules can stand for it, each with a part of the deviation."""
        return self.required or self.growth == "linear"

    def cost(self, *deviations: int) -> int:
        """The cost at one point."""
        parts = deviations if self.per_part else (sum(deviations),)
        return self.weight * sum({"linear": x, "square": x * x, "step": int(x > 0)}[self.growth] for x in parts)

    def parts(self) -> Iterator["InstanceConstraint"]:
        """Constraints that together cost the same, and whose growth applies to their whole deviation."""
        if self.per_part and self.kind in ("SpreadEvents", "LimitBusyTimes"):
            yield from (replace(self, time_groups=(group,), per_part=False) for group in self.time_groups)
        else:
            yield self


@dataclass(frozen=True, kw_only=True)
class Instance:
    """All keys are ids. `days` has the name of each day and its times, and `event_groups` are by name."""

    id: str
    name: str
    times: tuple[str, ...]
    days: tuple[tuple[str, range], ...]
    resource_types: Mapping[str, str]
    resources: Mapping[str, InstanceResource]
    events: Mapping[str, InstanceEvent]
    event_groups: Mapping[str, tuple[str, ...]]
    constraints: tuple[InstanceConstraint, ...]

    def of_kind(self, *kinds: str) -> Iterator[InstanceConstraint]:
        return (constraint for constraint in self.constraints if constraint.kind in kinds)

    def on_event(self, event: str, *kinds: str) -> list[InstanceConstraint]:
        """The constraints of these kinds that apply to an event, or to a group that has it."""
        return [constraint for constraint in self._by_event.get(event, ()) if constraint.kind in kinds]

    @cached_property
    def events_of(self) -> dict[str, tuple[str, ...]]:
        """For each resource, the events that name it."""
        found = grouped((x.resource, key) for key, event in self.events.items() for x in event.resources)
        return {resource: distinct(found[resource]) for resource in self.resources}

    @cached_property
    def exclusive(self) -> frozenset[str]:
        """The resources that are required to avoid clashes."""
        return frozenset(key for x in self.of_kind("AvoidClashes") if x.required for key in x.resources)

    @cached_property
    def _by_event(self) -> dict[str, list[InstanceConstraint]]:
        return grouped((event, constraint) for constraint in self.constraints for event in constraint.events)


class SubEvent(NamedTuple):
    """A part of an event in a solution. `resources` has one entry for each of the event's, None where it is empty."""

    duration: int
    start: int | None
    resources: tuple[str | None, ...]

    @property
    def times(self) -> range:
        return range(0) if self.start is None else range(self.start, self.start + self.duration)


Solution = Mapping[str, list[SubEvent]]
"""The sub-events of every event."""


class SolutionCost(NamedTuple):
    """Solutions compare in this order."""

    infeasibility: int = 0
    objective: int = 0

    @classmethod
    def total(cls, costs: Iterable[tuple[InstanceConstraint, int]]) -> "SolutionCost":
        sums = {True: 0, False: 0}
        for constraint, cost in costs:
            sums[constraint.required] += cost
        return cls(sums[True], sums[False])

    def __str__(self) -> str:
        return f"{self.infeasibility}/{self.objective}"
