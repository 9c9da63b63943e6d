from dataclasses import replace
from datetime import date, timedelta

import pytest

from engine.cover.proposal import propose
from engine.cover.records import Records
from engine.errors import InputError
from engine.model import EVERYONE, Course, Place, Plan, Room, Rule, Selector, Teacher
from tests.support.cover_days import MONDAY, announced, away, choices, cover, day_of
from tests.support.two_week_school import PLAN, SCHOOL

MIDDLE = "Art:Bob Maths:Ann Art:Bob"
"""Ann's lesson cannot be cancelled. Nor can Art move in, where Bob is closed in that period."""
BOB_CLOSED = {"Bob": [(0, 1)]}


def test_a_gap_is_better_than_a_longer_day():
    proposal = cover(day_of({"1a": MIDDLE, "1b": "PE:Cy - PE:Cy", "1c": "PE:Dee"}, off=BOB_CLOSED), "Ann")
    assert choices(proposal) == [(2, "cover", "Cy")]
    assert proposal.arrangements[0].reason == "has a gap then; no cover yet"


def test_the_subject_counts_for_more_than_the_class():
    day = day_of({"1a": MIDDLE, "1b": "Maths:Cy - Maths:Cy", "1c": "PE:Dee - PE:Dee"})
    assert [x.arrangement.by for x in cover(day, "Ann").alternatives(0)][:3] == ["Cy", "Bob", "Dee"]


def test_whoever_has_covered_least_is_asked():
    day = day_of({"1a": MIDDLE, "1b": "PE:Cy - PE:Cy", "1c": "PE:Dee - PE:Dee"}, off=BOB_CLOSED)
    records, asked = Records(), []
    for when in (MONDAY + timedelta(weeks=n) for n in range(4)):
        records = away(day[0], "Ann", records=records, when=when)
        arrangements = propose(*day, records, when).arrangements
        records = records.with_announcement(when, arrangements)
        asked.append(arrangements[0].by)
    assert set(asked[:2]) == set(asked[2:]) == {"Cy", "Dee"}


def test_a_class_on_a_trip_frees_its_teacher():
    proposal = cover(day_of({"1a": MIDDLE, "1b": "- PE:Cy"}, off=BOB_CLOSED), "Ann 1b")
    assert choices(proposal) == [(2, "cover", "Cy"), (2, "cancel", None)]
    assert proposal.arrangements[0].reason.startswith("freed, as 1b is away")


def test_a_joint_lesson_goes_on_for_the_class_that_stays():
    assert choices(cover(day_of({"1a 1b": "PE:Cy"}), "1a")) == []


def test_the_day_is_settled_as_a_whole():
    """Cy is the best for both, but Dee is free only for the single. Taking the single first would leave the double."""
    rows = {"1a": "Art:X Maths:Ann Art:X", "1b": "Art:Y Maths:Bob*2 Art:Y", "1c": "Maths:Cy - - Maths:Cy"}
    day = day_of(rows | {"1d": "PE:Dee - PE:Dee"}, off={"X": [(0, 1)], "Y": [(0, 1), (0, 2)]})
    assert choices(cover(day, "Ann Bob")) == [(2, "cover", "Dee"), (2, "cover", "Cy")]


def test_lessons_at_the_edges_are_cancelled_and_none_between():
    closed = {"Bob": [(0, 0), (0, 2), (0, 4), (0, 5)]}
    proposal = cover(day_of({"1a": "A:Ann B:Bob A:Ann B:Bob A:Ann A:Ann"}, off=closed), "Ann")
    assert [(x.action, x.pupils) for x in proposal.arrangements] == [
        ("cancel", "later"),
        ("open", ""),
        ("cancel", "earlier"),
        ("cancel", "earlier"),
    ]
    assert "no teacher" in proposal.arrangements[1].reason


def test_a_cancellation_leaves_no_group_waiting():
    day = day_of({"1a": "Art:Bob Maths:Ann", "1a/g1": "- - PE:Bob"}, off=BOB_CLOSED)
    assert choices(cover(day, "Ann")) == [(2, "open", None)]


def test_the_last_lesson_moves_in_rather_than_be_kept_waiting_for():
    day = day_of({"1a": "Art:Bob Maths:Ann Maths:Ann PE:Cy"}, off={"Bob": [(0, 1), (0, 2)], "Cy": [(0, 2)]})
    proposal = cover(day, "Ann")
    assert choices(proposal) == [(2, "move", "Cy"), (3, "cancel", None)]
    assert proposal.arrangements[0].other.subject == "PE"


@pytest.mark.parametrize("reason", ["pin", "edge", "times", "room"])
def test_a_lesson_stays_where_it_must(reason):
    school, plan = day_of({"1a": "Art:Bob Maths:Ann PE:Cy"}, off=BOB_CLOSED)

    def actions():
        return {x.arrangement.action for x in cover((school, plan), "Ann").alternatives(0)}

    assert "move" in actions()
    if reason == "pin":
        plan = plan.with_pins([2])
    elif reason == "room":
        school = replace(school, rooms=(Room("gym", frozenset({(0, 1)})),))
        plan = plan.with_places({2: Place(0, 2, "gym")})
    else:
        kind = "ends-day" if reason == "edge" else "avoid-times"
        school = replace(school, rules=(Rule(kind, Selector(subjects=("PE",)), times=frozenset({(0, 1)})),))
    assert "move" not in actions()


def test_groups_merge_in_a_room_that_holds_them():
    rows = {"1a": "Art:Bob - Art:Bob", "1a/g1": "- English:Ann", "1a/g2": "- English:Cy"}
    school, plan = day_of(rows, off=BOB_CLOSED)
    plan = plan.with_places({2: Place(0, 1, "big"), 3: Place(0, 1, "small")})
    for seats, expected in (30, ("merge", "Cy", ("big",))), (20, ("open", None, ("big",))):
        rooms, pupils = (Room("big", capacity=seats), Room("small", capacity=15)), replace(school.classes[0], size=30)
        (found,) = cover((replace(school, rooms=rooms, classes=(pupils,)), plan), "Ann").arrangements
        assert (found.action, found.by, found.rooms) == expected


def test_a_co_teacher_carries_on():
    assert choices(cover(day_of({"1a": "Art:Bob Maths:Ann+Cy Art:Bob"}), "Ann")) == [(2, "co-teacher", "Cy")]


def test_an_absence_may_take_half_a_double():
    (found,) = cover(day_of({"1a": "Art:Bob Maths:Ann*2 Art:Bob"}), "Ann", "3-6").arrangements
    assert (found.lesson.periods, found.by) == (range(2, 3), "Bob")


def test_two_teachers_share_a_double_that_neither_can_take():
    proposal = cover(day := day_of({"1a": "Art:Bob Maths:Ann*2 PE:Cy"}, off=BOB_CLOSED | {"Cy": [(0, 2)]}), "Ann")
    assert choices(proposal) == [(2, "cover", "Cy"), (3, "cover", "Bob")]
    assert propose(*day, announced(proposal), MONDAY).is_announced


def test_a_daily_limit_is_exceeded_only_as_a_last_resort():
    limit = Rule("max-hours-per-day", Selector(teachers=EVERYONE), 2)
    day = day_of({"1a": MIDDLE, "1b": "Maths:Cy - Maths:Cy", "1c": "PE:Dee"}, off=BOB_CLOSED, rules=[limit])
    assert choices(cover(day, "Ann")) == [(2, "cover", "Dee")]
    assert choices(cover(day, "Ann Dee"))[-1] == (2, "cover", "Cy")


def test_a_daily_limit_also_holds_for_a_teacher_whose_weeks_differ():
    limit = Rule("max-hours-per-day", Selector(teachers=EVERYONE), 2)
    school, plan = day_of({"1a": MIDDLE, "1b": "Maths:Cy - Maths:Cy", "1c": "PE:Dee"}, off=BOB_CLOSED, rules=[limit])
    courses = *school.courses, *(Course("Art", ("Cy",), ("1b",), weeks=(week,)) for week in "AB")
    school = replace(school, week=replace(school.week, cycle=("A", "B")), courses=courses, year=SCHOOL.year)
    plan = Plan(school.lessons, (*plan.places, Place(1, 0), Place(1, 0)))
    assert choices(cover((school, plan), "Ann")) == [(2, "cover", "Dee")]


TWO_HOLES = day_of(
    {"1a": MIDDLE, "1b": "Art:Eve Latin:Flo Art:Eve", "1c": "Latin:Cy - Latin:Cy", "1d": "PE:Dee"},
    off=BOB_CLOSED | {"Eve": [(0, 1)], "Flo": [(0, 0)]},
)


def test_the_proposed_choice_heads_the_alternatives_though_another_is_cheaper_by_itself():
    limit = Rule("max-hours-per-day", Selector(teachers=EVERYONE), 2)
    day = day_of({"1a": MIDDLE, "1b": "Maths:Cy - Maths:Cy", "1c": "PE:Dee"}, off=BOB_CLOSED, rules=[limit])
    assert [x.arrangement.by for x in cover(day, "Ann").alternatives(0)] == ["Dee", "Cy", None]


def test_what_was_announced_stays_when_another_absence_comes_in():
    assert choices(cover(TWO_HOLES, "Ann Flo")) == [(2, "cover", "Dee"), (2, "cover", "Cy")]
    later = cover(TWO_HOLES, "Flo", records=announced(cover(TWO_HOLES, "Ann")))
    assert choices(later) == [(2, "cover", "Cy"), (2, "cover", "Dee")]
    assert list(map(later.status, later.arrangements)) == ["announced", "proposed"]


def test_an_announcement_that_cannot_hold_is_corrected():
    records = announced(cover(TWO_HOLES, "Ann"))
    assert cover(TWO_HOLES, "Cy", "2", records).corrections == ["Maths 1a, period 2: was “Cy covers”, now Dee covers."]
    back = propose(*TWO_HOLES, records.with_return(records.absences[0].who, MONDAY), MONDAY)
    assert not back.arrangements and not back.is_announced and "no longer needed" in back.corrections[0]


def test_the_rest_adapts_to_a_pick_and_the_latest_pick_wins():
    records = away(TWO_HOLES[0], "Ann Flo")
    for position, expected in (0, ["Cy", "Dee"]), (1, ["Dee", "Cy"]):
        proposal = propose(*TWO_HOLES, records, MONDAY)
        wanted = next(x for x in proposal.alternatives(position) if x.arrangement.by == "Cy")
        assert wanted.displaces == [proposal.arrangements[1 - position].lesson]
        records = records.with_picks(MONDAY, proposal.picks_with(wanted.arrangement))
        assert [x.by for x in propose(*TWO_HOLES, records, MONDAY).arrangements] == expected


def test_a_new_plan_keeps_what_still_fits_and_leaves_the_past_alone():
    school, plan = TWO_HOLES
    records = announced(before := cover(TWO_HOLES, "Ann Flo"))
    new = plan.with_places({4: Place(1, 1)})
    assert choices(propose(school, new, records, MONDAY, today=MONDAY)) == [(2, "cover", "Dee")]
    assert propose(school, new, records, MONDAY, today=MONDAY + timedelta(1)).arrangements == before.arrangements


def test_a_new_room_is_a_correction():
    school, plan = TWO_HOLES
    moved = replace(school, rooms=(Room("101"),)), plan.with_places({1: Place(0, 1, "101")})
    corrections = propose(*moved, announced(cover(TWO_HOLES, "Ann")), MONDAY).corrections
    assert corrections == ["Maths 1a, period 2: was “Cy covers”, now for Maths 1a in 101."]


def test_a_teacher_without_lessons_is_called_in():
    school, plan = day_of({"1a": MIDDLE}, off=BOB_CLOSED)
    proposal = cover((replace(school, teachers=(*school.teachers, Teacher("Supply"))), plan), "Ann")
    assert choices(proposal) == [(2, "cover", "Supply")] and "called in" in proposal.arrangements[0].reason


@pytest.mark.parametrize(
    ("when", "subjects"),
    [("2026-09-07", ["Art"]), ("2026-09-14", []), ("2027-01-04", ["Art"]), ("2027-02-15", ["Art", "First aid"])],
)
def test_a_date_has_the_lessons_of_its_week_and_term(when, subjects):
    when = date.fromisoformat(when)
    proposal = propose(SCHOOL, PLAN, away(SCHOOL, "Ash", when=when), when)
    assert [x.lesson.subject for x in proposal.arrangements] == subjects


@pytest.mark.parametrize(
    ("school", "when", "message"),
    [
        (SCHOOL, "2026-11-11", "is a holiday.*next school day is 2026-11-16"),
        (SCHOOL, "2026-11-14", "is a Saturday"),
        (SCHOOL, "2027-09-01", "outside the school year, which runs from 2026-09-01 to 2027-06-25"),
        (replace(SCHOOL, year=None), "2026-11-10", r"week of the cycle is not known.*\[year\]"),
        (replace(SCHOOL, year=replace(SCHOOL.year, term_starts=())), "2026-11-10", "first day of term II"),
    ],
)
def test_a_date_without_lessons_is_refused(school, when, message):
    with pytest.raises(InputError, match=message):
        propose(school, PLAN, Records(), date.fromisoformat(when))
