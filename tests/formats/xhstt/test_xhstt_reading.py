import gzip

import pytest

from engine import InputError, load_school
from engine.formats.registry import own_figures, read_school
from engine.formats.school_file import dump_school, parse_school
from engine.model import EVERYONE, Place, Rule, Selector, Slot
from tests.support.xhstt_files import ALL, EVERY_DAY, ROOMS_GIVEN, archive, constraint, event, refs, spread, tags

EARLY = constraint("PreferTimes", ALL, refs("TimeGroup", "First"), weight=1)
SMALL = archive([event("A")], [EARLY], ["A Mo2 1", "A Tu1 1", "A - 1"])


def line_of(part, text):
    return text[: text.index(part)].count("\n") + 1


@pytest.mark.parametrize(
    "data",
    [gzip.compress(SMALL.encode()), SMALL.encode("utf-8-sig"), SMALL.replace("UTF-8", "UTF-16").encode("utf-16")],
    ids=["gzip", "mark", "utf-16"],
)
def test_the_kind_is_told_by_content(saved, data):
    assert load_school(saved(data, "school.dat")) == load_school(saved(SMALL))


def test_the_plan_is_the_best_solution(saved):
    assert read_school(saved(SMALL)).plan.places == (Place(1, 0),)


def test_solutions_are_not_looked_at_for_a_school(saved):
    assert len(load_school(saved(SMALL.replace("<Solution ", "<Solution <"))).lessons) == 1


def test_an_invalid_solution_is_left_out(saved):
    text = archive([event("A")], [], ["A Mo2 1", "A Su1 1"])
    _, [note], plan = read_school(saved(text))
    assert plan.places == (Place(0, 1),)
    assert f'line {line_of("Su1", text)}: There is no Time with the Id "Su1".' in note


def test_pieces_that_no_course_can_have_keep_their_periods(saved):
    once_a_day = constraint("SpreadEvents", ALL, tags(TimeGroups=spread("Mo Tu We", 0, 1)))
    school, [note], plan = read_school(path := saved(archive([event("A", 5)], [once_a_day], ["A Mo2 5"])))
    assert sorted((place.start, x.length) for x, place in plan.placed()) == [((0, 1), 2), ((0, 3), 1), ((1, 0), 2)]
    assert "other blocks" in note
    assert own_figures(path, school, plan) == {"cost": 0, "infeasibility": 0}


def test_alike_constraints_become_one_plain_rule(saved):
    gaps = [constraint("LimitIdleTimes", refs("Resource", x), EVERY_DAY, weight=3, Maximum=0) for x in ("Ann", "Bob")]
    school = load_school(saved(archive([event("A"), event("B", 1, "Bob")], gaps)))
    assert [x for x in school.rules if x.enabled] == [Rule("max-gaps-per-week", Selector(EVERYONE), weight=3)]


def test_rooms_and_fixed_times(saved):
    some = constraint("PreferResources", ALL, refs("Resource", "R2 R3"), Role="Room")
    school = load_school(saved(archive([event("A", 2, "R1 ?Room ?Room2", time="Tu2")], [ROOMS_GIVEN, some])))
    [course] = school.courses
    assert (course.blocks, course.rooms, course.also_rooms) == ((2,), ("R2", "R3"), (("R1",),))
    assert (school.rules[0].label, school.rules[0].times) == ("Fixed at Tu 2", {Slot(1, 1)})


def test_a_short_day_ends_in_breaks(saved):
    text = "".join(line for line in SMALL.splitlines(keepends=True) if 'Id="Tu4"' not in line)
    assert load_school(saved(text)).week.breaks == {Slot(1, 3)}


def test_awkward_names_survive_a_school_file(saved):
    text = archive([event("A", 2), event("B", 1, "Bob 1b")], [EARLY])
    for old, new in ("Ann", "all"), ("Bob", "1a"), ("1b", "1/b\n x"), ("Tu", "Mo"), ("A", ""):
        text = text.replace(f"<Name>{old}</Name>", f"<Name>{new}</Name>")
    school = load_school(saved(text))
    assert parse_school(dump_school(school)) == school
    assert len({owner.name for owner in school.owners}) == 7


@pytest.mark.parametrize(
    ("stated", "listed"),
    [
        (constraint("AssignResource", ALL, weight=1, Role="Teacher"), "AssignResource of classes, or of teachers"),
        (constraint("StudentChoice", ALL), "StudentChoice"),
        (constraint("LimitBusyTimes", "", EVERY_DAY, AllowZero="true"), "LimitBusyTimes with AllowZero"),
        (constraint("LimitIdleTimes", refs("Resource", "1a"), refs("TimeGroup", "First"), Maximum=0), "LimitIdleTimes"),
    ],
    ids=["teachers", "unknown", "extension", "groups"],
)
def test_what_cannot_be_said_is_listed(saved, stated, listed):
    [entry] = load_school(saved(archive([event("A", 1, "?Teacher 1a")], [stated]))).unsupported
    assert entry.startswith(listed)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('<Resource Reference="Ann"/>', '<Resource Reference="Eve"/>', 'There is no Resource with the Id "Eve".'),
        ("<Duration>1<", "<Duration>one<", 'The Duration "one" cannot be used.'),
        ("Linear", "Cubic", 'The CostFunction "Cubic" is not known.'),
        ('Id="Bob"', 'Id="Ann"', 'The Id "Ann" is used twice.'),
        ("</Times>", "</Time>", "The XML is broken"),
    ],
)
def test_a_mistake_is_shown_with_its_line(saved, old, new, message):
    with pytest.raises(InputError) as raised:
        load_school(saved(SMALL.replace(old, new, 1)))
    [mistake] = raised.value.mistakes
    assert mistake.message.startswith(message)
    assert mistake.place.partition(",")[0] == f"line {line_of(old, SMALL)}"
