"""Reads `[teachers]`, `[classes]` and `[rooms]`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from math import prod

from engine.files import limits
from engine.formats.common.fields import Field, Table
from engine.formats.school_file import keys
from engine.formats.school_file.declared import Declared
from engine.formats.school_file.key import KeyTable
from engine.matching.names import fold
from engine.model import Room, SchoolClass, Teacher
from engine.wording import listed, quoted


def read_teachers(field: Field, declared: Declared) -> tuple[Teacher, ...]:
    return tuple(Teacher(name, **keys.TEACHER.read(table, declared)) for name, table in _named(field, keys.TEACHER))


def read_rooms(field: Field, declared: Declared) -> tuple[Room, ...]:
    """Rooms besides any that are declared already."""
    kinds = {fold(room.kind): room.kind for room in declared.rooms if room.kind}
    rooms = (Room(name, **keys.ROOM.read(table, declared)) for name, table in _named(field, keys.ROOM))
    # "Gym" and "gym" are one kind.
    return tuple(replace(x, kind=kinds.setdefault(fold(x.kind), x.kind) if x.kind else None) for x in rooms)


def read_classes(field: Field, declared: Declared) -> tuple[tuple[SchoolClass, ...], dict[str, int]]:
    """Classes besides any that are declared already, and the number of cohorts in each class and group."""
    tables = dict(_named(field, keys.CLASS))
    # A class may include one that comes after it, or its groups.
    bare = [SchoolClass(name, **keys.CLASS.read(table, declared, ["divisions"])) for name, table in tables.items()]
    with_names = replace(declared, classes=(*declared.classes, *bare))
    classes = tuple(SchoolClass(name, **keys.CLASS.read(table, with_names)) for name, table in tables.items())
    for entry in classes:
        if entry.divisions and entry.includes:
            message = "A class that includes others has no pupils of its own to divide."
            tables[entry.name]["divisions"].fail(message, "Divide those classes.")
    tables = {entry.name: Table(field, {}) for entry in declared.classes} | tables
    return classes, _count_cohorts(field, (*declared.classes, *classes), tables)


def _named(field: Field, known: KeyTable) -> Iterator[tuple[str, Table]]:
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
            yield name, entry.table(known.by_spelling)


def _owners(classes: Sequence[SchoolClass], tables: Mapping[str, Table]) -> dict[str, str]:
    """For the name of each class and group, its class."""
    owners = {entry.name: entry.name for entry in classes}
    for entry in classes:
        for name in (f"{entry.name}/{group}" for division in entry.divisions for group in division):
            if name in owners:
                tables[entry.name]["divisions"].fail(f"{quoted(name)} is declared twice.", "Rename one of the two.")
            owners.setdefault(name, entry.name)
    return owners


def _count_cohorts(field: Field, classes: Sequence[SchoolClass], tables: Mapping[str, Table]) -> dict[str, int]:
    """Counts without building them, since divisions multiply and includes may loop or fan out."""
    named, owners = {entry.name: entry for entry in classes}, _owners(classes, tables)
    parts = {entry.name: [owners[name] for name in entry.includes if name in owners] for entry in classes}
    try:
        order = list(TopologicalSorter(parts).static_order())
    except CycleError as error:
        cycle = error.args[1][:0:-1]
        first = next((at for at, name in enumerate(cycle) if tables[name].entries), 0)  # One that is being read.
        cycle = cycle[first:] + cycle[:first]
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
