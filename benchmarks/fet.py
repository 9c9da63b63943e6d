"""FET's own examples, solved by `fet-cl` and by us on one core each, with FET as the judge of our plans.

python -m benchmarks.fet --schools EXAMPLES [--only TEXT ...] [--seconds 20] [--jobs 2] [--work FOLDER]

Each of our plans is then solved again, with all, nine tenths or half of its lessons fixed by `starts` rules.

Each result is saved in the work folder as it arrives, so an interrupted run resumes. The two sides have a subfolder
each: delete ours to measure a new solver against the same run of FET.
"""

import argparse
import json
import multiprocessing
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks import fet_judge
from benchmarks.fet_report import FIXED_SHARES, Outcome, print_report
from engine.errors import InputError
from engine.formats.registry import load_school
from engine.model import Place, Plan, Rule, School, Selector, Settings, Slot
from engine.model.needs import one_for_each
from engine.run import Run
from engine.scoring import score
from engine.storage.atomic import write_atomically

GRACE_SECONDS = 10
"""FET's limit, like ours, leaves out the time to read the file."""
JUDGE_SECONDS = 30
WARM_UP = Path(__file__).parent / "schools" / "planted-100-100.toml"


class Finished(NamedTuple):
    """A run of `ttui ... --json`. There is no answer if it crashed."""

    answer: dict[str, Any] | None
    seconds: float
    megabytes: float


def ttui(*arguments: object) -> Finished:
    began = time.perf_counter()
    command = [sys.executable, "-m", "tui", *map(str, arguments), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        printed = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Finished(json.loads(printed) if printed.strip() else None, time.perf_counter() - began, megabytes)


def fets_side(file: Path, seconds: int) -> dict[str, Any]:
    began = time.perf_counter()
    completed = fet_judge.run_fet(file, seconds, GRACE_SECONDS)
    result: dict[str, Any] = {"solved": bool(completed), "seconds": time.perf_counter() - began}
    if completed:
        gaps = fet_judge.teacher_gaps(file, completed.timetable)
        result |= {"soft": completed.soft, "gaps": gaps, "timetable": completed.timetable}
    return result


def our_side(file: Path, seconds: int) -> dict[str, Any]:
    answer, wall, megabytes = ttui("solve", file, "--workers", 1, "--time", seconds, "--seed", 1)
    result: dict[str, Any] = {"solved": False, "seconds": wall, "megabytes": megabytes, "answer": answer}
    if answer and answer["valid"] and not answer["unsupported"]:
        timetable = fet_judge.solved_in(file, answer)
        soft = fet_judge.verdict(file, timetable, JUDGE_SECONDS)
        gaps = fet_judge.teacher_gaps(file, timetable)
        result |= {"solved": soft is not None, "refused": soft is None, "soft": soft, "gaps": gaps}
        result["stalled"] = soft is None and fet_judge.keeps_hard_constraints(file, timetable, JUDGE_SECONDS)
    return result


def with_fixed_starts(school: School, answer: dict[str, Any]) -> dict[str, Any]:
    """For each share of our plan's lessons, whether a valid plan is found in time while just those are fixed."""
    days, lessons = school.week.days, answer["lessons"]
    starts = [(str(x["id"]), Slot(days.index(x["day"]), x["period"] - 1)) for x in lessons]
    random.Random(1).shuffle(starts)
    solved = {}
    for name, (share, seconds) in FIXED_SHARES.items():
        chosen = starts[: round(share * len(starts))]
        fixed = (Rule("starts", Selector(lessons=(lesson,)), times=frozenset([start])) for lesson, start in chosen)
        settings = Settings(time=seconds, first_valid=True, workers=1, seed=2)
        run = Run(replace(school, rules=(*school.rules, *fixed)), settings)
        run.start().wait()
        solved[name] = run.result().score.valid
    return solved


def plan_of(school: School, timetable: Mapping[str, Sequence[Any]]) -> Plan:
    """A timetable of FET's, in which a virtual room gives way to its real ones."""
    places = []
    for lesson in school.lessons:
        day, period, room, real = timetable[lesson.id]
        needs = tuple(filter(None, school.suitable_rooms(lesson))), *school.courses[lesson.course].also_rooms
        room, *more = (one_for_each(real, needs) or real) if real else (room,)
        places.append(Place(day, period, room, more_rooms=tuple(more)))
    return Plan(school.lessons, tuple(places))


def remembered(path: Path, measure: Callable[[], dict[str, Any]]) -> dict[str, Any]:
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, json.dumps(measure()).encode())
    result: dict[str, Any] = json.loads(path.read_bytes())
    return result


def compare(file: Path, options: argparse.Namespace) -> Outcome:
    name, seconds = file.relative_to(options.schools).with_suffix("").as_posix(), options.seconds
    theirs, ours = (
        remembered(options.work / f"{side}-{seconds}s" / f"{name}.json", partial(measure, file, seconds))
        for side, measure in (("fet", fets_side), ("ttui", our_side))
    )
    print(f"{name}: solved by FET {theirs['solved']}, by us {ours['solved']}", file=sys.stderr, flush=True)
    try:
        school = load_school(file)
    except InputError:
        return Outcome(name, 0, ("unreadable",), theirs, ours, None, {})
    agreed = None
    if theirs["solved"] and not school.unsupported:
        agreed = score(school, plan_of(school, theirs["timetable"])).valid
    fixed = {}
    if ours["solved"]:
        path = options.work / f"ttui-{seconds}s" / f"{name}.fixed.json"
        fixed = remembered(path, partial(with_fixed_starts, school, ours["answer"]))
    return Outcome(name, len(school.lessons), school.unsupported, theirs, ours, agreed, fixed)


def keep_to_one_core(cores: "multiprocessing.Queue[int]") -> None:
    """The programs that this worker starts inherit its core."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {cores.get()})


def official_files(folder: Path) -> list[Path]:
    """Of FET's examples, those in the official mode; of any other folder, all."""
    return sorted(folder.glob("FET-*-official/**/*.fet")) or sorted(folder.rglob("*.fet"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--schools", type=Path, required=True, help="FET's examples, or any folder of .fet files")
    parser.add_argument("--only", nargs="+", default=[""], metavar="TEXT", help="the files whose path has one of these")
    parser.add_argument("--seconds", type=int, default=20, help="for each file and each side")
    parser.add_argument("--jobs", type=int, default=2, help="files at a time, each on a core of its own")
    parser.add_argument("--work", type=Path, help="where results are kept (default: a new temporary folder)")
    options = parser.parse_args()
    files = [
        file
        for file in official_files(options.schools)
        if any(text in file.relative_to(options.schools).as_posix() for text in options.only)
    ]
    usable = sorted(os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else range(os.cpu_count() or 1))
    if not files or not shutil.which("fet-cl"):
        parser.error("fet-cl is not installed" if files else f"no .fet file in {options.schools} matches")
    if not 1 <= options.jobs <= len(usable):
        parser.error(f"--jobs must be from 1 to the number of cores, {len(usable)}")
    options.work = options.work or Path(tempfile.mkdtemp(prefix="fet-benchmark-"))
    print(f"Results are kept in {options.work}", file=sys.stderr)

    ttui("solve", WARM_UP, "--workers", 1, "--steps", 1)  # Fills the compile cache.
    cores: multiprocessing.Queue[int] = multiprocessing.Queue()
    for core in usable:
        cores.put(core)
    with ProcessPoolExecutor(options.jobs, initializer=keep_to_one_core, initargs=(cores,)) as pool:
        outcomes = list(pool.map(partial(compare, options=options), files))
    largest, file = max(zip(outcomes, files, strict=True), key=lambda pair: pair[0].activities)
    _, seconds, megabytes = ttui("check", file)
    print_report(outcomes, largest, seconds, megabytes)


if __name__ == "__main__":
    main()
