"""Curricula and staff lists, and the rows of an assignment that are about staff."""

import pytest

from engine.formats import dump_school, load_school, parse_school
from engine.model import Settings
from engine.printout.job import Job
from engine.problem.staffing import staffing_mistakes
from engine.run import solve
from tests.support.mistakes import mistakes_of
from tests.support.workbooks import DEMO_DATA, HEADINGS

STAFF = [["Teacher", "Subjects", "Contract"], ["Ash", "Maths; Art", 6], ["Bay", "Art", 4]]
LIST = [["Class", "Subject", "Hours"], ["7a", "Maths", 3], ["7b", "Maths", 3], ["7a", "Art", 2], ["7b", "Art", 2]]
QUICK = Settings(algorithm="anneal", steps=30, seed=1, workers=1)


def courses(school):
    return sorted((x.subject, *x.classes, sum(x.blocks), x.teachers, x.choose_teacher) for x in school.courses)


def staff(school):
    return {x.name: (x.subjects, x.load, x.max_load) for x in school.teachers}


def noted(loaded, *words):
    return any(all(word in note for word in words) for note in loaded.notes)


@pytest.mark.parametrize(
    "sheets",
    [
        {"Plan": LIST},
        {"Plan": [["Subject", "7a", "7b", "Total"], ["Maths", 3, 3, 6], ["Art", 2, 2, 4], ["Total", 5, 5, 10]]},
        {"Plan": [["Class", "Maths", "Art"], ["7a", 3, 2], ["7b", 3, 2]]},
        {"Plan": [["Year", "Subject", "Hours", "Groups"], [7, "Maths", 3, 2], [7, "Art", 2, 2]]},
        {"Plan": [["Year", "Classes", "Subject", "Hours"], ["Year 7", 2, "Maths", 3], ["Year 7", None, "Art", 2]]},
        {"Plan": [["Klasa", "Liczba oddziałów", "Przedmiot", "Godziny"], [7, 2, "Maths", 3], [7, 2, "Art", 2]]},
        {name: [["Subject", "Hours"], ["Maths", 3], ["Art", 2]] for name in ("7a", "7b")},
        {name: [LIST[0], [name, "Maths", 3], [name, "Art", 2]] for name in ("7a", "7b")},
    ],
)
def test_every_layout_of_a_curriculum_gives_the_same_choices(read, sheets):
    school = read({"Sheet1": STAFF, **sheets}).school
    wanted = [(x, name, hours, (), True) for x, hours in (("Art", 2), ("Maths", 3)) for name in ("7a", "7b")]
    assert courses(school) == wanted
    assert staff(school) == {"Ash": (("Maths", "Art"), 6, None), "Bay": (("Art",), 4, None)}
    assert school.costs.load_deviation > 3 * school.costs.teacher_gap > 0


@pytest.mark.parametrize(
    "rows",
    [
        [["Name", "Subjects taught", "Load", "Max hours"], ["Ann Ash", "maths, ART", "16 h", 20], ["Total", None, 16]],
        [["Kadra"], ["Lp.", "Imię i nazwisko", "Nauczane przedmioty", "Pensum", "Zniżka godzin", "Maks."],
         [1, "Ann Ash", "Maths i Art", "18/18", 2, "20,0"]],
        [["Vorname", "Nachname", "Fach 1", "Fach 2", "Deputat", "Ermäßigung", "Höchststunden"],
         ["Ann", "Ash", "Maths", "Art", 17.5, 1.5, 20]],
        [["Teacher", "Subject", "Hours", "Maximum"], ["Ann Ash", "Maths", 16, 20], ["Ann Ash", "Art", 16]],
        [["Teacher", "Subjects", "Contract per fortnight", "Maximum per week", "Max per day"],
         ["Ann Ash", "Maths/Art", 32, 20, 6]],
    ],
)  # fmt: skip
def test_every_layout_of_a_staff_list_gives_the_same_teacher(read, rows):
    assert staff(read({"Plan": LIST, "Staff": rows}).school) == {"Ann Ash": (("Maths", "Art"), 16, 20)}


def test_subjects_may_be_ticked(read):
    rows = [["Teacher", "Maths", "Art", "PE"], ["Ash", "x", "x"], ["Bay", None, "x", "x"]]
    school = read({"Plan": LIST, "Staff": rows}).school
    assert [x.subjects for x in school.teachers] == [("Maths", "Art"), ("Art", "PE")]


def test_a_subject_may_have_a_comma_or_an_and_in_its_name(read):
    plan = [LIST[0], ["7a", "Art, Craft and Design", 2], ["7a", "Maths", 2]]
    rows = [STAFF[0], ["Ash", "Art, Craft and Design, Maths, Food and Drink", 4]]
    loaded = read({"Plan": plan, "Staff": rows})
    assert loaded.school.teachers[0].subjects == ("Art, Craft and Design", "Maths", "Food and Drink")
    assert noted(loaded, "have no lessons", "Food and Drink")


def test_days_off_add_to_the_sheet_of_availability(read):
    rows = [["Teacher", "Subjects", "Dni wolne"], ["Ash", "Maths; Art", "pon. i wt."]]
    school = read({"Plan": LIST, "Staff": rows, "Availability": [["Teacher", "Unavailable"], ["Ash", "Fri"]]}).school
    assert {slot.day for slot in school.teachers[0].unavailable} == {0, 1, 4}


def test_contracts_are_for_a_fortnight_where_the_lessons_are(read):
    loaded = read({"Plan": [["Class", "Subject", "Periods per fortnight"], ["7a", "Art", 4]], "Staff": STAFF})
    assert [x.load for x in loaded.school.teachers] == [3, 2]
    assert noted(loaded, "cell C1", "halved")


@pytest.mark.parametrize(
    ("row", "cell", "words"),
    [
        (["Cy", "Art", "lots"], "C3", "cannot be used"),
        (["Cy", "Art", 0.5], "C3", "share of a full post"),
        (["Cy", "Art", 18, 4], "D3", "below the contract"),
        (["Cy", "Art", 2, None, 3], "E3", "reduction is more"),
        (["Cy", "Art", 2, None, None, "Someday"], "F3", "Someday"),
        (["Ash", "Art", 7], "C3", "other hours"),
        ([None, "Art", 7], "A3", "one teacher"),
    ],
)
def test_a_mistake_in_a_staff_list_has_its_cell(read, row, cell, words):
    rows = [[*STAFF[0], "Maximum", "Reduction", "Days off"], STAFF[1], row]
    [mistake] = mistakes_of(read, {"Plan": LIST, "Staff": rows})
    assert f'sheet "Staff", cell {cell}: ' in mistake
    assert words in mistake


def test_a_maximum_below_the_fixed_hours_is_a_mistake(read):
    plan = [HEADINGS, ["Ash", "Maths", "7a", 5], ["?", "Art", "7a", 2]]
    [mistake] = mistakes_of(read, {"Plan": plan, "Staff": [["Teacher", "Subjects", "Max"], ["Ash", "Art", 4]]})
    assert 'cell C2: The maximum load of "Ash" is 4, but the fixed hours are 5.' in mistake


def test_a_year_has_one_number_of_classes(read):
    plan = [["Year", "Subject", "Hours", "Groups"], [7, "Maths", 3, 2], [7, "Art", 2, 3]]
    [mistake] = mistakes_of(read, {"Plan": plan, "Staff": STAFF})
    assert "cell D3: Year 7 has another number of classes" in mistake


def test_an_assignment_may_leave_some_teachers_open(read):
    plan = [HEADINGS, ["ash", "Maths", "7a", 3], [None, "Maths", "7b", 3], ["ash; ?", "Art", "7a", 2]]
    school = read({"Plan": [*plan, ["-", "Art", "7b", 1]], "Staff": STAFF}).school
    assert courses(school) == [
        ("Art", "7a", 2, ("ash",), True),
        ("Art", "7b", 1, (), False),
        ("Maths", "7a", 3, ("ash",), False),
        ("Maths", "7b", 3, (), True),
    ]
    assert list(staff(school)) == ["ash", "Bay"]


def test_files_without_a_staff_list_mean_what_they_did(read):
    assert courses(read("Teacher,Subject,Class,Hours\n?,Art,7a,2\n").school) == [("Art", "7a", 2, ("?",), False)]
    school = read("Subject,7a,7b\nArt,2,1\n").school
    assert (courses(school)[0], school.teachers) == (("Art", "7a", 2, (), False), ())


def test_a_faulty_staff_list_does_not_stop_a_full_assignment(read):
    loaded = read({"Plan": [HEADINGS, ["Ash", "Maths", "7a", 3]], "Staff": [STAFF[0], ["Ash", "Maths", "full"]]})
    assert staff(loaded.school) == {"Ash": ((), None, None)}
    assert noted(loaded, "staff list is not read", "cell C2")


def test_a_subject_that_nobody_teaches_is_left_to_a_vacancy_until_someone_has_it(read):
    loaded = read({"Plan": [*LIST, ["7a", "Latin", 2]], "Staff": STAFF})
    assert noted(loaded, "Nobody", '"Latin"', "cell B6")
    assert not list(staffing_mistakes(loaded.school))
    text = dump_school(loaded.school)
    school = parse_school(text)
    assert Job(school, solve(school, QUICK).plan).warnings == [
        "This plan is not fully staffed: 2 lessons are left to vacancies."
    ]
    school = parse_school(text.replace('["Maths", "Art"]', '["Maths", "Art", "Latin"]', 1))
    assert {x.teachers for x, _ in solve(school, QUICK).plan.placed() if x.subject == "Latin"} == {("Ash",)}


def test_pupils_choices_are_told_what_they_lack(read):
    choices = [["Pupil", "Form", "Choice 1", "Choice 2"], ["P1", "7a", "Art", "Drama"]]
    loaded = read({"Plan": LIST, "Staff": STAFF, "Choices": choices})
    assert noted(loaded, 'teaches these options: "Drama" (sheet "Choices", cell D2).')


def test_a_long_day_is_allowed_to_whoever_needs_it_for_her_contract(read):
    plan = [LIST[0], *([f"7{x}", "Maths", 4] for x in "abcd")]
    school = read({"Plan": plan, "Staff": [[*STAFF[0], "Days off"], ["Ash", "Maths", 16, "Mon-Wed"]]}).school
    assert next(x.exceptions for x in school.rules if x.name == "No long days for teachers") == (("Ash", 8),)


def test_a_secretarys_assignment(read):
    loaded = read(
        "Nauczyciel;Pensum;Przedmiot;Klasa;Godziny;Sala\n"
        "Ash;18;polski;1a;5;\nAsh;;muzyka;1a;2;\nAsh;;plastyka;1a;1;\nBay;20;nauczyciel wspomagający;1a;6;\n"
        "Cy;9/18;doradztwo;1a;10 r.;\nCy;;świetlica;;26;S\nDee;26;świetlica;;26;S\n"
    )
    school = loaded.school
    assert [x.load for x in school.teachers] == [18, 20, 9, 26]
    assert school.costs.load_deviation == 0
    assert [x.subject for x in school.courses if "Bay" in x.teachers] == ["polski", "plastyka"]
    assert [(school.weekly_hours(x), x.workload) for x in school.courses if x.workload] == [(0.5, 0.26)]
    assert [(x.classes, x.rooms) for x in school.courses[-2:]] == [((), ("S",)), ((), ())]
    assert noted(loaded, "Bay supports 1a", "6 of 6 hours")


def test_a_column_of_contracts_that_holds_something_else_is_not_read(read):
    loaded = read("Teacher,Subject,Class,Hours,Contract\nAsh,Art,1a,2,18\nAsh,PE,1a,2,temporary\n")
    assert loaded.school.teachers[0].load is None
    assert noted(loaded, "contracts are not read", "line 3")


def test_rooms_with_a_purpose_are_kept_free_by_a_wish(read):
    plan = [[*HEADINGS, "Room"], ["Ash", "Maths", "1a", 2], ["Bay", "Swimming", "1a", 1, "pool"]]
    rooms = [["Room", "Purpose"], ["1", "juniors"], ["pool", "swimming"]]
    [wish] = [x for x in read({"Plan": plan, "Rooms": rooms}).school.rules if x.rooms]
    assert (wish.rooms, wish.selector.subjects, wish.hard) == (("pool",), ("Maths",), False)


def test_the_sample_has_the_staff_for_its_curriculum():
    school = load_school(DEMO_DATA / "curriculum.xlsx")
    assert [x.name for x in school.classes] == ["7a", "7b", "8a", "8b", "9a", "9b"]
    assert sum(x.load for x in school.teachers) == sum(map(school.workload, school.blocks))
    assert solve(school, QUICK).score.valid
