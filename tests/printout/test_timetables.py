from dataclasses import replace

from engine.model import Course, Owner, Place, Plan, SchoolClass
from engine.printout.change_table import change_table
from engine.printout.job import Job
from engine.printout.naming import short_name
from engine.printout.timetables import Card
from tests.support.samples import TINY, TINY_PLAN
from tests.support.two_week_school import PLAN, SCHOOL


def week_of(role, name, school=TINY, plan=TINY_PLAN):
    return Job(school, plan, (Owner(role, name),)).timetables[0]


def test_a_card_leaves_out_whose_week_it_is():
    assert week_of("class", "1a").at(0, 2) == [
        Card("PE", "boys", "+1b · Finch · hall", 2, 3, brief="1a 1b"),
        Card("PE", "girls", "+1b · Lark · gym", 2, 3, brief="1a 1b"),
    ]
    assert week_of("teacher", "Lark").at(1, 3) == [Card("Science", "1a", "101", 2, 4, brief="1a")]
    assert week_of("room", "101").at(1, 3) == [Card("Science", "1a", "Lark", 2, 4, brief="1a")]


def test_overlapping_lessons_share_a_stretch_and_reuse_lanes():
    courses = Course("Art", (), ("1a/boys",), (2, 1)), Course("Music", (), ("1a/girls",), (1, 2))
    school = replace(TINY, courses=courses)
    week = week_of("class", "1a", school, Plan(school.lessons, tuple(Place(0, period) for period in (0, 2, 0, 1))))
    (stretch,) = week.days[0]
    assert [[card.subject for card in lane] for lane in stretch.lanes] == [["Art", "Art"], ["Music", "Music"]]
    assert (stretch.uniform, week.hours) == (False, 3)


def test_a_set_of_classes_has_the_lessons_of_them_all():
    school = replace(TINY, classes=(*TINY.classes, SchoolClass("Year 1", includes=("1a", "1b"))))
    assert [card.heading for card in week_of("class", "Year 1", school).at(0, 0)] == ["Maths (1a)", "English (1b)"]


def test_teachers_are_in_the_order_of_the_alphabet():
    school = replace(TINY, teachers=(replace(TINY.teachers[0], name="Łoś"), *TINY.teachers[::-1]))
    names = [week.name for week in Job(school, TINY_PLAN).timetables]
    assert names[:6] == ["1a", "1b", "Finch", "Heron", "Lark", "Łoś"]


def test_weeks_and_terms_are_told_apart():
    week = week_of("class", "1a", SCHOOL, PLAN)
    assert [card.heading for card in week.at(0, 0) + week.at(0, 1)] == [
        "Music [week A]",
        "Art [week B]",
        "First aid [term II]",
    ]
    assert week_of("teacher", "Ash", SCHOOL, PLAN).hours == 0.5 + 0.5 + 1


def test_a_class_has_its_own_breaks_and_no_unused_alternatives():
    week = week_of("class", "1a", SCHOOL, PLAN)
    assert (week.breaks, week.unplaced) == ({(0, 2)}, [])
    assert not week_of("teacher", "Ash", SCHOOL, PLAN).breaks


def test_a_lesson_is_in_each_of_its_rooms():
    assert week_of("class", "1a", SCHOOL, PLAN).at(2, 1)[0].details == "Ash · Gym, 10"
    assert week_of("room", "10", SCHOOL, PLAN).at(2, 1)[0].details == "Ash · +Gym"


def test_no_word_is_said_twice():
    assert week_of("class", "1a", SCHOOL, PLAN).at(1, 0)[0].heading == "German"
    assert week_of("teacher", "Elm", SCHOOL, PLAN).at(1, 0)[0].heading == "German (1a)"
    assert week_of("room", "IT room", SCHOOL, PLAN).title == "IT room"


def test_rooms_are_in_the_order_of_their_numbers():
    assert [week.name for week in Job(SCHOOL, PLAN).timetables[-4:]] == ["2", "10", "Gym", "IT room"]


def test_changes_are_those_of_the_chosen_weeks():
    old = PLAN.with_places({0: Place(1, 2, "IT room", week="A"), 1: None})
    art = ["1a", "Art", "Ash", "Tue 2, week A, IT room", "Mon 0, week B, room 2"]
    assert change_table(Job(SCHOOL, PLAN, since=old))[1:] == [["1a", "Music", "Elm", "–", "Mon 0, week A, room 2"], art]
    assert change_table(Job(SCHOOL, PLAN, (Owner("room", "IT room"),), since=old))[1:] == [art]


def test_a_class_that_is_only_a_group_of_another_is_shown_as_that():
    school = replace(
        TINY,
        classes=(*TINY.classes, SchoolClass("1a/choir", includes=("1a/girls",))),
        courses=(Course("Music", (), ("1a/choir",)),),
    )
    weeks = Job(school, Plan(school.lessons, (Place(0, 0),))).timetables
    assert [week.name for week in weeks if week.owner.role == "class"] == ["1a", "1b"]
    assert weeks[0].at(0, 0)[0].heading == "Music (choir)"


def test_long_names_of_weeks_and_terms_are_shortened_and_stay_apart():
    week = replace(SCHOOL.week, cycle=("Week one", "Week two"), terms=("Autumn", "III"))
    assert [short_name(week, name) for name in week.cycle + week.terms] == ["W1", "W2", "Au", "III"]
