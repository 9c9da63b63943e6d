"""Builds spreadsheets for tests. `python -m tests.support.workbooks` writes the samples in demo_data/ anew."""

import csv
from datetime import time
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Font

DEMO_DATA = Path(__file__).parents[2] / "demo_data"
HEADINGS = ["Teacher", "Subject", "Class", "Hours"]

_CLASSES = ["1a", "1b", "2a"]
_FOR_EACH_CLASS = [
    ("Polish teacher", "Polish", 5, None, "2+1+1+1", None),
    ("Maths teacher", "Maths", 4, None, None, None),
    ("English teacher A", "English", 3, "g1", None, None),
    ("English teacher B", "English", 3, "g2", None, None),
    ("History teacher", "History", 2, None, None, None),
    ("History teacher", "Geography", 2, None, None, None),
    ("Science teacher", "Biology", 2, None, None, "lab"),
    ("Science teacher", "Chemistry", 2, None, "2", "lab"),
    ("PE teacher", "PE", 3, None, "2+1", "gym"),
]
SAMPLE = {
    "Assignment": [
        ["Teaching assignment of an invented school"],
        [],
        [*HEADINGS, "Group", "Blocks", "Room"],
        *([teacher, subject, name, *rest] for name in _CLASSES for teacher, subject, *rest in _FOR_EACH_CLASS),
        ["Music teacher", "Choir", "1a; 1b", 1, None, None, "Hall"],
        ["Maths teacher; Science teacher", "Project", "2a", 2, None, "2", "lab"],
    ],
    "Availability": [
        ["Teacher", "Class", "Unavailable"],
        ["Music teacher", None, "Mon; Tue; Fri"],
        ["History teacher", None, "Wed; Thu 1-3"],
        ["English teacher B", None, "* 7"],
        [None, "2a", "Fri 6-7"],
    ],
    "Rooms": [
        ["Room", "Kind", "Unavailable"],
        *([number] for number in (101, 102, 103, 104)),
        [201, "lab"],
        ["Sports hall", "gym", "Fri 5-7"],
        ["Hall", "stage"],
    ],
    "Week": [
        ["Day", "Start"],
        *zip(
            ["Mon", "Tue", "Wed", "Thu", "Fri", None, None],
            [time(8, 0), time(8, 55), time(9, 50), time(10, 45), time(11, 50), time(12, 45), time(13, 40)],
            strict=True,
        ),
    ],
}
STAFFING_SAMPLE = {
    "Curriculum": [
        ["Curriculum of an invented school"],
        [],
        ["Subject", "Year 7", "Year 8", "Year 9"],
        ["Number of classes", 2, 2, 2],
        ["English", 5, 4, 4],
        ["Maths", 4, 5, 4],
        ["Science", 3, 3, 5],
        ["French", 3, 3, 3],
        ["History", 2, 2, 2],
        ["Geography", 2, 2, 2],
        ["Art", 2, 1, 1],
        ["Music", 1, 1, None],
        ["PE", 3, 3, 3],
    ],
    "Staff": [
        ["Staff of an invented school"],
        [],
        ["Teacher", "Subjects", "Contract", "Reduction", "Maximum", "Days off"],
        ["Alder", "English", 18, None, 22],
        ["Birch", "English; History", 18, 2, 20],
        ["Cedar", "Maths", 18, None, 22],
        ["Elm", "Maths; Science", 18, None, 22],
        ["Fir", "Science; Geography", 18, 2, 20],
        ["Hazel", "French", 18, None, 22],
        ["Larch", "History; Geography", 12, None, 14, "Fri"],
        ["Maple", "Art; Music", 12, None, 14, "Mon"],
        ["Oak", "PE", 18, None, 22],
    ],
}


def workbook(sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def write_samples(folder):
    book = workbook(SAMPLE)
    for sheet in book:
        for cell in sheet[3 if sheet.title == "Assignment" else 1]:
            cell.font = Font(bold=True)
            sheet.column_dimensions[cell.column_letter].width = 30 if cell.value in ("Teacher", "Unavailable") else 12
    for cell in book["Week"]["B"]:
        cell.number_format = "h:mm"
    book.save(folder / "assignment.xlsx")
    book = workbook(STAFFING_SAMPLE)
    for cell in (cell for sheet in book for cell in sheet[3]):
        cell.font = Font(bold=True)
        cell.parent.column_dimensions[cell.column_letter].width = 20 if "Subject" in cell.value else 12
    book.save(folder / "curriculum.xlsx")
    with (folder / "assignment.csv").open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream, lineterminator="\n").writerows(SAMPLE["Assignment"])


if __name__ == "__main__":
    write_samples(DEMO_DATA)
