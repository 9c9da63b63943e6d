"""Each teacher's totals between two dates, and the list of cover behind them. Only what was announced counts."""

from collections import Counter, defaultdict
from datetime import date

from engine.cover.reasons import periods_of
from engine.cover.records import Records
from engine.cover.sheet import lines_of
from engine.errors import InputError, Mistake
from engine.model import Owner, School
from engine.printout.language import language, languages
from engine.printout.naming import look_up_order
from engine.wording import plain

TOTALS = ("cover", "merge", "co-teacher", "missed", "freed")
"""Periods covered, taught to two groups, taught without the co-teacher, missed, and free because a class was away."""
_TOP = 3


def totals(school: School, records: Records, first: date, last: date) -> dict[str, list[int]]:
    """The `TOTALS` of every teacher, those who have left included, in the order of the alphabet."""
    if last < first:
        raise InputError(Mistake(f"Totals cannot run from {first} to {last}.", "Give a later last day."))
    found: dict[str, Counter[str]] = defaultdict(Counter, {teacher.name: Counter() for teacher in school.teachers})
    for when in _dates(records, first, last):
        arrangements = records.announced_on(when)
        moved = [x.other for x in arrangements if x.action == "move"]
        for arrangement in arrangements:
            lesson = arrangement.lesson
            if arrangement.by and arrangement.action in TOTALS:
                found[arrangement.by][arrangement.action] += lesson.length
            for name in () if lesson in moved else lesson.teachers:
                if name in arrangement.absent or arrangement.pupils == "away":
                    found[name]["missed" if name in arrangement.absent else "freed"] += lesson.length
    names = sorted(found, key=lambda name: look_up_order(Owner("teacher", name)))
    return {name: [found[name][key] for key in TOTALS] for name in names}


def whole_span(school: School, records: Records, today: date) -> tuple[date, date]:
    """The first and last day of the school's year, or without one, of its records."""
    if school.year:
        return school.year.start, school.year.end
    return min(records.announced, default=today), max(records.announced, default=today)


def totals_workbook(school: School, records: Records, first: date, last: date) -> bytes:
    from engine.printout import workbook

    say, book = language(school.language), workbook.new_workbook()
    sums: list[list[workbook.CellValue]] = [[say("role.teacher"), *(say(f"totals.{key}") for key in TOTALS)]]
    sums += ([plain(name), *numbers] for name, numbers in totals(school, records, first, last).items())
    keys = "date", "period", "length", "classes", "subject", "absent", "by", "change"
    details: list[list[workbook.CellValue]] = [[say(f"column.{key}") for key in keys]]
    for when in _dates(records, first, last):
        for arrangement in records.announced_on(when):
            lesson, change = arrangement.lesson, next(lines_of(school.week, arrangement, say)).change
            texts = (
                ", ".join(lesson.classes),
                lesson.subject,
                ", ".join(arrangement.absent),
                arrangement.by or "",
                change,
            )
            details.append([when, periods_of(school.week, lesson), lesson.length, *map(plain, texts)])
    for key, rows in ("totals.sheet", sums), ("totals.details", details):
        sheet = book.create_sheet(say(key))
        workbook.put(sheet, 1, 1, say("totals.title", first=say.date(first), last=say.date(last)), "Week title")
        workbook.put(sheet, 2, 1, plain(" · ".join(filter(None, (school.name, say("totals.unit"))))))
        workbook.put_table(sheet, rows, _TOP)
    return workbook.to_bytes(book)


def is_totals_workbook(data: bytes) -> bool:
    from engine.printout.workbook import own_sheet_names

    return own_sheet_names(data) in ([say("totals.sheet"), say("totals.details")] for say in languages())


def _dates(records: Records, first: date, last: date) -> list[date]:
    return sorted(when for when in records.announced if first <= when <= last)
