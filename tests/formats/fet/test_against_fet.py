"""FET itself as the judge of what we read and write."""

import random
from dataclasses import replace

import pytest

from benchmarks.fet import plan_of
from benchmarks.fet_judge import Placement, keeps_hard_constraints, locked_in, run_fet, solved_in, teacher_gaps, verdict
from engine.errors import InputError
from engine.formats.fet.reading import parse_fet, read_fet
from engine.formats.fet.writing import write_fet
from engine.formats.school_file import dump_school, parse_school
from engine.scoring import score
from tests.support.fet_files import (
    EXAMPLES,
    activity,
    constraint,
    fet_text,
    needs_examples,
    needs_fet,
    with_virtual_room,
)
from tests.support.fet_trials import TYPES, plan_without_clashes, trial
from tests.support.schools import random_school

PATIENCE = 30


def soft_total(scored):
    return pytest.approx(sum(item.cost for item in scored.items if item.rule is not None), abs=0.005)


def saved(tmp_path, data):
    (path := tmp_path / "school.fet").write_bytes(data)
    return path


def timetable_of(case):
    return {lesson.id: Placement(*place) for lesson, place in case.plan.placed()}


def first_week(school, plan):
    return [place for lesson, place in plan.placed() if school.week_types(lesson, place) & 1]


def first_trial(name, weight, wanted):
    """FET refuses a file whose constraint is about no activity, or that leaves one no room."""
    for seed in range(100):
        case = trial(seed, name, weight)
        school = case.school
        has_rooms = [any(school.suitable_rooms(x)) for x in school.lessons if school.courses[x.course].rooms]
        stated = any(rule.enabled for rule in school.rules) or any(has_rooms) or name.endswith(("eTimes", "kTimes"))
        rng = random.Random(seed)
        for _ in range(30) if stated and all(has_rooms) else ():  # Another plan costs less than another file.
            if wanted(case):
                return case
            plan = plan_without_clashes(school, rng)
            case = case._replace(plan=plan, verdict=score(school, plan))
    raise AssertionError(f"No trial of {name} fits.")


@needs_fet
@pytest.mark.parametrize("name", TYPES)
def test_fet_accepts_our_valid_plan_and_we_accept_its_own(tmp_path, name):
    case = first_trial(name, 100, lambda case: case.verdict.valid)
    path = saved(tmp_path, case.text.encode())
    assert verdict(path, timetable_of(case), PATIENCE) == 0
    assert teacher_gaps(path, timetable_of(case)) == case.verdict.counts["teacher_gap"]
    assert score(case.school, plan_of(case.school, run_fet(path, PATIENCE).timetable)).violations == ()


@needs_fet
@pytest.mark.parametrize(
    "name",
    [
        "MinDaysBetweenActivities", "MaxDaysBetweenActivities", "ActivitiesPreferredTimeSlots", "TwoActivitiesGrouped",
        "SubactivitiesPreferredStartingTimes", "ActivitiesSameStartingTime", "TwoActivitiesConsecutive",
        "ActivitiesNotOverlapping", "RoomNotAvailableTimes", "TeacherHomeRoom",
    ],
)  # fmt: skip
def test_a_broken_soft_constraint_costs_what_fet_says(tmp_path, name):
    case = first_trial(name, 50, lambda case: case.verdict.valid and case.verdict.cost >= 0.5)
    path = saved(tmp_path, case.text.encode())
    total = verdict(path, timetable_of(case), PATIENCE)
    if "Home" in name:  # FET gives a room where the plan has none, so only its own timetable can be compared.
        timetable, total = run_fet(path, PATIENCE)
        case = case._replace(verdict=score(case.school, plan_of(case.school, timetable)))
    assert total == soft_total(case.verdict)


@needs_fet
def test_fet_accepts_further_rooms_as_the_virtual_room_that_they_came_from(tmp_path):
    text = fet_text([activity(1)], constraint("ActivityPreferredRoom", Activity_Id=1, Room="V"))
    path = saved(tmp_path, with_virtual_room(with_virtual_room(text, "U", "R2", "R3"), "V", "R1 R2", "R3").encode())
    answer = {"lessons": [{"id": "1", "day": "Mon", "period": 1, "room": "R2", "more_rooms": ["R3"]}]}
    assert verdict(path, solved_in(path, answer), PATIENCE) == 0
    school = read_fet(path).school
    assert score(school, plan_of(school, run_fet(path, PATIENCE).timetable)).valid


@needs_fet
def test_the_judge_can_refuse(tmp_path):
    case = first_trial("TwoActivitiesOrdered", 100, lambda case: not case.verdict.valid)
    assert verdict(saved(tmp_path, case.text.encode()), timetable_of(case), 1) is None


@needs_fet
def test_the_judge_tells_a_stall_from_a_broken_hard_constraint(tmp_path):
    case = first_trial("TwoActivitiesOrdered", 99.9999999, lambda case: case.verdict.valid and case.verdict.cost > 0.5)
    assert keeps_hard_constraints(saved(tmp_path, case.text.encode()), timetable_of(case), PATIENCE)


@needs_fet
@pytest.mark.parametrize("seed", range(60))
def test_fet_completes_the_export_of_any_school_as_planned(tmp_path, seed):
    schools = (
        random_school(seed * 100 + attempt, rules=12, courses=(3, 6), features=seed % 3 > 0) for attempt in range(100)
    )
    plans = ((school, plan_without_clashes(school, random.Random(seed))) for school in schools)
    school, plan = next(
        (x, plan)
        for x, plan in plans
        if first_week(x, plan) and all(v.rule is not None for v in score(x, plan).violations)
    )
    for position in {violation.rule for violation in score(school, plan).violations}:
        school = school.with_rule(position, replace(school.rules[position], enabled=False))
    path = saved(tmp_path, write_fet(school, plan)[0])
    completed = run_fet(path, PATIENCE)
    assert [completed.timetable[name][:2] for name in locked_in(path)] == [
        place[:2] for place in first_week(school, plan)
    ]


@needs_examples
def test_a_sample_of_the_examples_is_read_whole_and_survives_the_school_file():
    small = sorted(path for path in EXAMPLES.glob("FET-[56]-official/**/*.fet") if path.stat().st_size < 400_000)
    for path in small[::6]:
        school = read_fet(path).school
        assert school.unsupported == (), path
        assert parse_school(dump_school(school)) == school, path


@needs_examples
def test_the_examples_of_other_modes_are_refused_by_name():
    paths = [path for path in EXAMPLES.glob("FET-*/**/*.fet") if "official" not in path.relative_to(EXAMPLES).parts[0]]
    assert paths
    for path in paths:
        # The mode stands at the top, and a whole file takes long to parse.
        with path.open(encoding="utf-8-sig", errors="replace") as file:
            top = file.read(2000).partition("<Institution_Name>")[0]
        with pytest.raises(InputError, match=r'mode "(Mornings_Afternoons|Block_Planning|Terms)"'):
            parse_fet(f"{top}</fet>")


@needs_fet
@needs_examples
@pytest.mark.parametrize("pattern", ["Argentina/*.fet", "Romania/Oradea/School-10*.fet"])
def test_fets_timetable_for_a_real_school_scores_as_fet_says_and_exports(tmp_path, pattern):
    path = next(EXAMPLES.glob(f"FET-5-official/{pattern}"))
    school, (timetable, total) = read_fet(path).school, run_fet(path, PATIENCE)
    scored = score(school, plan := plan_of(school, timetable))
    assert (scored.violations, soft_total(scored)) == ((), total)
    assert run_fet(saved(tmp_path, write_fet(school, plan)[0]), PATIENCE).timetable == timetable
