"""Times `ttui cover`, from the start of the process to its end, without records and with a year of them.

python -m benchmarks.cover [--repeats N]
"""

import argparse
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import replace
from datetime import date, timedelta
from itertools import chain
from pathlib import Path
from statistics import median

from benchmarks import tables
from engine import Settings, load_school, save_plan, solve
from engine.cover.absences import read_absences
from engine.cover.proposal import propose
from engine.cover.records import Records
from engine.formats.plan_file import plan_path
from engine.model import Plan, School, Year
from engine.storage.cover_file import CoverFile
from engine.times.school_dates import SchoolDates

ROOT = Path(__file__).parents[1]
CASES = (ROOT / "demo_data/school.toml", 5, 1), (ROOT / "benchmarks/schools/planted-3000-80.toml", 30, 3)
"""A school, the teachers who are away each day, and the target in seconds."""
YEAR = Year(date(2026, 9, 1), date(2027, 6, 25))
LAST_WEEK = date(2027, 6, 21)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5)
    repeats = parser.parse_args().repeats
    tables.heading("School", "Away", "Records", "Median s", "Worst s", "Target s", "Median CPU s", "Lessons a day")
    for source, away, target in CASES:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(shutil.copy(source, folder))
            school = load_school(path)
            plan = solve(school, Settings(algorithm="anneal", first_valid=True, seed=1, time=120)).plan
            save_plan(plan_path(path), school, plan)
            for records in "none", "a year":
                if records != "none":
                    CoverFile(path).update(school, lambda _, s=school, p=plan, n=away: _a_year(s, p, n))
                _run(path, school, away, 0)  # This leaves the bytecode that an installed program has.
                runs = [_run(path, school, away, seed) for seed in range(repeats)]
                seconds, processor, lessons = zip(*runs, strict=True)
                times = f"{median(seconds):.2f}", f"{max(seconds):.2f}", target, f"{median(processor):.2f}"
                actions = Counter(chain(*lessons)).most_common()
                outcomes = ", ".join(f"{action} {count / repeats:.1f}" for action, count in actions)
                tables.row(source.stem, away, records, *times, outcomes)


def _run(path: Path, school: School, away: int, seed: int) -> tuple[float, float, list[str]]:
    """The seconds of one command, on the clock and on the processor, and the action for each lesson."""
    command = [
        sys.executable,
        "-m",
        "tui",
        "cover",
        str(path),
        "--json",
        "--date",
        str(LAST_WEEK + timedelta(seed % 5)),
    ]
    command += [f"--absent={name}" for name in _some_teachers(school, away, seed)]
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(path.parent / "bytecode")}
    started, before = time.perf_counter(), os.times()
    printed = subprocess.run(command, capture_output=True, check=True, cwd=ROOT, env=environment).stdout
    processor = os.times().children_user + os.times().children_system - before.children_user - before.children_system
    return time.perf_counter() - started, processor, [lesson["action"] for lesson in json.loads(printed)["lessons"]]


def _a_year(school: School, plan: Plan, away: int) -> Records:
    """As many are away on every day before the last week. To save time, each kind of day is proposed only once."""
    school, records, days = replace(school, year=school.year or YEAR), Records(), {}
    for day in SchoolDates(school).between(YEAR.start, LAST_WEEK - timedelta(1)):
        kind = day.day, day.week_types
        absences = read_absences(school, _some_teachers(school, away, 100 + day.day), day.date)
        if kind not in days:
            days[kind] = propose(school, plan, Records(tuple(absences)), day.date).arrangements
        records = records.with_absences(absences).with_announcement(day.date, days[kind])
    return records


def _some_teachers(school: School, count: int, seed: int) -> list[str]:
    return random.Random(seed).sample([teacher.name for teacher in school.teachers], count)


if __name__ == "__main__":
    main()
