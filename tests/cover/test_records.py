import io
import json
import shutil
import unicodedata
from dataclasses import replace
from datetime import date

import pytest
from openpyxl import load_workbook

from engine import InputError, Owner, load_plan, load_school
from engine.cover.absences import read_absences, read_date
from engine.cover.document import dump_records, parse_records
from engine.cover.proposal import propose
from engine.cover.renames import with_typed_renames
from engine.cover.sheet import sheet_page, sheet_text
from engine.cover.totals import totals, totals_workbook
from engine.model import Teacher
from engine.storage.cover_file import CoverFile
from engine.storage.errors import SaveError
from tests.support.cover_days import MONDAY, away
from tests.support.samples import ROOT, awkward_school

JANUARY = date(2027, 1, 1), date(2027, 1, 31)
TOTALS = {"Ash": [0, 0, 0, 5, 0], "Elm": [0, 0, 1, 0, 0], "Fir": [1, 1, 0, 0, 1], "Żółw": [0, 0, 0, 0, 0]}


@pytest.fixture
def path(tmp_path):
    shutil.copytree(ROOT / "tests/fixtures/cover1", tmp_path, dirs_exist_ok=True)
    return tmp_path / "school.toml"


def opened(path):
    school = load_school(path)
    return school, load_plan(path.with_suffix(".plan.toml"), school), CoverFile(path).read(school)[0]


def rename(path, old, new):
    for file in path, path.with_suffix(".plan.toml"):
        file.write_text(file.read_text("utf-8").replace(old, new), "utf-8")


@pytest.mark.parametrize("escaped", [False, True])
def test_accents_stored_as_separate_characters_change_nothing(path, escaped):
    before, file = opened(path)[2], CoverFile(path).path
    text = unicodedata.normalize("NFD", file.read_text("utf-8"))
    assert "Żółw" not in text
    file.write_text(json.dumps(json.loads(text)) if escaped else text, "utf-8")
    assert CoverFile(path).read(load_school(path)) == (before, [])


def test_the_records_take_the_form_of_accents_that_the_school_has(path):
    school, apart = load_school(path), unicodedata.normalize("NFD", "Żółw")
    school = replace(school, teachers=(Teacher(apart),), courses=(), rules=())
    assert CoverFile(path).read(school)[0].announced_on(date(2027, 1, 11))[0].by == apart


@pytest.mark.parametrize(("day", "columns"), [(11, 0), (12, 1)])
def test_the_sheet_has_a_column_of_groups_only_if_a_group_is_hit(path, day, columns):
    school, plan, records = opened(path)
    assert (
        sheet_page(propose(replace(school, language="en"), plan, records, date(2027, 1, day))).count(">Groups<")
        == columns
    )


def test_a_file_of_format_1_opens_whole(path):
    school, plan, records = opened(path)
    days = {day: propose(school, plan, records, date(2027, 1, day)) for day in (11, 12, 18, 25, 26)}
    assert {day: [(x.action, x.by, found.status(x)) for x in found.arrangements] for day, found in days.items()} == {
        11: [("move", "Żółw", "announced")],
        12: [("co-teacher", "Elm", "announced"), ("merge", "Fir", "announced"), ("cancel", None, "announced")],
        18: [("cover", "Fir", "announced"), ("cancel", None, "announced")],
        25: [("open", None, "picked")],
        26: [],
    }
    assert days[18].absences[1] == (Owner("class", "1b"), date(2027, 1, 18), date(2027, 1, 18), {0, 1})
    assert (totals(school, records, *JANUARY), records.teachers.name_now("Pine")) == (TOTALS, "Fir")


def test_records_follow_a_rename_in_a_text_editor_and_back(path):
    for ash, fir in ("Ash", "Fir"), ("Oak", "Larch"):
        new_ash, new_fir = {"Ash": ("Oak", "Larch"), "Oak": ("Ash", "Fir")}[ash]
        rename(path, ash + '"', new_ash + '"'), rename(path, fir + '"', new_fir + '"')
        rename(path, ash + "]", new_ash + "]"), rename(path, fir + "]", new_fir + "]")
        school, plan, records = opened(path)
        found = totals(school, records, *JANUARY)
        assert (len(found), found[new_ash], found[new_fir]) == (4, TOTALS["Ash"], TOTALS["Fir"])
        assert propose(school, plan, records, date(2027, 1, 18)).is_announced
        CoverFile(path).update(school, lambda records: records)
        assert CoverFile(path).read(school)[1] == []


@pytest.mark.parametrize(("heir", "covered"), [("Elm", {"Elm": 1}), (None, {"Fir": 1})])
def test_a_merge_takes_the_records_along_and_a_departure_does_not(path, heir, covered):
    school, file = load_school(path), CoverFile(path)
    courses = [replace(x, teachers=("Elm",)) if x.teachers == ("Fir",) else x for x in school.courses]
    school = replace(school, courses=tuple(courses), teachers=tuple(x for x in school.teachers if x.name != "Fir"))
    file.note_renames({"Fir": heir}, "teacher")
    assert {name: x[0] for name, x in totals(school, file.read(school)[0], *JANUARY).items() if x[0]} == covered


@pytest.mark.parametrize("noted", [False, True])
def test_records_follow_a_renamed_class_and_its_groups(path, noted):
    """The app notes a rename. One in a text editor is told from the class's courses, once the records have them."""
    file = CoverFile(path)
    if noted:
        file.note_renames({"1a": "2a", "1a/g1": "2a/g1", "1a/g2": "2a/g2", "1b": "2b"}, "class")
    else:
        file.update(load_school(path), lambda records: records)
    rename(path, "1a", "2a"), rename(path, "1b", "2b")
    school, plan, records = opened(path)
    assert len(file.read(school)[1]) == (0 if noted else 2)
    for day in 11, 12, 18:
        proposal = propose(school, plan, records, date(2027, 1, day), today=JANUARY[1])
        assert proposal.is_announced and not proposal.notes
    assert proposal.absences[1].who == Owner("class", "2b")


def test_the_user_may_say_what_became_of_a_name(path):
    school, _, records = opened(path)
    records = with_typed_renames(records, school, ["Pine=", "Oak=elm", "0a=1A", "0b=1b", "0b="])
    assert records.teachers.renamed == {"Pine": None, "Yew": None, "Oak": "Elm"}
    assert records.classes.renamed == {"0a": "1a", "0b": None}
    for pair in "Oak", "Ash=Elm", "Oak=Nobody":
        with pytest.raises(InputError):
            with_typed_renames(records, school, [pair])


def test_records_go_along_to_a_new_name_that_has_none(path):
    school, copy = load_school(path), CoverFile(path.with_name("copy.toml"))
    copy.take_over_from(path)
    assert copy.read(school) == CoverFile(path).read(school)
    copy.update(school, lambda records: away(school, "Elm", records=records))
    copy.take_over_from(path)
    assert len(copy.read(school)[0].absences) == 3


def test_two_people_lose_nothing(path):
    school, one, other = load_school(path), CoverFile(path), CoverFile(path)
    for file, name in (one, "Elm"), (other, "Fir"), (one, "1a"):
        file.update(school, lambda records, name=name: away(school, name, records=records))
    assert [x.who.name for x in other.read(school)[0].absences_on(MONDAY)] == ["Ash", "Elm", "Fir", "1a"]


def test_a_failed_save_leaves_the_file_as_it_was(path, monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    file, school = CoverFile(path), load_school(path)
    before = file.path.read_bytes()
    monkeypatch.setattr("os.fsync", fail)
    with pytest.raises(SaveError, match="No space left"):
        file.update(school, lambda records: away(school, "Elm", records=records))
    assert file.path.read_bytes() == before and len(list(path.parent.iterdir())) == 3


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format": 1', '"format": 2', "format 2.*Upgrade"),
        ('"picked": {', "", r"line \d+: The file is damaged"),
        ('"action":"move"', '"action":"swim"', 'announced, 2027-01-11: .*"swim"'),
        ('"by":"Fir"', '"by":3', "2027-01-12: .*3 is out of place"),
        ('"period":4', '"period":0', "0 is not a number from 1"),
        ('"first":"2027-01-11",', "", 'absences: The key "first" is missing'),
    ],
)
def test_a_file_that_cannot_be_read_is_never_written_over(path, old, new, message):
    file = CoverFile(path)
    file.path.write_text(damaged := file.path.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(InputError, match=message):
        file.update(load_school(path), lambda records: records)
    assert file.path.read_text("utf-8") == damaged


def test_the_sheet_tells_teachers_and_classes(path):
    assert sheet_text(propose(*opened(path), MONDAY)).splitlines()[2:] == [
        "Away: Ash",
        "",
        "BY TEACHER",
        "Żółw",
        "  2 (8:55) · Music 1a · room 101 · moved from period 3, in place of Maths",
        "  3 (9:50) · Music 1a · moved to period 2: pupils leave earlier",
        "",
        "BY CLASS",
        "1a",
        "  2 (8:55) · Music 1a · Żółw · room 101 · moved from period 3, in place of Maths",
        "  3 (9:50) · Music 1a · moved to period 2: pupils leave earlier",
    ]


def test_the_sheet_and_the_totals_in_polish(path):
    school, plan, records = opened(path)
    proposal = propose(school := replace(school, language="pl"), plan, records, date(2027, 1, 18))
    for text in sheet_text(proposal), sheet_page(proposal):
        for words in "Poniedziałek, 18 stycznia 2027", "Klasa 1b (lekcje 1–2)", "zastępstwo za: Ash", "klasa nieobecna":
            assert words in text
    book = load_workbook(io.BytesIO(totals_workbook(school, records, date(2027, 1, 12), JANUARY[1])))
    assert list(book["Podsumowanie"].values)[3:6] == [
        ("Ash", 0, 0, 0, 4, 0),
        *((x, *TOTALS[x]) for x in ("Elm", "Fir")),
    ]
    assert book["Księga zastępstw"].max_row == 3 + 5


def test_names_stay_text():
    school, plan = awkward_school()
    records = away(school, "<script> =1+1 red\x1b[31m")
    proposal = propose(school, plan, records, MONDAY)
    assert "<script" not in sheet_page(proposal) and "\x1b" not in sheet_page(proposal) + sheet_text(proposal)
    data = totals_workbook(school, records.with_announcement(MONDAY, proposal.arrangements), *JANUARY)
    cells = [cell for sheet in load_workbook(io.BytesIO(data)) for row in sheet.rows for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}


def test_absences_are_checked(path):
    school = load_school(path)
    assert read_absences(school, ["ash", "1A/g1"], MONDAY, periods="1-2,4")[1][::3] == (("class", "1a/g1"), {0, 1, 3})
    for *arguments, message in [
        (["Ahs"], MONDAY, 'no teacher or class "Ahs". Did you mean "Ash"'),
        (["Ash"], MONDAY, date(2027, 1, 1), "cannot run from"),
        (["Ash"], MONDAY, date(2028, 1, 1), "outside the school year"),
        (["Ash"], MONDAY, None, "9", "no period 9"),
    ]:
        with pytest.raises(InputError, match=message):
            read_absences(school, *arguments)


def test_dates_as_people_type_them():
    typed = "2027-01-15", "15.1", "15.01.2027", "fri", "piątek", "20.12"
    assert [read_date(text, MONDAY) for text in typed] == [date(2027, 1, 15)] * 5 + [date(2026, 12, 20)]
    with pytest.raises(InputError, match="not a date"):
        read_date("31.2", MONDAY)


def test_every_field_of_an_arrangement_is_stored_under_its_released_key():
    names = {"id": "7", "subject": "Art", "teachers": ("Ash",), "classes": ("1a",), "rooms": ("101",)}
    lesson = {**names, "weeks": ("A",), "terms": ("I",), "period": 2, "length": 3}
    choice = {"absent": ("Ash",), "action": "move", "by": "Elm", "rooms": ("102",), "pupils": "later", "reason": "Why"}
    stored = json.dumps({"format": 1, "picked": {"2027-01-11": [{"lesson": lesson, "other": lesson, **choice}]}})
    records = parse_records(stored)
    (arrangement,) = records.picked[date(2027, 1, 11)]
    assert all(arrangement) and all(arrangement.lesson)
    assert json.loads(dump_records(records))["picked"] == json.loads(stored)["picked"]
