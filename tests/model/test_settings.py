import math

import pytest

from engine import InputError, Settings


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("algorithm", "genetic"),
        ("repair", None),
        ("steps", 0),
        ("steps", 2.5),
        ("workers", True),
        ("seed", -1),
        ("time", "10"),
        ("time", math.nan),
        ("mutation_rate", 5),
        ("first_valid", "no"),
    ],
)
def test_a_mistake_names_its_key_and_value(key, value):
    with pytest.raises(InputError) as caught:
        Settings(**{key: value})
    assert str(caught.value).startswith(f"{key}: {value!r} ")


def test_all_mistakes_are_told_at_once():
    with pytest.raises(InputError) as caught:
        Settings(algorithm="", population=1, time=0)
    assert [mistake.place for mistake in caught.value.mistakes] == ["algorithm", "population", "time"]


def test_the_elite_must_leave_a_place_for_a_child():
    assert Settings(population=2, elite=1).elite == 1
    with pytest.raises(InputError, match="no place for children"):
        Settings(population=2, elite=2)
