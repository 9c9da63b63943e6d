"""The rooms of a spreadsheet, and which of them each course may take."""

from dataclasses import replace

from engine.files.limits import MAX_PUPILS
from engine.formats.common.fields import Field
from engine.formats.spreadsheet.assignment import Assignment
from engine.formats.spreadsheet.columns import find_header, records
from engine.formats.spreadsheet.naming import read_names
from engine.formats.spreadsheet.sheets import Sheet, cell_text, place_of
from engine.formats.spreadsheet.vocabulary import ANY_ROOM, ORDINARY, ROOMS, keyword
from engine.formats.spreadsheet.week import slots_in
from engine.grouping import grouped
from engine.matching.names import Names, fold
from engine.model import Course, Room
from engine.times.periods import Times
from engine.wording import listed, quoted


def read_rooms(
    sheet: Sheet | None, assignment: Assignment, times: Times, notes: list[str]
) -> tuple[tuple[Room, ...], tuple[Course, ...]]:
    """Without a sheet of rooms, they are those that the assignment names."""
    declared = declared_rooms(sheet, times) if sheet else ()
    cells = _without_undecided([row["room"] for row in assignment.rows], declared, notes)
    wishes = read_names("room", cells)
    rooms = declared or tuple(map(Room, dict.fromkeys(name for names in wishes for name in names)))
    if not rooms:
        notes.append("No rooms are given, so the school is planned without them.")
        return (), tuple(assignment.courses)
    has_ordinary = any(room.kind is None for room in declared)
    if not has_ordinary and not all(cell.given for cell in cells):
        notes.append("A lesson whose room is empty gets none, since no sheet of rooms lists ordinary ones.")

    kinds = grouped((room.kind, room.name) for room in rooms if room.kind)
    choices = {room.name: [room.name] for room in rooms} | kinds  # "gym" beside "gym 2" is surely meant as the kind.
    known = Names("room or kind of room", choices, "Add it to the sheet of rooms.")
    courses = []
    for course, cell, names in zip(assignment.courses, cells, wishes, strict=True):
        found = [x for name in names if (x := cell._replace(value=name).name(known))]
        if len(found) == 1 and found[0] in kinds:
            course = replace(course, room_kind=found[0])
        elif cell.given or not has_ordinary:
            course = replace(course, rooms=tuple(dict.fromkeys(room for name in found for room in choices[name])))
        courses.append(course)
    return rooms, tuple(courses)


def declared_rooms(sheet: Sheet, times: Times) -> tuple[Room, ...]:
    header = find_header(sheet, ROOMS)
    if "room" not in header.columns:
        sheet.whole.fail("The headings of the rooms are missing.", 'Head one column "Room", and another "Kind".')
        return ()
    rows = [row for row in records(sheet, header) if row["room"].given]
    kinds, buildings = (read_names(thing, (row[thing] for row in rows)) for thing in ("kind", "building"))
    rooms = []
    places: dict[str, str] = {}
    for row, kind, building in zip(rows, kinds, buildings, strict=True):
        cell = row["room"]
        if not (name := cell_text(cell)):
            continue
        if fold(name) in places:
            message = f"The room {quoted(name)} is also at {places[fold(name)]}, give or take case and spacing."
            cell.fail(message, "Keep one, or name them differently.")
        places[fold(name)] = place_of(cell)
        ordinary = not kind or keyword(kind[0]) in ORDINARY
        capacity = row["capacity"].whole(0, MAX_PUPILS)
        closed = slots_in(row["unavailable"], times)
        rooms.append(Room(name, closed, None if ordinary else kind[0], capacity, "".join(building) or None))
    return tuple(rooms)


def _without_undecided(cells: list[Field], declared: tuple[Room, ...], notes: list[str]) -> list[Field]:
    """Taken for a room, "any" would let only one of its lessons meet at a time."""
    known = {fold(name) for room in declared for name in (room.name, room.kind or "")}
    texts = dict.fromkeys(cell.value for cell in cells if isinstance(cell.value, str))
    undecided = [text for text in texts if ANY_ROOM.fullmatch(text.strip()) and fold(text) not in known]
    if undecided:
        notes.append(f"These name no room, and are read like an empty cell: {listed(map(quoted, undecided))}.")
    return [cell._replace(value=None) if cell.value in undecided else cell for cell in cells]
