"""FET's preferred rooms and home rooms, as the rooms that each activity may take and the rules that rank them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from engine.formats.fet.source import Activity, FetConstraint, Source
from engine.grouping import grouped
from engine.model import Rule, Selector

# Each type is also written with a final "s". The values are the tags that say which activities it is about.
_PREFERRED = {
    "ActivityPreferredRoom": (),
    "SubjectPreferredRoom": ("Subject",),
    "ActivityTagPreferredRoom": ("Activity_Tag",),
    "SubjectActivityTagPreferredRoom": ("Subject", "Activity_Tag"),
}
_HOME = ("TeacherHomeRoom", "StudentsSetHomeRoom")

ROOM_TYPES = frozenset(name + ending for name in (*_PREFERRED, *_HOME) for ending in ("", "s"))


class RoomOptions(NamedTuple):
    """The rooms open to an activity, whether it may go without, and those open to it for each further room."""

    rooms: tuple[str, ...]
    optional: bool
    also_rooms: tuple[tuple[str, ...], ...] = ()


class _RoomWish(NamedTuple):
    rooms: tuple[str, ...]
    weight: float | None


class RoomNeeds:
    """`choices` has an entry for every activity; `rules` say what the choices cannot.

    Both name virtual rooms like any other. `real_rooms` has those that an activity in a virtual room is locked in.
    """

    def __init__(self, source: Source, constraints: Iterable[FetConstraint]) -> None:
        self._source = source
        self._preferred: dict[str, list[_RoomWish]] = defaultdict(list)
        self._home: dict[str, list[_RoomWish]] = defaultdict(list)
        self._index = grouped((key, x.id) for x in source.activities.values() for key in _keys(x))
        self.rules: list[Rule] = []
        self.real_rooms: dict[str, tuple[str, ...]] = {}
        for constraint in constraints:
            self._add(constraint)
        self.choices = {name: self._choice(name) for name in source.activities}

    def cost(self, activity: str, room: str) -> float:
        """The weight of the preferences that an activity breaks in this room."""
        return sum(wish.weight or 0 for wish in self._preferred[activity] if room not in wish.rooms)

    def _add(self, constraint: FetConstraint) -> None:
        source, node, family = self._source, constraint.node, constraint.type.removesuffix("s")
        wish = _RoomWish(source.room_names.needed(node, "Room"), constraint.weight)
        if family in _HOME:
            tag, names = ("Teacher", source.teacher_names) if family == _HOME[0] else ("Students", source.class_names)
            for name in self._index["alone", tag, *names.needed(node, tag)]:
                self._home[name].append(wish)
            return
        tags = _PREFERRED[family]
        selector = Selector(
            lessons=() if tags else source.ids(node),
            subjects=source.subject_names.needed(node, "Subject") if "Subject" in tags else (),
            tags=source.tag_names.needed(node, "Activity_Tag") if "Activity_Tag" in tags else (),
        )
        key = "about", next(iter(selector.subjects), None), next(iter(selector.tags), None)
        chosen = self._index[key] if tags else selector.lessons
        for name in chosen:
            self._preferred[name].append(wish)
            if wish.weight is None and (real := source.room_names.among(node, "Real_Room")):
                self.real_rooms[name] = real
        if chosen and wish.weight:
            self.rules.append(Rule("rooms", selector, weight=wish.weight, rooms=wish.rooms))

    def _choice(self, name: str) -> RoomOptions:
        preferred, homes = self._preferred[name], self._home[name]
        if hard := [wish for wish in preferred if wish.weight is None]:
            return RoomOptions(self._common(name, hard), optional=False)
        # A home room is the last resort, and any of the preferred rooms satisfies it too.
        wished = tuple(room for wish in preferred for room in wish.rooms)
        rooms = tuple(dict.fromkeys((*wished, *(self._common(name, homes) if homes else ()))))
        optional = bool(rooms) and all(wish.weight is not None for wish in homes)
        if optional:
            self.rules += (
                Rule("rooms", Selector(lessons=(name,)), weight=x.weight, rooms=rooms) for x in homes if x.weight
            )
        return RoomOptions(rooms, optional)

    def _common(self, name: str, wishes: list[_RoomWish]) -> tuple[str, ...]:
        """The rooms that all agree on. If there are none, rules keep the contradiction for the user to see."""
        if common := tuple(room for room in wishes[0].rooms if all(room in wish.rooms for wish in wishes)):
            return common
        hard = (wish for wish in wishes if wish.weight is None)
        self.rules += (Rule("rooms", Selector(lessons=(name,)), rooms=wish.rooms) for wish in hard)
        return tuple(dict.fromkeys(room for wish in wishes for room in wish.rooms))


def _keys(activity: Activity) -> Iterator[tuple[str | None, ...]]:
    """What constraints find an activity by. A home room holds only for a teacher or a set that is alone in it."""
    yield "about", activity.subject, None
    for tag in activity.tags:
        yield "about", None, tag
        yield "about", activity.subject, tag
    for tag, names in ("Teacher", activity.teachers), ("Students", activity.classes):
        if len(names) == 1:
            yield "alone", tag, *names
