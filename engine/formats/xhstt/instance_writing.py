"""Writes the `<Instances>` element for an instance of our own."""

from collections.abc import Iterator

from engine.formats.xhstt.instance import Bounds, EventResource, Instance, InstanceConstraint, InstanceEvent
from engine.formats.xhstt.markup import Element, as_text, element, references, today, values
from engine.grouping import grouped

_FUNCTIONS = {"linear": "Linear", "square": "Quadratic", "step": "Step"}
_LARGEST = 9999
"""Stands for no maximum, since the format wants one."""


def instances_text(instance: Instance, remarks: str) -> str:
    return as_text(element("Instances", _InstanceWriter(instance).instance(remarks)))


def _named(tag: str, key: str, name: str, *children: Element | None) -> Element:
    return element(tag, *values(Name=name), *children, Id=key)


def _bounds(bounds: Bounds, of: str = "") -> list[Element]:
    return values(**{f"Minimum{of}": bounds.least, f"Maximum{of}": min(bounds.most, _LARGEST)})


class _InstanceWriter:
    """Constraints hold their groups by value, so the groups get their ids as the constraints are written."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._days = {frozenset(times): f"Day{n + 1}" for n, (_, times) in enumerate(instance.days)}
        self._time_groups: dict[frozenset[int], str] = {}
        self._event_groups: dict[tuple[str, ...], str] = {}

    def instance(self, remarks: str) -> Element:
        instance = self._instance
        constraints = [self._constraint(x, f"Constraint{n + 1}") for n, x in enumerate(instance.constraints)]
        about = values(
            Name=instance.name, Contributor="ttui", Date=today(), Country="", Description="", Remarks=remarks
        )
        types = (_named("ResourceType", *entry) for entry in instance.resource_types.items())
        resources = (
            _named("Resource", key, name, element("ResourceType", Reference=type_))
            for key, (name, type_) in instance.resources.items()
        )
        return element(
            "Instance",
            element("MetaData", *about),
            element("Times", *self._times()),
            element("Resources", element("ResourceTypes", *types), *resources),
            element("Events", *self._events()),
            element("Constraints", *constraints),
            Id=instance.id,
        )

    def _times(self) -> Iterator[Element]:
        days = [(f"Day{n + 1}", name, times) for n, (name, times) in enumerate(self._instance.days)]
        groups = (_named("TimeGroup", key, key) for key in self._time_groups.values())
        yield element("TimeGroups", *(_named("Day", key, name) for key, name, _ in days), *groups)
        for day, _, times in days:
            for time in times:
                key, its = self._instance.times[time], (x for group, x in self._time_groups.items() if time in group)
                yield _named("Time", key, key, element("Day", Reference=day), references("TimeGroup", its))

    def _events(self) -> Iterator[Element]:
        events = self._instance.events
        subjects = dict.fromkeys(event.subject for event in events.values())
        courses = {subject: f"Course{n + 1}" for n, subject in enumerate(subjects)}
        groups_of = grouped((key, group) for members, group in self._event_groups.items() for key in members)
        groups = (_named("EventGroup", key, key) for key in self._event_groups.values())
        yield element("EventGroups", *(_named("Course", key, name) for name, key in courses.items()), *groups)
        yield from (_event(key, event, courses[event.subject], groups_of[key]) for key, event in events.items())

    def _constraint(self, constraint: InstanceConstraint, key: str) -> Element:
        groups = self._event_groups
        group_ids = [groups.setdefault(group, f"Events{len(groups) + 1}") for group in constraint.event_groups]
        pairs = [
            element(
                "EventPair",
                element("FirstEvent", Reference=first),
                element("SecondEvent", Reference=second),
                *values(MinSeparation=least, MaxSeparation=min(most, _LARGEST)),
            )
            for first, second, (least, most) in constraint.pairs
        ]
        points = references("EventGroup", group_ids), references("Event", constraint.events)
        return _named(
            f"{constraint.kind}Constraint",
            key,
            constraint.name,
            *values(Required=str(constraint.required).lower(), Weight=constraint.weight),
            *values(CostFunction=_FUNCTIONS[constraint.growth]),
            element(
                "AppliesTo",
                *points,
                references("Resource", constraint.resources),
                element("EventPairs", *pairs) if pairs else None,
            ),
            *self._parameters(constraint),
        )

    def _parameters(self, constraint: InstanceConstraint) -> list[Element | None]:
        groups = [(self._time_group(times), bounds) for times, bounds in constraint.time_groups]
        match constraint.kind:
            case "SplitEvents":
                return [*_bounds(constraint.durations, "Duration"), *_bounds(constraint.bounds, "Amount")]
            case "AssignResource" | "AvoidSplitAssignments" | "PreferResources":
                return [references("Resource", sorted(constraint.preferred)), *values(Role=constraint.role)]
            case "PreferTimes" | "AvoidUnavailableTimes":
                return [references("Time", (self._instance.times[time] for time in sorted(constraint.times)))]
            case "SpreadEvents":
                return [element("TimeGroups", *(element("TimeGroup", *_bounds(x), Reference=key) for key, x in groups))]
            case "LimitIdleTimes" | "ClusterBusyTimes" | "LimitBusyTimes":
                return [references("TimeGroup", (key for key, _ in groups)), *_bounds(constraint.bounds)]
        return []

    def _time_group(self, times: frozenset[int]) -> str:
        return self._days.get(times) or self._time_groups.setdefault(times, f"Times{len(self._time_groups) + 1}")


def _event(key: str, event: InstanceEvent, course: str, groups: list[str]) -> Element:
    resources = element("Resources", *map(_event_resource, event.resources)) if event.resources else None
    details = *values(Duration=event.duration), element("Course", Reference=course), resources
    return _named("Event", key, event.subject, *details, references("EventGroup", groups))


def _event_resource(entry: EventResource) -> Element:
    if entry.resource:
        return element("Resource", Reference=entry.resource)
    return element("Resource", *values(Role=entry.role), element("ResourceType", Reference=entry.type))
