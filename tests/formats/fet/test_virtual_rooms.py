"""Virtual rooms become further rooms, and further rooms become virtual rooms."""

from engine.formats.fet.reading import parse_fet
from engine.formats.fet.writing import write_fet
from engine.model import Plan, Rule, Selector, Slot
from tests.support.fet_files import activity, constraint, fet_text, rooms, times, with_virtual_room


def read(*constraints, count=1):
    """V is R1 or R2, with R3. W is all of R1, R3 and R4."""
    text = fet_text([activity(number + 1) for number in range(count)], *constraints)
    return parse_fet(with_virtual_room(with_virtual_room(text, "V", "R1 R2", "R3"), "W", "R1", "R3", "R4"))


def may_take(*names, weight=100):
    return constraint("SubjectPreferredRooms", weight, Subject="Maths", **rooms(*names))


def needs(school):
    return [tuple(need.candidates for need in school.room_needs(lesson)) for lesson in school.lessons]


def test_a_virtual_room_is_a_room_from_each_of_its_sets_and_is_written_back():
    school, notes, _ = read(may_take("V"))
    assert (needs(school), school.unsupported, notes) == ([(("R1", "R2"), ("R3",))], (), ())
    assert "V" not in school.room_named
    assert needs(parse_fet(write_fet(school, Plan.empty(school))[0].decode()).school) == needs(school)


def test_an_option_that_needs_more_than_another_is_never_missed():
    school, notes, _ = read(may_take("W", "V"))
    assert (needs(school), notes) == ([(("R1", "R2"), ("R3",))], ())


def test_other_choices_are_shared_out_in_advance_with_a_note():
    school, notes, _ = read(may_take("R4", "V"), count=2)
    assert needs(school) == [(("R4",),), (("R1", "R2"), ("R3",))]
    assert notes[0].endswith("is made in advance for 2 activities (1 and 2).")


def test_a_wish_for_a_virtual_room_that_cannot_be_met_is_a_fixed_cost():
    school = read(may_take("R1"), may_take("V", weight=50), count=2).school
    assert (needs(school), school.costs.fixed) == ([(("R1",),)] * 2, 1)


def test_a_closed_virtual_room_keeps_its_lessons_away():
    closed = constraint("RoomNotAvailableTimes", Room="V", **times("Not_Available_Time", [(0, 0)]))
    rule = read(may_take("V"), closed).school.rules[0]
    assert rule == Rule("avoid-times", Selector(lessons=("1",)), times=frozenset([Slot(0, 0)]))


def test_changes_of_a_virtual_room_are_named_as_not_honoured():
    changes = constraint("TeachersMaxRoomChangesPerDay", Max_Room_Changes_Per_Day=1)
    assert read(may_take("V"), changes).school.unsupported == ("VirtualRooms",)
