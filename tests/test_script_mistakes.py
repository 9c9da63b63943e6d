"""The public API, in the hands of a script that gets things wrong. Nothing unchecked may reach the kernel."""

import shutil

import numpy as np
import pytest

from engine import (
    InputError,
    Owner,
    Place,
    Plan,
    Run,
    Slot,
    changes,
    load_plan,
    load_school,
    problems,
    save_plan,
    score,
)
from tests.support.planted import course, plan_of, small_school
from tests.support.samples import DEMO_DATA, TINY, TINY_PLAN

SCHOOL = small_school(course("Maths", "A", "1a", 1, 1))
PLAN = plan_of(SCHOOL, (0, 0), (1, 0))
TEACHER = Owner("teacher", "A")


@pytest.fixture(params=["score", "problems", "old", "new", "start", "keep", "save_plan"])
def use(request, tmp_path):
    yield {
        "score": lambda plan: score(SCHOOL, plan),
        "problems": lambda plan: problems(SCHOOL, plan),
        "old": lambda plan: changes(SCHOOL, plan, PLAN),
        "new": lambda plan: changes(SCHOOL, PLAN, plan),
        "start": lambda plan: Run(SCHOOL, start=plan),
        "keep": lambda plan: Run(SCHOOL, keep=plan),
        "save_plan": lambda plan: save_plan(tmp_path / "plan.toml", SCHOOL, plan),
    }[request.param]
    assert not (tmp_path / "plan.toml").exists()


@pytest.mark.parametrize("place", [Place(2, 0), Place(0, 3), Place(-1, 0), Place("Mon", 1)])
def test_a_place_outside_the_week(use, place):
    with pytest.raises(InputError, match="Give a day from 0 to 1 and a period from 0 to 2"):
        use(PLAN.with_places({0: place}))


def test_a_plan_of_another_school(use):
    with pytest.raises(InputError, match="None of the plan's lessons"):
        use(plan_of(small_school(course("Art", "B", "2b")), (0, 0)))


def test_a_room_that_the_school_lacks_is_a_violation():
    plan = PLAN.with_places({0: Place(0, 0, "attic")}).with_pins([0])
    assert [finding.kind for finding in score(SCHOOL, plan).violations] == ["wrong-room"]
    assert "attic" in problems(SCHOOL, plan)[0].message


@pytest.mark.parametrize("owner", [Owner("teacher", "Z"), Owner("teachers", "A"), "A"])
def test_an_unknown_owner(owner):
    with pytest.raises(InputError, match="The school has no"):
        SCHOOL.with_unavailable(owner, [])


@pytest.mark.parametrize("times", [[Slot(0, 3)], [Slot(-1, 0)], ["Mon 1"], Slot(0, 1)])
def test_closing_what_is_no_slot(times):
    with pytest.raises(InputError, match="not a slot"):
        SCHOOL.with_unavailable(TEACHER, times)


def test_pairs_of_numpy_numbers_become_slots():
    """As they are, they would overflow in the masks of a long week."""
    (slot,) = SCHOOL.with_unavailable(TEACHER, [tuple(np.array([1, 2]))]).owners[TEACHER].unavailable
    assert (slot, type(slot.day)) == (Slot(1, 2), int)


@pytest.mark.parametrize("number", [2, -1, "1", SCHOOL.lessons[0]])
def test_what_is_no_lessons_number(number):
    with pytest.raises(InputError, match="from 0 to 1"):
        PLAN.with_places({number: None})
    with pytest.raises(InputError, match="from 0 to 1"):
        PLAN.with_pins([number])


def test_a_slot_for_a_place():
    with pytest.raises(InputError, match="not a place"):
        Plan.empty(SCHOOL).with_places({0: Slot(0, 0)})


def test_loading_the_plan_of_another_school(tmp_path):
    save_plan(tmp_path / "plan.toml", TINY, TINY_PLAN)
    with pytest.raises(InputError, match="another school's plan"):
        load_plan(tmp_path / "plan.toml", small_school(course("Latin", "A", "1a", 1)))


def test_saving_a_plan_over_a_school(tmp_path):
    school = shutil.copy(DEMO_DATA / "tiny.toml", tmp_path)
    with pytest.raises(InputError, match="seems to hold a school"):
        save_plan(school, TINY, TINY_PLAN)
    assert load_school(school) == TINY
