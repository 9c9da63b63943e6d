"""FET's virtual rooms, each of which stands for one real room from each of several sets, as further rooms."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.formats.fet.room_needs import RoomNeeds, RoomOptions
from engine.formats.fet.source import Activity, Source
from engine.model import Rule, Selector
from engine.model.needs import one_for_each
from engine.problem import Scope


class _Option(NamedTuple):
    """The virtual room of this name; or with None, a choice of real rooms, which is one set."""

    name: str | None
    sets: tuple[tuple[str, ...], ...]


class VirtualRooms:
    """`choices` are those of the `RoomNeeds`, in real rooms alone. `taken` has each activity's virtual room.

    A lesson cannot choose how many rooms it takes. So where no option is as good as all the others, an activity is
    held to one of them, and is among the `narrowed`.
    """

    def __init__(self, source: Source, needs: RoomNeeds) -> None:
        self._source, self._needs = source, needs
        self._load: dict[str, float] = defaultdict(float)
        self.choices = dict(needs.choices)
        self.taken: dict[str, str] = {}
        self.narrowed: list[str] = []
        self.unavoidable_cost = 0.0
        self.exact = True
        """False if something cannot be said in real rooms, such as a limit on changes of a virtual room."""
        for name, choice in needs.choices.items():
            if not source.virtual_rooms.keys().isdisjoint(choice.rooms):
                self.choices[name] = self._choose(source.activities[name], choice)

    def in_real_rooms(self, rules: Iterable[Rule], scope: Scope) -> Iterator[Rule]:
        """The rules, without the names of virtual rooms."""
        virtual = self._source.virtual_rooms
        for rule in rules:
            if not virtual or not ("room" in rule.kind or "building" in rule.kind or rule.rooms):
                yield rule
            elif rule.kind == "rooms":
                yield from self._wish(rule, _ids(rule, scope))
            elif rule.kind == "avoid-rooms" and rule.rooms[0] in virtual:
                if ids := tuple(name for name in _ids(rule, scope) if self.taken.get(name) in rule.rooms):
                    yield replace(rule, kind="avoid-times", selector=Selector(lessons=ids), rooms=())
            else:
                taken = {self.taken[name] for name in _ids(rule, scope) if name in self.taken}
                self.exact &= rule.kind == "avoid-rooms" or all(self._is_equivalent(name, rule) for name in taken)
                if virtual.keys().isdisjoint(rule.rooms):
                    yield rule

    def _is_equivalent(self, name: str, rule: Rule) -> bool:
        rooms = self._source.rooms
        buildings = {rooms[real].building for real in self._source.virtual_rooms[name][0]}
        return "building" in rule.kind and (rooms[name].building is None or buildings == {rooms[name].building})

    def _wish(self, rule: Rule, ids: Sequence[str]) -> Iterator[Rule]:
        """Whether an activity has a virtual room is settled, so what that costs is the same in every plan."""
        real = tuple(room for room in rule.rooms if room not in self._source.virtual_rooms)
        open_ids = tuple(name for name in ids if real and name not in self.taken)
        settled = set(ids).difference(open_ids)
        broken = sum(self.taken.get(name) not in rule.rooms for name in settled)
        self.unavoidable_cost += broken * (rule.weight or 0)
        self.exact &= not (broken and rule.hard)
        if open_ids:
            yield replace(rule, rooms=real, selector=Selector(lessons=open_ids) if settled else rule.selector)

    def _choose(self, activity: Activity, choice: RoomOptions) -> RoomOptions:
        virtual, locked = self._source.virtual_rooms, self._needs.real_rooms.get(activity.id, ())
        fitting = [name for name in choice.rooms if self._holds(name, activity)]
        real = tuple(name for name in fitting if name not in virtual)
        options = [_Option(None, (real,))] if real else []
        options += (_Option(name, _narrowed_to_locked(virtual[name], locked)) for name in fitting if name in virtual)
        if not options:
            self.exact &= choice.optional
            return RoomOptions((), optional=False)

        costs = {
            x: min(self._needs.cost(activity.id, name) for name in ([x.name] if x.name else real)) for x in options
        }
        cheapest = [option for option in options if costs[option] == min(costs.values())]
        chosen = min(cheapest, key=lambda x: (not all(_covers(x, other) for other in cheapest), self._worst_load(x)))
        for rooms in chosen.sets:
            for room in rooms:
                self._load[room] += activity.length / len(rooms)
        if (chosen.name and choice.optional) or not all(_covers(chosen, other) for other in options):
            self.narrowed.append(activity.id)
        if chosen.name is None:
            return RoomOptions(real, choice.optional)
        self.taken[activity.id] = chosen.name
        return RoomOptions(chosen.sets[0], optional=False, also_rooms=chosen.sets[1:])

    def _holds(self, name: str, activity: Activity) -> bool:
        capacity = self._source.rooms[name].capacity
        return capacity is None or capacity >= activity.size

    def _worst_load(self, option: _Option) -> float:
        return max(min(self._load[room] for room in rooms) for rooms in option.sets)


def _covers(option: _Option, other: _Option) -> bool:
    """Whether the option is free whenever the other is: each of its sets includes another of the other's."""
    included = [[str(at) for at, rooms in enumerate(other.sets) if set(rooms) <= set(own)] for own in option.sets]
    return one_for_each([str(at) for at in range(len(other.sets))], included) is not None


def _narrowed_to_locked(sets: tuple[tuple[str, ...], ...], locked: Sequence[str]) -> tuple[tuple[str, ...], ...]:
    rooms = one_for_each(locked, sets)
    return tuple((room,) for room in rooms) if rooms else sets


def _ids(rule: Rule, scope: Scope) -> list[str]:
    named = [name for ids in rule.sets for name in ids]
    return named or [scope.school.lessons[number].id for number in scope.select(rule.selector)]
