"""Gathers the public API for `engine/__init__.py`, and checks the plans that scripts hand in."""

import logging
from os import PathLike
from pathlib import Path

from engine import diagnosis, scoring
from engine.algorithms.contract import Candidate as Candidate
from engine.algorithms.contract import Fitness as Fitness
from engine.algorithms.contract import Generation as Generation
from engine.diagnosis import Problem as Problem
from engine.errors import InputError as InputError
from engine.formats import dump_plan, read_any_plan
from engine.formats import load_school as load_school
from engine.matching.changes import Change as Change
from engine.matching.changes import changes as _changes
from engine.matching.entries import fitted
from engine.model import Lesson as Lesson
from engine.model import Owner as Owner
from engine.model import Place as Place
from engine.model import Plan as Plan
from engine.model import School as School
from engine.model import Settings as Settings
from engine.model import Slot as Slot
from engine.run import Progress as Progress
from engine.run import Result as Result
from engine.run import Run as Run
from engine.run import solve as solve
from engine.scoring import Finding as Finding
from engine.scoring import Score as Score
from engine.storage.destination import Destination


def load_plan(path: str | PathLike[str], school: School) -> Plan:
    """The timetable in any file that has one. Entries that do not match the school are logged, and left out."""
    plan, notes = read_any_plan(path, school, must_match=True)
    for note in notes:
        logging.getLogger("engine").warning("%s", note)
    return plan


def save_plan(path: str | PathLike[str], school: School, plan: Plan) -> None:
    """Writes a plan file, whole or not at all, and never over a school."""
    Destination(Path(path)).store(dump_plan(school, fitted(plan, school)).encode())


def score(school: School, plan: Plan) -> Score:
    """Every violation and every cost item of a plan."""
    return scoring.score(school, fitted(plan, school))


def problems(school: School, plan: Plan | None = None) -> list[Problem]:
    """The proven reasons why the school has no valid plan that keeps the pins of `plan`."""
    return diagnosis.problems(school, plan and fitted(plan, school))


def changes(school: School, old: Plan, new: Plan) -> list[Change]:
    """The changes from `old` to `new`, in the order of the school's lessons."""
    return _changes(school, fitted(old, school), fitted(new, school))
