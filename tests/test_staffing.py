"""The solver chooses teachers: from the file, through the scorer and the search, to a stored plan and a repair."""

from dataclasses import replace

import pytest

from engine import InputError, Owner, Place, Plan, Settings, changes, score, solve
from engine.formats import dump_plan, dump_school, parse_plan, parse_school
from engine.model.settings import ALGORITHM_NAMES
from engine.problem.staffing import chosen_teachers
from tests.support.schools import random_plan, random_school

pytestmark = pytest.mark.usefixtures("short_batches")

WEEK = """
week = { days = ["Mon", "Tue", "Wed"], periods = 4 }
costs = { teacher_gap = 0, load_deviation = 10 }
classes = { 1a = {}, 1b = {}, 1c = {} }
"""
STAFF = """
teachers.Ash = { subjects = ["Maths"], load = 5, max_load = 5 }
teachers.Elm = { subjects = ["maths", "Art"], load = 4 }
"""
COURSES = "".join(
    f'[[lessons]]\nsubject = "Maths"\nclass = "{name}"\nhours = {hours}\nchoose_teacher = true\n'
    for name, hours in (("1a", 2), ("1b", 3), ("1c", 4))
)
QUICK = Settings(steps=30, seed=1, workers=1)


def school_with(more="", staff=STAFF):
    return parse_school(WEEK + staff + COURSES + more)


def rule(keys):
    return "[[rules]]\n" + keys.replace("; ", "\n") + "\n"


def staffed(school, *teachers):
    """Each course has a day of its own, from its first period on."""
    places = (Place(x.course, x.block, teacher=teachers[x.course]) for x in school.lessons)
    return Plan(school.lessons, tuple(places))


def messages(school, plan):
    return [finding.message for finding in score(school, plan).violations]


def test_the_loads_are_met_exactly():
    result = solve(school_with(), QUICK)
    assert (result.score.valid, result.score.counts["load_deviation"]) == (True, 0)
    assert chosen_teachers(result.plan) == {0: ["Ash"], 1: ["Ash"], 2: ["Elm"]}
    assert {lesson.teachers for lesson, _ in result.plan.placed()} == {("Ash",), ("Elm",)}


def test_the_deviation_is_squared_and_the_maximum_is_hard():
    school = school_with()
    verdict = score(school, staffed(school, "Elm", "Ash", "Ash"))
    assert (verdict.counts["load_deviation"], verdict.cost, verdict.broken) == (8, 80, 2)
    assert [x.message for x in verdict.violations] == ["Ash has a load of 7, and may have at most 5"]


def test_a_lesson_without_its_teacher_and_a_split_course_are_invalid_unless_the_split_has_a_price():
    school = school_with()
    plan = staffed(school, "Ash", "Ash", "Elm")
    assert messages(school, plan.with_places({0: Place(0, 0)})) == ["Maths 1a at Mon 1 has no teacher chosen"]
    split = plan.with_places({0: Place(0, 0, teacher="Elm")})
    assert messages(school, split) == ["Maths 1a is split between Elm and Ash"]
    priced = score(school.with_course(0, replace(school.courses[0], split_cost=3)), split)
    assert (priced.valid, priced.cost) == (True, 3 + 2 * 10)


@pytest.mark.parametrize(
    ("keys", "broken"),
    [
        ('kind = "max-hours-per-day"; teacher = "Elm"; max = 2', [2, 1]),
        ('kind = "avoid-times"; teacher = "Elm"; times = ["Wed"]', [4, 0]),
        ('kind = "avoid-times"; times = ["Wed"]; except = ["Elm"]', [0, 4]),
        ('kind = "max-per-day"; per = "teacher"; max = 3; except = { Ash = 2 }', [2, 2]),
        ('kind = "max-per-day"; per = "course"; max = 4; except = { Elm = 2 }', [2, 1]),
        ('kind = "ends-day"; teacher = "Ash"', [3, 3]),
        ('kind = "even-load"; teacher = "Elm"', [4, 2]),
        ('kind = "max-courses"; per = "teacher"; max = 1', [1, 1]),
        ('kind = "taught-by"; class = "1c"; by = ["Ash"]', [4, 0]),
    ],
)
def test_a_rule_about_a_teacher_binds_just_the_lessons_that_she_is_given(keys, broken):
    school = school_with(rule(keys))
    plans = staffed(school, "Ash", "Ash", "Elm"), staffed(school, "Elm", "Elm", "Ash")
    assert [sum(x.amount for x in score(school, plan).violations if x.rule == 0) for plan in plans] == broken


def test_a_minimum_asks_nothing_of_a_teacher_who_is_given_no_lesson():
    staff = STAFF + 'teachers.Fir = { subjects = ["Maths"] }\n'
    school = school_with(rule('kind = "min-days-per-week"; teacher = "Fir"; min = 3'), staff)
    assert messages(school, staffed(school, "Ash", "Ash", "Elm")) == []
    assert len(messages(school, staffed(school, "Fir", "Ash", "Elm"))) == 1


@pytest.mark.parametrize("seed", range(5))
def test_parallel_sets_get_teachers_who_have_days_in_common(seed):
    days_off = "Mon", "Tue", "Wed", "Wed", "Wed"
    staff = "".join(
        f'teachers.T{n} = {{ subjects = ["Maths"], unavailable = ["{x}"] }}\n' for n, x in enumerate(days_off)
    )
    rules = rule('kind = "parallel"') + rule('kind = "max-per-day"; per = "course"; max = 1')
    school = school_with(rules, staff)
    school = replace(school, courses=tuple(replace(course, blocks=(1, 1)) for course in school.courses))
    result = solve(school, Settings(steps=200, first_valid=True, seed=seed, workers=1))
    assert result.score.valid
    assert sorted(name for (name,) in chosen_teachers(result.plan).values()) == ["T2", "T3", "T4"]


def test_a_repair_keeps_the_teachers_and_counts_a_new_one_as_a_move():
    school = school_with(staff=STAFF + 'teachers.Fir = { subjects = ["Maths"] }\n')
    plan = staffed(school, "Fir", "Ash", "Elm")
    assert solve(school, QUICK, keep=plan).plan == plan  # although Ash would be nearer her contract with 1a
    without_fir = school.with_unavailable(Owner("teacher", "Fir"), school.week.slots)
    repair = solve(without_fir, Settings(steps=60, seed=1, workers=1), keep=plan)
    assert (repair.score.valid, repair.moved) == (True, 2)
    assert all(x.before.time == x.after.time for x in changes(without_fir, plan, repair.plan))


def test_a_pin_holds_the_teacher_of_its_course_and_one_without_a_teacher_holds_only_its_time():
    school = school_with()
    start = Plan.empty(school).with_places({0: Place(1, 0, teacher="Elm"), 2: Place(2, 0)}).with_pins([0, 2])
    result = solve(school, QUICK, start=start)
    assert result.score.valid and chosen_teachers(result.plan)[0] == ["Elm"]
    assert result.plan.places[2].start == (2, 0)


@pytest.mark.parametrize("algorithm", ALGORITHM_NAMES)
@pytest.mark.parametrize("seed", range(4))
def test_every_algorithm_chooses_candidates_and_reports_the_true_fitness(algorithm, seed):
    school, heard = random_school(seed, rules=2, co_teaching=False, features=seed % 2, staffing=True), []
    result = solve(
        school, Settings(algorithm=algorithm, steps=3, seed=1, workers=1, population=4), on_progress=heard.append
    )
    fitness = heard[-1].best.fitness
    assert (fitness.unplaced, fitness.broken) == (result.score.unplaced, result.score.broken)
    assert fitness.cost == pytest.approx(result.score.cost, abs=1e-5)
    assert not {x.kind for x in result.score.violations} & {"clash", "no-teacher", "wrong-teacher", "unavailable"}


@pytest.mark.parametrize("seed", range(60))
def test_a_school_and_its_chosen_teachers_read_back(seed):
    school = random_school(seed, rules=0, features=seed % 2, staffing=True)
    plan = random_plan(school, seed)
    assert parse_school(dump_school(school)) == school
    assert parse_plan(dump_plan(school, plan), school) == (plan, ())


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ('subject = "Latin"\nchoose_teacher = true', r'line \d+.*choose_teacher.*"Latin".*Add it to the subjects'),
        ('subject = "Art"\nchoose_teacher = ["Elm", "Asj"]', r'line \d+.*no teacher "Asj". Did you mean "Ash"'),
        ('subject = "Art"\nteacher = "Ash"\nhours = 6', r"line \d+.*max_load.*is 5, but the fixed hours are 6. Raise"),
        ('subject = "Art"\nchoose_teacher = []', r"line \d+.*is empty"),
    ],
)
def test_bad_input_gets_its_place_and_a_remedy(more, words):
    with pytest.raises(InputError, match=words):
        school_with("[[lessons]]\n" + more)


def test_a_script_cannot_give_a_lesson_to_a_stranger():
    school = school_with()
    with pytest.raises(InputError, match='"Zed" cannot be chosen'):
        score(school, staffed(school, "Zed", "Ash", "Elm"))


def two_alike(*courses):
    entries = (f'[[lessons]]\nsubject = "Maths"\nclass = "1a"\nhours = {n}\nchoose_teacher = {x}\n' for n, x in courses)
    return parse_school(WEEK + STAFF + "".join(entries))


def times_by_teacher(plan):
    return {(place.teacher, place.day, place.period) for _, place in plan.placed()}


@pytest.mark.parametrize("choices", [('["Ash"]', '["Elm"]'), ("true", "true")])
@pytest.mark.parametrize(("hours", "order"), [((3, 2), -1), ((2, 2), 1), ((1, 2), -1)])
def test_courses_that_differ_only_in_their_chosen_teachers_keep_them_through_an_edit(choices, hours, order):
    school = two_alike(*zip((3, 2), choices, strict=True))
    plan = staffed(school, "Ash", "Elm")
    edited = two_alike(*list(zip(hours, choices, strict=True))[::order])
    carried = parse_plan(dump_plan(school, plan), edited).plan
    assert messages(edited, carried) == []
    assert times_by_teacher(carried) <= times_by_teacher(plan)
    assert sum(place.teacher == "Elm" for _, place in carried.placed()) == 2 or hours[0] == 1


def test_a_repair_rather_moves_a_lesson_than_splits_its_course():
    school = school_with()
    school = school.with_course(0, replace(school.courses[0], split_cost=1))
    edited = school.with_unavailable(Owner("teacher", "Ash"), [(0, 0)])
    repair = solve(edited, Settings(steps=60, seed=1, workers=1), keep=staffed(school, "Ash", "Ash", "Elm"))
    assert (repair.score.valid, repair.moved, repair.score.cost) == (True, 1, 0)


def test_a_teacher_who_loses_the_subject_is_replaced_and_that_counts_as_moves():
    staff = STAFF + 'teachers.Fir = { subjects = ["Maths"] }\n'
    plan, edited = (
        staffed(school_with(staff=staff), "Fir", "Ash", "Elm"),
        school_with(staff=STAFF + "teachers.Fir = {}\n"),
    )
    assert {x.kind for x in score(edited, plan).violations} == {"wrong-teacher"}
    repair = solve(edited, Settings(steps=60, seed=1, workers=1), keep=plan, start=plan.with_pins([0]))
    assert (repair.score.valid, repair.moved) == (True, 2)


def test_another_fixed_teacher_leaves_the_chosen_one_in_place():
    def team(fixed):
        staff = STAFF + 'teachers.Fir = { subjects = ["Maths"] }\n'
        return parse_school(f'{WEEK}{staff}[[lessons]]\nsubject = "Maths"\nteacher = "{fixed}"\nchoose_teacher = true')

    carried = parse_plan(dump_plan(team("Ash"), staffed(team("Ash"), "Elm")), team("Fir")).plan
    assert [lesson.teachers for lesson, _ in carried.placed()] == [("Fir", "Elm")]
