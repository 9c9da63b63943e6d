"""Reads `[teachers]`, `[classes]` and `[rooms]`."""

from collections.abc import Iterator
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from math import prod
from typing import NamedTuple

from engine.formats.common import limits
from engine.formats.common.fields import Field, Table
from engine.formats.common.names import Names, fold
from engine.formats.common.safe_text import quoted
from engine.formats.common.times import Times
from engine.model import Room, SchoolClass, Teacher
from engine.wording import listed


class Resources(NamedTuple):
    """What lessons and rules may refer to. `cohorts` counts those of each class and group."""

    teachers: tuple[Teacher, ...]
    classes: tuple[SchoolClass, ...]
    rooms: tuple[Room, ...]
    teacher_names: Names
    class_names: Names
    room_names: Names
    room_kinds: Names
    cohorts: dict[str, int]


def read_resources(top: Table, times: Times | None) -> Resources:
    teachers = tuple(
        Teacher(name, table["unavailable"].slots(times)) for name, table in _declared(top["teachers"], "unavailable")
    )
    tables = dict(_declared(top["classes"], "unavailable", "divisions", "includes", "size"))
    classes = [_school_class(name, table, times) for name, table in tables.items()]
    owners = _owners(classes, tables)
    class_names = Names("class or group", owners, "Add it under [classes], or the group to its class's divisions.")
    classes = [replace(entry, includes=tables[entry.name]["includes"].names(class_names)) for entry in classes]
    rooms = _rooms(top["rooms"], times)
    return Resources(
        teachers,
        tuple(classes),
        rooms,
        Names("teacher", (teacher.name for teacher in teachers), "Add the teacher under [teachers]."),
        class_names,
        Names("room", (room.name for room in rooms), "Add the room under [rooms]."),
        Names("room of the kind", (room.kind for room in rooms if room.kind is not None), "Give a room this kind."),
        _count_cohorts(top["classes"], classes, owners, tables),
    )


def _declared(field: Field, *keys: str) -> Iterator[tuple[str, Table]]:
    section = field.address[0]
    if isinstance(field.value, list):
        field.fail(f"The {section} are given as a list.", f"Give each a heading of its own, as in [{section}.NAME].")
        return
    entries = field.entries()
    limits.check_limit(len(entries), limits.MAX_OWNERS, str(section), file=field.report.file)
    for name, entry in entries.items():
        if not name:
            entry.fail("The name is empty.", "Give it a name.")
        elif entry._replace(value=name).text():
            yield name, entry.table(keys)


def _school_class(name: str, table: Table, times: Times | None) -> SchoolClass:
    field = table["divisions"]
    parts = field.items()
    if parts and not any(isinstance(part.value, list) for part in parts):
        parts = [field]  # ["girls", "boys"] can only mean one division.
    for part in parts:
        if part.value == []:
            part.fail("The division [] has no groups.", 'Name them, as in ["girls", "boys"].')
    if parts and table["includes"].items():
        field.fail("A class that includes others has no pupils of its own to divide.", "Divide those classes.")
    size = table["size"].whole(0, limits.MAX_PUPILS) or 0
    return SchoolClass(name, table["unavailable"].slots(times), tuple(part.texts() for part in parts), size=size)


def _owners(classes: list[SchoolClass], tables: dict[str, Table]) -> dict[str, str]:
    """For the name of each class and group, its class."""
    owners = {entry.name: entry.name for entry in classes}
    for entry in classes:
        for name in (f"{entry.name}/{group}" for division in entry.divisions for group in division):
            if name in owners:
                tables[entry.name]["divisions"].fail(f"{quoted(name)} is declared twice.", "Rename one of the two.")
            owners.setdefault(name, entry.name)
    return owners


def _count_cohorts(
    field: Field, classes: list[SchoolClass], owners: dict[str, str], tables: dict[str, Table]
) -> dict[str, int]:
    """Counts without building them, since divisions multiply and includes may loop or fan out."""
    named = {entry.name: entry for entry in classes}
    parts = {entry.name: [owners[name] for name in entry.includes] for entry in classes}
    try:
        order = list(TopologicalSorter(parts).static_order())
    except CycleError as error:
        cycle = error.args[1][:0:-1]
        through = f", through {listed(map(quoted, cycle[1:]))}" if cycle[1:] else ""
        tables[cycle[0]]["includes"].fail(f"{quoted(cycle[0])} includes itself{through}.", "Take one of them out.")
        return {}
    counts: dict[str, int] = {}
    depths: dict[str, int] = {}
    for name in order:
        entry, table = named[name], tables[name]
        depths[name] = 1 + max((depths[part] for part in parts[name]), default=0)
        count = sum(counts.get(part, 1) for part in entry.includes) or prod(map(len, entry.divisions))
        if depths[name] > limits.MAX_NESTING:
            table["includes"].fail(f"Includes are nested {depths[name]} deep.", f"The limit is {limits.MAX_NESTING}.")
            return {}
        if count > (most := limits.MAX_COHORTS if entry.includes else limits.MAX_COHORTS_PER_CLASS):
            message = f"The number of combinations of groups in {quoted(name)} is {quoted(count)}."
            table["includes" if entry.includes else "divisions"].fail(message, f"The limit is {most:,}.")
            return {}
        counts[name] = count
        counts |= {f"{name}/{group}": count // len(division) for division in entry.divisions for group in division}
    total = sum(counts[entry.name] for entry in classes if not entry.includes)
    if total > limits.MAX_COHORTS:
        field.fail(f"The classes have {total:,} combinations of groups.", f"The limit is {limits.MAX_COHORTS:,}.")
    return counts


def _rooms(field: Field, times: Times | None) -> tuple[Room, ...]:
    rooms = []
    kinds: dict[str, str] = {}
    for name, table in _declared(field, "unavailable", "kind", "capacity", "building"):
        kind = table["kind"].text()
        kind = kinds.setdefault(fold(kind), kind) if kind else None  # "Gym" and "gym" are one kind.
        capacity = table["capacity"].whole(0, limits.MAX_PUPILS)
        rooms.append(Room(name, table["unavailable"].slots(times), kind, capacity, table["building"].text()))
    return tuple(rooms)
