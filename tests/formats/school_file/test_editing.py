import random
import re
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

from engine.errors import InputError
from engine.formats.school_file import edit_school, parse_school
from engine.formats.toml.spelling import spell, spell_key
from engine.model import Course, Owner, Room, Slot, Teacher
from tests.support.random_edits import random_edit, renamed

FULL = (Path(__file__).parents[2] / "fixtures/format1/school.toml").read_text(encoding="utf-8")
WEEKS = (Path(__file__).parents[2] / "fixtures/format1-weeks/school.toml").read_text(encoding="utf-8")
SEEDS = 2
SMALL = """\
[week]
days = ["Mon", "Tue"]
periods = 4

[teachers.A]   # part time
unavailable = ["mon 1–2", "Tue 4"]  # agreed
[teachers.B]

[classes.1a]

[[lessons]]
subject = "Maths"
teacher = "A"  # for now
class   = "1a"
hours   = 2
"""


def dotted(table, *above):
    for key, value in table.items():
        if isinstance(value, dict) and value:
            yield from dotted(value, *above, key)
        else:
            yield f"{spell_key(*above, key)} = {spell(value)}  # {key}"


def layouts():
    document = tomllib.loads(FULL)
    arrays = {key: document.pop(key) for key in ("lessons", "rules")}
    rows = "".join(
        f"{key} = [\n" + "".join(f"  {spell(table)},  # {key} {n}\n" for n, table in enumerate(tables)) + "]\n"
        for key, tables in arrays.items()
    )
    return {
        "headings": FULL,
        "crlf": FULL.replace("\n", "\r\n"),
        "bom, no last newline": "\ufeff" + FULL.rstrip(),
        "indented": re.sub(r"(?m)^(?=\w)", "    ", FULL),
        "inline": "".join(f"{key} = {spell(value)}\n" for key, value in (document | arrays).items()),
        "dotted": "\n".join(dotted(document)) + "\n" + rows,
        "subtable": FULL.replace("except = { T01 = 4, T02 = false }", "[rules.except]\nT01 = 4 # keen\nT02 = false"),
        "bare": SMALL,
        "weeks": WEEKS,
        "mixed": SMALL.replace("[teachers.B]", "[teachers]\nB = {}  # new\nC.unavailable = ['Mon']\n[teachers.D]"),
        "one table": SMALL.replace("[[lessons]]", "[lessons]"),
        "nothing yet": SMALL.partition("\n\n")[0],
        "old mac": SMALL.replace("\n", "\r"),
    }


LAYOUTS = layouts()


def comments(text):
    return sorted(re.findall("#[^\r\n]*", text))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_random_edits_read_back_and_keep_every_comment(layout):
    original = LAYOUTS[layout]
    for seed in range(SEEDS):
        rng, text, old = random.Random(f"{layout} {seed}"), original, parse_school(original)
        for _ in range(4):
            new = random_edit(random_edit(old, rng), rng)
            text = edit_school(text, old, new)
            old = parse_school(text)
            assert old == new
        assert comments(text) == comments(original)
        assert text.count("\r\n") == (text.count("\n") if layout == "crlf" else 0)


def edited(text, change):
    school = parse_school(text)
    return edit_school(text, school, change(school))


def toggled(name, *slots):
    owner = Owner("teacher", name)
    return lambda school: school.with_unavailable(owner, school.owners[owner].unavailable ^ set(slots))


def test_only_the_day_that_changed_is_written_anew():
    assert edited(SMALL, toggled("A", Slot(1, 2))) == SMALL.replace("Tue 4", "Tue 3-4")


def test_first_unavailable_time_goes_under_the_heading():
    assert edited(SMALL, toggled("B", Slot(0, 0))) == SMALL.replace("B]\n", 'B]\nunavailable = ["Mon 1"]\n')


def test_comments_stay_beside_their_items():
    expected = FULL.replace("# a course\n", '# a course\n    "Mon 1",\n')
    assert edited(FULL, toggled("T02", Slot(0, 0))) == expected


def test_a_key_that_changes_its_form_keeps_its_place():
    text = edited(SMALL, lambda s: s.with_course(0, replace(s.courses[0], teachers=("A", "B"), blocks=(2,))))
    assert text.endswith('teachers = ["A", "B"]  # for now\nclass   = "1a"\nblocks   = [2]\n')


def test_switching_off_the_implied_rule_states_it():
    text = edited(SMALL, lambda school: school.with_rule(0, replace(school.rules[0], enabled=False)))
    assert text == SMALL + '\n[[rules]]\nkind = "no-class-gaps"\nclasses = "all"\nenabled = false\n'


def test_tables_of_different_kinds_stay_interleaved():
    text = SMALL + '[[rules]]\nkind = "same-day"\n[[lessons]]\nsubject = "Art"\n[teachers.C]\n'
    assert edited(text, toggled("C", Slot(1, 0))) == text + 'unavailable = ["Tue 1"]\n'


def test_text_of_another_school_is_refused():
    old = parse_school(SMALL)
    with pytest.raises(InputError, match="cannot be written"):
        edit_school(SMALL.replace("Maths", "Art"), old, replace(old, name="New"))


def test_an_edit_that_would_spoil_the_file_is_refused():
    with pytest.raises(InputError, match="longer than the day"):
        edited(SMALL, lambda school: school.with_course(0, replace(school.courses[0], blocks=(5,))))


def with_course(position, **values):
    return lambda school: school.with_course(position, replace(school.courses[position], **values))


def test_a_renamed_teacher_keeps_her_place_and_her_comments():
    assert edited(WEEKS, lambda school: renamed(school, "T02", "Nowak")) == WEEKS.replace("T02", "Nowak")


def test_a_moved_lesson_takes_its_comments_along():
    art = WEEKS[WEEKS.index("# Once and") : WEEKS.index('[[lessons]]\nsubject = "First')]
    expected = WEEKS.replace(art, "").replace("[[rules]]", f"{art}[[rules]]", 1)
    assert edited(WEEKS, lambda school: replace(school, courses=(*school.courses[1:], school.courses[0]))) == expected


def test_a_moved_row_of_a_list_takes_its_comments_along():
    rows = ['  # first\n  { subject = "Art" },  # paint\n', '  { subject = "PE" },\n']
    text, swapped = (f"lessons = [\n{''.join(x)}]\n{SMALL.partition('[teachers')[0]}" for x in (rows, rows[::-1]))
    assert edited(text, lambda school: replace(school, courses=school.courses[::-1])) == swapped


def test_new_entries_go_among_their_like():
    def add(school):
        return replace(school, teachers=(*school.teachers, Teacher("C")), rooms=(Room("101"),))

    expected = SMALL.replace("B]\n", "B]\n[teachers.C]\n").replace("1a]\n", "1a]\n\n[rooms.101]\n")
    assert edited(SMALL, add) == expected


def test_a_removed_entry_leaves_no_hole():
    text = f'{SMALL}\n[[lessons]]\nsubject = "Art"\nhours = 1\n'
    assert edited(text, lambda school: replace(school, courses=school.courses[:1])) == SMALL
    assert edited(SMALL, lambda school: replace(school, courses=(*school.courses, Course("Art")))) == text


def test_times_are_renumbered_with_the_first_period():
    text = edited(WEEKS, lambda school: replace(school, week=replace(school.week, first_period=1)))
    assert all(times in text for times in ('["Wed 6"]', '["Mon 1", "Tue 1"]', '["* 5"] ', '["* 4-6"]'))


@pytest.mark.parametrize(
    ("change", "lines"),
    [
        (with_course(4, blocks=(1,), alternating=0), '"T02"\n# theory\n# practice\nhours = 1\n\n'),
        (with_course(2, teachers=()), 'subject = "Polish"\n# for now\nclass = "1a"'),
        (lambda school: replace(school, year=None), "\n\n# one day\n# and several\n\n[costs]"),
    ],
)
def test_comments_in_a_list_outlive_it(change, lines):
    assert lines in edited(WEEKS, change)


@pytest.mark.parametrize("end", ["\r\n", "\r\r\n"])
def test_each_line_keeps_its_own_end(end):
    text = SMALL.replace("\n", end, 7)
    expected = text.replace("hours   = 2", "hours   = 1").replace(f"B]{end}", f'B]{end}unavailable = ["Mon 1"]{end}')
    assert edited(text, lambda school: toggled("B", Slot(0, 0))(with_course(0, blocks=(1,))(school))) == expected


def test_a_rule_on_gaps_that_gains_teachers_keeps_its_classes():
    text = '[week]\ndays = ["Mon"]\nperiods = 2\n[teachers.A]\n[classes.1]\n[[rules]]\nkind = "no-class-gaps"\n'
    old = parse_school(text)
    new = old.with_rule(0, replace(old.rules[0], selector=replace(old.rules[0].selector, teachers=("A",))))
    assert parse_school(edit_school(text, old, new)) == new
