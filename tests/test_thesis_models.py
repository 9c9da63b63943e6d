import random
from dataclasses import replace

import pytest

from engine.matching.changes import changes
from engine.matching.entries import carry_over
from engine.model import Course, Place, Plan, SchoolClass, Slot, Teacher
from engine.thesis_models import (
    Code,
    assignment,
    digest,
    from_code,
    from_genome,
    from_grid,
    from_rows,
    rank,
    to_code,
    to_genome,
    to_grid,
    to_rows,
    unrank,
)
from engine.thesis_models.code import digest_of_code
from tests.support.schools import random_plan, random_school
from tests.support.thesis import lessons, plan_of, school_of

EXAMPLE_1_3 = [
    ((1, 2, 3, 3, 2, 1, 3, 0, 0), 5, 604575),
    ((1, 2, 3, 3, 2, 4, 3, 0, 0), 6, 2406348),
    ((2, 1, 3, 3, 1, 2, 3, 0, 0), 4, 163248),
]
TEACHERS, SUBJECTS = ["Adamczak", "Bury", "Ciszewski"], ["angielski", "polski", "matematyka"]
CLASSES, ROOMS = ["1a", "1b", "2a"], ["01", "02", "11"]


@pytest.fixture
def example():
    """The plan of the thesis's examples 1.1, 1.2 and 1.5, with its lessons out of order."""
    school = school_of(
        lessons("Ciszewski", "matematyka", "2a"),
        lessons("Bury", "polski", "1b"),
        lessons("Adamczak", "angielski", "1b"),
        lessons("Bury", "polski", "1a"),
        lessons("Adamczak", "angielski", "1a"),
        periods=2,
        rooms=ROOMS,
    )
    places = (1, "11"), (0, "02"), (1, "01"), (1, "02"), (0, "01")
    return school, plan_of(school, *(Place(0, *place) for place in places))


def numbered(names, order):
    return [order.index(name) + 1 if name else 0 for name in names]


def any_plan(school, seed):
    """Clashes, unsuitable rooms, unplaced lessons and blocks that overrun the day included."""
    dice = random.Random(seed)
    rooms = [None, *school.room_named]
    places = (Place(*dice.choice(school.week.slots), dice.choice(rooms)) for _ in school.lessons)
    return plan_of(school, *(place if dice.random() < 0.9 else None for place in places))


def test_model_one_is_the_matrix_of_example_1_1(example):
    rows = to_rows(*example)
    assert [row.period for row in rows] == [1, 1, 2, 2, 2]
    assert numbered((row.classes[0] for row in rows), CLASSES) == [1, 2, 1, 2, 3]
    assert numbered((row.teachers[0] for row in rows), TEACHERS) == [1, 2, 2, 1, 3]
    assert numbered((row.subject for row in rows), SUBJECTS) == [1, 2, 2, 1, 3]
    assert numbered((row.room for row in rows), ROOMS) == [1, 2, 2, 1, 3]


def test_model_two_is_the_matrix_of_example_1_2(example):
    cells = [entry[0] if entry else None for entry in to_grid(*example).sequence]
    assert numbered((cell and cell.lesson.teachers[0] for cell in cells), TEACHERS) == [1, 2, 0, 2, 1, 3]
    assert numbered((cell and cell.lesson.subject for cell in cells), SUBJECTS) == [1, 2, 0, 2, 1, 3]
    assert numbered((cell and cell.place.room for cell in cells), ROOMS) == [1, 2, 0, 2, 1, 3]


@pytest.mark.parametrize(("digits", "base", "number"), EXAMPLE_1_3)
def test_rank_and_unrank_give_the_values_of_examples_1_3_and_1_4(digits, base, number):
    assert rank(digits, base) == number
    assert unrank(number, 9, base) == digits


def test_model_three_is_the_vector_of_example_1_3():
    columns = list(zip(*(digits for digits, _, _ in EXAMPLE_1_3), strict=True))[:7]
    taught = [
        lessons(f"T{teacher}", f"S{subject}", CLASSES[at % 3]) for at, (teacher, subject, _) in enumerate(columns)
    ]
    school = school_of(*taught, lessons("T4", "S5", "1a"), periods=3, rooms=("R1", "R2", "R3"))
    plan = plan_of(school, *(Place(0, at // 3, f"R{room}") for at, (_, _, room) in enumerate(columns)))
    assert to_code(school, plan) == (604575, 2406348, 163248)
    assert from_code(school, Code(604575, 2406348, 163248)) == plan


def test_model_four_is_the_matrix_of_example_1_5(example):
    genome, ordered = to_genome(*example), assignment(example[0])
    assert numbered((lesson.teachers[0] for lesson in ordered), TEACHERS) == [1, 1, 2, 2, 3]
    assert numbered((lesson.classes[0] for lesson in ordered), CLASSES) == [1, 2, 1, 2, 3]
    assert [genome.starts[lesson.number] + 1 for lesson in ordered] == [1, 2, 2, 1, 2]
    assert [genome.rooms[lesson.number] + 1 for lesson in ordered] == [1, 1, 2, 2, 3]


@pytest.mark.parametrize("seed", range(40))
def test_any_plan_comes_back_from_every_model(seed):
    school = random_school(seed)
    plan = any_plan(school, seed)
    assert from_rows(school, to_rows(school, plan)) == plan
    assert from_grid(to_grid(school, plan)) == plan
    assert from_genome(school, to_genome(school, plan)) == plan
    code = to_code(school, plan)
    assert changes(school, plan, from_code(school, code)) == []
    assert to_code(school, from_code(school, code)) == code
    assert digest(school, plan) == digest_of_code(code)


def test_a_school_without_lessons_has_one_plan_in_every_model():
    school = school_of()
    plan = Plan.empty(school)
    assert to_rows(school, plan) == []
    assert from_grid(to_grid(school, plan)) == from_code(school, to_code(school, plan)) == plan
    assert digest(school, plan) == digest_of_code(Code(0, 0, 0))


def test_the_grid_has_a_lane_for_each_group_and_shows_a_lesson_once():
    school = school_of(
        lessons("A", "Maths", "1a", blocks=(2,)),
        lessons("A", "PE", "1a/girls"),
        lessons("B", "PE", "1a/boys"),
        Course("Staff meeting", ("A", "B")),
        classes=(SchoolClass("1a", divisions=(("girls", "boys"),)),),
    )
    grid = to_grid(school, plan_of(school, Place(0, 0, "R1"), Place(0, 2, "R1"), Place(0, 2, "R2"), Place(0, 3)))
    assert [lane and lane.name for lane in grid.lanes] == ["1a/boys", "1a/girls", None]
    assert [[cell.lesson.number for cell in cells] for cells in grid.row("1a")] == [[0], [0], [1, 2], []]
    assert [cell.place.room for cell in grid.at("1a/boys", Slot(0, 2))] == ["R2"]
    assert [cell.lesson.subject for cell in grid.at(None, Slot(0, 3))] == ["Staff meeting"]


def test_the_digest_ignores_the_order_of_the_file_and_swaps_of_look_alikes():
    school = school_of(lessons("A", "Maths", "1a", 2), lessons("B", "Art", "1b"))
    first, second, art = Place(0, 0, "R1"), Place(0, 1, "R1"), Place(0, 1, "R2")
    plan = plan_of(school, first, second, art)
    turned = replace(school, **{key: getattr(school, key)[::-1] for key in ("courses", "teachers", "classes", "rooms")})
    assert digest(school, plan) == digest(school, plan_of(school, second, first, art))
    assert digest(school, plan) == digest(turned, carry_over(plan, turned))


def test_every_different_plan_of_a_small_school_has_its_own_code_and_digest():
    """A double before a single fills the same cells as a single before a double."""
    school = school_of(lessons("A", "Maths", "1a", blocks=(2, 1)), teachers=(Teacher("A"), Teacher("B")))
    places = [None, *(Place(0, period, room) for period in range(3) for room in (None, "R1", "R2"))]
    plans = [plan_of(school, one, other) for one in places for other in places]
    assert len({to_code(school, plan) for plan in plans}) == len({digest(school, plan) for plan in plans}) == 100


def test_a_code_too_long_for_decimal_can_be_shown_and_read_back():
    digits = tuple(random.Random(1).choices(range(97), k=5000))
    number = rank(digits, 97)
    assert unrank(number, 5000, 97) == digits
    assert repr(Code(number, 0, 1)) == f"Code({number:#x}, 0x0, 0x1)"


@pytest.mark.parametrize("seed", range(30))
def test_the_models_keep_weeks_further_rooms_and_chosen_doubles(seed):
    school = random_school(seed, features=True)
    plan = random_plan(school, seed)
    assert from_rows(school, to_rows(school, plan)) == from_grid(to_grid(school, plan)) == plan
    code = to_code(school, plan)
    assert to_code(school, from_code(school, code)) == code
    assert digest(school, plan) == digest_of_code(code)
    for lesson, place in plan.placed():
        others = [place._replace(week=week) for week in school.week_choices(lesson) if week != place.week]
        others += [place._replace(more_rooms=place.more_rooms[1:])] * bool(place.more_rooms)
        assert all(to_code(school, plan.with_places({lesson.number: other})) != code for other in others)
