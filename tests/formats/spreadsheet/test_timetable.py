"""A row for each lesson is a school and its plan."""

import pytest

from engine.scoring import score
from tests.support.mistakes import mistakes_of

HEAD = "Day,Period,Class,Subject,Teacher\n"


def placed(loaded):
    week = loaded.school.week
    return sorted((week.label(place.start, x.length), x.label, *place.rooms) for x, place in loaded.plan.placed())


@pytest.mark.parametrize(
    "text",
    [
        f"{HEAD}Tue,1,1a,PE,B\nMon,1,1a,Art,A\nMon,2,1a,Art,A",
        f"{HEAD}Mon,1-2,1a,Art,A\nTue,1st,1a,PE,B",
        f"{HEAD}1,P1,1a,Art,A\n,P2,1a,Art,A\n2,P1,1a,PE,B\n2,P2,1a,,",
        "Day,Start,End,Class,Subject,Teacher\nMon,8:00,8:45,1a,Art,A\nMon,8:55,9:40,1a,Art,A\nTue,08.00,8:45,1a,PE,B",
        "Dzień,Godziny,Klasa,Przedmiot,Nauczyciel\nMon,12:30-1:15,1a,Art,A\nMon,1:25-2:10,1a,Art,A\nTue,12:30-1:15,1a,PE,B",
        "Tag,Stunde,Dauer,Klasse,Fach,Lehrer\nMon,1,2,1a,Art,A\nTue,1,1,1a,PE,B",
        "Activity Id,Day,Hour,Students Sets,Subject,Teachers\n1,Mon,1,1a,Art,A\n1,Mon,2,1a,Art,A\n2,Tue,1,1a,PE,B",
    ],
)
def test_ways_to_list_a_timetable(read, text):
    loaded = read(text)
    assert placed(loaded) == [("Mon 1-2", "Art 1a (A)"), ("Tue 1", "PE 1a (B)")]
    assert loaded.school.week.days == ("Mon", "Tue", "Wed", "Thu", "Fri")
    assert score(loaded.school, loaded.plan).valid


def test_days_keep_their_language_and_periods_their_numbers(read):
    loaded = read(f"{HEAD}Środa,0,1a,Art,A\nśr.,1,1a,PE,A\nSobota,1,1a,PE,A")
    assert loaded.school.week.days == ("Poniedziałek", "Wtorek", "Środa", "Czwartek", "Piątek", "Sobota")
    assert [when for when, _ in placed(loaded)] == ["Sobota 1", "Środa 0", "Środa 1"]


def test_an_unfilled_post_gets_one_note(read):
    notes = read(f"{HEAD}Mon,1,1a,Art,Vacat\nMon,2,1a,PE,TBC").notes
    assert [note.partition(": ")[2] for note in notes if "unfilled" in note] == ['"Vacat" and "TBC".']


def test_a_joint_lesson_may_be_listed_for_each_class_and_teacher(read):
    loaded = read(HEAD + "".join(f"Mon,1,{name},PE,{teacher}\n" for name in ("1a", "1b") for teacher in "AB"))
    assert placed(loaded) == [("Mon 1", "PE 1a+1b (A, B)")]
    assert sum("not as a clash" in note for note in loaded.notes) == 2


@pytest.mark.parametrize(
    ("second", "valid"), [("1b,PE,A", False), ("1a,PE,B", False), ("1a gr. 2,PE,B", True), ("1b,Art,B", True)]
)
def test_clashes_are_kept(read, second, valid):
    school, _, plan = read(f"{HEAD}Mon,1,1a gr. 1,Art,A\nMon,1,{second}")
    assert score(school, plan).valid == valid


def test_a_period_that_nobody_uses_is_a_break(read):
    school = read(HEAD + "".join(f"{day},{n},1a,Art,A\n" for day in ("Mon", "Tue", "Wed") for n in (1, 3))).school
    assert {slot.period for slot in school.week.breaks} == {1}


def test_our_own_columns_are_taken_literally(read):
    head = "Day,Period,Time,Length,Subject,Classes,Teachers,Room,Weeks,Terms,More rooms\n"
    rows = [
        'Mon,1,8:00,1,\'=Art,"1a/x, 1a-1","KO, Ko","Hall, east",B,,"1, 2"',
        "Mon,2,8:55,1,PE,1a,KO,,,,",
        "Mon,3,9:50,1,PE,1a,KO,,,,",
        ",,,2,IT,1a,Ko,,,,",
    ]
    loaded = read(head + "\n".join(rows))
    assert placed(loaded) == [
        ("Mon 1", "=Art 1a/x+1a-1 (KO, Ko)", "Hall, east", "1", "2"),
        ("Mon 2", "PE 1a (KO)"),
        ("Mon 3", "PE 1a (KO)"),
    ]
    assert (loaded.school.week.cycle, loaded.school.courses[0].weeks) == (("A", "B"), ("B",))
    assert [lesson.length for lesson in loaded.plan.unplaced()] == [2]


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("Mon,,1a,Art,A", "period is empty"),
        ("Mon,1,1a,Art,A\nTue,1,1a,Art,A\nWde,1,1a,Art,A", '"Wde" is no weekday'),
        ("Mon,first,1a,Art,A", "cannot be read"),
        ("2026-09-01,1,1a,Art,A", "date"),
    ],
)
def test_mistakes(read, row, expected):
    assert expected in mistakes_of(read, HEAD + row)[0]


def test_the_usual_wishes_go_to_those_whose_limits_the_timetable_does_not_show(read):
    text = f"{HEAD}Mon,1,1a,Art,A\nTue,1,1b,Art,A\n"
    assert not any("usual wishes" in note for note in read(text).notes)
    rules = {rule.name: rule for rule in read(f"{text},,1b,PE,B").school.rules}
    assert dict(rules["Lessons every day"].exceptions) == {"1a": None, "1b": 2}
    assert not any(rule.weight == 30 for rule in read(f"{text},,1b,PE,B", bare=True).school.rules)


@pytest.mark.parametrize("days", ["Mon/Wed", "Mon-Fri", "wt. i czw."])
def test_several_days_in_a_cell_are_not_taken_for_one(read, days):
    assert "several days" in mistakes_of(read, f"{HEAD}{days},1,1a,Art,A")[0]


def test_groups_after_their_subject_may_meet_at_once(read):
    loaded = read(f"{HEAD}Mon,1,1a,English gr. 1,A\nMon,1,1a,English gr. 2,B")
    assert score(loaded.school, loaded.plan).valid
