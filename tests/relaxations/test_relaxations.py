"""Every relaxation carries a plan that is valid for its edited school, and asks for little."""

from dataclasses import replace

import pytest

from engine.diagnosis import problems
from engine.model import EVERYONE, Owner, Room, Rule, Selector, Slot
from engine.relaxations.concessions import Easing, Opening, granted
from engine.relaxations.descriptions import describe
from engine.relaxations.needed import easings_for, openings_for
from engine.relaxations.search import relaxations
from engine.scoring import score
from tests.support.planted import course, plan_of, planted_school, small_school, valid_plans, whole_days
from tests.support.planted_features import planted_with_features


def offers(school, plan=None):
    found = list(relaxations(school, plan, seconds=20))
    assert all(score(x.school, x.plan).valid for x in found)
    return found


def test_either_monday_teacher_may_give_one_period():
    school = small_school(
        course("Maths", "A", "1a", 1, 1), course("Art", "B", "1a", 1, 1), off={"A": whole_days(1), "B": whole_days(1)}
    )
    found = offers(school)
    assert [x.message[:-1] for x in found] == ["Valid if A can teach Tue ", "Valid if B can teach Tue "]
    assert found[0].school == granted(school, found[0].concessions)


def test_a_closed_room_may_open():
    school = small_school(
        course("Maths", "A", "1a", 1, 1), days=1, periods=2, rooms=[Room("101")], off={"101": [(0, 1)]}
    )
    assert [x.message for x in offers(school)] == ["Valid if room 101 is open on Mon 2"]


def test_the_lessons_of_a_closed_room_may_take_others():
    rooms = [Room("101"), Room("gym", kind="gym"), Room("Lab", kind="lab")]
    school = small_school(
        course("Physics", "A", "1a", room_kind="lab"), days=1, rooms=rooms, off={"Lab": whole_days(0)}
    )
    opened, rehoused = offers(school)
    assert opened.message.startswith("Valid if room Lab is open on Mon")
    assert rehoused.message == "Valid if Physics 1a may take other rooms"
    assert rehoused.school.courses[0].rooms == ("Lab", "101")


@pytest.mark.parametrize(
    ("period", "words"), [(1, "period 2 is a break"), (2, "period 2 is a break for 1a and period 3 is a break for 1b")]
)
def test_closed_periods_in_the_middle_of_the_day_become_breaks(period, words):
    courses = course("Maths", "A", "1a", 1, 1, 1), course("Art", "B", "1b", 1, 1, 1)
    school = small_school(*courses, days=1, periods=4, off={"1a": [(0, 1)], "1b": [(0, period)]})
    found = next(relaxations(school, seconds=20))
    assert found.message == f"Valid if {words}"
    assert score(found.school, found.plan).valid and not any(entry.unavailable for entry in found.school.classes)


def test_a_long_list_of_edits_is_cut_short():
    school = small_school(*(course("Maths", f"T{n}", "1a") for n in range(6)))
    edits = [Opening(Owner("teacher", f"T{n}"), slot) for n, slot in enumerate(school.week.slots)]
    assert describe(school, edits).endswith("T2 can teach Mon 3 and 3 more such edits are made")


def test_a_limit_gives_by_one_for_one_teacher():
    rule = Rule("max-hours-per-day", Selector(teachers=EVERYONE), 2, name="Short days")
    (found,) = offers(small_school(course("Maths", "A", "1a", *[1] * 5), course("Art", "B", "1b"), rules=[rule]))
    assert found.message == 'Valid if the rule "Short days" becomes "at most 3 hours a day" for A'
    assert found.school.rules[0] == replace(rule, exceptions=(("A", 3),))


def test_only_the_pin_in_the_way_is_lifted():
    school = small_school(course("Maths", "A", "1a"), course("Art", "B", "1a", 2), course("PE", "C", "1b"), days=1)
    (found,) = offers(school, plan_of(school, (0, 1), None, (0, 2), pinned=[0, 2]))
    assert found.message == "Valid if Maths 1a (A) is unpinned"
    assert (found.school, found.plan.pinned, found.plan.places[2].start) == (school, {2}, (0, 2))


def test_a_school_that_is_impossible_without_a_proof():
    """A comes early and B late, and C has one lesson to fill the two periods between them."""
    courses = course("Maths", "A", "1a"), course("Art", "B", "1a")
    school = small_school(
        *courses,
        course("PE", "C", "1a"),
        days=1,
        periods=5,
        off={"A": [(0, 2), (0, 3), (0, 4)], "B": [(0, 0), (0, 1), (0, 2), (0, 3)]},
    )
    assert not problems(school) and not any(valid_plans(school))
    found = offers(school, plan_of(school, (0, 1), (0, 4), (0, 2)))
    assert found[0].message == 'Valid if the rule "No gaps for pupils" is off for 1a'
    assert [(x.owner.name, len(offer.concessions)) for offer in found[1:] for x in offer.concessions] == [
        ("A", 1),
        ("B", 1),
    ]


def test_two_causes_are_answered_together():
    school = small_school(
        course("Maths", "A", "1a"), course("Art", "B", "1b"), days=1, periods=1, off={"A": [(0, 0)], "B": [(0, 0)]}
    )
    found = next(relaxations(school, seconds=1))
    assert found.message == "Valid if A and B can teach Mon"


def test_a_solvable_school_needs_nothing():
    (found,) = offers(small_school(course("Maths", "A", "1a"), off={"A": [(0, 0)]}))
    assert found.concessions == ()


def test_nothing_is_offered_when_nothing_helps_or_when_cancelled():
    assert offers(small_school(course("Maths", "A", "1a", *[1] * 7))) == []
    school = small_school(course("Maths", "A", "1a"), off={"A": whole_days(0, 1)})
    assert list(relaxations(school, cancelled=lambda: True)) == []


def test_concessions_in_words():
    school = small_school(course("Maths", "A", "1a 1b"))
    concessions = [Easing(0, None, "1a"), *(Opening(Owner("teacher", "A"), Slot(1, period)) for period in (1, 2))]
    concessions.append(Easing(0, None, "1b"))
    assert describe(school, concessions) == 'A can teach Tue 2-3 and the rule "No gaps for pupils" is off for 1a and 1b'


@pytest.mark.parametrize("seed", range(40))
def test_what_is_read_off_a_plan_makes_it_valid(seed):
    school, plan = (planted_with_features if seed % 2 else planted_school)(seed, rules=5)
    school = replace(school, rules=tuple(replace(rule, weight=None, limit=min(rule.limit, 1)) for rule in school.rules))
    for owner in list(school.owners)[seed % 3 :: 3]:
        school = school.with_unavailable(owner, school.week.slots[:4])
    school = granted(school, openings_for(school, plan))
    assert score(granted(school, easings_for(school, plan)), plan).valid
