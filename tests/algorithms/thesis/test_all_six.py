"""What the thesis's six algorithms promise alike."""

import random
from dataclasses import replace

import pytest

from engine.matching.changes import count_moved
from engine.model import Course, Place, Settings, Slot, Week
from engine.problem import scope_of
from engine.run import solve
from engine.scoring import score
from tests.support.schools import random_school
from tests.support.thesis import ALL_SIX, CONSTRUCTIVE, generations, lessons, plan_of, school_of

pytestmark = pytest.mark.parametrize("algorithm", ALL_SIX)


def sample(algorithm, school, **options):
    """Some early and some late candidates."""
    made = generations(algorithm, school, None if algorithm in CONSTRUCTIVE else 3, population=6, **options)
    return [candidate for x in (made[0], made[len(made) // 2], made[-1]) for candidate in (x.best, x.candidates[-1])]


def checked(school, candidate):
    verdict, fitness = score(school, candidate.plan), candidate.fitness
    assert (fitness.unplaced, fitness.broken) == (verdict.unplaced, verdict.broken)
    assert fitness.cost == pytest.approx(verdict.cost, abs=1e-6)  # A fitness is rounded to six places.
    return verdict


def assert_properly_booked(school, candidate):
    assert not {"clash", "unavailable", "wrong-room"} & {x.kind for x in checked(school, candidate).violations}
    for lesson, place in candidate.plan.placed():
        assert place.start in scope_of(school).allowed_starts(lesson)
        assert place.room in scope_of(school).room_needs(lesson)[0].candidates
        assert place.week in school.week_choices(lesson)
        assert not any(candidate.plan.places[number] for number in lesson.alternatives)


@pytest.mark.parametrize("seed", range(24))
def test_nothing_is_double_booked_and_the_fitness_is_the_references(algorithm, seed):
    school = random_school(seed, features=seed >= 8)
    for candidate in sample(algorithm, school, mutation_rate=0.2, repair=("first-fit", "random")[seed % 2]):
        assert_properly_booked(school, candidate)


@pytest.mark.parametrize(("days", "periods"), [(20, 7), (3, 60), (9, 21)])
def test_a_week_of_more_than_one_machine_word(algorithm, days, periods):
    hours = days * periods // 8
    courses = (lessons(teacher, "Maths", pupils, blocks=(2, 1) * (hours // 2)) for teacher in "AB" for pupils in "ab")
    school = school_of(*courses, days=days, periods=periods, away={"R1": [Slot(days - 1, periods - 1)]})
    candidates = sample(algorithm, school, mutation_rate=0.1)
    for candidate in candidates:
        assert_properly_booked(school, candidate)
    assert any(place.day == days - 1 for _, place in candidates[-1].plan.placed()) or algorithm in CONSTRUCTIVE


@pytest.mark.parametrize("seed", range(10))
def test_pins_stay_and_the_rest_goes_round_them(algorithm, seed):
    school = random_school(seed, features=seed >= 4)
    start = generations("monte-carlo", school, 1, seed=99)[0].best.plan
    start = start.with_pins(n for n in range(len(school.lessons)) if random.Random(n).random() < 0.3)
    for candidate in sample(algorithm, school, start=start, mutation_rate=0.5):
        assert_properly_booked(school, candidate)
        assert candidate.plan.pinned == start.pinned
        assert all(candidate.plan.places[number] == start.places[number] for number in start.pinned)


@pytest.mark.parametrize(
    "pins",
    [
        [Place(0, 0, "R1"), Place(0, 1, "R2")],
        [Place(1, 0, "R1")],
        [Place(0, 3, "R1")],
        [Place(0, 0, "Demolished")],
        [Place(0, 0, None)],
    ],
    ids=["double-booked", "unavailable", "past the day", "unknown room", "no room"],
)
def test_a_pin_that_breaks_the_rules_stays_and_is_counted(algorithm, pins):
    school = school_of(lessons("A", "Maths", "1a", blocks=(2, 1, 1, 1)), days=2, away={"A": [Slot(1, 0)]})
    start = plan_of(school, *pins).with_pins(range(len(pins)))
    for candidate in sample(algorithm, school, start=start):
        assert list(candidate.plan.places[: len(pins)]) == pins
        faults = [x for x in checked(school, candidate).violations if x.kind in ("clash", "unavailable", "wrong-room")]
        assert faults and all(set(fault.lessons) <= start.pinned for fault in faults)


def test_lessons_of_different_weeks_share_a_period_and_its_rooms(algorithm):
    halves = (lessons("A", subject, "1a", alternating=1, also_rooms=(("R1", "R2"),)) for subject in ("Art", "Music"))
    school = school_of(*halves, week=Week(("Mon",), ("1",), cycle=("A", "B")))
    result = solve(school, Settings(algorithm=algorithm, steps=3, seed=1))
    assert result.score.valid
    assert [(place.week, sorted(place.rooms)) for place in result.plan.places] == [(x, ["R1", "R2"]) for x in "AB"]


def test_a_course_gets_the_doubles_that_its_days_call_for(algorithm):
    school = school_of(lessons("A", "Maths", "1a", 4, doubles=(0, 2)), days=3)
    plan = solve(school, Settings(algorithm=algorithm, steps=5, seed=1)).plan
    assert sorted(lesson.length for lesson, _ in plan.placed()) == [1, 1, 2]


def test_a_school_without_lessons_is_solved(algorithm):
    result = solve(school_of(rooms=()), Settings(algorithm=algorithm, steps=3))
    assert result.score.valid and result.plan.places == ()


def test_lessons_without_rooms_teachers_or_pupils_are_placed_and_breaks_stay_empty(algorithm):
    courses = lessons("A", "Maths", "1a", rooms=()), Course("Study", classes=("1a",)), Course("Meeting", ("A",))
    school = school_of(*courses, week=Week(("Mon",), tuple("1234"), frozenset({Slot(0, 0)})))
    for school in school, replace(school, rooms=()):  # noqa: B020
        plan = solve(school, Settings(algorithm=algorithm, steps=5, seed=1)).plan
        assert not plan.unplaced() and plan.places[0].room is None
        assert all(place.period > 0 for place in plan.places)


def test_a_lesson_that_fits_nowhere_is_left_out_and_the_rest_are_placed(algorithm):
    school = school_of(lessons("A", "Art", "1a", room_kind="studio"), lessons("B", "Maths", "1a", 2))
    result = solve(school, Settings(algorithm=algorithm, steps=5, seed=1))
    assert [lesson.subject for lesson in result.plan.unplaced()] == ["Art"]
    assert not result.score.valid


def test_a_re_solve_starts_afresh_and_counts_what_moved(algorithm):
    school = random_school(3)
    keep = generations("monte-carlo", school, 1, seed=99)[0].best.plan
    afresh, again = sample(algorithm, school), sample(algorithm, school, start=keep, keep=keep)
    assert [x.plan for x in again] == [x.plan for x in afresh]
    assert [x.fitness.moved for x in again] == [count_moved(school, keep, x.plan) for x in again]
