from datetime import date, time
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from engine.diagnosis import problems
from engine.files.limits import MAX_UNPACKED_BYTES
from engine.formats.registry import load_school
from engine.model import Room, Week
from tests.support.mistakes import mistakes_of
from tests.support.workbooks import DEMO_DATA, HEADINGS, workbook, write_samples

ROWS = [[*HEADINGS, "Room"], ["A", "Art", "1a", 2, 101], ["A", "PE", "1a", 1, "gym"], ["B", "IT", "1b", 1]]
WEEK = [["Day", "Start"], ["Pon", time(8)], ["Wt", "08.55"], [None, 9.5]]
GRID = [["Teacher", "Monday", None, None, "Wt"], [None, 1, 2, 3, 1, 2, 3]]


@pytest.mark.parametrize("name", ["assignment.xlsx", "assignment.csv"])
def test_the_samples_are_what_their_script_writes(tmp_path, name):
    write_samples(tmp_path)
    school = load_school(DEMO_DATA / name)
    assert school == load_school(tmp_path / name)
    assert len(school.courses) == 29
    assert not problems(school)


def test_merged_cells_formulas_and_formatting(read):
    book = workbook({"Notes": [["hello"]], "Plan": [["Title"], [], *ROWS, ["Razem", None, None, "=SUM(D4:D6)"]]})
    sheet = book["Plan"]
    for cells in "A1:E1", "A4:A5", "C4:C5", "A7:C7":
        sheet.merge_cells(cells)
    sheet["D4"], sheet["E4"] = "2", 101.0
    sheet["XFD90000"].number_format = "0.0"
    school, notes, _ = read(book)
    assert school == read({"Plain": ROWS}).school
    assert 'The sheet "Notes" is not read.' in notes


def test_week_and_rooms(read):
    rooms = [["Sala", "Rodzaj", "Liczba miejsc", "Budynek"], [101.0, "zwykła", "30"], ["Hala", "Gym", None, "B"]]
    school = read({"Przydział": ROWS, "Tydzień": WEEK, "Sale": rooms}).school
    assert school.week == Week(("Pon", "Wt"), ("8:00", "8:55", "9:50"))
    assert school.rooms == (Room("101", capacity=30), Room("Hala", kind="Gym", building="B"))
    assert [school.suitable_rooms(lesson) for lesson in school.lessons[1:]] == [("101",), ("Hala",), ("101",)]


def test_a_week_may_be_listed_across(read):
    assert read({"A": ROWS, "Week": [["Day", "Mon", "Sat"]]}).school.week.days == ("Mon", "Sat")
    rows = [["Days", "Mon", "Tue"], ["Bells", "8.00 – 8.45", "8:55-9:40"], ["Breaks", "Tue 2"]]
    assert read({"A": ROWS, "Week": rows}).school.week == Week(("Mon", "Tue"), ("8:00-8:45", "8:55-9:40"), {(1, 1)})


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("Availability", [["Teacher", "Unavailable"], ["a", "Pon, Wt 1,3"], ["B"]]),
        ("Dostępność nauczycieli", [["Kto", "Niedostępny"], ["A", "poniedziałek\nTuesday 1"], ["A", "wt. 3"]]),
        ("Availability", [["Teacher", "Available"], ["A", "Wt 2"], ["B", "all"]]),
        ("Availability", [["Teacher", "Day", "Unavailable"], ["A", "Mon"], ["A", "Tue", 1.3]]),
        ("Unavailable", [["Teacher", "Day", "Periods"], ["A", "Pon", "1–3"], ["A", "Wt", "1,3"]]),
        ("Unavailable", [*GRID, ["A", *"xxxX", None, "x"], ["B"]]),
        ("Niedostępność", [["Rok 2026"], ["Lp.", "Kto", "Pn", "Wt", "Uwagi"], [1, "A", "x", 1.3, "?"]]),
        ("Available", [*GRID, ["A", *[None] * 4, "x"], ["B"]]),
        ("Availability", [*GRID, ["A", *"xxxx✓x"], ["B", *"✓" * 6]]),
        ("Availability", [*GRID, ["A", 0, 0, 0, 0, 1, 0]]),
        ("Availability", [*GRID, ["A", "nie", "no", False, "–", None, "N"]]),
        ("Unavailable", [[None, "Mon", "Tue 1", "Tue 2", "Tue 3"], ["A", "yes", "yes", "no", "yes"]]),
        ("Unavailable", [["Day", "Period", "A", "B"], ["Pon", "1-3", "x"], ["Wt", time(8), "x"], [None, "9:50", "x"]]),
    ],
)
def test_ways_to_give_availability(read, name, rows):
    school = read({"A": ROWS, "Week": WEEK, name: rows}).school
    assert [teacher.unavailable for teacher in school.teachers] == [{(0, 0), (0, 1), (0, 2), (1, 0), (1, 2)}, set()]


def test_one_of_several_assignments_must_be_chosen(read):
    sheets = {"Autumn": ROWS, "Spring": ROWS[:2]}
    assert "each hold an assignment" in mistakes_of(read, sheets)[0]
    assert [len(read(sheets, columns={"sheet": name}).school.courses) for name in ("spring", "*")] == [1, 4]
    book = workbook(sheets)
    book["Spring"].sheet_state = "hidden"
    assert len(read(book).school.courses) == 3


MISTAKES = {
    'sheet "A", cell C5: 2026-03-01 looks like a date': {"A": [*ROWS, ["A", "Art", date(2026, 3, 1), 1]]},
    "2026-05-01 is a date": {"A": [*ROWS, ["A", "Art", "1a", date(2026, 5, 1)]]},
    "never been calculated": {"A": [*ROWS, ["A", "Art", "1a", 1, "=E2"]]},
    'no room or kind of room "gym"': {"Rooms": [["Room"], [101]]},
    '"GYM" is also at': {"Rooms": [["Room"], [101], ["gym"], ["GYM"]]},
    'cell A2: There is no teacher "C"': {"Availability": [["Teacher", "Unavailable"], ["C", "Mon"]]},
    "names nobody": {"Availability": [["Teacher", "Unavailable"], [None, "Mon"]]},
    "whether they are free or not": {
        "Availability": [["Teacher", "Day", "Periods"], ["A", "Mon", "1"], ["A", "Tue", 2]]
    },
    '"x" may mean available or unavailable': {"Availability": [*GRID, ["A", "x", "x"]]},
    'cell C3: The mark "?"': {"Unavailable": [*GRID, ["A", "x", "?"]]},
    '"Wde" is no day': {"Unavailable": [["Teacher", "Mon", "Tue", "Wde"], ["A", "x", None, "x"]]},
    '"N" may mean available or unavailable': {"Unavailable": [*GRID, ["A", "N"]]},
    '"✗" may mean available or unavailable': {"Unavailable": [*GRID, ["A", "✓", "✗"]]},
    "a column for each period": {"Unavailable": [["Teacher", "Day", 1, 2], ["A", "Mon", "x"]]},
    "There is no period 0": {"Unavailable": [GRID[0], [None, 0, 1, 2, 1], ["A", "x"]]},
    "colours are not read": {"Unavailable": [*GRID, ["A"]]},
    "headings of the week": {"Week": [["Mon"], ["Tue"]]},
    "1,001 columns": {"Rooms": [[None] * 1000 + [1]]},
}


@pytest.mark.parametrize("expected", MISTAKES)
def test_each_mistake_is_named_once(read, expected):
    (mistake,) = mistakes_of(read, {"A": ROWS} | MISTAKES[expected])
    assert expected in mistake


def test_a_cell_far_below_is_refused(read):
    book = workbook({"A": ROWS})
    book["A"]["A1000000"] = "x"
    assert "1,000,000 rows" in mistakes_of(read, book)[0]


def test_only_an_assignment_has_the_lower_limit_on_rows(read):
    book = workbook({"A": ROWS, "Pupils": [["Name"]]})
    book["Pupils"]["A10001"] = "x"
    assert len(read(book).school.courses) == 3
    book["A"]["A10001"] = "x"
    assert "10,001 rows" in mistakes_of(read, book)[0]


def test_a_workbook_is_measured_before_it_is_unpacked(tmp_path):
    with ZipFile(tmp_path / "a.xlsx", "w", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(MAX_UNPACKED_BYTES + 1))
    assert "64,000,001 bytes in the unpacked" in mistakes_of(load_school, tmp_path / "a.xlsx")[0]


@pytest.mark.parametrize(("data", "expected"), [(b"\xd0\xcf\x11\xe0", "password"), (b"PK\x03\x04...", "damaged")])
def test_what_is_no_workbook(tmp_path, data, expected):
    (tmp_path / "a.xlsx").write_bytes(data)
    assert expected in mistakes_of(load_school, tmp_path / "a.xlsx")[0]


def test_a_time_closed_in_the_middle_of_the_day_is_a_break(read):
    closed = [["Class", "Unavailable"], ["1a", "* 4; Mon 2; Fri 8"], ["1b", "* 4"]]
    school, notes, _ = read({"A": ROWS, "Availability": closed})
    assert school.week.breaks == {(day, 3) for day in range(5)}
    assert (school.classes[0].breaks, school.classes[0].unavailable) == ({(0, 1)}, {(4, 7)})
    assert any("closed to every class, and are taken as breaks: * 4" in note for note in notes)
