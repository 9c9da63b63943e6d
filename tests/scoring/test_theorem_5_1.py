"""Theorem 5.1 of the thesis: how far the cost can change when one lesson moves."""

from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from engine.model import Costs, Place
from engine.scoring import score
from tests.support.thesis import lessons, plan_of, school_of

ROOMS = ("R1", "R2", "R3")


def bound(costs, gaps):
    """k_s + 2·k_z + gaps·k_o."""
    return costs.room_day + 2 * costs.room_change + gaps * costs.teacher_gap


@st.composite
def plans_that_differ_in_one_lesson(draw):
    """Single lessons of one teacher each. No teacher is in two places at once, before the move or after it."""
    periods, weight = draw(st.integers(2, 8)), st.integers(0, 12).map(lambda quarters: quarters / 4)
    slots = st.tuples(st.integers(0, 1), st.integers(0, periods - 1))
    taught = sorted(draw(st.sets(st.tuples(st.sampled_from("AB"), slots), min_size=1)))
    courses = (lessons(teacher, "Maths", teacher.lower()) for teacher, _ in taught)
    costs = Costs(draw(weight), draw(weight), draw(weight))
    school = school_of(*courses, days=2, periods=periods, rooms=ROOMS, costs=costs)
    before = plan_of(school, *(Place(*slot, draw(st.sampled_from(ROOMS))) for _, slot in taught))

    moved = draw(st.integers(0, len(taught) - 1))
    teacher, own = taught[moved]
    free = [slot for slot in school.week.slots if slot == own or (teacher, slot) not in taught]
    return (
        school,
        before,
        before.with_places({moved: Place(*draw(st.sampled_from(free)), draw(st.sampled_from(ROOMS)))}),
    )


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(plans_that_differ_in_one_lesson())
def test_the_corrected_bound_holds(case):
    school, before, after = case
    change = score(school, after).cost - score(school, before).cost
    assert abs(change) <= bound(school.costs, len(school.week.periods) - 1)


def test_the_bound_as_printed_forgets_the_gap_left_behind():
    """Mon 1, 2, 3 and Tue 1; Mon 2 moves to Tue 8, in a fresh room. Both plans are valid."""
    courses = (lessons("A", "Maths", pupils) for pupils in ("1a", "1b", "1c", "1d"))
    school = school_of(*courses, days=2, periods=8, costs=Costs(room_day=1, teacher_gap=3, room_change=1))
    before = plan_of(school, Place(0, 0, "R1"), Place(0, 1, "R1"), Place(0, 2, "R1"), Place(1, 0, "R1"))
    after = before.with_places({1: Place(1, 7, "R2")})
    assert score(school, before).valid and score(school, after).valid
    assert score(school, after).cost - score(school, before).cost == 22
    assert (bound(school.costs, 8 - 2), bound(school.costs, 8 - 1)) == (21, 24)

    only_gaps = replace(school, costs=Costs(0, 1, 0))
    assert score(only_gaps, after).cost - score(only_gaps, before).cost == bound(only_gaps.costs, 8 - 1)
