from collections import Counter
from dataclasses import replace

import pytest

from engine.matching.entries import carry_over, match
from engine.matching.stored_meeting import stored_meetings
from engine.model import Place, Plan, Room
from tests.support.planted import course, plan_of, small_school
from tests.support.schools import random_plan, random_school

ART, MATHS = course("Art", "B", "1b"), course("Maths", "A", "1a", 1, 1, 1)
SCHOOL = small_school(ART, MATHS, days=3)
PLAN = plan_of(SCHOOL, (0, 2), (0, 0), (1, 0), (2, 0), pinned=[3])
ART_AT, *MATHS_AT = PLAN.places


def with_courses(*courses):
    return replace(SCHOOL, courses=courses)


def test_places_and_pins_follow_their_lessons_through_a_reordering():
    plan = carry_over(PLAN, with_courses(MATHS, ART))
    assert (plan.places, plan.pinned) == ((*MATHS_AT, ART_AT), {2})


def test_blocks_keep_their_order_when_an_earlier_course_grows():
    """A rule may ask for the first block before the second, and their numbers have all shifted by one."""
    plan = carry_over(PLAN, with_courses(replace(ART, blocks=(1, 1)), MATHS))
    assert plan.places == (ART_AT, None, *MATHS_AT)


def test_a_course_that_loses_an_hour_keeps_its_pinned_lesson():
    plan, lost, _ = match(with_courses(ART, replace(MATHS, blocks=(1, 1))), stored_meetings(PLAN))
    assert (plan.places, plan.pinned) == ((ART_AT, MATHS_AT[0], MATHS_AT[2]), {2})
    assert [entry.place for entry in lost] == [MATHS_AT[1]]


def test_ids_of_their_own_tell_look_alikes_apart():
    one, two, three = (course("Maths", "A", "1a", ids=(name,)) for name in "123")
    plan = plan_of(with_courses(one, two, three), *MATHS_AT)
    assert carry_over(plan, with_courses(three, two)).places == (MATHS_AT[2], MATHS_AT[1])


def test_rooms_tell_look_alikes_apart():
    theory, practice = course("Physics", "A", "1a"), course("Physics", "A", "1a", room_kind="lab")
    school = small_school(theory, practice, rooms=[Room("101"), Room("lab", kind="lab")])
    plan = carry_over(plan_of(school, (0, 0, "101"), (1, 0, "lab")), replace(school, courses=(practice, theory, MATHS)))
    assert plan.places == (Place(1, 0, "lab"), Place(0, 0, "101"), None, None, None)


def test_a_lesson_with_another_teacher_keeps_its_place_and_is_reported():
    plan, lost, reassigned = match(with_courses(replace(ART, teachers=("A",)), MATHS), stored_meetings(PLAN))
    assert (plan.places, lost, [entry.subject for entry in reassigned]) == (PLAN.places, [], ["Art"])


def test_the_order_of_teachers_and_classes_does_not_matter():
    plan = plan_of(small_school(course("PE", "A B", "1a 1b")), (1, 1))
    matched = match(small_school(course("PE", "B A", "1b 1a")), stored_meetings(plan))
    assert (matched.plan.places, matched.reassigned) == (plan.places, [])


def test_a_lesson_of_another_length_is_a_new_lesson():
    school = with_courses(replace(ART, blocks=(2,)))
    assert carry_over(PLAN, school) == Plan.empty(school)


@pytest.mark.parametrize("seed", range(40))
def test_weeks_and_doubles_are_matched_without_ids(seed):
    school = random_school(seed, features=True)
    plan = random_plan(school, seed)
    entries = sorted((entry._replace(id="") for entry in stored_meetings(plan)), key=lambda entry: entry.place[:2])
    matched = match(school, entries)
    assert not matched.lost
    assert Counter(place.time for _, place in matched.plan.placed()) == Counter(x.time for _, x in plan.placed())
