"""The keys for weeks, terms, the year, doubles and further rooms."""

from datetime import date

import pytest

from engine.formats.plan_file import dump_plan, parse_plan, plan_path, read_plan
from engine.formats.registry import read_school
from engine.formats.school_file import dump_school, parse_school
from engine.matching.changes import differs
from engine.model import EVERYONE, Course, Place, Rule, Selector, Week, Year
from engine.scoring import score
from tests.support.mistakes import mistakes_of
from tests.support.samples import ROOT
from tests.support.schools import random_plan, random_school

PATH = ROOT / "tests/fixtures/format1-weeks/school.toml"
SCHOOL, NOTES, _ = read_school(PATH)
WEEK = '[week]\ndays = ["Mon", "Tue"]\nperiods = 4\n'
CYCLE, TERMS = WEEK + 'cycle = ["A", "B"]\n', WEEK + 'terms = ["I", "II", "III"]\n'
LESSON = '[teachers.T01]\n[rooms.101]\n[[lessons]]\nsubject = "Art"\n'
YEAR = "[year]\nstart = 2026-09-01\nend = 2027-06-25\n"
RULE = WEEK + LESSON + '[[rules]]\nkind = "max-hours-per-day"\nteachers = "all"\nmax = 2\n'


def test_every_added_key():
    assert (SCHOOL.language, SCHOOL.costs.fixed, SCHOOL.solver.max_moves, NOTES) == ("pl", 2, 4, ())
    assert SCHOOL.week == Week(("Mon", "Tue", "Wed"), tuple("012345"), {(2, 5)}, ("A", "B"), ("I", "II"), 0)
    holidays = (date(2026, 11, 11), date(2026, 11, 11)), (date(2026, 12, 23), date(2026, 12, 31))
    assert SCHOOL.year == Year(date(2026, 9, 1), date(2027, 6, 25), (date(2027, 2, 15),), holidays)
    assert (SCHOOL.teachers[0].unavailable, SCHOOL.classes[0].breaks) == ({(0, 0), (1, 0)}, {(0, 4), (1, 4), (2, 4)})
    further = ("gym2",), ("101", "102")
    assert SCHOOL.courses == (
        Course("Art", ("T01",), ("1a",), (1, 1), alternating=1),
        Course("First aid", ("T02",), ("1a",), weeks=("A",), terms=("II",), enabled=False, ids=("aid",)),
        Course("Polish", ("T02",), ("1a",), (2, 1, 1), doubles=(1, 2), share_days=True),
        Course("Assembly", (), ("1a",), terms=("I",), rooms=("gym1",), also_rooms=further, ids=("assembly",)),
        Course("Cooking", ("T02",), (), (1, 2), alternating=1),
    )
    late = {(day, period) for day in range(3) for period in (3, 4, 5)}
    assert SCHOOL.rules[:4] == (
        Rule("spread", weight=5, exceptions=(("Polish", None),), per="subject"),
        Rule("edge-of-day", Selector(subjects=("Cooking",)), of_teachers=True),
        Rule("max-hours-per-day", Selector(EVERYONE), 2, 1, during=late, min=1, growth="square"),
        Rule("min-per-day", Selector(lessons=("aid", "assembly")), 1, allow_empty=True),
    )


def test_the_plan_has_weeks_and_further_rooms_and_counts_periods_from_1():
    plan, notes = read_plan(plan_path(PATH), SCHOOL)
    assert (notes, score(SCHOOL, plan).valid) == ((), True)
    assert plan.places[1] == Place(0, 2, "101", week="B")
    assert plan.places[6] == Place(1, 2, "gym1", more_rooms=("gym2", "102"))
    assert [lesson.length for lesson, _ in plan.placed() if lesson.subject == "Polish"] == [2, 2]
    assert dump_plan(SCHOOL, plan) == plan_path(PATH).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [
        ('"gym2", ', '"hall", ', 'at Tue 2 keeps its time but lacks a room: the school has no room "hall"'),
        ('weeks = ["B"]', 'weeks = ["C"]', 'at Mon 2 keeps its time, but the school has no week "C"'),
        ("period = 2", "period = 7", "at Mon 6 is left unplaced: the day ends with period 5"),
    ],
)
def test_what_a_plan_no_longer_has_is_told_in_the_schools_numbering(old, new, note):
    (found,) = parse_plan(plan_path(PATH).read_text(encoding="utf-8").replace(old, new), SCHOOL).notes
    assert note in found


def test_random_plans_read_back():
    for seed in range(30):
        plan = random_plan(school := random_school(seed, features=True), seed, placed=1)
        found = parse_plan(dump_plan(school, plan), school).plan
        assert not differs(found, plan), seed


@pytest.mark.parametrize(
    ("weeks", "keys", "blocks", "alternating"),
    [
        ("AB", "hours = 0.5", (1,), 1),
        ("AB", 'hours = "2,5"', (1, 1, 1), 1),
        ("AB", "hours = 2.5\nblocks = [2, 1]", (2, 1), 1),
        ("AB", "hours = 1\nblocks = [2]", (2,), 1),
        ("AB", "hours = 1\nalternating = 2", (1, 1), 2),
        ("AB", "hours = 3.5\ndoubles = 1", (2, 1, 1), 1),
        ("ABC", "hours = 1.33", (1, 1), 1),
        ("ABC", "hours = 0.7", (1, 1), 2),
        ("ABCD", "hours = 0.5", (1, 1), 2),
        ("ABCD", 'hours = 0.5\nweeks = ["A", "C"]', (1,), 1),
    ],
)
def test_parts_of_an_hour_are_alternating_blocks(weeks, keys, blocks, alternating):
    school = parse_school(f"{WEEK}cycle = {list(weeks)}\n{LESSON}{keys}")
    assert (school.courses[0].blocks, school.courses[0].alternating) == (blocks, alternating)
    assert parse_school(dump_school(school)) == school


@pytest.mark.parametrize("day", ['"2026-09-01"', '"1.09.2026"', '" 2026-9-1"', "2026-09-01T08:00:00"])
def test_a_date_may_be_typed_in_other_ways(day):
    assert parse_school(WEEK + YEAR.replace("2026-09-01", day)).year.start == date(2026, 9, 1)


def test_the_number_of_periods_may_be_text():
    assert parse_school(WEEK.replace("4", '"4"')) == parse_school(WEEK)


CONTRADICTIONS = {
    '(language): There is no language "de". Use one of: "en" and "pl"': 'language = "de"\n' + WEEK,
    '(week.cycle): ["A"] is only one week': WEEK + 'cycle = ["A"]',
    "(week.cycle): There are 5 weeks. The limit is 4": WEEK + "cycle = [1, 2, 3, 4, 5]",
    '(week.terms): The term "I" is listed twice': WEEK + 'terms = ["I", "I"]',
    'no period 4, as in "* 4". Periods count from 0 to 3': WEEK + 'first_period = 0\nbreaks = ["* 4"]',
    '(lessons.weeks): There is no week "C". Use one of: "A" and "B"': CYCLE + LESSON + 'weeks = ["C"]',
    'the school has no cycle. Add cycle = ["A", "B"]': WEEK + LESSON + 'weeks = ["A"]',
    "the school has no terms. Add terms =": CYCLE + LESSON + 'terms = ["I"]',
    "(lessons.weeks): The list [] is empty": CYCLE + LESSON + "weeks = []",
    "(lessons.hours): 0.5 is not a whole number, and the school has no cycle": WEEK + LESSON + "hours = 0.5",
    "the lesson has only one week": CYCLE + LESSON + 'hours = 1.5\nweeks = "A"',
    "over 2 weeks. The nearest that can are 1, 1.5 and 2": CYCLE + LESSON + "hours = 1.25",
    "0 hours cannot be used. Give more, or set enabled = false": WEEK + LESSON + "hours = 0",
    "(lessons.alternating): 1 block cannot alternate": WEEK + LESSON + "alternating = 1",
    "[2] has only 1. Give at most 1": CYCLE + LESSON + "blocks = [2]\nalternating = 2",
    "there cannot be 1 hour a week. Write 0.5": CYCLE + LESSON + "hours = 1\nalternating = 1",
    "(lessons.doubles): There is no room for 2 doubles in 3 hours": WEEK + LESSON + "hours = 3\ndoubles = [1, 2]",
    "is more than the most, 1. Write [1, 2]": WEEK + LESSON + "hours = 4\ndoubles = [2, 1]",
    "both fixed blocks and a choice": WEEK + LESSON + "blocks = [2, 1]\ndoubles = [0, 1]",
    'takes the room "101" twice': WEEK + LESSON + "room = 101\nalso_rooms = [[101]]",
    '(lessons.also_rooms): There is no room "gym"': WEEK + LESSON + 'also_rooms = [["gym"]]',
    "(rules.growth): A rule that must hold has no cost": RULE + 'growth = "square"',
    "(rules.min): The least, 3, is more than the most, 2": RULE + "min = 3",
    "is less than the rule's least, 2": RULE + "min = 2\nexcept = { T01 = 1 }",
    'the subject "Art" cannot have a limit': RULE + "except = { Art = 1 }",
    'call them "during"': RULE + 'times = ["* 3-4"]',
    '"end" is missing': WEEK + "[year]\nstart = 2026-09-01",
    '"1/9/2026" is not a date': WEEK + YEAR.replace("2026-09-01", '"1/9/2026"'),
    "(year.end): The year ends on 2026-06-25, before": WEEK + YEAR.replace("2027", "2026"),
    "The limit is 1,000": WEEK + YEAR.replace("2027", "2072"),
    "ends before it starts": WEEK + YEAR + 'holidays = ["2026-12-23..2026-01-02"]',
    "(year.term_starts): A term starts on 2027-02-15, but": WEEK + YEAR + "term_starts = [2027-02-15]",
    "is 1 date, for 3 terms. Give 2": TERMS + YEAR + "term_starts = [2027-02-15]",
    "cannot start on 2026-02-15": TERMS + YEAR + "term_starts = [2026-02-15, 2027-04-01]",
    "do not start one after another": TERMS + YEAR + "term_starts = [2027-04-01, 2027-02-15]",
}


@pytest.mark.parametrize("expected", CONTRADICTIONS)
def test_each_contradiction_is_named_once(expected):
    (mistake,) = mistakes_of(parse_school, CONTRADICTIONS[expected])
    assert expected in mistake
