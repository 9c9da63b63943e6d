import csv
import io
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from engine.formats.format import Sample
from engine.formats.spreadsheet import csv_export as table
from engine.formats.spreadsheet import workbook_export as workbook
from engine.model import Owner, Room
from engine.printout.job import Job
from tests.support.samples import TINY, TINY_PLAN, awkward_school
from tests.support.two_week_school import PLAN, SCHOOL


def rows(job, delimiter=","):
    data = table.write(job)[0]
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter=delimiter))


def book(*job):
    return load_workbook(io.BytesIO(workbook.write(Job(*job))[0]))


def test_csv_has_a_row_for_each_chosen_lesson_with_the_unplaced_last():
    job = Job(TINY, TINY_PLAN.with_places({12: None}), (Owner("teacher", "Lark"),), separator=";")
    assert rows(job, ";") == [
        ["Day", "Period", "Time", "Length", "Subject", "Classes", "Teachers", "Room"],
        ["Mon", "3", "9:50", "1", "PE", "1a/girls, 1b/girls", "Lark", "gym"],
        ["Wed", "3", "9:50", "2", "Science", "1b", "Lark", "101"],
        ["", "", "", "2", "Science", "1a", "Lark", ""],
    ]


def test_csv_holds_no_formula():
    cells = {cell for row in rows(Job(*awkward_school())) for cell in row}
    assert {"'=1+1", "'@x", "Żuraw", "two lines"} <= cells
    assert not any(cell.startswith(("=", "@")) or "\x1b" in cell for cell in cells)


def test_a_week_is_a_sheet_that_prints_on_one_page():
    sheets = book(TINY, TINY_PLAN)
    assert sheets.sheetnames[:2] + sheets.sheetnames[-3:] == [
        "Index",
        "Class 1a",
        "All teachers",
        "All rooms",
        "Lessons",
    ]
    assert sheets["Index"]["A4"].hyperlink.location == "'Class 1a'!A1"
    assert sheets["Lessons"].max_row == 1 + len(TINY.lessons)
    week = sheets["Class 1a"]
    assert (week["C3"].value, week["A6"].value, week["C6"].value) == ("Tue", "3\n9:50", "Science\nLark · 101")
    assert "girls" in week["B6"].value and "boys" in week["B6"].value
    assert str(week.merged_cells) == "C6:C7"
    assert week.sheet_properties.pageSetUpPr.fitToPage and week.page_setup.fitToHeight == 1


def test_a_workbook_holds_names_as_text():
    cells = [cell for sheet in book(*awkward_school()) for row in sheet.rows for cell in row]
    assert {"=1+1", "#N/A", "Żuraw"} <= {cell.value for cell in cells}
    assert {cell.data_type for cell in cells} == {"s", "n"}


def test_sheet_names_are_short_and_distinct():
    names = "a/b", "a?b", "A:B", "x" * 40, "x" * 41
    school = replace(TINY, rooms=(*TINY.rooms, *map(Room, names)))
    expected = ["Room a_b", "Room a_b (2)", "Room A_B (3)", f"Room {'x' * 26}", f"Room {'x' * 22} (2)"]
    assert book(school, TINY_PLAN).sheetnames[-8:-3] == expected


def test_further_columns_follow_the_released_ones():
    found = rows(Job(SCHOOL, PLAN))
    assert found[0][7:] == ["Room", "Weeks", "Terms", "More rooms"]
    assert [[row[1], *row[3:5], *row[8:]] for row in found[1:]] == [
        ["0", "1", "Art", "B", "", ""],
        ["0", "1", "Music", "A", "", ""],
        ["1", "1", "First aid", "", "II", ""],
        ["0", "2", "German", "", "", ""],
        ["1", "1", "Assembly", "", "", "10"],
    ]


def test_a_sheet_tells_weeks_apart_and_marks_a_classs_break():
    sheets = book(SCHOOL, PLAN)
    week = sheets["Class 1a"]
    assert (week["A4"].value, week["B6"].value) == ("0\n7:10", "break")
    assert week["B4"].value == "Music [week A] · Elm · 2\nArt [week B] · Ash · 2"
    assert [cell.value for cell in sheets["All teachers"][5][:4]] == ["Ash", "1a [B]", "1a [II]", None]


@pytest.mark.parametrize("language", ["en", "pl"])
@pytest.mark.parametrize("writer", [table, workbook])
def test_an_export_is_known_again_in_any_language(writer, language, tmp_path):
    (path := tmp_path / "export").write_bytes(
        writer.write(Job(replace(SCHOOL, language=language), PLAN, since=PLAN))[0]
    )
    assert writer.is_export(Sample(path))


def test_a_polish_workbook():
    sheets = book(replace(SCHOOL, language="pl"), PLAN)
    assert sheets.sheetnames[:3] + sheets.sheetnames[-1:] == ["Spis", "Klasa 1a", "Nauczyciel Ash", "Lekcje"]
    assert (sheets["Klasa 1a"]["B3"].value, sheets["Lekcje"]["A1"].value) == ("Poniedziałek", "Dzień")
