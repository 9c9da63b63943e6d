import random
import re
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

from engine.errors import InputError
from engine.formats.school_file import edit_school, parse_school
from engine.formats.toml.spelling import spell, spell_key
from engine.model import Costs, Course, Owner, Rule, Selector, Settings, Slot, Teacher

FULL = (Path(__file__).parents[2] / "fixtures/format1/school.toml").read_text(encoding="utf-8")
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
    }


def random_edit(school, rng):
    teachers = [teacher.name for teacher in school.teachers]
    at_rule, at_course = rng.randrange(len(school.rules)), rng.randrange(len(school.courses))
    rule, course = school.rules[at_rule], school.courses[at_course]
    match rng.randrange(11):
        case 0 | 1 | 2:
            owner = rng.choice(list(school.owners))
            toggled = school.owners[owner].unavailable ^ set(rng.sample(school.week.slots, rng.randint(1, 3)))
            return school.with_unavailable(owner, rng.choice([toggled, toggled, (), school.week.slots]))
        case 3:
            return replace(school, costs=Costs(*rng.choices([0, 1, 2.5], k=3)), name=rng.choice(["", 'A "new" name']))
        case 4:
            return replace(
                school, solver=Settings(algorithm=rng.choice(["auto", "greedy"]), seed=rng.choice([None, 3]))
            )
        case 5:
            return school.with_rule(at_rule, replace(rule, enabled=not rule.enabled, weight=rng.choice([None, 4])))
        case 6:
            own = [None, 0, 2] if rule.limit else [None]
            exceptions = tuple((name, rng.choice(own)) for name in rng.sample(teachers, rng.randint(0, 2)))
            return school.with_rule(at_rule, replace(rule, exceptions=exceptions))
        case 7:
            blocks = tuple(rng.choices([1, 1, 2], k=len(course.ids) + rng.randint(1, 2)))
            chosen = tuple(rng.sample(teachers, rng.randint(0, 2)))
            return school.with_course(at_course, replace(course, teachers=chosen, blocks=blocks))
        case 8:
            added = Rule("max-span", Selector(teachers=(teachers[0],)), 3)
            rules = (*school.rules[:at_rule], *rng.choice([(), (added, rule), (rule, added)]))
            return replace(school, rules=rules + school.rules[at_rule + 1 :])
        case 9:
            return replace(school, courses=(*school.courses[:at_course], Course("Chess"), *school.courses[at_course:]))
    return replace(school, teachers=(*school.teachers, Teacher(f"New {len(teachers)}", frozenset({Slot(0, 0)}))))


@pytest.mark.parametrize("layout", layouts())
def test_random_edits_read_back_and_keep_every_comment(layout):
    original = layouts()[layout]
    for seed in range(8):
        rng, text = random.Random(seed), original
        for _ in range(4):
            old = parse_school(text)
            new = random_edit(random_edit(old, rng), rng)
            text = edit_school(text, old, new)
            assert parse_school(text) == new
        assert re.findall("#[^\r\n]*", text) == re.findall("#[^\r\n]*", original)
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
