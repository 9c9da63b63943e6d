"""An Excel workbook: an index, a sheet for each week that prints on one page, overviews, and a flat list."""

import re
from collections.abc import Iterator
from itertools import count
from math import ceil
from textwrap import wrap

from openpyxl import Workbook
from openpyxl.styles import Font, NamedStyle
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet

from engine.formats.format import Sample
from engine.formats.spreadsheet import csv_export
from engine.formats.spreadsheet.duty_sheet import fill_duty_sheet
from engine.model import Role
from engine.printout import workbook
from engine.printout.change_table import change_table
from engine.printout.colours import subject_colours
from engine.printout.job import Job, Written
from engine.printout.language import Language, languages
from engine.printout.naming import ROLES, has_words, short_name_key
from engine.printout.timetables import Card, Timetable, period_label
from engine.printout.workbook import fit_to_paper, put, put_table
from engine.wording import plain

_LONGEST_SHEET_NAME = 31
_DAY_WIDTH = 30
_LINE_HEIGHT, _TALLEST_ROW = 15, 409
_HEADING_ROW = 3
_MOST_ROWS_ON_A_PAGE = 60


def write(job: Job) -> Written:
    say, book = job.language, workbook.new_workbook()
    sheets = _Sheets(job, book)
    index = sheets.titled(say("sheet.index"), job.title)
    names = list(_sheet_names(job))
    for name, timetable in zip(names, job.timetables, strict=True):
        sheets.week(name, timetable)
    others = [sheets.overview(role) for role in ROLES[1:] if job.has_all(role)]
    if job.school.duties and job.has_all("teacher"):
        others.append(sheets.titled(say("duties.title"), say("duties.title")))
        fill_duty_sheet(others[-1], job, _HEADING_ROW)
    if changes := change_table(job):
        others.append(
            sheets.titled(say("sheet.changes"), say("changes.title"), "" if changes[1:] else say("changes.none"))
        )
        put_table(others[-1], changes, _HEADING_ROW)
    others.append(book.create_sheet(say("sheet.lessons")))
    put_table(others[-1], list(csv_export.rows(job)))
    weeks = list(zip(job.timetables, names, strict=True))
    links = {say(f"roles.{role}"): [(x.name, name) for x, name in weeks if x.owner.role == role] for role in ROLES}
    _fill_index(index, links | {say("sheet.overviews"): [(sheet.title, sheet.title) for sheet in others]})
    return workbook.to_bytes(book), ()


def is_export(sample: Sample) -> bool:
    """One that has gained a sheet is no longer just an export."""
    names = workbook.own_sheet_names(sample.data)
    return any(say("sheet.lessons") in names and all(_is_ours(name, say) for name in names) for say in languages())


def _is_ours(name: str, say: Language) -> bool:
    return name in _fixed_names(say) or any(has_words(name, say(f"role.{role}")) for role in ROLES)


def _fixed_names(say: Language) -> list[str]:
    return [
        say(key) for key in ("sheet.index", "sheet.changes", "sheet.lessons", "all.teacher", "all.room", "duties.title")
    ]


class _Sheets:
    """Adds the sheets of a job to a workbook."""

    def __init__(self, job: Job, book: Workbook) -> None:
        self.job, self.book = job, book
        self.caption = " ".join([f"{job.title} · {job.edition}.", *job.warnings_in(job.language)])
        book.add_named_style(NamedStyle("Week link", Font("Calibri", 11, color="1F5FA8", u="single")))
        workbook.add_box_style(book, "Week free", "FFFFFF")
        workbook.add_box_style(book, "Week shared", "F0F1F4")
        self.styles = {subject: f"Subject {colour.fill}" for subject, colour in subject_colours(job.school).items()}
        for style in dict.fromkeys(self.styles.values()):
            workbook.add_box_style(book, style, style.removeprefix("Subject "))

    def titled(self, name: str, title: str, remark: str = "") -> Worksheet:
        sheet: Worksheet = self.book.create_sheet(name)
        put(sheet, 1, 1, plain(title), "Week title")
        put(sheet, 2, 1, plain(f"{self.caption} {remark}".rstrip()))
        sheet.sheet_view.showGridLines = False
        return sheet

    def week(self, name: str, timetable: Timetable) -> None:
        week, say, top = self.job.school.week, self.job.language, _HEADING_ROW + 1
        unplaced = say("week.unplaced", lessons=say.listed(timetable.unplaced)) if timetable.unplaced else ""
        sheet = self.titled(name, timetable.title, unplaced)
        sheet.column_dimensions["A"].width = 12
        for period in range(len(week.periods)):
            label = f"{period + week.first_period}\n{period_label(week, period)}".strip()
            put(sheet, top + period, 1, label, "Week heading")
        lines = [2] * len(week.periods)
        for day, stretches in enumerate(timetable.days):
            column = day + 2
            sheet.column_dimensions[get_column_letter(column)].width = _DAY_WIDTH
            put(sheet, _HEADING_ROW, column, self.job.days[day], "Week heading")
            for period in range(len(week.periods)):
                text = _text(timetable.at(day, period)) or say("week.break") * ((day, period) in timetable.breaks)
                duties = (say("duties.in_break", post=post) for post in timetable.posts_after(day, period))
                text = "\n".join(filter(None, (text, *duties)))
                put(sheet, top + period, column, text or None, self._style(timetable, day, period))
                lines[period] = max(lines[period], sum(ceil(len(line) / _DAY_WIDTH) for line in text.split("\n")))
            for stretch in stretches:
                on_duty = any(timetable.posts_after(day, period) for period in range(stretch.first, stretch.end))
                if stretch.uniform and stretch.end - stretch.first > 1 and not on_duty:
                    _merge(sheet, CellRange(None, column, top + stretch.first, column, top + stretch.end - 1))
        for row, needed in enumerate(lines, top):
            sheet.row_dimensions[row].height = min((needed + 1) * _LINE_HEIGHT, _TALLEST_ROW)
        fit_to_paper(sheet, pages=1)

    def overview(self, role: Role) -> Worksheet:
        """All teachers or all rooms down the side, and the whole week across."""
        week, title, top = self.job.school.week, self.job.language(f"all.{role}"), _HEADING_ROW + 2
        sheet = self.titled(title, title, short_name_key(week, self.job.language))
        timetables = [x for x in self.job.timetables if x.owner.role == role]
        texts = [["\n".join(card.brief for card in x.at(*slot)) for slot in week.slots] for x in timetables]
        width = min(max((len(word) for row in texts for text in row for word in text.split()), default=0), 8) + 3
        sheet.column_dimensions["A"].width = min(max(len(x.name) for x in timetables) + 3, _DAY_WIDTH)
        for column, (day, period) in enumerate(week.slots, 2):
            sheet.column_dimensions[get_column_letter(column)].width = width
            put(sheet, top - 2, column, self.job.days[day], "Week heading")
            put(sheet, top - 1, column, period + week.first_period, "Week heading")
            if period == len(week.periods) - 1 > 0:
                _merge(sheet, CellRange(None, column - period, top - 2, column, top - 2))
        for row, (timetable, own) in enumerate(zip(timetables, texts, strict=True), top):
            put(sheet, row, 1, timetable.name, "Week heading")
            for column, (slot, text) in enumerate(zip(week.slots, own, strict=True), 2):
                put(sheet, row, column, text or None, self._style(timetable, *slot))
            lines = max(sum(len(wrap(line, width - 1)) for line in text.split("\n")) for text in own)
            sheet.row_dimensions[row].height = min(max(lines, 1) * _LINE_HEIGHT + 4, _TALLEST_ROW)
        sheet.freeze_panes = f"B{top}"
        sheet.print_title_rows = f"{top - 2}:{top - 1}"
        fit_to_paper(sheet, pages=ceil(len(timetables) / _MOST_ROWS_ON_A_PAGE))
        return sheet

    def _style(self, timetable: Timetable, day: int, period: int) -> str:
        subjects = {card.subject for card in timetable.at(day, period)}
        if len(subjects) == 1:
            return self.styles[subjects.pop()]
        return "Week shared" if subjects or (day, period) in timetable.breaks else "Week free"


def _fill_index(sheet: Worksheet, links: dict[str, list[tuple[str, str]]]) -> None:
    """A column for each heading, of texts and the sheets that they lead to."""
    for column, (heading, entries) in enumerate(links.items(), 1):
        sheet.column_dimensions[get_column_letter(column)].width = _DAY_WIDTH
        put(sheet, _HEADING_ROW, column, heading, "Week heading")
        for row, (text, name) in enumerate(entries, _HEADING_ROW + 1):
            cell = put(sheet, row, column, text, "Week link")
            cell.hyperlink = Hyperlink(cell.coordinate, location=f"{quote_sheetname(name)}!A1")
    fit_to_paper(sheet, pages=1)


def _sheet_names(job: Job) -> Iterator[str]:
    """Excel wants them short, without certain signs, and different even when case is ignored."""
    taken = {name.casefold() for name in _fixed_names(job.language)}
    for timetable in job.timetables:
        # The word for its role, by which `is_export` knows the sheet, must not be cut off.
        title = timetable.title
        if len(title) > _LONGEST_SHEET_NAME - 5:
            title = f"{job.language(f'role.{timetable.owner.role}')} {timetable.name}"
        wanted = re.sub(r"[\\/*?:\[\]']", "_", title)
        endings = (f" ({number})" if number > 1 else "" for number in count(1))
        name = next(x for end in endings if (x := _cut(wanted, end)).casefold() not in taken)
        taken.add(name.casefold())
        yield name


def _cut(name: str, ending: str) -> str:
    """Excel counts in UTF-16, where some characters take two places."""
    places = _LONGEST_SHEET_NAME - len(ending)
    return name.encode("utf-16-le")[: 2 * places].decode("utf-16-le", "ignore") + ending


def _merge(sheet: Worksheet, cells: CellRange) -> None:
    """`merge_cells` works out borders that these cells have already, which takes most of a large school's export."""
    for row, column in list(cells.cells)[1:]:
        sheet.cell(row, column).value = None
    sheet.merged_cells.add(cells)


def _text(cards: list[Card]) -> str:
    between = "\n" if len(cards) == 1 else " · "
    return "\n".join(between.join(filter(None, (card.heading, card.details))) for card in cards)
