import pytest

from engine.matching.changes import changes, count_moved
from engine.model import Room
from tests.support.planted import course, plan_of, small_school

SCHOOL = small_school(course("Maths", "A", "1a", 1, 1), course("Art", "A", "1a"), rooms=[Room("1"), Room("2")])
MON, TUE, ART = (0, 0, "1"), (1, 0, "1"), (0, 1, "1")
LATER = (1, 2, "1")


@pytest.mark.parametrize(
    ("old", "new", "expected", "moved"),
    [
        ((MON, TUE, ART), (TUE, MON, ART), [], 0),
        ((MON, TUE, ART), (TUE, LATER, ART), [(MON, LATER)], 1),
        ((MON, TUE, ART), (ART, TUE, MON), [(MON, ART), (ART, MON)], 2),
        ((MON, TUE, ART), (TUE, (0, 0, "2"), ART), [(MON, (0, 0, "2"))], 0),
        ((MON, TUE, ART), (None, MON, ART), [(TUE, None)], 1),
        ((MON, None, ART), (TUE, MON, ART), [(None, TUE)], 0),
        ((MON, None, ART), (None, TUE, ART), [(MON, TUE)], 1),
    ],
    ids=["look-alikes trade", "one goes on", "swap", "room", "taken out", "newly placed", "the other is placed"],
)
def test_only_what_a_printed_plan_would_show_is_a_change(old, new, expected, moved):
    old, new = plan_of(SCHOOL, *old), plan_of(SCHOOL, *new)
    assert [(change.before, change.after) for change in changes(SCHOOL, old, new)] == expected
    assert count_moved(SCHOOL, old, new) == moved
