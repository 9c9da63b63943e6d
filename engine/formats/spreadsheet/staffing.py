"""Puts a staff list into the school of a curriculum or an assignment, and says where the two do not meet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.errors import InputError
from engine.files import limits
from engine.formats.common.fields import Report
from engine.formats.spreadsheet.columns import Record
from engine.formats.spreadsheet.sheets import Sheet, place_of
from engine.formats.spreadsheet.staff_list import StaffEntry, read_staff
from engine.matching.names import Names
from engine.matching.similar_names import similar_names
from engine.model import School
from engine.problem.staffing import course_hours, staffing_mistakes
from engine.problem.vacancies import staffed_subjects, unstaffed_courses
from engine.times.periods import Times
from engine.wording import listed, quoted, tr


def with_staff(school: School, sheet: Sheet, *, fortnightly: bool) -> School:
    """A school that has all its teachers can do without the list, so there a mistake in it only leaves it unread."""
    if not school.courses or any(course.choose_teacher for course in school.courses):
        return _joined(school, sheet, fortnightly=fortnightly)
    trial = Report(sheet.report.file, sheet.report.locate)
    rows = [{column: cell._replace(report=trial) for column, cell in row.items()} for row in sheet.rows]
    try:
        staffed = _joined(school, sheet._replace(rows=rows, report=trial), fortnightly=fortnightly)
        trial.raise_mistakes()
    except InputError as error:
        first = error.mistakes[0]
        fields = {"place": first.place, "message": first.message, "remedy": first.remedy}
        sheet.report.notes.append(
            tr("The staff list is not read, for a mistake at {place}. {message} {remedy}", **fields)
        )
        return school
    if school.teachers and all(staffed.teacher_named[x.name] is x for x in school.teachers):
        sheet.report.notes.append(
            tr("The sheet {name} names none of the teachers, and is not read.", name=quoted(sheet.name))
        )
        return school
    sheet.report.notes += trial.notes
    return staffed


def unstaffed_notes(school: School, rows: Sequence[Record]) -> Iterator[str]:
    """`rows[n]` is that of the school's course n."""
    cells = {school.courses[at].subject: rows[at]["subject"] for at in reversed(unstaffed_courses(school))}
    if not (staffed := staffed_subjects(school)) and cells:
        yield tr(
            "No teachers are named, so this is read as a curriculum, and its lessons are left to vacancies. Add a "
            'sheet "Staff" with the columns Teacher, Subjects and Contract, or bring in a staff list: with I in the '
            "app, or with ttui import --into."
        )
        return
    taught = {course.subject for course in school.courses}
    for subject, cell in reversed(cells.items()):
        yield tr(
            "Nobody on the staff list teaches {subject} ({place}), so its lessons are left to a vacancy. Add it to the "
            "subjects of a teacher, who then takes them.",
            subject=quoted(subject),
            place=place_of(cell),
        )
    if taught and (spare := sorted(staffed - taught)):
        yield tr("These subjects of the staff list have no lessons: {names}.", names=listed(map(quoted, spare), 10))


def _joined(school: School, sheet: Sheet, *, fortnightly: bool) -> School:
    subjects = Names("subject", (course.subject for course in school.courses))
    entries = read_staff(sheet, subjects, Times(school.week), fortnightly=fortnightly)
    if not entries:
        sheet.whole.fail(tr("There are no teachers below the headings."), tr("Add a row for each teacher."))
    named, teachers = Names("teacher", school.teacher_named), dict(school.teacher_named)
    listed_as = {named.spelled(entry.teacher.name): entry for entry in entries}
    for name, (teacher, _) in listed_as.items():
        load = teachers[name].load if teacher.load is None and name in teachers else teacher.load
        teachers[name] = replace(teacher, name=name, load=load)
    sheet.report.check_limit(len(teachers), limits.MAX_OWNERS, "teachers")
    staffed = replace(school, teachers=tuple(teachers.values()))
    if all(course.blocks for course in school.courses):  # Otherwise some hours are wrong, and none can be added up.
        for entry, _, mistake in staffing_mistakes(staffed):
            if isinstance(entry, str):
                listed_as[entry].row["maximum"].fail(mistake.message, mistake.remedy)
        sheet.report.notes += _notes(staffed, listed_as)
    return staffed


def _notes(school: School, entries: dict[str, StaffEntry]) -> Iterator[str]:
    if absent := [name for name in school.teacher_named if name not in entries]:
        yield tr("These have lessons, but are not on the staff list: {names}.", names=listed(map(quoted, absent), 8))
    for alike in similar_names(school.teacher_named):
        if not entries.keys().isdisjoint(alike) and not set(absent).isdisjoint(alike):
            yield tr("{names} may be one teacher. If so, spell them alike.", names=listed(map(quoted, alike)))
    if not (chosen := course_hours(school)):
        return
    busy = {name for course in school.courses for name in (*course.teachers, *(school.candidates(course) or ()))}
    if idle := [f"{quoted(name)} ({place_of(x.row['teacher'])})" for name, x in entries.items() if name not in busy]:
        yield tr(
            "These teachers have no subject that needs a teacher, and get no lessons: {names}.", names=listed(idle)
        )
    if all(teacher.load is not None for teacher in school.teachers):
        need = sum(chosen.values()) + sum(school.workload(x) * len(x.teachers) for x in school.blocks)
        fields = {"need": round(need, 1), "supply": round(sum(x.load or 0 for x in school.teachers), 1)}
        yield tr("The lessons need {need:g} hours a week, and the contracts add up to {supply:g}.", **fields)
