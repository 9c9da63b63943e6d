"""Whether a spreadsheet, with no rules of its own, gives a week that a head would run.

python -m benchmarks.good_week JUDGE SOURCE... [--time 10 | --steps N] [--seeds 1] [--workers N]

JUDGE is a script that takes the output of `ttui solve --json` and the number of days, and prints a JSON object with
`acceptable` and its counts. A SOURCE is a spreadsheet, or a school file, of which just the assignment is taken: who
teaches what to whom, for how many hours, in a week of its days. With --whole, its blocks and availability are too.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from openpyxl import Workbook

from benchmarks.tables import heading, row
from engine.formats.registry import load_school
from engine.model import School
from engine.times.periods import Times

COUNTS = ("empty_days", "uneven_classes", "late_starts", "heaped_lessons", "one_lesson_days", "teacher_gaps")


def write_assignment(school: School, path: Path, *, whole: bool) -> None:
    book = Workbook()
    lessons, week = book.worksheets[0], book.create_sheet("Week")
    lessons.append(["Teacher", "Subject", "Class", "Hours", "Blocks"])
    for course in school.courses:
        teachers, classes = ("; ".join(names) or "-" for names in (course.teachers, course.classes))
        blocks = "+".join(map(str, course.blocks)) if whole else None
        lessons.append([teachers, course.subject, classes, sum(course.blocks), blocks])
    week.append(["Day", *school.week.days])
    if whole:
        week.append(["Start", *school.week.periods])
        closed, times = book.create_sheet("Availability"), Times(school.week)
        closed.append(["Teacher", "Unavailable"])
        for teacher in school.teachers:
            if teacher.unavailable and any(teacher.name in course.teachers for course in school.courses):
                closed.append([teacher.name, "; ".join(times.write(teacher.unavailable))])
    book.save(path)


def judged(sheet: Path, judge: Path, flags: list[str], folder: Path) -> dict[str, int]:
    result = folder / "result.json"
    result.write_bytes(_output("-m", "tui", "solve", sheet, "--json", *flags))
    verdict: dict[str, int] = json.loads(_output(judge, result, len(load_school(sheet).week.days)))
    return verdict


def _output(*arguments: object) -> bytes:
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, check=False).stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("judge", type=Path)
    parser.add_argument("sources", type=Path, nargs="+")
    parser.add_argument("--time", default="10")
    parser.add_argument("--steps")
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--workers")
    parser.add_argument("--whole", action="store_true")
    options = parser.parse_args()
    flags = ["--steps", options.steps] if options.steps else ["--time", options.time]
    flags += ["--workers", options.workers] if options.workers else []

    heading("school", "seed", "lessons", "teachers", *(name.replace("_", " ") for name in COUNTS), "acceptable")
    with tempfile.TemporaryDirectory() as temporary:
        for source in options.sources:
            sheet = source
            if source.suffix == ".toml":
                write_assignment(load_school(source), sheet := Path(temporary, "school.xlsx"), whole=options.whole)
            for seed in range(1, options.seeds + 1):
                found = judged(sheet, options.judge, [*flags, "--seed", str(seed)], Path(temporary))
                counts = (found[name] for name in ("lessons", "teachers", *COUNTS))
                row(source.name, seed, *counts, "yes" if found["acceptable"] else "NO")


if __name__ == "__main__":
    main()
