import json
from dataclasses import replace

import pytest

from engine.formats.registry import read_school
from engine.formats.xhstt.evaluation import evaluate
from engine.formats.xhstt.own_instance import own_instance
from engine.formats.xhstt.translation import translate
from engine.formats.xhstt.writing import write_xhstt
from engine.model import Costs, Rule
from engine.printout.job import Job
from engine.scoring import score
from tests.support.samples import TINY, TINY_PLAN
from tests.support.schools import random_plan, random_school
from tests.support.xhstt_files import ALL, ROOMS_GIVEN, archive, constraint, event, refs
from tui.cli import main

EARLY = constraint("PreferTimes", ALL, refs("Time", "Mo1"), weight=3)
SOURCE = archive([event("A", 2, "Ann ?Room"), event("B")], [ROOMS_GIVEN, EARLY], ["A Tu1 2 R2, B We1 1"])


def test_solve_export_and_check(saved, capsys):
    source = saved(SOURCE)
    plan, written = source.with_name("plan.toml"), source.with_name("solved.xml")

    def figures(*words):
        capsys.readouterr()
        assert main([*map(str, words), "--json"]) == 0
        report = json.loads(capsys.readouterr().out)
        return report["infeasibility"], report["cost"]

    assert figures("check", source, source) == (0, 9)
    assert figures("solve", source, "--steps", 20, "--workers", 1, "--seed", 1, "-o", plan) == (0, 3)
    assert main(["export", str(source), str(plan), "--format", "xhstt", "-o", str(written)]) == 0
    assert figures("check", source, written) == (0, 3)
    text = written.read_text()
    assert SOURCE[SOURCE.index("<Instances>") : SOURCE.index("</Instances>")] in text
    assert text.count("<Solution ") == 1


def test_an_edited_school_is_an_instance_of_its_own(saved):
    school, _, plan = read_school(source := saved(SOURCE))
    edited = replace(school, rules=tuple(replace(x, weight=x.weight and 2 * x.weight) for x in school.rules))
    data, notes = write_xhstt(Job(edited, plan, source=source))
    assert b'<Instance Id="Invented"' not in data
    assert notes[-1] == "The solution has infeasibility 0 and objective 18."


@pytest.mark.parametrize("room_day", [0, 3])
def test_a_school_of_ours_is_read_back_at_its_cost(saved, room_day):
    school = replace(TINY, costs=Costs(room_day=room_day, teacher_gap=2, room_change=0))
    data, _ = write_xhstt(Job(school, TINY_PLAN))
    back, _, plan = read_school(saved(data))
    assert (back.unsupported, back.week.days) == ((), school.week.days)
    assert sorted(plan.places) == sorted(TINY_PLAN.places)
    assert (score(back, plan).valid, score(back, plan).cost) == (True, score(school, TINY_PLAN).cost)


def test_room_days_that_differ_in_price_are_not_honoured():
    instance, _, _ = own_instance(TINY, TINY_PLAN)
    (days,) = (x for x in instance.constraints if x.name == "Room-days")
    dearer = replace(days, resources=days.resources[:1])
    school = translate(replace(instance, constraints=(*instance.constraints, dearer))).school
    assert school.costs.room_day == 0
    assert school.unsupported == ("ClusterBusyTimes of rooms that are chosen, unless all rooms are alike",)


def test_what_is_left_out_or_scaled_is_noted():
    rules = Rule("ends-day", name="Last of all"), Rule("max-per-day", limit=1, per="course", weight=0.5)
    _, notes = write_xhstt(Job(replace(TINY, rules=rules), TINY_PLAN))
    assert notes[0].endswith('"Room changes" and "Last of all".')
    assert notes[1].endswith("multiplied by 2.")


def test_what_is_written_whole_costs_the_same():
    whole = 0
    for seed in range(200):
        school = random_school(seed, rules=2)
        school = replace(school, costs=Costs(room_change=0), week=replace(school.week, breaks=frozenset()))
        plan = random_plan(school, seed, placed=1)
        instance, solution, notes = own_instance(school, plan)
        if not notes and all(place.period + x.length <= len(school.week.periods) for x, place in plan.placed()):
            whole += 1
            assert evaluate(instance, solution).objective == score(school, plan).cost, seed
    assert whole > 10


def test_one_week_of_a_cycle_is_written(saved):
    week = replace(TINY.week, cycle=("A", "B"))
    school = replace(TINY, week=week).with_course(0, replace(TINY.courses[0], weeks=("B",)))
    data, notes = write_xhstt(Job(school, replace(TINY_PLAN, lessons=school.lessons)))
    assert "An instance has one week, so only week A is written." in notes
    assert len(read_school(saved(data)).school.lessons) == len(TINY.lessons) - len(TINY.courses[0].blocks)


def test_a_spread_is_written_with_each_days_share_as_its_maximum():
    instance, _, _ = own_instance(replace(TINY, rules=(Rule("spread", per="course", weight=1),)), TINY_PLAN)
    maxima = {bounds.most for x in instance.of_kind("SpreadEvents") if not x.required for _, bounds in x.time_groups}
    assert maxima and max(maxima) < 10
