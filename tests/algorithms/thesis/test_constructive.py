import pytest

from engine.algorithms.thesis.bookings import Bookings, Gene
from engine.algorithms.thesis.greedy import pull, room_score, time_score
from engine.algorithms.thesis.workload import Workload
from engine.model import Place, Settings, Slot
from engine.run import Run
from engine.thesis_models import to_genome
from tests.support.schools import random_school
from tests.support.thesis import CONSTRUCTIVE, generations, lessons, plan_of, school_of, task_for


def turns(algorithm, school):
    """Whose lesson each step dealt with."""
    return [generation.best.operator.split(" (")[0] for generation in generations(algorithm, school)]


@pytest.mark.parametrize("algorithm", CONSTRUCTIVE)
def test_each_step_adds_one_lesson_and_the_last_plan_is_the_best(algorithm):
    school = school_of(lessons("A", "Maths", "1a", 2), lessons("B", "Art", "1a"))
    run = Run(school, Settings(algorithm=algorithm))
    assert [len(run.step().wait().best.plan.unplaced()) for _ in range(3)] == [2, 1, 0]
    run.stop().wait()
    assert run.result().plan == run.history[-1].best.plan


def test_first_fit_takes_the_sorted_assignment_and_fills_one_room_before_the_next():
    school = school_of(lessons("B", "Art", "1b", 2), lessons("A", "Maths", "1a", 2), periods=3)
    made = generations("first-fit", school)
    assert made[-1].best.plan.places == (Place(0, 2, "R1"), Place(0, 0, "R2"), Place(0, 0, "R1"), Place(0, 1, "R1"))
    assert made[0].best.operator == "Maths 1a (A) placed at D1 1 in room R1: next in order, at its first free place"


def test_first_fit_says_when_the_rest_no_longer_fits_and_goes_on():
    """A takes the only period in which B can come."""
    courses = lessons("A", "Maths", "1a"), lessons("B", "Art", "1a"), lessons("C", "Music", "1a")
    school = school_of(*courses, periods=3, away={"B": [Slot(0, 1), Slot(0, 2)], "C": [Slot(0, 0), Slot(0, 2)]})
    first, second, third = (generation.best for generation in generations("first-fit", school))
    assert first.operator.endswith(
        "The rest cannot all be placed: lessons need 2 periods, "
        "and a teacher, a class and a room are free together for 1"
    )
    assert second.operator == "Art 1a (B) found no place: its teachers and pupils have no free time in common"
    assert third.plan.places == (Place(0, 0, "R1"), None, Place(0, 1, "R1"))
    assert generations("busiest-first", school)[-1].best.fitness.valid


@pytest.mark.parametrize(
    ("courses", "words"),
    [
        ([lessons("A", "Maths", "1a", 3), lessons("A", "Maths", "1b", 2)], "A has 5 periods to place and 4 free"),
        ([lessons("A", "Maths", "1a", 3), lessons("B", "Art", "1a", 2)], "1a has 5 periods to place and 4 free"),
        ([lessons(x, "Maths", x.lower(), 3) for x in "ABC"], "lessons need 9 periods in rooms that are free for 8"),
    ],
)
def test_the_recheck_names_who_and_both_numbers(courses, words):
    assert Workload(Bookings(task_for(school_of(*courses)))).shortage() == words


@pytest.mark.parametrize("seed", range(25))
def test_the_recheck_never_fails_on_the_way_to_a_complete_plan(seed):
    school = random_school(seed)
    plan = generations("monte-carlo", school, 1)[0].best.plan
    bookings = Bookings(task_for(school))
    bookings.to_place = [lesson for lesson, _ in plan.placed()]
    workload, genome = Workload(bookings), to_genome(school, plan)
    for lesson in bookings.to_place:
        assert workload.shortage() == ""
        bookings.book(lesson, Gene(genome.starts[lesson.number], genome.rooms[lesson.number]))
        workload.end_turn(lesson)
    assert not workload.waiting


def test_busiest_first_works_out_the_ratios_again_after_each_lesson():
    """A has 2/6, then 1/5; B has 2/4, then 1/3, then nothing; C has 1/4."""
    away = dict.fromkeys("BC", (Slot(0, 4), Slot(0, 5)))
    courses = lessons("A", "Art", "a", 2), lessons("B", "Biology", "b", 2), lessons("C", "Civics", "c")
    school = school_of(*courses, periods=6, away=away)
    assert turns("busiest-first", school) == ["Biology b", "Art a", "Biology b", "Civics c", "Art a"]
    operator = generations("busiest-first", school, 1)[0].best.operator
    assert operator.endswith("B was busiest, with 2 periods to place and 4 free")


def test_greedy_finishes_the_busiest_teacher_first_and_takes_their_busiest_class():
    school = school_of(lessons("A", "Art", "1a", 2), lessons("A", "Art", "1b"), lessons("B", "Maths", "1b", 2))
    assert turns("greedy", school) == ["Art 1b", "Art 1a", "Art 1a", "Maths 1b", "Maths 1b"]


def test_the_pull_of_lessons_in_periods_2_and_4_is_the_thesiss():
    assert [pull(0b1010, period) for period in (0, 2, 4)] == [1.125, 1.5, 1.125]
    assert pull(0, 2) == 0


def test_greedy_scores_times_and_rooms_as_the_thesis_does():
    courses = (
        lessons("A", "Art", "1b"),
        lessons("B", "Maths", "1a"),
        lessons("C", "PE", "1c"),
        lessons("A", "Art", "1a"),
    )
    school = school_of(*courses, days=2, rooms=("R1", "R2", "R3", "R4"))
    start = plan_of(school, Place(0, 3, "R3"), Place(0, 0, "R2"), Place(1, 0, "R1")).with_pins(range(3))
    bookings, lesson = Bookings(task_for(school, start=start)), school.lessons[3]
    assert [time_score(bookings, lesson, time) for time in (1, 2, 4)] == [2 * 1 + 0.75, 2 * 0.75 + 1, 0]
    assert [room_score(bookings, lesson, Gene(2, room)) for room in range(4)] == [0.5, 1, 1.5, 0]
    assert room_score(bookings, lesson, Gene(4, 2)) == 0.5, (
        "the last period of one day is not beside the next day's first"
    )
    assert generations("greedy", school, start=start)[-1].best.plan.places[3] == Place(0, 1, "R2")


def test_greedy_passes_over_the_best_time_if_no_room_is_free_then():
    school = school_of(lessons("A", "Art", "1a", 2), rooms=("R1",), away={"R1": [Slot(0, 1)]})
    assert generations("greedy", school)[-1].best.plan.places == (Place(0, 0, "R1"), Place(0, 2, "R1"))
