"""The cost of a solution as XHSTT defines it, which the reference scorer cannot give for every solution.

Of a valid plan for a school that is honoured in full, the objective is the score's cost, and tests hold the two equal.
But a hard rule has no weight, so a score has no infeasibility. And a file's solutions, of which the best is wanted,
may have sub-events that no plan can have, or break constraints that no rule stands for.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import ceil

from engine.formats.xhstt.instance import (
    EventPair,
    Instance,
    InstanceConstraint,
    InstanceEvent,
    Solution,
    SolutionCost,
    SubEvent,
)

_ON_GROUPS = ("AvoidSplitAssignments", "SpreadEvents", "LinkEvents")
_ON_RESOURCES = (
    *("AvoidClashes", "AvoidUnavailableTimes", "LimitIdleTimes"),
    *("ClusterBusyTimes", "LimitBusyTimes", "LimitWorkload"),
)


def evaluate(instance: Instance, solution: Solution) -> SolutionCost:
    evaluator = _Evaluator(instance, solution)
    points = ((x, deviations) for x in instance.constraints for deviations in evaluator.deviations(x))
    return SolutionCost.total((x, x.cost(*deviations)) for x, deviations in points if any(deviations))


def split_deviation(constraint: InstanceConstraint, durations: Sequence[int]) -> int:
    """Of SplitEvents and DistributeSplitEvents."""
    if constraint.kind == "DistributeSplitEvents":
        return constraint.bounds.deviation(durations.count(constraint.duration))
    misfits = sum(constraint.durations.deviation(duration) > 0 for duration in durations)
    return misfits + constraint.bounds.deviation(len(durations))


def workload_deviation(constraint: InstanceConstraint, workload: Fraction | int) -> int:
    least, most = constraint.bounds
    return ceil(max(0, least - workload) + max(0, workload - most))


class _Evaluator:
    def __init__(self, instance: Instance, solution: Solution) -> None:
        self._events, self._sub_events = instance.events, solution
        self._busy: dict[str | None, Counter[int]] = defaultdict(Counter)
        for sub_events in solution.values():
            for sub_event in sub_events:
                for resource in sub_event.resources:
                    self._busy[resource].update(sub_event.times)

    def deviations(self, constraint: InstanceConstraint) -> Iterator[list[int]]:
        """At each point, the parts of its deviation."""
        if constraint.kind in _ON_RESOURCES:
            return (self._of_resource(constraint, resource) for resource in constraint.resources)
        if constraint.kind in _ON_GROUPS:
            return (self._of_group(constraint, group) for group in constraint.event_groups)
        if constraint.kind == "OrderEvents":
            return ([self._of_pair(pair)] for pair in constraint.pairs)
        return ([_of_event(constraint, self._events[key], self._sub_events[key])] for key in constraint.events)

    def _of_resource(self, constraint: InstanceConstraint, resource: str) -> list[int]:
        busy, bounds = self._busy[resource], constraint.bounds
        groups = [(times, times.intersection(busy)) for times, _ in constraint.time_groups]
        match constraint.kind:
            case "AvoidClashes":
                return [count - 1 for count in busy.values()]
            case "AvoidUnavailableTimes":
                return [len(constraint.times.intersection(busy))]
            case "LimitIdleTimes":
                spans = ((times - used, range(min(used), max(used))) for times, used in groups if used)
                return [bounds.deviation(sum(len(free.intersection(span)) for free, span in spans))]
            case "ClusterBusyTimes":
                return [bounds.deviation(sum(bool(used) for _, used in groups))]
            case "LimitBusyTimes":
                return [bounds.deviation(len(used)) for _, used in groups if used]
        return [workload_deviation(constraint, sum(self._workloads(resource)))]

    def _workloads(self, resource: str) -> Iterable[Fraction]:
        return (
            Fraction(entry.workload * sub_event.duration, event.duration)
            for key, event in self._events.items()
            for sub_event in self._sub_events[key]
            if resource in sub_event.resources
            for entry, chosen in zip(event.resources, sub_event.resources, strict=True)
            if chosen == resource
        )

    def _of_group(self, constraint: InstanceConstraint, group: tuple[str, ...]) -> list[int]:
        if constraint.kind == "SpreadEvents":
            starts = [sub_event.start for key in group for sub_event in self._sub_events[key]]
            return [bounds.deviation(sum(x in times for x in starts)) for times, bounds in constraint.time_groups]
        if constraint.kind == "LinkEvents":
            covered = [{time for sub_event in self._sub_events[key] for time in sub_event.times} for key in group]
            return [len(set.union(*covered) - set.intersection(*covered))] if covered else []
        roles = ((key, self._events[key].position_of(constraint.role)) for key in group)
        chosen = {sub_event.resources[at] for key, at in roles if at is not None for sub_event in self._sub_events[key]}
        return [max(0, len(chosen - {None}) - 1)]

    def _of_pair(self, pair: EventPair) -> int:
        first, second = ([sub_event.times for sub_event in self._sub_events[key]] for key in (pair.first, pair.second))
        if not all(first) or not all(second):
            return 0
        return pair.separation.deviation(min(x.start for x in second) - max(x.stop for x in first))


def _of_event(constraint: InstanceConstraint, event: InstanceEvent, sub_events: list[SubEvent]) -> int:
    role = event.open_position(constraint.role)
    match constraint.kind:
        case "SplitEvents" | "DistributeSplitEvents":
            return split_deviation(constraint, [sub_event.duration for sub_event in sub_events])
        case "AssignTime":
            return sum(sub_event.duration for sub_event in sub_events if sub_event.start is None)
        case "PreferTimes" if event.time is None:
            counted = (x for x in sub_events if x.start is not None and constraint.duration in (None, x.duration))
            return sum(sub_event.duration for sub_event in counted if sub_event.start not in constraint.times)
        case "AssignResource" if role is not None:
            return sum(sub_event.duration for sub_event in sub_events if sub_event.resources[role] is None)
        case "PreferResources" if role is not None:
            return sum(
                x.duration for x in sub_events if x.resources[role] and x.resources[role] not in constraint.preferred
            )
    return 0
