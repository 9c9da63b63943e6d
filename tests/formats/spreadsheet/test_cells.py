"""What one cell may say: groups, joint classes, hours, terms and weeks."""

import pytest

from engine.matching.similar_names import similar_names
from engine.model import Rule
from engine.model.rules import Selector

HEAD = "Teacher;Subject;Class;Hours\n"


def noted(notes, text):
    return any(text in note for note in notes)


@pytest.mark.parametrize(
    "name",
    [
        "1a gr. {}",
        "1a gr{}",
        "1agr{}",
        "1a (gr. {})",
        "1a, gr. {}",
        "1a-{}",
        "1a_{}",
        "1a|{}",
        "1a:{}",
        "1a {}/2",
        "1 A G{}",
    ],
)
def test_a_group_in_the_class_cell_shares_pupils_with_its_class(read, name):
    school, notes, _ = read(f"{HEAD}A;Maths;1a;2\nB;German;{name.format(1)};1\nC;French;{name.format(2)};1")
    whole, one, other = (set(school.pupils.of_all(course.classes)) for course in school.courses)
    assert [entry.name for entry in school.classes] == ["1a"]
    assert (one | other, one & other) == (whole, set())
    assert noted(notes, "taken as groups")


def test_a_group_is_known_by_its_name_where_its_class_never_stands_alone(read):
    school = read(
        f"{HEAD}A;PE;1a girls;1\nB;Football;1a boys;1\nC;IT;1a gr. 1;1\nC;Art;1a gr1;1\nC;IT;1a gr 2;1"
    ).school
    assert [(x.name, x.divisions) for x in school.classes] == [("1a", (("girls", "boys"), ("gr. 1", "gr 2")))]


def test_classes_that_merely_look_alike_stay_apart(read):
    names = ["1", "10", "11", "1a", "Year 7 Green", "Year 7 Blue", "2.1", "2.2", "9/A", "Year 3/4", "7 A", "VI", "VI-A"]
    assert [x.name for x in read(HEAD + "".join(f"A;Art;{name};1\n" for name in names)).school.classes] == names


@pytest.mark.parametrize("name", ["4a, b", "4ab", "4", "4a+4b", "all"])
def test_joint_classes_get_a_note(read, name):
    school, notes, _ = read(f"{HEAD}A;Art;4a;1\nA;Art;4b;1\nB;PE;{name};2")
    assert school.courses[-1].classes == ("4a", "4b")
    assert noted(notes, "taught together in 1 row")


def test_a_group_after_its_subject(read):
    school = read(f"{HEAD}A;English gr. 1;1a;3\nB;English (gr. 2);1a;3\nC;WF chłopcy;1a;2\nA;IT;1a gr. 1, 2;1").school
    assert [(x.subject, *x.classes) for x in school.courses] == [
        ("English", "1a/gr. 1"),
        ("English", "1a/gr. 2"),
        ("WF", "1a/chłopcy"),
        ("IT", "1a/gr. 1", "1a/gr. 2"),
    ]


def test_two_teachers_of_one_subject_get_a_note(read):
    assert noted(read(f"{HEAD}A;English;1a;3\nB;English;1a;3").notes, 'same hours of "English 1a"')


@pytest.mark.parametrize(
    ("hours", "blocks", "weekly"), [("0,5", (1,), 0.5), ("1½", (1, 1), 1.5), ("2+1", (2, 1), 3), ("2 + 2 h", (2, 2), 4)]
)
def test_hours(read, hours, blocks, weekly):
    school, notes, _ = read(f"{HEAD}A;Art;1a;{hours}")
    assert (school.courses[0].blocks, school.weekly_hours(school.courses[0])) == (blocks, weekly)
    assert noted(notes, f'"{hours}" (line 2, column D)')


def test_terms_and_weeks(read):
    rows = ["2;I;", "1;sem. 2;", "1;1,2;odd", "0,5;;Odd", "1;both;odd/even"]
    school = read(HEAD.replace("\n", ";Semestr;Week\n") + "".join(f"A;Art;1a;{row}\n" for row in rows)).school
    assert (school.week.terms, school.week.cycle) == (("I", "2"), ("odd", "even"))
    when = [(x.terms, x.weeks, x.alternating) for x in school.courses]
    assert when == [(("I",), (), 0), (("2",), (), 0), ((), ("odd",), 0), ((), ("odd",), 0), ((), (), 0)]


def test_a_column_of_hours_for_each_term(read):
    school = read("Teacher;Subject;Class;Hours (term 1);Hours (term 2)\nA;Art;1a;2;2\nA;PE;1a;1;3\nA;IT;1a;;1").school
    found = [(x.subject, sum(x.blocks), x.terms) for x in school.courses]
    assert found == [("Art", 2, ()), ("PE", 1, ("1",)), ("PE", 3, ("2",)), ("IT", 1, ("2",))]


def test_activities_from_fet(read):
    head = "Students Sets,Subject,Teachers,Activity Tags,Total Duration,Split Duration,Min Days,Weight,Consecutive\n"
    school = read(
        f"{head}1a,Maths,A,hard,4,2+1+1,2,100,0\n1a+1b,PE,B+C,,2,1+1,1,95,1\n1b,Art,B,,1,,,,", bare=True
    ).school
    assert [(x.teachers, x.classes, x.blocks) for x in school.courses[:2]] == [
        (("A",), ("1a",), (2, 1, 1)),
        (("B", "C"), ("1a", "1b"), (1, 1)),
    ]
    assert school.courses[0].tags == ("hard", "2 days apart")
    assert school.rules[0] == Rule("days-apart", Selector(tags=("2 days apart",)), 2, per="course")
    assert [(rule.kind, rule.weight) for rule in school.rules[1:3]] == [
        ("days-apart", 0.95),
        ("adjacent-if-same-day", None),
    ]


@pytest.mark.parametrize(
    "other", ["Dianna Evans", "D. Evans", "Evans Diana", "Mrs Evans", "Diana Evnas", "Díana Evans", "Diana M. Evans"]
)
def test_names_that_may_be_one_person(other):
    assert similar_names(["Diana Evans", "Ian Jones", other]) == [("Diana Evans", other)]


def test_names_that_are_different_people():
    names = ["T01", "T02", "KO", "Ko", "English teacher A", "English teacher B", "Teacher 11", "Teacher 12"]
    assert similar_names([*names, "Jan Nowak", "Anna Nowak", "E. Nowak", "Olcha", "Olsza"]) == []


def test_an_initial_does_not_make_two_people_one():
    assert similar_names(["Diana Evans", "Tom Evans", "Evans"]) == [("Diana Evans", "Evans"), ("Tom Evans", "Evans")]


def test_similar_names_get_a_note(read):
    notes = read(f"{HEAD}Diana Evans;Art;1a;1\nDianna Evans;PE;1a;1\nD. Evans;IT;1a;1").notes
    assert '"Diana Evans", "Dianna Evans" and "D. Evans" may be one teacher, but are planned as 3.' in notes


@pytest.mark.parametrize("mark", ["-//-", "jw.", "ditto", "〃", "- ,, -", "j.w.", "-||-"])
def test_a_ditto_mark_repeats_the_cell_above(read, mark):
    school, notes, _ = read(f"{HEAD}Ash;Art;1a;2\n{mark};{mark};1b;{mark}\n{mark};PE;{mark};1\nJW;IT;1a;1")
    found = [(*x.teachers, x.title, sum(x.blocks)) for x in school.courses]
    assert found == [("Ash", "Art 1a", 2), ("Ash", "Art 1b", 2), ("Ash", "PE 1b", 1), ("JW", "IT 1a", 1)]
    assert noted(notes, "repeat the cell above")


@pytest.mark.parametrize(
    ("row", "words"),
    [
        *((f"B;Choir;{name};2", f'pupils of its own: "{name}"') for name in ("4-6", "KS2", "4a1", "4a*", "Years 3-5")),
        ("B;Art;IV a;9", '"4a" and "IV a" may be one class'),
        ("B;plastyka (I sem.);4a;2", "name a term or a week"),
        ("B;Art - week A;4a;2", "name a term or a week"),
        ("B;Maths, Physics;4a;2", "taken as one subject"),
        ("wychowawca;Art;4a;2", "unfilled posts"),
        ("wakat 2;Art;4a;2", "unfilled posts"),
        ("Jan Kot (zastępstwo);Art;4a;2", "may be one teacher"),
    ],
)
def test_what_may_mean_something_else_gets_a_note(read, row, words):
    plain = f"{HEAD}Jan Kot;Maths;4a;20\nJan Kot;Maths;5a;10\n"
    assert noted(read(plain + row).notes, words)
    assert not noted(read(plain).notes, words.partition(":")[0])


def test_sets_that_pass_for_classes_get_a_note(read):
    rows = (f"{subject}{n};{subject};9X/{subject}{n};4\n" for subject in ("Ma", "En") for n in (1, 2))
    assert noted(read(HEAD + "".join(rows)).notes, "double-booked")


@pytest.mark.parametrize("name", ["cała szkoła", "Whole school"])
def test_the_whole_school_is_every_class(read, name):
    school = read(f"{HEAD}A;Art;IVa;1\nA;PE;kl. IV a;1\nA;Art;5;1\nB;Assembly;{name};1").school
    assert school.courses[-1].classes == (
        "IVa",
        "5",
    )


def test_any_room_is_no_room(read):
    school, notes, _ = read("Teacher;Subject;Class;Hours;Room\nA;Art;1a;1;any\nB;Art;1b;1;TBC\nC;PE;1a;1;Gym")
    assert [room.name for room in school.rooms] == ["Gym"]
    assert noted(notes, '"any" and "TBC"')


def test_the_hours_of_a_fortnight_are_halved(read):
    school, notes, _ = read("Teacher;Subject;Class;Periods per fortnight\nA;Maths;7A;8\nB;Art;7A;3")
    assert [school.weekly_hours(course) for course in school.courses] == [4, 1.5]
    assert noted(notes, "is halved")
