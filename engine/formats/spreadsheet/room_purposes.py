"""A column that tells what each room is for, in words that no lesson has to use as a kind of room."""

from dataclasses import replace

from engine.formats.spreadsheet.columns import find_header, record
from engine.formats.spreadsheet.sheets import Sheet, cell_text
from engine.formats.spreadsheet.vocabulary import ORDINARY, ROOMS, keyword
from engine.model import Rule, School, Selector
from engine.model.catalogue.kinds import kind_of
from engine.model.catalogue.shapes import Placement
from engine.wording import listed, quoted, tr

_WISH = Rule(kind_of(Placement("room", wanted=False)), weight=20, name="Special rooms are kept for their own lessons")


def with_purposes(school: School, sheet: Sheet, notes: list[str]) -> School:
    """Adds a wish that subjects which ask for no room keep out of those whose purpose another lesson asks for."""
    header = find_header(sheet, ROOMS)
    if not header.columns.keys() >= {"room", "purpose"}:
        return school
    places = {thing: header.columns[thing][0] for thing in ("room", "purpose")}
    rows = (record(row, places) for row in sheet.rows[header.position + 1 :])
    purposes = {cell_text(x["room"]): keyword(str(x["purpose"].value)) for x in rows if x["purpose"].given}
    asked = {purposes.get(name) for course in school.courses for name in course.rooms or ()} - {None, *ORDINARY}
    special = tuple(room.name for room in school.rooms if room.kind is None and purposes.get(room.name) in asked)
    placed = {course.subject for course in school.courses if course.rooms or course.room_kind}
    subjects = tuple(dict.fromkeys(x.subject for x in school.courses if x.rooms is None and x.subject not in placed))
    if not special or not subjects:
        return school
    note = tr(
        "These rooms have a purpose, so a wish keeps subjects that ask for no room out of them: {rooms}.",
        rooms=listed(map(quoted, special), 12),
    )
    notes.append(note)
    wish = replace(_WISH, selector=Selector(subjects=subjects), rooms=special)
    return replace(school, rules=(*school.stated_rules, wish))
