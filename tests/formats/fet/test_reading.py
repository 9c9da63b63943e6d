"""What a FET file becomes."""

import pytest

from engine.diagnosis import problems
from engine.formats.fet.constraints import TRANSLATIONS
from engine.formats.fet.reading import parse_fet, read_fet
from engine.formats.fet.room_needs import ROOM_TYPES
from engine.formats.fet.vocabulary import ON_PEOPLE, WHO
from engine.formats.school_file import dump_school, parse_school
from engine.model import Course, Owner, Place, Plan, Rule, Selector, Slot
from engine.scoring import score
from tests.support.fet_files import DAYS, ROOT, activity, constraint, fet_text, ids, rooms, times, with_virtual_room
from tests.support.fet_trials import TYPES, trial_text

SPLIT = [activity(4, length=2, group=4), activity(5, group=4), activity(6, group=4)]
EVERY_ROOM = ("R1", "R2", "R3", "R4")


def school_of(activities, *constraints):
    return parse_fet(fet_text(activities, *constraints)).school


def rules_of(activities, *constraints):
    return [rule for rule in school_of(activities, *constraints).rules if rule.enabled]


def min_days(weight, *numbers, adjacent=True):
    return constraint("MinDaysBetweenActivities", weight, Consecutive_If_Same_Day=adjacent, **ids(*numbers), MinDays=1)


def test_a_split_activity_is_one_course_that_needs_no_room():
    assert school_of(SPLIT).courses == (Course("Maths", ("A",), ("G1",), (2, 1, 1), rooms=(), ids=("4", "5", "6")),)


def test_parts_that_differ_are_separate_courses_and_keep_their_component_numbers():
    parts = [activity(1, group=1), activity(2, "B", group=1), activity(3, "B", group=1)]
    slots = times("Preferred_Time_Slot", [(0, 0)], "Preferred_")
    school = school_of(parts, constraint("SubactivitiesPreferredTimeSlots", Component_Number=2, **slots))
    assert [course.ids for course in school.courses] == [("1",), ("2", "3")]
    assert school.rules[0] == Rule("times", Selector(lessons=("2",)), times=frozenset({Slot(0, 0)}))


def test_a_subgroup_under_two_groups_is_the_same_pupils():
    pupils = school_of([]).pupils
    assert [cohort.name for cohort in set(pupils.of("G1")) & set(pupils.of("G2"))] == ["S2"]
    assert len(pupils.of("Y")) == 3


def test_what_is_inactive_does_not_count():
    text = fet_text(
        [activity(1), activity(2, Active=False)],
        min_days(100, 1, 2),
        constraint("TeachersMaxGapsPerDay", Max_Gaps=0, Active=False),
        constraint("SomethingNew", Active=False),
    )
    school, notes, _ = parse_fet(text)
    assert ([lesson.id for lesson in school.lessons], school.unsupported) == (["1"], ())
    assert not any(rule.enabled for rule in school.rules)
    assert notes == ("Left out 1 inactive activity.",)


def test_closed_times_become_breaks_and_availability():
    school = school_of(
        SPLIT,
        constraint("BreakTimes", **times("Break_Time", [(0, 2)])),
        *(constraint("TeacherNotAvailableTimes", Teacher="A", **times("Not_Available_Time", [(1, x)])) for x in (0, 1)),
    )
    assert school.week.breaks == {Slot(0, 2)}
    assert school.owners[Owner("teacher", "A")].unavailable == {Slot(1, 0), Slot(1, 1)}


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        (min_days(100, 4, 5, 6), [("days-apart", None)]),
        (min_days(95, 4, 5, 6), [("days-apart", 0.95), ("max-per-day", None), ("adjacent-if-same-day", None)]),
        (min_days(95, 4, 5, adjacent=False), [("days-apart", 0.95)]),
        (min_days(0, 4, 5, 6), [("max-per-day", None), ("adjacent-if-same-day", None)]),
        (constraint("MinDaysBetweenActivities", 0, **ids(4, 5), MinDays=1), [("adjacent-if-same-day", None)]),
    ],
    ids=["hard", "soft", "pair", "weightless", "adjacent unless told otherwise"],
)
def test_min_days_has_hard_parts_at_any_weight(stated, expected):
    assert [(rule.kind, rule.weight) for rule in rules_of(SPLIT, stated)] == expected


def test_constraints_that_differ_only_in_whom_they_name_are_one_rule():
    limits = (constraint("TeacherMaxDaysPerWeek", Teacher_Name=name, Max_Days_Per_Week=2) for name in "AB")
    assert rules_of(SPLIT, min_days(100, 4, 5), min_days(100, 5, 6), *limits) == [
        Rule("days-apart", limit=1, sets=(("4", "5"), ("5", "6"))),
        Rule("max-days-per-week", Selector(teachers=("A", "B")), 2),
    ]


def test_a_soft_constraint_that_reaches_someone_twice_costs_twice_and_gaps_come_last():
    limits = (constraint("StudentsSetMaxHoursDaily", 50, Students=x, Maximum_Hours_Daily=2) for x in ("G1", "S1"))
    school = school_of(SPLIT, *limits)
    verdict = score(school, Plan(school.lessons, (Place(0, 0), Place(0, 3), Place(1, 0))))
    assert (verdict.valid, verdict.cost) == (True, 1.501)


HOME = {"Teacher": "A", "Room": "R1"}


@pytest.mark.parametrize(
    ("lesson", "stated", "expected"),
    [
        (activity(1), [("TeacherHomeRoom", 100, HOME)], ("R1",)),
        (activity(1, "A B"), [("TeacherHomeRoom", 100, HOME)], (None,)),
        (activity(1), [("TeacherHomeRoom", 90, HOME)], ("R1", None)),
        (activity(1), [("StudentsSetHomeRoom", 100, {"Students": "Y", "Room": "R1"})], (None,)),
        (activity(1), [("TeacherHomeRoom", 100, HOME), ("SubjectPreferredRooms", 100, rooms("R2"))], ("R2",)),
        (activity(1), [("TeacherHomeRoom", 100, HOME), ("SubjectPreferredRooms", 90, rooms("R2"))], ("R2", "R1")),
        (activity(1), [("SubjectPreferredRooms", 100, rooms(*x)) for x in (("R1", "R2"), ("R2", "R3"))], ("R2",)),
        (activity(1), [("SubjectPreferredRooms", 100, rooms("R3", "R4"))], ("R3", "R4")),
        (activity(1, students="Z"), [("SubjectPreferredRooms", 100, rooms("R3", "R4"))], ("R3",)),
        (activity(1, Number_Of_Students=21), [("SubjectPreferredRooms", 100, rooms("R3", "R4"))], ("R3",)),
    ],
    ids=["home", "co-taught", "soft", "other set", "preferred", "fallback", "common", "fits", "too big", "own size"],
)
def test_the_rooms_open_to_an_activity(lesson, stated, expected):
    school = school_of([lesson], *(constraint(name, weight, Subject="Maths", **x) for name, weight, x in stated))
    assert school.suitable_rooms(school.lessons[0]) == expected


def test_hard_rooms_that_contradict_each_other_leave_no_valid_plan():
    school = school_of(
        [activity(1)], *(constraint("SubjectPreferredRoom", Subject="Maths", Room=x) for x in ("R1", "R2"))
    )
    assert not any(score(school, Plan(school.lessons, (Place(0, 0, room),))).valid for room in (*EVERY_ROOM, None))


def test_what_is_not_honoured_is_named():
    text = fet_text(
        [activity(1, tags="lab hard")],
        *[constraint("TeachersMaxThings", Max_Things=1)] * 2,
        constraint("ActivityTagsNotOverlapping", Activity_Tag=["lab", "hard"]),
    )
    school, notes, _ = parse_fet(text)
    assert school.unsupported == ("ConstraintActivityTagsNotOverlapping", "ConstraintTeachersMaxThings")
    assert "Not honoured: 2 constraints of the type ConstraintTeachersMaxThings." in notes


def test_the_types_that_only_fet_7_has():
    interval = {"Interval_Start_Hour": "h1", "Interval_End_Hour": "h3", "Maximum_Hours_Daily": 1}
    hours, quota = rules_of(
        SPLIT,
        constraint("TeacherMaxHoursDailyInInterval", Teacher="A", **interval),
        constraint("RoomMaxActivitiesPerTeacher", Room="R1", Max_Activities_Per_Teacher=1),
    )
    during = frozenset(Slot(day, period) for day in range(3) for period in (0, 1))
    assert hours == Rule("max-hours-per-day", Selector(teachers=("A",)), 1, during=during)
    assert quota == Rule("max-per-week", limit=1, rooms=("R1",), per="teacher")


def test_a_proof_names_the_constraint_that_implies_a_rule():
    closed = times("Not_Available_Time", [(day, hour) for day in (1, 2) for hour in range(5)])
    school = school_of(SPLIT, min_days(95, 4, 5, 6), constraint("TeacherNotAvailableTimes", Teacher="A", **closed))
    (problem,) = problems(school)
    assert "Min days between activities: at any weight, since FET 6.4; older versions allowed more" in problem.message


def test_the_spellings_of_early_versions():
    old = [
        constraint("MinNDaysBetweenActivities", **ids(4, 5), MinDays=1),
        constraint("2ActivitiesOrdered", First_Activity_Id=4, Second_Activity_Id=5),
        constraint("StudentsNoGaps"),
        constraint("StudentsSetEarly", Students="G1"),
        constraint("TeacherNotAvailable", Teacher_Name="A", Day="Mon", Start_Hour="h2", End_Hour="h4"),
        constraint("ActivitiesSameRoom"),
    ]
    school, notes, _ = parse_fet(fet_text(SPLIT, *old))
    kinds = [(rule.kind, rule.limit) for rule in school.rules if rule.enabled]
    assert kinds == [("days-apart", 1), ("ordered", 0), ("max-gaps-per-week", 0), ("max-late-start", 0)]
    assert (school.teachers[0].unavailable, school.unsupported) == ({Slot(0, 1), Slot(0, 2)}, ())
    assert notes == ("Left out, as FET has withdrawn the type: ConstraintActivitiesSameRoom.",)


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [
        (">Art<", ">Maths<", 'Listed twice, and read once: the subject "Maths".'),
        (">A<", "><", 'Renamed: the teacher "" to "(no name)".'),
        (">A<", ">*<", 'Renamed: the teacher "*" to "(*)".'),
        (">Tue<", ">Mon<", 'Renamed: the day "Mon" to "Mon (2)".'),
        ("Id>5</Activity_Id", "Id>9</Activity_Id", "Passed over in constraints, as no activity has the Id: 9."),
        ("Tag>lab<", "Tag>Gone<", 'Left out the constraints on what the file does not list: "Gone" (line '),
    ],
)
def test_what_fet_lets_pass_is_read_with_a_note(old, new, note):
    text = fet_text(
        SPLIT, min_days(100, 4, 5, 6), constraint("ActivityTagPreferredRoom", Activity_Tag="lab", Room="R1")
    )
    school, (found,), _ = parse_fet(text.replace(old, new))
    assert found.startswith(note)
    assert len(school.week.days) == 3 and all(lesson.teachers for lesson in school.lessons)
    assert parse_school(dump_school(school)) == school


def test_a_locked_file_gives_its_timetable(tmp_path):
    locks = [constraint("ActivityPreferredStartingTime", Activity_Id=4 + n, Day=DAYS[n], Hour="h2") for n in range(3)]
    room = constraint("ActivityPreferredRoom", Activity_Id=4, Room="V", Real_Room=["R3", "R2"])
    (path := tmp_path / "locked.fet").write_text(with_virtual_room(fet_text(SPLIT, *locks, room), "V", "R1 R2", "R3"))
    assert read_fet(path).plan.places == (Place(0, 1, "R2", more_rooms=("R3",)), Place(1, 1), Place(2, 1))
    path.write_text(fet_text(SPLIT, locks[0]))
    assert read_fet(path).plan is None


@pytest.mark.parametrize("name", TYPES)
def test_every_type_is_honoured_in_either_spelling_and_survives_the_school_file(name):
    text = trial_text(0, name, weights=[95 if "Preferred" in name else 100])
    school = parse_fet(text).school
    assert school.unsupported == ()
    assert parse_school(dump_school(school)) == school
    for old in "Preferred_Starting_", "Preferred_", "Selected_":
        text = text.replace(f"{old}Day>", "Day>").replace(f"{old}Hour>", "Hour>")
    for tag in "Teacher", "Students", "Subject", "Activity_Tag":
        text = text.replace(f"{tag}_Name>", f"{tag}>")
    assert parse_fet(text.replace('version="6.8.5"', 'version="7.0.0"')).school == school


def test_the_manual_lists_every_type():
    page = (ROOT / "docs" / "fet.md").read_text(encoding="utf-8")
    whole = set(TRANSLATIONS) - {who + what for who in WHO for what in ON_PEOPLE}
    singular = {name.removesuffix("s") for name in ROOM_TYPES}
    assert [name for name in (*whole, *ON_PEOPLE, *singular) if f"`{name}`" not in page] == []


POLISH = fet_text([activity(1)]).replace(">Maths<", ">Język polski: ćwiczenia, słówka i źródła<")


@pytest.mark.parametrize(
    "data",
    [
        POLISH.encode("utf-8-sig"),
        POLISH.encode("utf-16"),
        POLISH.encode("cp1250"),
        POLISH.replace("UTF-8", "ISO-8859-2").encode("iso-8859-2"),
        POLISH.replace("\n", "\r\n").encode(),
        POLISH.replace("<fet", "<!DOCTYPE FET><fet").encode(),
        POLISH.replace("<Teacher>A<", "<Teacher> a <").replace(">100<", ">100,0<").encode(),
    ],
    ids=["marked", "utf-16", "guessed", "declared", "crlf", "doctype", "retyped"],
)
def test_a_file_reads_alike_however_it_was_saved(tmp_path, data):
    (path := tmp_path / "school.fet").write_bytes(data)
    assert read_fet(path).school == parse_fet(POLISH).school
