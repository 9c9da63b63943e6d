"""Which resources are teachers, classes and rooms, and which rooms and teachers each event needs."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from engine.formats.common.unique_names import UniqueNames
from engine.formats.xhstt.elements import as_name
from engine.formats.xhstt.instance import Instance, InstanceConstraint
from engine.grouping import grouped
from engine.matching.names import fold
from engine.model import Role

_TEACHER = re.compile(r"teach|staff|instructor|tutor|prof|docent|lehr|nauczyciel", re.IGNORECASE)
_PUPILS = re.compile(r"class(?!.?room)|student|pupil|form|klas", re.IGNORECASE)
_ROOM = re.compile(r"room|hall|venue|sala|raum|lokaal", re.IGNORECASE)


class RoomNeed(NamedTuple):
    """The event's resource at this `position` is one of these `rooms`, or none if it is `optional`."""

    position: int
    rooms: tuple[str, ...]
    optional: bool = False


class TeacherNeed(NamedTuple):
    """The event's resource at this `position` is one of these `teachers`."""

    position: int
    teachers: tuple[str, ...]


class InstanceOwners:
    """`roles` has the resources that must avoid clashes, as everyone in a school does. Others appear in rules only.

    `needs` has each event's rooms, the main one first, and `teacher_needs` its teachers to choose. `chosen` are the
    rooms that the solver may pick, `candidates` the teachers, and `unchosen` the people that a solution should pick,
    but the solver does not. `unfillable` has the event and position of each open resource that nothing suits.
    """

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        open_types = {x.type for event in instance.events.values() for x in event.resources if not x.resource}
        self._type_roles = {key: _role(f"{key} {x}", key in open_types) for key, x in instance.resource_types.items()}
        self._of_type = grouped((resource.type, key) for key, resource in instance.resources.items())
        self.unchosen: set[str] = set()
        self.unfillable: set[tuple[str, int]] = set()
        choices = {key: self._room_choices(key) for key in instance.events}
        self.chosen = {room for needs in choices.values() for need in needs for room in need.rooms}
        self.teacher_needs = {key: tuple(self._teacher_choices(key)) for key in instance.events}
        self.candidates = {key for needs in self.teacher_needs.values() for need in needs for key in need.teachers}
        self.roles = self._roles()
        self.needs = {key: (*needs, *self._fixed_rooms(key)) for key, needs in choices.items()}
        names = UniqueNames(["all", "*"], key=fold)
        self.names = {
            key: names.add(*(name.replace("/", "-") for name in (instance.resources[key].name, as_name(key))))
            for key in self.roles
        }
        self.keys = {name: key for key, name in self.names.items()}

    def named(self, event: str, role: Role) -> tuple[str, ...]:
        """The event's own teachers or classes."""
        keys = dict.fromkeys(entry.resource for entry in self._instance.events[event].resources)
        return tuple(self.names[key] for key in keys if key and self.roles.get(key) == role)

    def _roles(self) -> dict[str, Role]:
        instance = self._instance
        exclusive = instance.exclusive | self.chosen | self.candidates
        # Only people have rules on their days, so a room with such limits is listed with the classes.
        limited = {key for x in instance.of_kind("LimitIdleTimes", "ClusterBusyTimes") for key in x.resources}
        roles = {key: self._type_roles[x.type] for key, x in instance.resources.items() if key in exclusive}
        return roles | {key: "class" for key in limited - self.chosen if roles.get(key) == "room"}

    def _room_choices(self, key: str) -> list[RoomNeed]:
        needs, weighted = [], set()
        for position, rooms, constraints in self._to_fill(key, "room"):
            needs.append(RoomNeed(position, rooms, not _must_be_filled(constraints)))
            if any(not x.required or x.kind == "AvoidSplitAssignments" for x in constraints):
                weighted.add(position)
        # Most rules on rooms speak of the main room only.
        return sorted(needs, key=lambda need: (not need.optional, need.position not in weighted))

    def _teacher_choices(self, key: str) -> Iterator[TeacherNeed]:
        """A course cannot choose a class, or go without the teacher that it is to choose."""
        self.unchosen.update(name for _, classes, _ in self._to_fill(key, "class") for name in classes)
        fixed = {entry.resource for entry in self._instance.events[key].resources} & self._instance.exclusive
        for position, teachers, constraints in self._to_fill(key, "teacher"):
            if not _must_be_filled(constraints):
                self.unchosen.update(teachers)
            elif free := tuple(teacher for teacher in teachers if teacher not in fixed):
                yield TeacherNeed(position, free)
            else:
                self.unfillable.add((key, position))

    def _to_fill(self, key: str, role: Role) -> Iterator[tuple[int, tuple[str, ...], list[InstanceConstraint]]]:
        """The position of each open resource, those that suit it, and its constraints.

        One that no constraint asks to fill is best left empty.
        """
        for position, entry in enumerate(self._instance.events[key].resources):
            if entry.resource or self._type_roles[entry.type] != role:
                continue
            kinds = "AssignResource", "PreferResources", "AvoidSplitAssignments"
            constraints = [x for x in self._instance.on_event(key, *kinds) if x.role == entry.role]
            if not any(x.kind == "AssignResource" for x in constraints):
                continue
            preferred = [x.preferred for x in constraints if x.kind == "PreferResources" and x.required]
            if suitable := tuple(name for name in self._of_type[entry.type] if all(name in x for x in preferred)):
                yield position, suitable, constraints
            else:
                self.unfillable.add((key, position))

    def _fixed_rooms(self, key: str) -> list[RoomNeed]:
        positions = {x.resource: at for at, x in enumerate(self._instance.events[key].resources) if x.resource}
        return [RoomNeed(at, (room,)) for room, at in positions.items() if self.roles.get(room) == "room"]


def _must_be_filled(constraints: list[InstanceConstraint]) -> bool:
    return any(x.kind == "AssignResource" and x.required for x in constraints)


def _role(type_name: str, is_chosen: bool) -> Role:
    if _TEACHER.search(type_name):
        return "teacher"
    return "room" if _ROOM.search(type_name) or (is_chosen and not _PUPILS.search(type_name)) else "class"
