"""Reads the `<Instance>` element."""

from itertools import groupby

from engine.files import limits
from engine.formats.xhstt.elements import (
    as_name,
    by_id,
    name_of,
    one_reference,
    optional_reference,
    reference,
    references,
)
from engine.formats.xhstt.instance import (
    Bounds,
    EventPair,
    EventResource,
    Instance,
    InstanceConstraint,
    InstanceEvent,
    InstanceResource,
)
from engine.formats.xml import Node
from engine.grouping import distinct, grouped
from engine.model.catalogue.kinds import UNBOUNDED
from engine.model.rules import Growth
from engine.wording import plain, quoted, tr

_STANDARD = (
    *("AssignResource", "AssignTime", "SplitEvents", "DistributeSplitEvents", "PreferResources", "PreferTimes"),
    *("AvoidSplitAssignments", "SpreadEvents", "LinkEvents", "OrderEvents", "AvoidClashes", "AvoidUnavailableTimes"),
    *("LimitIdleTimes", "ClusterBusyTimes", "LimitBusyTimes", "LimitWorkload"),
)
_GROWTH: dict[str, Growth] = {
    **dict.fromkeys(("Linear", "Sum"), "linear"),
    **dict.fromkeys(("Quadratic", "SquareSum", "SumSquares", "SumSquare"), "square"),
    **dict.fromkeys(("Step", "StepSum", "StepsSum", "SumSteps", "SumStep"), "step"),
}
_EXTENSIONS = ("AllowZero", "AppliesToTimeGroup", "ResourceHistory")
"""Keys of the format's extension for staff rosters, which change what a constraint means."""


class InstanceReader:
    """Raises InputError. `unknown` gathers the constraints that are not standard XHSTT."""

    def __init__(self, node: Node) -> None:
        self.unknown: list[str] = []
        self._node = node
        self._times = by_id(node.all("Times", "Time"))
        self._types = by_id(node.all("Resources", "ResourceTypes", "ResourceType"))
        self._resources = by_id(node.all("Resources", "Resource"))
        self._events = by_id(node.all("Events", "Event"))
        node.report.check_limit(len(self._resources), limits.MAX_OWNERS, "resources")
        if not self._times:
            raise node.error("The instance has no times.", "Add them under <Times>.")
        self._time_number = {key: number for number, key in enumerate(self._times)}
        self._time_groups = self._groups("Times", "TimeGroup")
        self._event_groups = self._groups("Events", "EventGroup")
        self._times_in = self._members(self._time_groups, self._times, "Week", "Day", "TimeGroups/TimeGroup")
        self._events_in = self._members(self._event_groups, self._events, "Course", "EventGroups/EventGroup")
        resource_groups = self._groups("Resources", "ResourceGroup")
        self._resources_in = self._members(resource_groups, self._resources, "ResourceGroups/ResourceGroup")
        self._type = {key: one_reference(x, self._types, "ResourceType") for key, x in self._resources.items()}

    def instance(self) -> Instance:
        events = {key: self._event(node) for key, node in self._events.items()}
        self._node.report.check_limit(sum(x.duration for x in events.values()), limits.MAX_LESSONS, "periods")
        nodes = [child for node in self._node.all("Constraints") for child in node.children]
        constraints = [self._constraint(node) for node in nodes if self._is_standard(node)]
        return Instance(
            id=self._node.get("Id"),
            name=next(map(name_of, self._node.all("MetaData")), "") or as_name(self._node.get("Id")),
            times=tuple(self._times),
            days=self._days(),
            resource_types={key: name_of(node) for key, node in self._types.items()},
            resources={key: InstanceResource(name_of(node), self._type[key]) for key, node in self._resources.items()},
            events=events,
            event_groups={name_of(self._event_groups[key]): members for key, members in self._events_in.items()},
            constraints=tuple(constraint for constraint in constraints if constraint.weight),
        )

    def _groups(self, section: str, tag: str) -> dict[str, Node]:
        return by_id(child for node in self._node.all(section, f"{tag}s") for child in node.children)

    def _members(self, groups: dict[str, Node], nodes: dict[str, Node], *paths: str) -> dict[str, tuple[str, ...]]:
        members = grouped((group, key) for key, node in nodes.items() for group in references(node, groups, *paths))
        return {group: distinct(members[group]) for group in groups}

    def _days(self) -> tuple[tuple[str, range], ...]:
        """Each run of times in one Day, or in none, is a day. One that is too long for a school is cut up."""
        day_of = {time: key for key, x in self._time_groups.items() if x.tag == "Day" for time in self._times_in[key]}
        days: list[tuple[str, range]] = []
        for key, run in groupby(self._times, day_of.get):
            numbers = [self._time_number[time] for time in run]
            for first in numbers[:: limits.MAX_PERIODS]:
                name = name_of(self._time_groups[key]) if key else f"Day {len(days) + 1}"
                days.append((name, range(first, min(first + limits.MAX_PERIODS, numbers[-1] + 1))))
        self._node.report.check_limit(len(days), limits.MAX_DAYS, "days")
        return tuple(days)

    def _event(self, node: Node) -> InstanceEvent:
        duration = node.number("Duration", low=1, high=limits.MAX_HOURS)
        workload = node.number("Workload", default=duration)
        resources = [self._event_resource(child, workload) for child in node.all("Resources", "Resource")]
        for group in references(node, self._resources_in, "ResourceGroups/ResourceGroup"):
            resources += (EventResource(key, "", self._type[key], workload) for key in self._resources_in[group])
        course = optional_reference(node, self._event_groups, "Course")
        time = optional_reference(node, self._times, "Time")
        subject = name_of(self._event_groups[course] if course else node) or "Lesson"
        return InstanceEvent(subject, duration, self._time_number[time] if time else None, tuple(resources))

    def _event_resource(self, node: Node, workload: int) -> EventResource:
        key = reference(node, self._resources) if node.get("Reference") else None
        type_ = self._type[key] if key else one_reference(node, self._types, "ResourceType")
        return EventResource(key, node.text_of("Role").strip(), type_, node.number("Workload", default=workload))

    def _is_standard(self, node: Node) -> bool:
        kind = node.tag.removesuffix("Constraint")
        extensions = [x.tag for x in node.children if x.tag in _EXTENSIONS and x.text.strip() != "false"]
        if any(x.get("Polarity") == "negative" for x in node.all("TimeGroups", "TimeGroup")):
            extensions.append("Polarity")
        if kind not in _STANDARD or extensions:
            self.unknown.append(plain(f"{kind} with {extensions[0]}" if kind in _STANDARD else kind))
        return kind in _STANDARD and not extensions

    def _constraint(self, node: Node) -> InstanceConstraint:
        kind, function = node.tag.removesuffix("Constraint"), _cost_function(node)
        points = node.find("AppliesTo") or node.add("AppliesTo")
        groups = [self._events_in[key] for key in references(points, self._events_in, "EventGroups/EventGroup")]
        events = references(points, self._events, "Events/Event")
        time_groups = [
            (self._numbered(self._times_in[reference(x, self._times_in)]), self._bounds(x if x.children else node))
            for x in node.all("TimeGroups", "TimeGroup")
        ]
        times = self._numbered(tuple(references(node, self._times, "Times/Time")))
        return InstanceConstraint(
            kind=kind,
            name=name_of(node),
            required=(node.required("Required") or node).field().flag(),
            weight=node.number("Weight", high=1_000_000),
            growth=_GROWTH[function],
            per_part=function.startswith(("SumSquare", "SumStep")),
            events=(*(event for group in groups for event in group), *events),
            resources=self._listed_resources(points),
            event_groups=tuple(groups),
            pairs=tuple(map(self._pair, points.all("EventPairs", "EventPair"))),
            bounds=self._bounds(node, "Amount" if kind == "SplitEvents" else ""),
            durations=self._bounds(node, "Duration"),
            duration=node.number("Duration", default=0) or None,
            role=node.text_of("Role").strip(),
            time_groups=tuple(time_groups),
            times=times.union(*(group for group, _ in time_groups)),
            preferred=frozenset(self._listed_resources(node)),
        )

    def _numbered(self, times: tuple[str, ...]) -> frozenset[int]:
        return frozenset(self._time_number[time] for time in times)

    def _listed_resources(self, node: Node) -> tuple[str, ...]:
        groups = references(node, self._resources_in, "ResourceGroups/ResourceGroup")
        members = (key for group in groups for key in self._resources_in[group])
        return (*members, *references(node, self._resources, "Resources/Resource"))

    def _bounds(self, node: Node, of: str = "") -> Bounds:
        return Bounds(node.number(f"Minimum{of}", default=0), node.number(f"Maximum{of}", default=UNBOUNDED))

    def _pair(self, node: Node) -> EventPair:
        first, second = (one_reference(node, self._events, tag) for tag in ("FirstEvent", "SecondEvent"))
        separation = Bounds(node.number("MinSeparation", default=0), node.number("MaxSeparation", default=UNBOUNDED))
        return EventPair(first, second, separation)


def _cost_function(constraint: Node) -> str:
    field = (constraint.required("CostFunction") or constraint).field()
    if not (found := next((name for name in _GROWTH if name.lower() == str(field.value).lower()), "")):
        message = tr("The CostFunction {value} is not known.", value=quoted(field.value))
        field.fail(message, tr("Use one of: {choices}.", choices=tuple(_GROWTH)))
    return found
