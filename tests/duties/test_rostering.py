import random
from collections import Counter
from dataclasses import replace

import pytest

from engine import integer_program
from engine.duties.roster import DutyRoster
from engine.duties.rostering import rostered
from engine.editing.duties import give_duty
from engine.errors import InputError
from engine.model import Duty, DutyPost, Owner, Room, Slot
from tests.support.cover_days import day_of
from tests.support.duty_school import PLAN, SCHOOL
from tests.support.schools import random_plan, random_school


def post(*after, name="Yard", **more):
    return DutyPost(name, frozenset(Slot(0, period - 1) for period in after), **more)


def with_posts(rows, *posts):
    school, plan = day_of(rows)
    return replace(school, duties=posts), plan


def teachers(school, plan):
    return [duty.teacher for duty in rostered(school, plan).duties]


def test_a_duty_goes_to_someone_who_teaches_beside_it_and_nobody_is_called_in():
    rows = {"1a": "A:Ann", "1b": "- - - B:Bob"}
    assert teachers(*with_posts(rows, post(1, 2, 3, 4))) == ["Ann", None, "Bob", "Bob"]


def test_everyone_keeps_a_break_and_the_open_post_is_named():
    school, plan = with_posts({"1a": "A:Ann B:Ann"}, post(1, 2))
    roster = DutyRoster.of(school, rostered(school, plan))
    assert [duty.teacher for duty in roster.duties] == [None, "Ann"]
    assert list(roster.faults.values()) == [f"Yard after {school.week.days[0]} 1: nobody was found."]
    assert roster.summary == "1 duty of 2 cannot be filled."


def test_a_free_period_is_a_break():
    assert teachers(*with_posts({"1a": "A:Ann - B:Ann"}, post(1, 2))) == ["Ann", "Ann"]


def test_nobody_has_two_posts_at_once_or_one_while_unavailable():
    school, plan = with_posts({"1a": "A:Ann", "1b": "B:Bob"}, post(1), post(1, name="Hall"))
    assert sorted(teachers(school, plan)) == ["Ann", "Bob"]
    school = school.with_unavailable(Owner("teacher", "Bob"), [Slot(0, 1)])
    assert Counter(teachers(school, plan)) == {"Ann": 1, None: 1}


@pytest.mark.parametrize(("building", "nearest"), [("North", "Ann"), ("south", "Bob")])
def test_those_who_teach_near_by_are_preferred(building, nearest):
    school, plan = with_posts({"1a": "A:Ann", "1b": "B:Bob"}, post(1, building=building))
    school = replace(school, rooms=(Room("n", building="North"), Room("s", building="South")))
    plan = plan.with_places({n: plan.places[n]._replace(room=room) for n, room in enumerate("ns")})
    assert teachers(school, plan) == [nearest]


def test_limits_exemptions_and_lighter_shares():
    (yard,), (ash, *others) = SCHOOL.duties, SCHOOL.teachers
    assert set(teachers(replace(SCHOOL, duties=(replace(yard, exempt=("Ash",)),)), PLAN)) == {"Birch", "Cedar"}
    assert set(teachers(replace(SCHOOL, duties=(replace(yard, teachers=("Ash",)),)), PLAN)) == {"Ash", None}
    for share, duties in (0, 0), (2, 2):
        assert (
            teachers(replace(SCHOOL, teachers=(replace(ash, duty_share=share), *others)), PLAN).count("Ash") == duties
        )


def test_those_who_are_there_every_week_are_preferred_and_a_lapse_is_said():
    school, plan = with_posts({"1a": "A:Ann", "1b": "B:Bob"}, post(1))
    courses = replace(school.courses[0], weeks=("A",)), school.courses[1]
    school = replace(school, week=replace(school.week, cycle=("A", "B")), courses=courses)
    plan = replace(plan, lessons=school.lessons)
    assert teachers(school, plan) == ["Bob"]
    school = replace(school, duties=(post(1, count=2),))
    (fault,) = DutyRoster.of(school, rostered(school, plan)).faults.values()
    assert fault.endswith("Ann is not there in week B.")


@pytest.mark.parametrize("pinned", [False, True])
def test_a_move_changes_only_the_duties_that_it_makes_impossible(pinned):
    duties = Duty("Yard", 0, 0, "Ash", pinned), Duty("Yard", 0, 1, "Birch"), Duty("Yard", 1, 0, "Ash")
    later = {n: PLAN.places[n]._replace(period=n + 2) for n in range(3)}
    plan = rostered(SCHOOL, PLAN.with_duties(duties).with_places(later))
    assert plan.duties[:3] == (duties if pinned else (Duty("Yard", 0, 0, "Cedar"), *duties[1:]))


def test_by_hand():
    plan = rostered(SCHOOL, PLAN)
    first, second = plan.duties[:2]
    (free,) = set(SCHOOL.teacher_named) - {first.teacher, second.teacher}
    assert give_duty(SCHOOL, plan, first, free).duties == (Duty("Yard", 0, 0, free, pinned=True), *plan.duties[1:])
    last = DutyRoster.of(SCHOOL, plan).candidates(first)[-1]
    assert (last.teacher, last.possible) == (second.teacher, False)
    with pytest.raises(InputError, match="would have no break all day"):
        give_duty(SCHOOL, plan, first, second.teacher)


def test_posts_are_filled_even_when_the_program_has_no_time(monkeypatch):
    monkeypatch.setattr(integer_program, "MOST_SECONDS", 0)
    assert sorted(Counter(teachers(SCHOOL, PLAN)).values()) == [1, 1, 2]


@pytest.mark.parametrize("seed", range(25))
def test_any_roster_obeys_the_rules_and_is_stable(seed):
    rng, school = random.Random(seed), random_school(seed)
    slots = school.week.slots
    posts = (DutyPost(name, frozenset(rng.sample(slots, len(slots) // 2)), rng.randint(1, 2)) for name in "XY")
    school = replace(school, duties=tuple(posts))
    plan = rostered(school, bare := random_plan(school, seed))
    assert plan == rostered(school, bare) == rostered(school, plan)
    assert len(plan.duties) == sum(x.count * len(x.after) for x in school.duties)
    given = [duty for duty in plan.duties if duty.teacher]
    assert len({(x.teacher, x.slot) for x in given}) == len(given)
    for duty in given:
        own = [x for x in plan.placed() if duty.teacher in x.lesson.teachers and x.place.day == duty.day]
        assert min(x.place.period for x in own) - 1 <= duty.after < max(x.end for x in own)
        assert duty.slot not in school.teacher_named[duty.teacher].unavailable
        assert DutyRoster.of(school, plan).candidate(duty, duty.teacher).possible
