"""The rooms that lessons may take, and have. Several at once are written as a virtual room."""

from collections.abc import Iterator

from engine.formats.fet.output import Output, Tagged
from engine.formats.fet.source import ANY_NUMBER_OF_PUPILS
from engine.grouping import grouped
from engine.model import Lesson, Place
from engine.model.needs import one_for_each
from engine.problem import scope_of

_Sets = tuple[tuple[str, ...], ...]


class RoomWriter:
    def __init__(self, output: Output) -> None:
        self._output, self._school = output, output.school
        self._sets = {x.number: self._sets_of(x) for x in output.lessons if self._school.room_needs(x)[1:]}
        self._virtual = {
            sets: output.unique("Room", " + ".join(rooms[0] + "…" * (len(rooms) > 1) for rooms in sets)[:60])
            for sets in dict.fromkeys(self._sets.values())
            if len(sets) > 1
        }

    def add_choices(self) -> None:
        output = self._output
        for subject, lessons in grouped((x.subject, x) for x in output.lessons).items():
            if len(choices := {self._choice(lesson) for lesson in lessons}) == 1:
                self._add_choice("Subject", ("Subject", output.name("Subject", subject)), choices.pop())
                continue
            for lesson in lessons:
                self._add_choice("Activity", ("Activity_Id", output.ids[lesson.number]), self._choice(lesson))

    def lock(self, lesson: Lesson, place: Place) -> list[Tagged]:
        """What a constraint that locks the lesson's rooms says of them. It is empty if there is nothing to lock."""
        rooms = [self._output.name("Room", room) for room in place.rooms if room in self._school.room_named]
        sets = self._sets.get(lesson.number, ())
        if sets not in self._virtual:
            return [("Room", room) for room in rooms[:1]]
        if len(rooms) != len(sets) or not one_for_each(place.rooms, sets):
            return []
        return [("Room", self._virtual[sets]), *_real_rooms(rooms)]

    def rooms(self) -> Iterator[Tagged]:
        output = self._output
        for room in self._school.rooms:
            building = output.name("Building", room.building) if room.building else ""
            capacity = ANY_NUMBER_OF_PUPILS if room.capacity is None else room.capacity
            yield "Room", [("Name", output.name("Room", room.name)), ("Building", building), ("Capacity", capacity)]
        for sets, name in self._virtual.items():
            entries: list[Tagged] = [("Name", name), ("Building", ""), ("Capacity", ANY_NUMBER_OF_PUPILS)]
            entries += ("Virtual", True), ("Number_of_Sets_of_Real_Rooms", len(sets))
            entries += (("Set_of_Real_Rooms", _real_rooms([output.name("Room", x) for x in rooms])) for rooms in sets)
            yield "Room", entries

    def _sets_of(self, lesson: Lesson) -> _Sets:
        """They take in the hard rules on rooms. A first room that it may do without is there if the plan has it."""
        needs, place = scope_of(self._school).room_needs(lesson), self._output.plan.places[lesson.number]
        return tuple(need.names for need in needs if need.names and (need.required or (place and place.room)))

    def _choice(self, lesson: Lesson) -> tuple[str | None, ...]:
        """By the file's names. None stands for going without."""
        sets = self._sets.get(lesson.number)
        if sets in self._virtual:
            return (self._virtual[sets],)
        rooms = sets[0] if sets else self._school.suitable_rooms(lesson)
        return tuple(room and self._output.name("Room", room) for room in rooms)

    def _add_choice(self, about: str, which: Tagged, choice: tuple[str | None, ...]) -> None:
        """At 0%, FET takes one of the rooms if it can and goes without at no cost."""
        if rooms := [room for room in choice if room is not None]:
            type_, entries = self._output.rooms(about, rooms)
            self._output.add(type_, [which, *entries], 0 if None in choice else 100)


def _real_rooms(names: list[str]) -> list[Tagged]:
    return [("Number_of_Real_Rooms", len(names)), *(("Real_Room", name) for name in names)]
