"""Every rule kind by example: a plan that keeps it, and one that breaks it, with the size and the message."""

from dataclasses import replace
from typing import NamedTuple

import pytest

from engine.formats.school_file import parse_school
from engine.model import KINDS, Place, Plan
from engine.scoring import score

DAYS = ["Mon", "Tue", "Wed"]
SCHOOL = """
format = 1
week = { days = ["Mon", "Tue", "Wed"], periods = 6, breaks = ["Wed 3"] }
costs = { room_day = 0, teacher_gap = 0, room_change = 0 }
teachers = { Ada = { unavailable = ["Tue 2"] }, Bob = {} }
classes = { 1a = { divisions = [["x", "y"]] }, 1b = { unavailable = ["Tue 2"] } }
rooms = { R1 = { building = "East" }, R2 = { building = "West" }, R3 = {} }

[[lessons]]
subject = "Maths"
teacher = "Ada"
class = "1b"
blocks = [1, 1, 2]
ids = ["a", "b", "double"]
tag = "hard"

[[lessons]]
subject = "PE"
teacher = "Bob"
class = "1b"
id = "pe"
tag = "sport"

[[lessons]]
subject = "Art"
class = "1a"
hours = 2
ids = ["art", "art2"]

[[lessons]]
subject = "Latin"
class = "1a/x"
id = "latin"
"""
MATHS, BOTH = "Maths 1b (Ada)", "Maths 1b (Ada) and Art 1a"
ADA, PAIR, MIXED = 'teacher = "Ada"', 'lessons = ["a", "b"]', 'lessons = ["double", "art"]'


class Example(NamedTuple):
    """A plan is written as 'a Mon 1, b Tue 2 R2'. Lessons that it leaves out are unplaced, which breaks no rule."""

    kind: str
    keys: str
    keeps: str
    breaks: str
    amount: int
    message: str


# fmt: off
EXAMPLES = [
    Example("times", 'times = ["* 1-3"]', "double Mon 2", "double Mon 4", 2,
            f"{MATHS} is at Mon 4-5 (wanted: only at set times)"),
    Example("starts", 'times = ["* 3"]', "double Mon 3", "double Mon 2", 1,
            f"{MATHS} starts at Mon 2 (wanted: starts at set times)"),
    Example("avoid-times", 'times = ["Mon 3"]', "double Mon 1", "double Mon 2", 1,
            f"{MATHS} is at Mon 2-3 (wanted: not at set times)"),
    Example("rooms", 'rooms = ["R2"]', "double Mon 1 R2", "double Mon 1 R1", 1,
            f"{MATHS} is in room R1 at Mon 1-2 (wanted: in set rooms)"),
    Example("avoid-rooms", 'rooms = ["R1"]', "double Mon 1 R2", "double Mon 1 R1", 2,
            f"{MATHS} is in room R1 at Mon 1-2 (wanted: not in set rooms)"),
    Example("avoid-rooms", 'rooms = ["R1"]; times = ["Mon 2"]', "double Mon 3 R1", "double Mon 1 R1", 1,
            f"{MATHS} is in room R1 at Mon 1-2 (wanted: not in set rooms)"),
    Example("opens-day", 'subject = "PE"', "pe Mon 3, a Mon 4", "a Mon 2, pe Mon 3", 1,
            "1b has PE at Mon 3 (wanted: first in the pupils' day)"),
    Example("ends-day", "length = 2", "pe Mon 1, double Mon 2", "double Mon 1, pe Mon 3", 1,
            "1b has Maths at Mon 1-2 (wanted: last in the pupils' day)"),
    Example("opens-or-ends-day", 'subject = "PE"', "pe Mon 1, a Mon 2, b Mon 3", "a Mon 1, pe Mon 2, b Mon 3", 1,
            "1b has PE at Mon 2 (wanted: first or last in the pupils' day)"),
    Example("no-class-gaps", "", "a Wed 2, b Wed 4", "a Tue 1, b Tue 4", 2,
            "1b has 2 gaps on Tue (wanted: no gaps for pupils)"),
    Example("max-gaps-per-day", f"{ADA}; max = 1", "a Tue 1, b Tue 4", "a Mon 1, b Mon 5", 2,
            "Ada has 3 gaps on Mon (wanted: at most 1 gap a day)"),
    Example("max-gaps-per-week", 'class = "1b"; max = 1', "a Mon 1, b Mon 3, pe Wed 2, double Wed 4",
            "a Mon 1, b Mon 3, pe Wed 1, double Wed 4", 1, "1b has 2 gaps (wanted: at most 1 gap a week)"),
    Example("max-hours-per-day", f"{ADA}; max = 2", "double Mon 1, pe Mon 3", "double Mon 1, a Mon 4, b Mon 6", 2,
            "Ada has 4 hours on Mon (wanted: at most 2 hours a day)"),
    Example("max-hours-per-day", f"{ADA}; max = 1; spare_days = 1", "double Mon 1, a Tue 1",
            "double Mon 1, a Wed 1, b Wed 2", 1, "Ada has 2 hours on Wed (wanted: at most 1 hour a day)"),
    Example("max-hours-per-day", 'class = "1b"; tag = "hard"; max = 2', "double Mon 1, pe Mon 3",
            "double Mon 1, a Mon 3", 1, "1b has 3 hours on Mon (wanted: at most 2 hours a day)"),
    Example("min-hours-per-day", f"{ADA}; min = 3", "double Mon 1, a Mon 5", "a Mon 1", 2,
            "Ada has only 1 hour on Mon (wanted: at least 3 hours on a day with lessons)"),
    Example("max-days-per-week", f"{ADA}; max = 1", "a Mon 1, b Mon 2", "a Mon 1, b Tue 1, double Wed 1", 2,
            "Ada has lessons on 3 days (wanted: at most 1 day a week)"),
    Example("max-days-per-week", f'{ADA}; max = 1; times = ["* 6"]', "a Mon 6, b Tue 5", "a Mon 6, double Tue 5", 1,
            "Ada has lessons at the rule's times on 2 days (wanted: at most 1 day a week)"),
    Example("min-days-per-week", f"{ADA}; min = 2", "a Mon 1, b Wed 1", "a Mon 1, b Mon 2", 1,
            "Ada has lessons on only 1 day (wanted: at least 2 days a week)"),
    Example("max-hours-in-a-row", f"{ADA}; max = 2", "double Wed 1, a Wed 4", "double Mon 1, a Mon 3, b Mon 4", 2,
            "Ada has 4 hours in a row on Mon (wanted: at most 2 hours in a row)"),
    Example("max-span", f"{ADA}; max = 3", "a Mon 2, b Mon 4", "a Wed 1, double Wed 4", 2,
            "Ada stays for 5 periods on Wed (wanted: at most 3 periods from first lesson to last)"),
    Example("max-late-start", 'class = "1b"; max = 1', "a Tue 3", "a Mon 4", 2,
            "1b starts 3 periods late on Mon (wanted: a start at most 1 period after the first)"),
    Example("min-rest", f"{ADA}; min = 2", "a Mon 4, b Tue 1, double Wed 5", "a Mon 6, b Tue 1", 2,
            "Ada rests for 0 periods between Mon and Tue (wanted: at least 2 periods of rest overnight)"),
    Example("min-rest", f"{ADA}; min = 2; wrap = true", "a Mon 2, b Wed 5", "a Mon 1, b Wed 5", 1,
            "Ada rests for 1 period between Wed and Mon (wanted: at least 2 periods of rest overnight)"),
    Example("even-load", ADA, "double Mon 1, a Tue 1, b Wed 1", "double Mon 1, a Tue 1, b Tue 3", 1,
            "Ada averages 1.3 hours but has 0 on Wed (wanted: days of even length)"),
    Example("max-building-changes-per-day", f"{ADA}; max = 1", "a Mon 1 R1, b Mon 2 R3, double Mon 3 R2",
            "a Mon 1 R1, b Mon 2 R2, double Mon 3 R1", 1,
            "Ada changes building 2 times on Mon (wanted: at most 1 building change a day)"),
    Example("max-building-changes-per-week", 'class = "1b"; max = 1', "a Mon 1 R1, b Mon 2 R2, pe Tue 1 R1",
            "a Mon 1 R1, b Mon 2 R2, pe Tue 1 R1, double Tue 3 R2", 1,
            "1b changes building 2 times (wanted: at most 1 building change a week)"),
    Example("min-gaps-between-buildings", f"{ADA}; min = 2", "a Mon 1 R1, b Mon 4 R2", "a Mon 1 R1, b Mon 3 R2", 1,
            "Ada has 1 period to reach room R2 for Mon 3 (wanted: at least 2 periods to change building)"),
    Example("min-gaps-before-tag", 'class = "1b"; tag = "sport"; then = "hard"; min = 1',
            "a Mon 1, pe Mon 2, b Mon 4", "pe Mon 1, a Mon 2", 1,
            "1b has Maths at Mon 2, soon after PE (wanted: at least 1 period before a tagged lesson)"),
    Example("days-apart", 'per = "course"; min = 2', "a Mon 1, b Wed 1, pe Mon 2", "a Mon 1, b Mon 2", 2,
            f"{MATHS} at Mon 1 and Mon 2 (wanted: at least 2 days apart)"),
    Example("max-days-apart", f"{PAIR}; max = 1", "a Mon 1, b Tue 1", "a Mon 1, b Wed 1", 1,
            f"{MATHS} at Mon 1 and Wed 1 (wanted: at most 1 day apart)"),
    Example("max-per-day", 'per = "subject"; max = 1', "double Mon 1, pe Mon 3", "a Mon 1, b Mon 2, double Mon 3", 2,
            f"{MATHS} at Mon 1, Mon 2 and Mon 3-4 (wanted: at most 1 lesson on one day)"),
    Example("adjacent-if-same-day", 'subject = "Maths"', "double Mon 1, a Mon 3, b Tue 6", "a Wed 2, b Wed 4", 1,
            f"{MATHS} at Wed 2 and Wed 4 (wanted: side by side when on one day)"),
    Example("min-gaps-between", f"{MIXED}; min = 2", "double Mon 1, art Mon 5", "double Mon 1, art Mon 4", 1,
            f"{BOTH} at Mon 1-2 and Mon 4 (wanted: at least 2 periods apart when on one day)"),
    Example("same-start", MIXED, "double Mon 1, art Mon 1 R2", "double Mon 1, art Mon 2 R2", 1,
            f"{BOTH} at Mon 1-2 and Mon 2 (wanted: at the same time)"),
    Example("same-day", PAIR, "a Mon 1, b Mon 6", "a Mon 1, b Wed 1", 1,
            f"{MATHS} at Mon 1 and Wed 1 (wanted: on the same day)"),
    Example("same-day", 'subject = "Maths"', "a Mon 1, b Mon 6, double Mon 2", "a Mon 1, b Wed 1, double Mon 2", 1,
            f"{MATHS} at Mon 1, Wed 1 and Mon 2-3 (wanted: on the same day)"),
    Example("same-period", PAIR, "a Mon 1, b Wed 1", "a Mon 1, b Wed 5", 1,
            f"{MATHS} at Mon 1 and Wed 5 (wanted: at the same period of the day)"),
    Example("consecutive", MIXED, "double Wed 1, art Wed 4", "art Mon 1, double Mon 2", 1,
            f"{BOTH} at Mon 2-3 and Mon 1 (wanted: one straight after another)"),
    Example("grouped", MIXED, "art Wed 2, double Wed 4", "double Mon 1, art Mon 4", 1,
            f"{BOTH} at Mon 1-2 and Mon 4 (wanted: side by side, in any order)"),
    Example("ordered", 'sets = [["b", "a"]]', "b Mon 6, a Tue 1", "a Mon 6, b Tue 1", 1,
            f"{MATHS} at Tue 1 and Mon 6 (wanted: in order through the week)"),
    Example("ordered-if-same-day", PAIR, "b Mon 1, a Tue 3", "b Mon 1, a Mon 3", 1,
            f"{MATHS} at Mon 3 and Mon 1 (wanted: in order when on one day)"),
    Example("not-overlapping", MIXED, "double Mon 1, art Mon 3", "double Mon 1, art Mon 2 R2", 1,
            f"{BOTH} at Mon 1-2 and Mon 2 (wanted: never at once)"),
    Example("max-at-once", 'max = 1; times = ["Mon"]', "a Tue 1, art Tue 1 R2", "a Mon 1, art Mon 1 R2", 1,
            f"{BOTH} at Mon 1 and Mon 1 (wanted: at most 1 at once)"),
    Example("max-periods-used", f"{MIXED}; max = 2", "double Mon 1, art Mon 2 R2", "double Mon 1, art Mon 3", 1,
            f"{BOTH} in 3 periods (wanted: in at most 2 different periods)"),
    Example("max-rooms", 'per = "teacher"; max = 1', "a Mon 1 R2, b Tue 1 R2, pe Wed 1",
            "a Mon 1 R1, b Tue 1 R2, double Wed 1 R3", 2,
            f"{MATHS} in rooms R1, R2 and R3 (wanted: in at most 1 different room)"),
    Example("same-room-if-adjacent", PAIR, "a Mon 1 R1, b Mon 3 R2", "a Mon 1 R1, b Mon 2 R2", 1,
            f"{MATHS} at Mon 1 and Mon 2 (wanted: in one room when side by side)"),
    Example("edge-of-day", 'lessons = ["pe", "a"]', "b Mon 1, pe Mon 2, a Mon 3",
            "a Mon 1, b Mon 2, pe Mon 3, double Mon 4", 1,
            "1b has PE at Mon 3 (wanted: before or after the pupils' other lessons)"),
    Example("ends-day", 'lesson = "a"; of_teachers = true', "b Mon 1, a Mon 2, pe Mon 3", "a Mon 1, b Mon 2", 1,
            "Ada has Maths at Mon 1 (wanted: last in the teachers' day)"),
    Example("max-room-changes-per-day", f"{ADA}; max = 1", "a Mon 1 R1, b Mon 2 R1, double Mon 3 R3",
            "a Mon 1 R1, b Mon 3 R3, double Mon 5 R1", 1,
            "Ada changes room 2 times on Mon (wanted: at most 1 room change a day)"),
    Example("max-room-changes-per-week", 'class = "1b"; max = 1', "a Mon 1 R1, b Mon 2 R3, pe Tue 1 R1",
            "a Mon 1 R1, b Mon 2 R3, pe Tue 1 R1, double Tue 3 R3", 1,
            "1b changes room 2 times (wanted: at most 1 room change a week)"),
    Example("min-gaps-between-rooms", f"{ADA}; min = 1", "a Mon 1 R1, b Mon 2 R1, double Mon 4 R3",
            "a Mon 1 R1, b Mon 2 R3", 1,
            "Ada has 0 periods to reach room R3 for Mon 2 (wanted: at least 1 period to change room)"),
    Example("spread", 'subject = "Maths"', "a Mon 1, b Tue 1, double Wed 1", "a Mon 1, b Mon 2, double Mon 3", 2,
            f"{MATHS} at Mon 1, Mon 2 and Mon 3-4 (wanted: spread evenly over the days)"),
    Example("spread", 'class = "1b"', "a Mon 1, b Mon 2, pe Tue 1, double Tue 3", "a Mon 1, b Mon 2, double Mon 3", 1,
            f"{MATHS} at Mon 1, Mon 2 and Mon 3-4 (wanted: spread evenly over the days)"),
    Example("min-per-day", 'subject = "Maths"; min = 1', "a Mon 1, b Tue 1, double Wed 1",
            "a Mon 1, b Mon 2, double Tue 3", 1,
            f"{MATHS} has no lesson on Wed (wanted: at least 1 lesson on each day)"),
    Example("min-per-day", 'subject = "Maths"; min = 3; allow_empty = true', "a Mon 1, b Mon 2, double Mon 3",
            "double Mon 1", 2, f"{MATHS} at Mon 1-2 (wanted: at least 3 lessons on each day)"),
    Example("max-per-week", 'subject = "Maths"; max = 1; during = ["* 5-6"]', "a Mon 6, b Tue 1, double Wed 4",
            "a Mon 6, b Tue 5, double Wed 5", 2,
            f"{MATHS} at Mon 6, Tue 5 and Wed 5-6 (wanted: at most 1 lesson a week)"),
    Example("max-per-week", 'subject = "Maths"; max = 1; room = "R2"', "a Mon 1 R2, b Tue 1 R1",
            "a Mon 1 R2, b Tue 1 R2, double Wed 1 R1", 1,
            f"{MATHS} at Mon 1 and Tue 1 (wanted: at most 1 lesson a week)"),
    Example("min-per-week", 'subject = "Maths"; min = 3; during = ["* 1"]', "a Mon 1, b Tue 1, double Wed 1",
            "a Mon 1, b Tue 3, double Wed 4", 2, f"{MATHS} at Mon 1 (wanted: at least 3 lessons a week)"),
    Example("max-gaps-between", f"{PAIR}; max = 1", "a Mon 1, b Mon 3", "a Mon 1, b Mon 6", 1,
            f"{MATHS} at Mon 1 and Mon 6 (wanted: at most 1 period apart when on one day)"),
    Example("parallel", 'lessons = ["a", "b", "art", "art2"]', "a Mon 1, b Tue 1, art2 Mon 1 R2, art Tue 1 R2",
            "a Mon 1, b Tue 1, art Mon 1 R2, art2 Wed 1", 2,
            f"{BOTH} at Tue 1 and Wed 1 (wanted: at the same times, hour by hour)"),
    Example("parallel", 'lessons = ["double", "art"]', "double Mon 1, art Mon 2 R2", "double Mon 1, art Mon 3", 2,
            f"{BOTH} at Mon 1-2 and Mon 3 (wanted: at the same times, hour by hour)"),
    Example("min-at-once", 'min = 2; times = ["Mon 2"]', "double Mon 1, art Mon 2 R2", "double Mon 1, art Mon 3", 1,
            f"{MATHS} at Mon 1-2 (wanted: at least 2 at once)"),
    Example("min-periods-used", f"{MIXED}; min = 3", "double Mon 1, art Mon 3", "double Mon 1, art Mon 2 R2", 1,
            f"{BOTH} in 2 periods (wanted: in at least 3 different periods)"),
    Example("max-hours-per-day", f'{ADA}; max = 1; during = ["* 3-4"]', "double Mon 2, a Mon 1, b Mon 5",
            "double Mon 2, a Mon 4, b Mon 5", 1, "Ada has 2 hours on Mon (wanted: at most 1 hour a day)"),
    Example("max-gaps-per-day", f'{ADA}; max = 0; during = ["* 1-4"]', "a Mon 1, b Mon 2, double Mon 5",
            "a Mon 1, b Mon 3, double Mon 5", 1, "Ada has 1 gap on Mon (wanted: no gaps)"),
    Example("max-late-start", f'{ADA}; max = 0; during = ["* 4-6"]', "a Mon 2, b Mon 4", "a Mon 1, b Mon 6", 2,
            "Ada starts 2 periods late on Mon (wanted: a start in the first period)"),
    Example("max-hours-per-day", f"{ADA}; min = 3; max = 4", "double Mon 1, a Mon 3", "a Mon 1", 2,
            "Ada has only 1 hour on Mon (wanted: from 3 to 4 hours a day)"),
    Example("max-days-per-week", f"{ADA}; min = 2; max = 2", "a Mon 1, b Tue 1", "a Mon 1, b Mon 2", 1,
            "Ada has lessons on only 1 day (wanted: exactly 2 days a week)"),
    Example("max-hours-per-day", 'class = "1b"; max = 2; except = ["PE"]', "double Mon 1, pe Mon 3",
            "double Mon 1, pe Mon 3, a Mon 4", 1, "1b has 3 hours on Mon (wanted: at most 2 hours a day)"),
    Example("max-per-day", 'per = "subject"; max = 1; except = { Maths = 2, Art = false }',
            "a Mon 1, b Mon 2, art Tue 1, art2 Tue 2", "a Mon 1, b Mon 2, double Mon 3", 1,
            f"{MATHS} at Mon 1, Mon 2 and Mon 3-4 (wanted: at most 2 lessons on one day)"),
    Example("min-gaps-between-uses", 'room = "R1"; min = 1', "double Mon 1, pe Mon 3 R2, a Mon 4, art Mon 5 R2",
            "double Mon 1, pe Mon 3, a Mon 4 R2, art Mon 5 R2", 1,
            "Room R1 has PE at Mon 3, soon after Maths "
            "(wanted: at least 1 free period between two uses of a room)"),
    Example("min-gaps-between-uses", 'subject = "Maths"; min = 2', "a Mon 1, pe Mon 2, b Mon 4",
            "a Mon 1 R3, pe Mon 2 R3, b Mon 3 R3", 1,
            "Room R3 has Maths at Mon 3, soon after Maths "
            "(wanted: at least 2 free periods between two uses of a room)"),
    Example("min-rooms", 'subject = "Maths"; min = 3', "a Mon 1, b Mon 2 R2, double Mon 3 R3", "a Mon 1, b Mon 2", 2,
            f"{MATHS} in room R1 (wanted: in at least 3 different rooms)"),
    Example("taught-by", 'class = "1b"; by = ["Ada"]', "a Mon 1", "a Mon 1, pe Mon 2", 1,
            "PE 1b (Bob) is at Mon 2 (wanted: with set teachers)"),
    Example("not-taught-by", 'class = "1b"; by = ["Ada"]', "pe Mon 1", "a Mon 1, pe Mon 2", 1,
            f"{MATHS} is at Mon 1 (wanted: not with set teachers)"),
    Example("max-teachers", 'class = "1b"; max = 1', "a Mon 1, b Mon 2", "a Mon 1, pe Mon 2", 1,
            f"{MATHS} and PE 1b (Bob) with 2 teachers (wanted: with at most 1 teacher)"),
    Example("max-courses", "max = 1", "a Mon 1, b Mon 2", "a Mon 1, art Mon 2", 1,
            f"{BOTH}: 2 courses (wanted: of at most 1 course)"),
    Example("max-subjects", "max = 1", "a Mon 1, b Mon 2", "a Mon 1, art Mon 2", 1,
            f"{BOTH}: 2 subjects (wanted: of at most 1 subject)"),
]
# fmt: on

every_example = pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.kind)


def scored(kind, keys, places):
    """The score under this one rule, without the lessons that are unplaced."""
    relaxed = "" if kind == "no-class-gaps" else '[[rules]]\nkind = "no-class-gaps"\nenabled = false'
    lines = keys.replace("; ", "\n")
    school = parse_school(f'{SCHOOL}\n[[rules]]\nkind = "{kind}"\n{lines}\n{relaxed}')
    numbers = {lesson.id: lesson.number for lesson in school.lessons}
    plan = Plan.empty(school)
    for name, day, period, room, *_ in ([*entry.split(), "R1"] for entry in places.split(", ")):
        plan = plan.with_places({numbers[name]: Place(DAYS.index(day), int(period) - 1, room)})
    verdict = score(school, plan)
    return replace(verdict, violations=tuple(x for x in verdict.violations if x.kind != "unplaced"))


def messages(verdict):
    return [finding.message for finding in verdict.violations]


def test_every_kind_has_an_example():
    assert {example.kind for example in EXAMPLES} == set(KINDS)


@every_example
def test_a_plan_at_the_limit_keeps_the_rule(example):
    assert messages(scored(example.kind, example.keys, example.keeps)) == []


@every_example
def test_a_hard_rule_is_explained_when_broken(example):
    verdict = scored(example.kind, example.keys, example.breaks)
    assert messages(verdict) == [example.message]
    assert (verdict.violations[0].kind, verdict.broken, verdict.cost) == (example.kind, example.amount, 0)


@every_example
def test_a_soft_rule_costs_its_weight_for_each_unit(example):
    verdict = scored(example.kind, f'{example.keys}; weight = 2.5; name = "Ours"', example.breaks)
    assert (verdict.valid, verdict.cost) == (True, 2.5 * example.amount)
    assert [(x.label, x.message) for x in verdict.items if x.cost] == [("Ours", example.message)]


@every_example
def test_a_rule_that_is_switched_off_asks_nothing(example):
    assert scored(example.kind, f"{example.keys}; enabled = false", example.breaks).valid


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("max = 1; except = { Ada = 2 }", []),
        ("max = 1; except = { Ada = false }", []),
        ("max = 4; except = { Ada = 1 }", ["Ada has 2 hours on Mon (wanted: at most 1 hour a day)"]),
        ("max = 1; except = { Bob = 4 }", ["Ada has 2 hours on Mon (wanted: at most 1 hour a day)"]),
    ],
)
def test_an_exception_may_be_looser_or_tighter(keys, expected):
    assert messages(scored("max-hours-per-day", f'teachers = "all"; {keys}', "double Mon 1, pe Mon 3")) == expected


def test_an_exception_frees_a_persons_lessons_from_a_rule_on_lessons():
    verdict = scored("avoid-times", 'times = ["Mon"]; except = ["Ada"]', "a Mon 1, pe Mon 2")
    assert messages(verdict) == ["PE 1b (Bob) is at Mon 2 (wanted: not at set times)"]


def test_a_block_is_selected_by_its_place_in_the_course():
    verdict = scored("avoid-times", 'subject = "Maths"; block = 2; times = ["Mon"]', "a Mon 1, b Mon 2")
    assert messages(verdict) == [f"{MATHS} is at Mon 2 (wanted: not at set times)"]


@pytest.mark.parametrize(
    ("places", "cost", "who"), [("art Mon 1, art2 Mon 3", 1, "1a"), ("art Mon 1, latin Mon 2, art2 Mon 3", 0.5, "1a/y")]
)
def test_a_divided_class_pays_once_and_a_group_its_share(places, cost, who):
    verdict = scored("no-class-gaps", "weight = 1", places)
    assert verdict.cost == cost
    assert [x.message for x in verdict.items if x.cost] == [f"{who} has 1 gap on Mon (wanted: no gaps for pupils)"]


@pytest.mark.parametrize(("growth", "cost"), [("linear", 2 * (3 + 1)), ("square", 2 * (9 + 1)), ("step", 2 * (1 + 1))])
def test_growth_prices_each_persons_whole_breach(growth, cost):
    """Ada is two over on Monday and one on Tuesday, which is one breach of three. Bob is one over."""
    keys = f'teachers = "all"; max = 0; weight = 2; growth = "{growth}"'
    assert scored("max-hours-per-day", keys, "double Mon 1, a Tue 1, pe Wed 1").cost == cost
