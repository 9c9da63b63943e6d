"""The fixture was written by a release, from edits of `format1-weeks`, with the school and plans that it stands for."""

from dataclasses import fields, is_dataclass
from inspect import signature
from typing import NamedTuple, get_args

import pytest

from engine.algorithms.contract import Fitness
from engine.editing.school.edit import Noun
from engine.formats.plan_file import dump_plan
from engine.formats.registry import load_school
from engine.storage import recovery_schema
from engine.storage.recovery_schema import TAGGED, Layout, dump_unsaved, parse_unsaved
from engine.storage.unsaved import Unsaved
from tests.support.samples import ROOT

FOLDER = ROOT / "tests/fixtures/format1-recovery"
DATA = (FOLDER / "recovery.json").read_bytes()
LAYOUTS = [*TAGGED.values(), *(x for x in vars(recovery_schema).values() if isinstance(x, Layout))]


def test_a_released_file_that_uses_every_key_opens_whole():
    work = parse_unsaved(DATA)
    school, lost = work.school_from(load_school(FOLDER.parent / "format1-weeks/school.toml"))
    assert (school, lost) == (load_school(FOLDER / "edited.toml"), [])
    for meetings, name in (work.plan, "edited.plan.toml"), (work.best, "best.plan.toml"):
        assert dump_plan(school, work.plan_for(school, meetings)) == (FOLDER / name).read_text(encoding="utf-8")
    assert (work.settings.seed, work.settings.workers, work.settings.max_moves) == (11, 3, 4)
    assert work.best_fitness == Fitness(unplaced=1, broken=2, cost=30.5, moved=3, change_cost=4.5)
    assert {x.noun: x.pairs for x in work.renamings} == {
        "teacher": (("T01", "Żak"),),
        "room": (("gym2", "hall"),),
        "course": ((("Art", ("Żak",), ("1a",)), "Drawing"),),
        "day": ((0, 1), (1, 0)),
        "week": (("B", "Even"),),
    }


def test_the_same_work_is_still_written_as_that_release_wrote_it():
    assert dump_unsaved(parse_unsaved(DATA)) == DATA


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.cls.__name__)
def test_every_field_of_a_stored_class_has_a_key(layout):
    names = [x.name for x in fields(layout.cls)] if is_dataclass(layout.cls) else signature(layout.cls).parameters
    assert sorted(layout.fields.values()) == sorted(names)


def test_the_parts_of_unsaved_work_and_the_nouns_of_renamings_are_those_that_are_stored():
    assert {x.name for x in fields(Unsaved)} == {
        "week",
        "edits",
        "settings",
        "plan",
        "best",
        "best_fitness",
        "renamings",
        "duties",
    }
    nouns = {"teacher", "class", "room", "subject", "tag", "room kind", "id", "week", "term", "day", "period", "course"}
    assert set(get_args(Noun)) >= nouns


class Reshaped(NamedTuple):
    """What a slot might become: its fields renamed and reordered, and one added."""

    hour: int
    site: str
    day: int


def test_renamed_reordered_and_added_fields_leave_the_file_as_it_was():
    layout, plain = Layout(Reshaped, "day period:hour", added={"campus:site": ""}), Reshaped(hour=2, site="", day=1)
    assert (layout.to_row(plain), layout.to_object(plain)) == ([1, 2], {"day": 1, "period": 2})
    assert layout.to_row(plain._replace(site="Annex")) == [1, 2, {"campus": "Annex"}]
    for value in plain, plain._replace(site="Annex"):
        assert layout.from_row(layout.to_row(value)) == layout.from_object(layout.to_object(value)) == value
