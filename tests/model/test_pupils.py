import pytest

from engine.model import SchoolClass
from engine.model.pupils import Pupils
from tests.support.planted import slots

PUPILS = Pupils(
    [
        SchoolClass("1a", slots((0, 0)), divisions=(("g1", "g2"), ("girls", "boys")), size=31),
        SchoolClass("1b", size=20),
        SchoolClass("choir", slots((1, 1)), includes=("1a/girls", "1b")),
    ]
)


@pytest.mark.parametrize(
    ("one", "other", "share"),
    [
        ("1a/g1", "1a/g2", False),
        ("1a/g1", "1a/girls", True),
        ("1a", "1a/boys", True),
        ("1a", "1b", False),
        ("choir", "1a/g2", True),
        ("choir", "1a/boys", False),
    ],
)
def test_who_shares_pupils(one, other, share):
    assert bool(set(PUPILS.of(one)) & set(PUPILS.of(other))) == share


def test_a_time_is_closed_to_a_cohort_if_any_of_its_classes_is_away():
    closed = {cohort.name: times for cohort, times in PUPILS.unavailable.items()}
    assert closed["1a/g1+girls"] == slots((0, 0), (1, 1))
    assert (closed["1a/g1+boys"], closed["1b"]) == (slots((0, 0)), slots((1, 1)))


def test_a_group_is_an_equal_part_of_its_class_rounded_up():
    assert [PUPILS.size(name) for name in ("1a", "1a/g1", "choir")] == [31, 16, 36]
    assert sum(map(PUPILS.share, PUPILS.of("1a"))) == 1
