"""Reads a `<Solution>` element."""

from engine.formats.xhstt.elements import optional_reference, reference
from engine.formats.xhstt.instance import Instance, InstanceEvent, Solution, SubEvent
from engine.formats.xml import Node
from engine.wording import quoted

_REMEDY = "Mend the solution, or take it out."


class SolutionReader:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._times = {key: number for number, key in enumerate(instance.times)}

    def read(self, node: Node) -> Solution:
        """Raises InputError for what the format calls an invalid solution."""
        events = self._instance.events
        solution: dict[str, list[SubEvent]] = {key: [] for key in events}
        for child in node.all("Events", "Event"):
            key = reference(child, events)
            solution[key].append(self._sub_event(child, events[key]))
        for key, event in events.items():
            if not solution[key]:
                solution[key].append(SubEvent(event.duration, event.time, tuple(x.resource for x in event.resources)))
            if (total := sum(sub_event.duration for sub_event in solution[key])) != event.duration:
                raise node.error(f"The event {quoted(key)} has {total} periods, not {event.duration}.", _REMEDY)
        return solution

    def _sub_event(self, node: Node, event: InstanceEvent) -> SubEvent:
        duration = node.number("Duration", default=event.duration, low=1)
        time = optional_reference(node, self._times, "Time")
        start = self._times[time] if time else event.time
        if event.time not in (None, start):
            raise node.error(f"The time {quoted(time)} is not the one that the event is fixed to.", _REMEDY)
        if start is not None and start + duration > len(self._times):
            raise node.error(f"The event {quoted(node.get('Reference'))} runs past the last time.", _REMEDY)
        resources = [entry.resource for entry in event.resources]
        for child in node.all("Resources", "Resource"):
            key, role = reference(child, self._instance.resources), child.text_of("Role").strip()
            if (at := event.position_of(role)) is None:
                raise child.error(f"The event has no role {quoted(role)}.", _REMEDY)
            if resources[at] not in (None, key) or self._instance.resources[key].type != event.resources[at].type:
                raise child.error(f"The resource {quoted(key)} cannot take the role {quoted(role)}.", _REMEDY)
            resources[at] = key
        return SubEvent(duration, start, tuple(resources))
