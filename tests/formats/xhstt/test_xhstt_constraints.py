"""Each of the sixteen constraints costs what the format says, both as the school's rules and in the evaluation."""

import random

import pytest

from engine.formats.registry import own_figures, read_school
from engine.formats.school_file import dump_school, parse_school
from engine.model import Place, Plan, span
from engine.problem import scope_of
from engine.scoring import score
from tests.support.xhstt_files import (
    ALL,
    EVERY_DAY,
    PLACED,
    ROOMS_GIVEN,
    archive,
    constraint,
    event,
    pair,
    random_archive,
    refs,
    spread,
    tags,
)

ANN, GROUP = refs("Resource", "Ann"), refs("EventGroup", "G")
A3, A4, IN_A_ROOM = [event("A", 3)], [event("A", 4)], [event("A", 3, "Ann ?Room")]
TWO = [event("A", 2, groups="G"), event("B", 2, "Bob 1b", groups="G")]
SINGLES = [event("A"), event("B", 1, "Bob")]
AT_MOST_DOUBLES = constraint("SplitEvents", ALL, MinimumDuration=1, MaximumDuration=2, MinimumAmount=1, MaximumAmount=9)
NONE = {"Minimum": 0, "Maximum": 0}


def case(kind, on, inner="", *, events, solution, deviation, also=(), **values):
    return pytest.param(kind, on, inner, values, events, list(also), solution, deviation, id=kind)


CASES = [
    case("AssignResource", ALL, Role="Room", events=IN_A_ROOM, solution="A Mo1 1 R1, A Tu1 1, A We1 1", deviation=2),
    case(
        "SplitEvents", ALL, MinimumDuration=2, MaximumDuration=2, MinimumAmount=2, MaximumAmount=2,
        events=A4, solution="A Mo1 2, A Tu1 1, A We1 1", deviation=3,
    ),
    case(
        "DistributeSplitEvents", ALL, Duration=2, Minimum=2, Maximum=2,
        events=A4, solution="A Mo1 1, A Mo2 1, A Tu1 1, A We1 1", deviation=2,
    ),
    case(
        "PreferResources", ALL, refs("Resource", "R1"), Role="Room", also=[ROOMS_GIVEN],
        events=[event("A", 2, "Ann ?Room")], solution="A Mo1 1 R2, A Tu1 1 R3", deviation=2,
    ),
    case(
        "PreferTimes", ALL, refs("TimeGroup", "First"), Duration=2, also=[AT_MOST_DOUBLES],
        events=A3, solution="A Mo2 2, A Tu2 1", deviation=2,
    ),
    case(
        "AvoidSplitAssignments", ALL, Role="Room", also=[ROOMS_GIVEN],
        events=IN_A_ROOM, solution="A Mo1 1 R1, A Tu1 1 R2, A We1 1 R3", deviation=2,
    ),
    case(
        "SpreadEvents", ALL, tags(TimeGroups=spread("Mo Tu We", 1, 1)),
        events=A4, solution="A Mo1 2, A Mo3 1, A Mo4 1", deviation=4,
    ),
    case("LinkEvents", GROUP, events=TWO, solution="A Mo1 1, A Mo2 1, B Mo2 1, B Tu1 1", deviation=2),
    case(
        "AvoidUnavailableTimes", ANN, refs("TimeGroup", "MoAM"),
        events=A3, solution="A Mo1 1, A Mo2 1, A Mo3 1", deviation=2,
    ),
    case(
        "LimitIdleTimes", ANN, EVERY_DAY, Minimum=0, Maximum=1,
        events=A4, solution="A Mo1 1, A Mo4 1, A Tu1 1, A Tu3 1", deviation=2,
    ),
    case(
        "ClusterBusyTimes", ANN, EVERY_DAY, Minimum=0, Maximum=1,
        events=A3, solution="A Mo1 1, A Tu1 1, A We1 1", deviation=2,
    ),
    case(
        "LimitBusyTimes", ANN, EVERY_DAY, Minimum=2, Maximum=2,
        events=A4, solution="A Mo1 1, A Mo2 1, A Mo3 1, A Tu1 1", deviation=2,
    ),
]  # fmt: skip


def verdict(path):
    """The school, its score of the best solution, and the figures of the JSON."""
    school, _, plan = read_school(path)
    return school, score(school, plan), own_figures(path, school, plan)


def costs(path):
    school, found, figures = verdict(path)
    assert school.unsupported == ()
    assert found.cost == figures["cost"]
    return figures["infeasibility"], found.cost


@pytest.mark.parametrize("function", ["Linear", "Quadratic", "Step"])
@pytest.mark.parametrize(("kind", "on", "inner", "values", "events", "also", "solution", "deviation"), CASES)
def test_a_weighted_constraint(saved, function, kind, on, inner, values, events, also, solution, deviation):
    stated = constraint(kind, on, inner, weight=5, function=function, **values)
    school, found, figures = verdict(saved(archive(events, [stated, *also], [solution])))
    expected = 5 * {"Linear": deviation, "Quadratic": deviation**2, "Step": 1}[function]
    assert figures == {"cost": expected, "infeasibility": 0}
    if function != "Linear" and kind in ("AssignResource", "PreferResources"):
        assert school.unsupported == (f"{kind} with a cost that is not linear, on an event in several blocks",)
    else:
        assert (found.valid, found.cost, school.unsupported) == (True, expected, ())
    assert parse_school(dump_school(school)) == school


@pytest.mark.parametrize(
    ("kind", "on", "inner", "values", "events", "also", "solution", "deviation"),
    [x for x in CASES if "SplitEvents" not in x.id],
)
def test_a_required_constraint(saved, kind, on, inner, values, events, also, solution, deviation):
    _, found, figures = verdict(saved(archive(events, [constraint(kind, on, inner, **values), *also], [solution])))
    assert not found.valid
    assert figures == {"cost": 0, "infeasibility": deviation}


@pytest.mark.parametrize(
    ("hours", "durations", "amounts", "blocks", "doubles"),
    [(4, (1, 9), (1, 1), (4,), None), (6, (3, 3), (1, 9), (3, 3), None), (5, (1, 2), (1, 4), (2, 1, 1, 1), (1, 2))],
)
def test_required_splits_are_the_blocks(saved, hours, durations, amounts, blocks, doubles):
    keys = "MinimumDuration", "MaximumDuration", "MinimumAmount", "MaximumAmount"
    stated = constraint("SplitEvents", ALL, **dict(zip(keys, durations + amounts, strict=True)))
    [course] = read_school(saved(archive([event("A", hours)], [stated]))).school.courses
    assert (course.blocks, course.doubles) == (blocks, doubles)


def test_an_unplaced_piece_pays_for_its_time_only(saved):
    doubles = constraint("DistributeSplitEvents", ALL, Duration=2, Minimum=1, Maximum=1)
    wanted = constraint("DistributeSplitEvents", ALL, weight=3, Duration=2, Minimum=1, Maximum=1)
    preferred = constraint("PreferResources", ALL, refs("Resource", "R2"), weight=1, Role="Room")
    assert costs(saved(archive(IN_A_ROOM, [ROOMS_GIVEN, doubles, wanted, preferred], ["A - 2, A Mo1 1 R1"]))) == (2, 1)


def test_order(saved):
    def order(solution, **options):
        return saved(archive(SINGLES, [constraint("OrderEvents", pair("A", "B"), **options)], [solution]))

    assert costs(order("A Tu1 1, B Mo3 1", weight=5, function="Step")) == (0, 5)
    assert costs(order("A Mo1 1, B Mo2 1")) == (0, 0)
    _, found, figures = verdict(order("A Tu1 1, B Mo3 1"))
    assert (found.valid, figures["infeasibility"]) == (False, 3)
    assert verdict(order("A Mo1 1, B Mo2 1", weight=1))[0].unsupported == (
        "OrderEvents with a cost that depends on the distance",
    )


def test_clashes_are_forbidden_priced_or_free(saved):
    events, solution = [event("A", 1, "Ann"), event("B", 1, "Ann"), event("C", 1, "Ann")], "A Mo1 1, B Mo1 1, C Mo1 1"

    def with_clashes(*stated):
        return saved(archive(events, stated, [solution], basics=PLACED))

    assert costs(with_clashes(constraint("AvoidClashes", ANN))) == (2, 0)
    assert costs(with_clashes(constraint("AvoidClashes", ANN, weight=3, function="Quadratic"))) == (0, 12)
    assert verdict(with_clashes())[1].valid


def test_what_no_plan_can_change_is_a_fixed_cost(saved):
    workload = constraint("LimitWorkload", ANN, weight=10, Minimum=0, Maximum=1)
    idle_teacher = constraint("ClusterBusyTimes", refs("Resource", "Bob"), EVERY_DAY, weight=1, Minimum=3, Maximum=3)
    path = saved(archive(A3, [workload, idle_teacher], ["A Mo1 1, A Mo2 1, A Mo3 1"]))
    assert (costs(path), read_school(path).school.costs.fixed) == ((0, 23), 23)


def test_an_unavailable_time_is_idle_too(saved):
    stated = [
        constraint("AvoidUnavailableTimes", ANN, refs("Time", "Mo2")),
        constraint("LimitIdleTimes", ANN, EVERY_DAY, weight=1, **NONE),
    ]
    assert costs(saved(archive([event("A", 2)], stated, ["A Mo1 1, A Mo3 1"]))) == (0, 1)


def test_a_point_that_is_reached_twice_is_charged_twice(saved):
    stated = constraint("AvoidUnavailableTimes", refs("Resource", "Ann Ann 1a"), refs("Time", "Mo1"), weight=2)
    assert costs(saved(archive([event("A")], [stated], ["A Mo1 1"]))) == (0, 6)


def test_a_group_without_events_is_charged_too(saved):
    stated = constraint("SpreadEvents", GROUP, tags(TimeGroups=spread("Mo Tu", 1, 1)), weight=1)
    assert costs(saved(archive([event("A")], [stated], ["A Mo1 1"]))) == (0, 2)


def test_an_old_cost_function_squares_each_day(saved):
    stated = constraint("LimitBusyTimes", ANN, EVERY_DAY, weight=1, function="SumSquares", **NONE)
    assert costs(saved(archive(A3, [stated], ["A Mo1 1, A Mo2 1, A Tu1 1"]))) == (0, 5)


def plan_without_clashes(school, seed):
    """As the solver's plans are: a lesson that finds no free time and rooms stays unplaced."""
    rng, scope, plan, taken = random.Random(seed), scope_of(school), Plan.empty(school), set()
    for lesson in rng.sample(school.lessons, len(school.lessons)):
        if any(plan.places[number] for number in lesson.alternatives):
            continue
        for start in rng.sample(starts := scope.allowed_starts(lesson), len(starts)):
            room, *more = (
                rng.choice(x) for x in (school.suitable_rooms(lesson), *school.courses[lesson.course].also_rooms)
            )
            place = Place(*start, room, more_rooms=tuple(more))
            used = [
                (x, at) for x in (*lesson.teachers, *lesson.classes, *place.rooms) for at in span(start, lesson.length)
            ]
            if taken.isdisjoint(used) and len(set(used)) == len(used):
                taken.update(used)
                plan = plan.with_places({lesson.number: place})
                break
    return plan


def test_whatever_is_read_whole_scores_as_the_format_says(saved):
    whole = 0
    for seed in range(150):
        school, notes, _ = read_school(path := saved(random_archive(seed)))
        if school.unsupported:
            continue
        whole += 1
        plan = plan_without_clashes(school, seed)
        found, figures = score(school, plan), own_figures(path, school, plan)
        assert found.cost == figures["cost"], seed
        assert notes or found.valid == (figures["infeasibility"] == 0), seed
    assert whole > 60
