"""Instances that leave teachers to be chosen: the school that they become, and what its plans cost."""

import random

import pytest

from engine import Settings, solve
from engine.formats.registry import own_figures, read_school
from engine.formats.xhstt.writing import write_xhstt
from engine.grouping import grouped
from engine.model import Place, Plan, span
from engine.printout.job import Job
from engine.problem import scope_of
from engine.scoring import score
from tests.support.xhstt_files import (
    ALL,
    EVERY_DAY,
    PLACED,
    TEACHERS_GIVEN,
    archive,
    constraint,
    event,
    random_archive,
    refs,
    spread,
    staffed_archive,
    tags,
)

ANN, A, GROUP = refs("Resource", "Ann"), refs("Event", "A"), refs("EventGroup", "G")
OPEN = [event("A", 3, "?Teacher 1a", groups="G")]
THREE_TEACHERS = "A Mo1 1 Ann, A Tu1 1 Bob, A We1 1 Cy"
ALL_ANN = "A Mo1 1 Ann, A Mo3 1 Ann, A Tu1 1 Ann"
TEAM = [event("A", 2, "?Teacher ?Teacher2=1 1a R1")]


def qualified(names, on=A, role="Teacher", **options):
    return constraint("PreferResources", on, refs("Resource", names), Role=role, **options)


def one_teacher(**options):
    return constraint("AvoidSplitAssignments", GROUP, Role="Teacher", **options)


def at_most(workload, who=ANN, **options):
    return constraint("LimitWorkload", who, Minimum=0, Maximum=workload, **options)


@pytest.fixture
def school_of(saved):
    return lambda events, *stated: read_school(saved(staffed_archive(events, stated))).school


@pytest.fixture
def costs(saved):
    """A solution's infeasibility and objective, with which the score of its plan must agree."""

    def of(events, stated, solution):
        school, _, plan = read_school(path := saved(staffed_archive(events, stated, [solution])))
        found, figures = score(school, plan), own_figures(path, school, plan)
        assert (school.unsupported, found.valid, found.cost) == ((), not figures["infeasibility"], figures["cost"])
        return figures["infeasibility"], figures["cost"]

    return of


def test_what_is_required_needs_no_rule(school_of):
    school = school_of(OPEN, qualified("Ann Bob Cy"), qualified("Ann Bob Di"), one_teacher(), at_most(5), at_most(4))
    [course] = school.courses
    assert (course.choose_teacher, course.split_cost, course.workload) == (("Ann", "Bob"), None, None)
    assert [teacher.max_load for teacher in school.teachers] == [4, None, None, None]
    assert not any(rule.enabled for rule in school.rules)


def test_a_slot_is_filled_by_a_qualified_teacher(costs):
    assert costs(OPEN, [qualified("Ann")], ALL_ANN) == (0, 0)
    assert costs(OPEN, [qualified("Ann")], THREE_TEACHERS) == (2, 0)
    assert costs(OPEN, [], "A Mo1 1 Ann, A Tu1 1 Ann, A We1 1") == (1, 0)
    assert costs(OPEN, [qualified("Ann", weight=3)], THREE_TEACHERS) == (0, 6)


def test_a_slot_that_nobody_can_fill_is_noted(saved):
    school, notes, _ = read_school(saved(staffed_archive([event("A", 1, "Ann ?Teacher")], [qualified("Ann")])))
    assert school.courses[0].choose_teacher is False
    assert "No plan can meet" in notes[0]


@pytest.mark.parametrize(("function", "cost"), [("Linear", 10), ("Quadratic", 20), ("Step", 5)])
@pytest.mark.parametrize("resources", ["?Teacher", "Di ?Teacher"])
def test_a_split_has_its_price(costs, function, cost, resources):
    events, stated = [event("A", 3, resources, groups="G")], [one_teacher(weight=5, function=function)]
    assert (costs(events, stated, THREE_TEACHERS), costs(events, stated, ALL_ANN)) == ((0, cost), (0, 0))


def test_a_split_is_free_unless_it_is_forbidden(costs):
    assert (costs(OPEN, [], THREE_TEACHERS), costs(OPEN, [one_teacher()], THREE_TEACHERS)) == ((0, 0), (2, 0))


def test_several_events_share_a_teacher(costs):
    events = [*OPEN, event("B", 1, "?Teacher", groups="G"), event("C", 1, "Di:Teacher", groups="G")]
    assert costs(events, [one_teacher(weight=5)], f"{ALL_ANN}, B We1 1 Bob, C We1 1") == (0, 10)


def test_a_workload_is_shared_out_by_periods(costs):
    events, two_of_three = [event("A", 3, "?Teacher=4")], "A Mo1 1 Ann, A Tu1 1 Ann, A We1 1 Bob"
    assert (costs(events, [at_most(3)], two_of_three), costs(events, [at_most(2)], two_of_three)) == ((0, 0), (1, 0))


@pytest.mark.parametrize("team", ["Ann=1", "Bob=5 Ann=1", "Ann=1 ?Teacher=4", "Ann=1 ?Teacher=0"])
def test_a_fixed_teacher_keeps_her_own_workload(costs, team):
    events, solution = [*OPEN, event("B", 2, team)], ALL_ANN + ", B We1 1 {0}, B We2 1 {0}".format("Cy" * ("?" in team))
    limits = [[at_most(most), at_most(9, refs("Resource", "Bob"))] for most in (4, 3)]
    assert [costs(events, stated, solution) for stated in limits] == [(0, 0), (1, 0)]


@pytest.mark.parametrize(
    ("kind", "inner", "values"),
    [
        ("AvoidUnavailableTimes", refs("Time", "Mo1 We1"), {}),
        ("LimitIdleTimes", EVERY_DAY, {"Minimum": 0, "Maximum": 0}),
        ("ClusterBusyTimes", EVERY_DAY, {"Minimum": 0, "Maximum": 1}),
        ("LimitBusyTimes", EVERY_DAY, {"Minimum": 0, "Maximum": 1}),
        ("LimitBusyTimes", refs("TimeGroup", "First"), {"Minimum": 0, "Maximum": 1}),
    ],
)
@pytest.mark.parametrize("weight", [None, 7])
def test_a_teachers_constraints_count_what_she_is_given(costs, kind, inner, values, weight):
    stated = [constraint(kind, ANN, inner, weight=weight, **values)]
    assert costs(OPEN, stated, ALL_ANN) == ((0, 7) if weight else (1, 0))
    assert costs(OPEN, stated, ALL_ANN.replace("Ann", "Bob")) == (0, 0)


def test_each_further_teacher_is_a_course(school_of):
    school = school_of(TEAM, qualified("Cy Di", role="Teacher2"))
    main, further = school.courses
    assert (main.classes, main.rooms, main.workload) == (("1a",), ("R1",), None)
    assert (further.classes, further.rooms, further.workload, further.choose_teacher) == ((), (), 1, ("Cy", "Di"))
    [rule] = (rule for rule in school.rules if rule.enabled)
    assert (rule.kind, rule.hard, rule.sets) == ("same-start", True, tuple(zip(main.ids, further.ids, strict=True)))


def test_an_event_of_several_courses_is_charged_once(costs):
    once_a_day = constraint("SpreadEvents", ALL, tags(TimeGroups=spread("Mo Tu We", 0, 1)), weight=1)
    wanted = constraint("DistributeSplitEvents", ALL, weight=3, Duration=2, Minimum=0, Maximum=0)
    assert costs(TEAM, [once_a_day, wanted], "A Mo1 1 Ann Bob, A Mo2 1 Bob Cy") == (0, 1)


def test_a_teacher_who_comes_at_another_time_fills_no_slot(saved):
    school, _, plan = read_school(path := saved(staffed_archive(TEAM, [], ["A Mo1 1 Ann Bob, A Mo2 1 Ann Bob"])))
    apart = plan.with_places({3: Place(2, 0, teacher="Bob")})
    assert (score(school, apart).valid, own_figures(path, school, apart)["infeasibility"]) == (False, 1)


def test_a_solved_plan_is_written_with_its_teachers(saved):
    events = [*TEAM, event("B", 3, "?Teacher 1b", groups="G")]
    stated = [qualified("Ann Bob", ALL), qualified("Cy", role="Teacher2"), one_teacher(weight=10)]
    limits = [at_most(3), at_most(2, refs("Resource", "Bob"))]
    school = read_school(path := saved(staffed_archive(events, stated + limits))).school
    result = solve(school, Settings(time=None, steps=20, workers=1, seed=1))
    written = saved(write_xhstt(Job(school, result.plan, source=path))[0], "solved.xml")
    again, _, plan = read_school(written)
    assert own_figures(written, again, plan) == {"cost": 0, "infeasibility": 0}
    assert {x.place.teacher for x in plan.placed() if x.lesson.subject == "B"} == {"Ann"}


@pytest.mark.parametrize(
    ("stated", "listed"),
    [
        (at_most(2, weight=1), "LimitWorkload that is not required"),
        (constraint("LimitWorkload", ANN, Minimum=1, Maximum=9), "LimitWorkload with a minimum"),
        (constraint("ClusterBusyTimes", ANN, EVERY_DAY, Minimum=1, Maximum=3), "ClusterBusyTimes with a minimum"),
        (one_teacher(), "AvoidSplitAssignments over several events"),
    ],
    ids=["weighted load", "least load", "least days", "team"],
)
def test_what_cannot_be_said_is_listed(school_of, stated, listed):
    [entry] = school_of([*OPEN, event("B", 1, "Di ?Teacher", groups="G")], stated).unsupported
    assert entry.startswith(listed)


def test_a_chosen_teacher_must_avoid_clashes(saved):
    [entry] = read_school(saved(archive(OPEN, basics=PLACED + TEACHERS_GIVEN))).school.unsupported
    assert entry.startswith("Teachers who are chosen")


def staffed_plan(school, seed):
    """As the solver's plans are: without clashes, and with the courses of an event placed together or not at all."""
    rng, scope, plan, taken = random.Random(seed), scope_of(school), Plan.empty(school), set()
    units = list(grouped(((x.subject, x.block, x.length), x) for x in school.lessons).values())
    for lessons in rng.sample(units, len(units)):
        if any(plan.places[number] for number in lessons[0].alternatives):
            continue
        for start in rng.sample(starts := scope.allowed_starts(lessons[0]), len(starts)):
            places, used = {}, []
            for x in lessons:
                room, *more = map(rng.choice, (school.suitable_rooms(x), *school.courses[x.course].also_rooms))
                teacher = rng.choice(x.candidates) if x.candidates else None
                places[x.number] = place = Place(*start, room, more_rooms=tuple(more), teacher=teacher)
                names = filter(None, (*x.teachers, teacher, *x.classes, *place.rooms))
                used += ((name, at) for name in names for at in span(start, x.length))
            if taken.isdisjoint(used) and len(set(used)) == len(used):
                taken.update(used)
                plan = plan.with_places(places)
                break
    return plan


def test_whatever_is_read_whole_scores_as_the_format_says(saved):
    whole = 0
    for seed in range(150):
        school, notes, _ = read_school(path := saved(random_archive(seed, staffed=True)))
        if school.unsupported:
            continue
        whole += 1
        plan = staffed_plan(school, seed)
        found, figures = score(school, plan), own_figures(path, school, plan)
        # An unplaced lesson is written without its teacher, for which a weighted AssignResource may charge.
        assert found.cost == figures["cost"] or (found.unplaced and found.cost < figures["cost"]), seed
        assert notes or found.valid == (figures["infeasibility"] == 0), seed
    assert whole > 60
