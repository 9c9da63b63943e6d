"""Finds the sheets of a school in a workbook or a CSV file, and puts the school together."""

from collections.abc import Mapping
from math import prod
from pathlib import Path

from engine.errors import InputError, Mistake
from engine.files import limits
from engine.files.text import decode, read_bytes
from engine.formats.common.fields import Report
from engine.formats.format import OLD_OR_ENCRYPTED, ZIPPED, Loaded, ReadOptions
from engine.formats.spreadsheet.assignment import Assignment, read_assignment
from engine.formats.spreadsheet.availability import with_availability
from engine.formats.spreadsheet.columns import by_letters, find_header
from engine.formats.spreadsheet.delimited import read_delimited
from engine.formats.spreadsheet.fet_columns import with_days_apart
from engine.formats.spreadsheet.layouts import SheetLayout
from engine.formats.spreadsheet.option_choices import choice_notes
from engine.formats.spreadsheet.room_purposes import with_purposes
from engine.formats.spreadsheet.rooms import declared_rooms, read_rooms
from engine.formats.spreadsheet.rows import is_fortnightly, lesson_rows
from engine.formats.spreadsheet.sheets import Sheet, locate
from engine.formats.spreadsheet.staff_sheet import find_sheets, has_subjects, staff_header
from engine.formats.spreadsheet.staffing import unstaffed_notes, with_staff
from engine.formats.spreadsheet.timetable import is_own_export, read_timetable
from engine.formats.spreadsheet.vocabulary import COLUMNS, side_sheet
from engine.formats.spreadsheet.week import read_week, usual_week, with_breaks
from engine.matching.names import Names
from engine.model import School
from engine.problem.usual_rules import lacking_rules, with_staffing_costs, with_usual_rules
from engine.problem.vacancies import with_vacancies
from engine.times.periods import Times
from engine.wording import listed, plain, quoted, tr

_MOST_NOTES = 40
_JOINABLE = ("class", "teacher")
_USUAL_WISHES = (
    "The usual wishes are added, as rules that you can change or switch off: even days, an early start, subjects "
    "spread over the week, and good days for teachers. On the command line, --bare leaves them out."
)
_OTHER_WISHES = "Where the timetable shows no limits to keep, these usual wishes are added: {}."


def read_spreadsheet(path: Path, options: ReadOptions) -> Loaded:
    """`options.columns` gives the file's own heading for "teacher" and so on, and under "sheet" the sheet to read."""
    report = Report(plain(str(path)), locate)
    chosen = _checked(options.columns or {})
    wanted = chosen.pop("sheet", None)
    sheets, too_large = _read_sheets(path, options.encoding, chosen, report)
    try:
        layouts, staff = find_sheets([sheet for sheet in sheets if sheet.rows], chosen, wanted, report)
    except InputError as error:
        raise next(iter(too_large.values()), error) from None
    exported = bool(layouts) and all(map(is_own_export, layouts))
    others = [sheet for sheet in sheets if sheet is not staff]
    sides = _side_sheets(others, too_large, layouts, report, quiet=exported)

    choosing = any(x.curriculum for x in layouts) or bool(staff and has_subjects(staff))
    rows = [row for layout in layouts for row in lesson_rows(layout, chosen, choosing=choosing)]
    plan = None
    if not layouts:
        school = _school_without_lessons(sides, report)
    elif layouts[0].kind == "timetable" and rows:
        school, _, plan = read_timetable(rows, sides, exported=exported, bare=options.bare)
    else:
        assignment = read_assignment(rows, choosing=choosing)
        school, rows = _assigned_school(assignment, sides, layouts[0].sheet), assignment.rows
    if staff:
        school = with_staff(school, staff, fortnightly=any(is_fortnightly(x, chosen) for x in layouts))
    if "availability" in sides:
        school = with_availability(school, sides["availability"], chosen)
    report.raise_mistakes()
    if choosing:
        report.notes += unstaffed_notes(school, rows)
        report.notes += (note for sheet in others for note in choice_notes(sheet, school))
    notes = list(dict.fromkeys(report.notes))
    if not options.bare and (lacking := lacking_rules(school)):
        notes.append(_OTHER_WISHES.format(listed(quoted(rule.name) for rule in lacking)) if plan else _USUAL_WISHES)
        school = with_usual_rules(school)
    if not options.bare and not plan and "rooms" in sides:
        school = with_purposes(school, sides["rooms"], notes)
    school = with_staffing_costs(with_vacancies(school) if choosing else school)
    report.check_limit(len(school.teachers), limits.MAX_OWNERS, "teachers")
    # The last notes tell the defaults, which must not be crowded out by those about single rows.
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES - 20 : -20] = [f"There are {len(notes) - _MOST_NOTES} more notes like these."]
    return Loaded(school, tuple(notes), plan)


def _checked(columns: Mapping[str, str]) -> dict[str, str]:
    things = Names("column to map called", [*COLUMNS, "sheet"])
    chosen = {things.find(thing): heading for thing, heading in columns.items()}
    for thing, heading in chosen.items():
        if heading.count("\n") > (thing in _JOINABLE):
            remedy = f"Name one. Only the {listed(_JOINABLE)} may each be joined from two."
            raise InputError(Mistake(f"Too many columns are named for the {thing}.", remedy))
    return chosen


def _read_sheets(
    path: Path, encoding: str | None, chosen: Mapping[str, str], report: Report
) -> tuple[list[Sheet], dict[str, InputError]]:
    """Goes by the contents, since school systems give the name .xls to plain text, and to web pages."""
    data = read_bytes(path)
    if data.startswith((ZIPPED, OLD_OR_ENCRYPTED)):
        from engine.formats.spreadsheet.workbook import read_workbook

        return read_workbook(data, report)
    decoded = decode(data, encoding, file=report.file)
    if decoded.text.lstrip().lower().startswith(("<?xml", "<!doctype", "<html", "<table")):
        message = "This is a web page or XML, under the name of a spreadsheet."
        raise report.error(message, "Open it in a spreadsheet, and save it as .xlsx.")
    report.notes += decoded.notes

    def fit(sheet: Sheet) -> int:
        """A single heading may be a word of the title."""
        header = find_header(sheet, COLUMNS, {} if by_letters(chosen) else chosen)
        return max(len(header.columns), len(staff_header(sheet).columns), 1)

    return [read_delimited(decoded.text, report, fit)], {}


def _side_sheets(
    sheets: list[Sheet], too_large: Mapping[str, InputError], layouts: list[SheetLayout], report: Report, *, quiet: bool
) -> dict[str, Sheet]:
    """The sheets of availability, rooms and the week. The others get a note, unless that is to be `quiet`."""
    for name, error in too_large.items():
        if side_sheet(name):
            raise error
        report.notes.append(f"The sheet {quoted(name)} is too large, and is not read.")
    found: dict[str, Sheet] = {}
    for sheet in (sheet for sheet in sheets if sheet.rows and all(sheet is not x.sheet for x in layouts)):
        if thing := side_sheet(sheet.name):
            if found.setdefault(thing, sheet) is not sheet:
                sheet.whole.fail(f"The sheet {quoted(found[thing].name)} already has the {thing}.", "Join the two.")
        elif not quiet:
            report.notes.append(f"The sheet {quoted(sheet.name)} is not read.")
    return found


def _school_without_lessons(sides: Mapping[str, Sheet], report: Report) -> School:
    """For a staff list that comes alone."""
    stated, breaks = read_week(sides.get("week"))
    week = with_breaks(usual_week(stated, Assignment([], [], (), (), (), ()), []), breaks)
    report.notes.append(tr("This is read as a staff list. It has no lessons, which come from a curriculum."))
    return School(week=week, rooms=declared_rooms(sides["rooms"], Times(week)) if "rooms" in sides else ())


def _assigned_school(assignment: Assignment, sides: Mapping[str, Sheet], sheet: Sheet) -> School:
    report = sheet.report
    if not assignment.courses:
        sheet.whole.fail("There are no lessons below the headings.", "Add a row for each course.")
    _check_limits(assignment, report)
    stated, breaks = read_week(sides.get("week"))
    week = with_breaks(usual_week(stated, assignment, report.notes), breaks)
    for row, course in zip(assignment.rows, assignment.courses, strict=True):
        if (longest := max(course.blocks, default=0)) > len(week.periods):
            cell = row["blocks" if row["blocks"].given else "hours"]
            cell.fail(f"A block of {longest} periods is longer than the day.", "Split it.")
    rooms, courses = read_rooms(sides.get("rooms"), assignment, Times(week), report.notes)
    report.check_limit(len(rooms), limits.MAX_OWNERS, "rooms")
    school = School(week=week, teachers=assignment.teachers, classes=assignment.classes, rooms=rooms, courses=courses)
    return with_days_apart(school, assignment.rows)


def _check_limits(assignment: Assignment, report: Report) -> None:
    cohorts = {
        entry.name: min(prod(map(len, entry.divisions)), limits.MAX_COHORTS_PER_CLASS) for entry in assignment.classes
    }
    attendances = sum(
        len(course.blocks) * (cohorts.get(name) or cohorts.get(name.partition("/")[0], 1))
        for course in assignment.courses
        for name in course.classes
    )
    report.check_limit(len(assignment.teachers), limits.MAX_OWNERS, "teachers")
    report.check_limit(len(assignment.classes), limits.MAX_OWNERS, "classes")
    report.check_limit(sum(cohorts.values()), limits.MAX_COHORTS, "combinations of groups")
    report.check_limit(attendances, limits.MAX_ATTENDANCES, "pairs of a lesson and a combination of groups")
