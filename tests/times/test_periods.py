import random
from datetime import datetime, time, timedelta

import pytest

from engine.model import Week
from engine.times.bells import bell_label
from engine.times.periods import Times
from tests.support.mistakes import mistakes_of

TIMES = Times(Week(("Pon", "Wt", "Śr"), ("a", "b", "c", "d")))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Wt", {(1, 0), (1, 1), (1, 2), (1, 3)}),
        (" pon.  1 – 2, 4 ", {(0, 0), (0, 1), (0, 3)}),
        ("S\u0301R\xa03", {(2, 2)}),
        ("* 4", {(0, 3), (1, 3), (2, 3)}),
        ("Wt–Śr 1", {(1, 0), (2, 0)}),
    ],
)
def test_reading(text, expected):
    assert TIMES.read(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Pon 0", "no period 0"),
        ("Pon 1-999999999", "no period 999999999"),
        ("Pon 3-1", "Write 1-3"),
        ("Pon 8:00", "by number"),
        ("Ponn 1", 'Did you mean "Pon"'),
        ("Śr-Pon", "does not start with a day"),
        ("", "does not start with a day"),
    ],
)
def test_mistakes(text, expected):
    assert expected in mistakes_of(TIMES.read, text)[0]


def test_writing_is_compact():
    entries = ["Pon", "Wt 1-2", "* 4"]
    assert TIMES.write(frozenset().union(*map(TIMES.read, entries))) == entries


@pytest.mark.parametrize(
    "days",
    [
        ("Day", "Day 1", "Day 1 2", "Day 1-2"),
        ("1", "2", "1 2"),
        ("Mon", "mon", "Mon ", " Mon"),
        ("*", "", "* 1"),
        ("A", "* 1"),
    ],
)
def test_awkward_days_read_back(days):
    times, rng = Times(Week(days, ("a", "b", "c"))), random.Random(1)
    for _ in range(200):
        slots = frozenset(rng.sample(times.week.slots, rng.randint(0, len(times.week.slots))))
        assert frozenset().union(*map(times.read, times.write(slots))) == slots


@pytest.mark.parametrize(
    "typed",
    [
        "8:50",
        "08.50",
        "8,50",
        "08:50:00",
        "8:50 AM",
        8.5,
        530 / 1440,
        time(8, 49, 59),
        timedelta(minutes=530),
        datetime(1899, 12, 30, 8, 50),
    ],
)
def test_bells(typed):
    assert bell_label(typed) == "8:50"


@pytest.mark.parametrize("typed", ["first", "25:00", 8, float("nan"), datetime(2026, 1, 1)])
def test_what_is_no_bell(typed):
    assert bell_label(typed) is None
