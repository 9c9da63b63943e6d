"""The constraints on the open resources of events, as rules. What is required of them is in the courses' rooms."""

from collections.abc import Callable, Iterator, Mapping

from engine.formats.xhstt.instance import Instance, InstanceConstraint
from engine.formats.xhstt.owners import InstanceOwners, RoomNeed
from engine.formats.xhstt.rule_collector import RuleCollector
from engine.formats.xhstt.splits import Split
from engine.model import Rule

_FURTHER_ROOM = "with a cost, for a second room of an event"


class RoomRules:
    def __init__(
        self, instance: Instance, owners: InstanceOwners, splits: Mapping[str, Split], collector: RuleCollector
    ) -> None:
        self._events, self._owners, self._splits, self._collector = instance.events, owners, splits, collector
        self.translators: dict[str, Callable[[InstanceConstraint], None]] = {
            "AssignResource": self._assigned_rooms,
            "PreferResources": self._preferred_rooms,
            "AvoidSplitAssignments": self._one_room,
        }
        if owners.unchosen:
            collector.unsupported["AssignResource of classes, or of teachers unless it is required"] = None

    def _assigned_rooms(self, constraint: InstanceConstraint) -> None:
        needs = dict(self._needs(constraint, constraint.events))
        for key in constraint.events:
            if (need := needs.get(key)) is None:
                if (key, self._events[key].open_position(constraint.role)) in self._owners.unfillable:
                    self._collector.add_constant(constraint, self._events[key].duration)
            elif need.optional and need is self._owners.needs[key][0]:
                self._prefer(constraint, key, need.rooms)
            elif need.optional:
                self._collector.refuse(constraint, _FURTHER_ROOM)

    def _preferred_rooms(self, constraint: InstanceConstraint) -> None:
        for key, need in self._needs(constraint, constraint.events):
            if not (avoided := tuple(room for room in need.rooms if room not in constraint.preferred)):
                continue
            needs, wanted = self._owners.needs[key], tuple(room for room in need.rooms if room not in avoided)
            apart = all(other is need or set(avoided).isdisjoint(other.rooms) for other in needs)
            if need is needs[0] and wanted and not need.optional:
                self._prefer(constraint, key, wanted)
            elif apart and (constraint.additive or self._splits[key].is_one_block):
                self._collector.add(constraint, Rule("avoid-rooms", rooms=self._names(avoided)), (key,))
            else:
                self._collector.refuse(constraint, _FURTHER_ROOM)

    def _one_room(self, constraint: InstanceConstraint) -> None:
        for group in constraint.event_groups:
            positions = {key: at for key in group if (at := self._events[key].position_of(constraint.role)) is not None}
            if any(need.position == at for key, at in positions.items() for need in self._owners.teacher_needs[key]):
                continue  # That is for the rules on teachers.
            fixed = {key: room for key, at in positions.items() if (room := self._events[key].resources[at].resource)}
            if not (chosen := [key for key, _ in self._needs(constraint, group)]):
                self._collector.add_constant(constraint, max(0, len(set(fixed.values())) - 1))
                continue
            events = (*chosen, *fixed)
            if not all([x.position for x in self._owners.needs[key][:1]] == [positions[key]] for key in events):
                self._collector.refuse(constraint, "for a second room of an event")
            elif len(events) > 1 or not self._splits[events[0]].is_one_block:
                self._collector.add(constraint, Rule("max-rooms", limit=1), events)

    def _needs(self, constraint: InstanceConstraint, events: tuple[str, ...]) -> Iterator[tuple[str, RoomNeed]]:
        for key in events:
            position = self._events[key].open_position(constraint.role)
            yield from ((key, need) for need in self._owners.needs[key] if need.position == position)

    def _prefer(self, constraint: InstanceConstraint, key: str, rooms: tuple[str, ...]) -> None:
        self._collector.add_by_period(constraint, Rule("rooms", rooms=self._names(rooms)), key, self._splits[key])

    def _names(self, rooms: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(self._owners.names[room] for room in rooms)
