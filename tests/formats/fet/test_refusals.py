"""A bad FET file gets a clear refusal, never a traceback."""

import random
import re

import pytest

from engine.errors import InputError
from engine.formats.fet.reading import parse_fet
from engine.formats.fet.writing import write_fet
from engine.formats.school_file import dump_school, parse_school
from engine.model import Plan
from tests.support.fet_files import activity, constraint, fet_text
from tests.support.fet_trials import TYPES, trial_text
from tests.support.mistakes import mistakes_of

GOOD = fet_text([activity(1)])
LAUGHS = '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
MANY_DAYS = "".join(f"<Day><Name>{n}</Name></Day>" for n in range(58))

# fmt: off
REFUSALS = {
    "entities": (f"<!DOCTYPE fet [{LAUGHS}]><fet>&e12;</fet>", "The DOCTYPE defines entities"),
    "external entity": ('<!DOCTYPE fet [<!ENTITY x SYSTEM "other.txt">]><fet>&x;</fet>', "The DOCTYPE defines"),
    "external definitions": ('<!DOCTYPE fet SYSTEM "other.dtd"><fet/>', "refers to another file"),
    "undefined entity": ("<fet>&x;</fet>", "line 1, column 6: The XML is broken: undefined entity."),
    "empty": ("", "The file is empty."),
    "cut short": (GOOD[:500], "The XML is broken"),
    "nested": ("<fet>" + "<a>" * 100_000, "over 20 levels"),
    "other XML": ("<html/>", "This is no FET file: it begins with <html>."),
    "no week": ("<fet/>", "The file lists no days."),
    "mode": (GOOD.replace("Official", "Terms"), 'line 3: The file is in FET\'s mode "Terms".'),
    "old mode": (GOOD.replace("6.8.5", "5.27.3-morocco8"), 'mode "Mornings_Afternoons" (version "5.27.3-morocco8")'),
    "days": (GOOD.replace("<Days_List>", f"<Days_List>{MANY_DAYS}"), "There are 61 days. The limit is 60."),
    "duration": (fet_text([activity(1, length=10**9)]), '<Duration> is "1000000000". Give a whole number from 1 to 5.'),
    "weight": (fet_text([], constraint("BreakTimes", "nan")), '<Weight_Percentage> is "nan".'),
    "flag": (fet_text([activity(1, Active="maybe")]), '<Active> is "maybe". Write true or false.'),
    "missing limit": (fet_text([], constraint("TeachersMaxGapsPerDay")), "has no <Max_Gaps>."),
    "same id": (fet_text([activity(1), activity(1)]), "Two activities have the Id 1."),
    "group twice": (GOOD.replace("<Name>G2<", "<Name>G1<"), '"G1" is listed twice, with different subgroups.'),
    "hollow room": (GOOD.replace("R4</Name>", "R4</Name><Virtual>1</Virtual>"), '"R4" does not consist of real rooms.'),
    "own parent": (GOOD.replace("<Name>S1<", "<Name>Y<"), '"Y" is both a year and a subgroup.'),
    "ambiguous": (GOOD.replace("<Name>B<", "<Name>a<").replace("r>A<", "r>A <"), 'could be any of "A" and "a"'),
}
# fmt: on


@pytest.mark.parametrize(("text", "expected"), REFUSALS.values(), ids=REFUSALS)
def test_a_refusal_names_its_cause(text, expected):
    assert expected in mistakes_of(parse_fet, text)[0]


def test_all_dangling_references_are_told_at_once_with_their_lines():
    text = fet_text([activity(1, subject="Math")], constraint("ActivityPreferredRoom", Activity_Id=1, Room="Hall"))
    first, second = (text[: text.index(part)].count("\n") + 1 for part in (">Math<", ">Hall<"))
    assert mistakes_of(parse_fet, text, "s.fet") == [
        f's.fet, line {first}: There is no subject "Math". Did you mean "Maths"?',
        f's.fet, line {second}: There is no room "Hall". Add it to its list.',
    ]


ODD_VALUES = [
    "",
    " ",
    "0",
    "-1",
    "1",
    "2",
    "2.5",
    "99",
    "2000",
    "1e999",
    "9" * 5000,
    "*",
    "A",
    "Y",
    "lab",
    "true",
    "<x/>",
]


def damaged(seed):
    r = random.Random(seed)
    text = trial_text(0, *r.sample(TYPES, 4), weights=r.choices([100, 95, 0], k=4))
    for _ in range(r.randint(1, 2)):
        start = r.choice([0, text.index("<Time_Constraints_List>")])
        leaf = r.choice(list(re.compile(r"<(\w+)>([^<]*)</\1>").finditer(text, start)))
        changed = f"<{leaf[1]}>{r.choice(ODD_VALUES)}</{leaf[1]}>"
        text = text[: leaf.start()] + r.choice([changed, changed, "", leaf[0] * 2, leaf[0][1:]]) + text[leaf.end() :]
    return text


def test_a_damaged_file_gives_a_clear_error_or_a_sound_school():
    outcomes = set()
    for seed in range(200):
        try:
            school = parse_fet(damaged(seed), "s.fet").school
        except InputError as error:
            assert all(mistake.file and mistake.place and mistake.remedy for mistake in error.mistakes), seed
            outcomes.add("error")
        else:
            assert parse_school(dump_school(school)) == school, seed
            assert write_fet(school, Plan.empty(school))[0].endswith(b"</fet>\n")
            outcomes.add("school")
    assert outcomes == {"error", "school"}
