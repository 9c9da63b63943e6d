"""Schools whose teachers are all left to be chosen, beside the same schools with their own staffing.

python -m benchmarks.staffing [--schools DIR] [--judge SCRIPT] [--seconds 10] [--seed 1]

Each teacher may take the subjects that she really teaches, and has her real hours as her contract, so a staffing with
no deviation exists. DIR holds real-*.toml, which are other people's. The judge is a Python script that takes a
school's file and the JSON of `ttui solve`, and exits with 0 if the staffing and the timetable are sound.
"""

import argparse
import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.tables import heading, row
from engine import School, Settings, load_school, solve
from engine.formats import dump_school, parse_school
from engine.model import Costs
from engine.problem import scope_of

LICEUM = Path(__file__).parent / "schools" / "liceum.toml"
COSTS = Costs(room_day=0, teacher_gap=1, room_change=0, load_deviation=10)


def unstaffed(school: School) -> School:
    hours = scope_of(school).fixed_hours
    alone = [course for course in school.courses if len(course.teachers) == 1]
    teachers = (
        replace(
            teacher,
            subjects=tuple(dict.fromkeys(x.subject for x in alone if x.teachers == (teacher.name,))),
            load=hours[teacher.name],
            max_load=hours[teacher.name] + 2,
        )
        for teacher in school.teachers
    )
    courses = (replace(x, teachers=(), choose_teacher=True) if x in alone else x for x in school.courses)
    named = (replace(x, ids=tuple(f"{at}.{n}" for n in range(len(x.blocks)))) for at, x in enumerate(courses))
    return replace(school, teachers=tuple(teachers), courses=tuple(named))


def parallel_sets() -> School:
    """Three sets meet at once on four days. Only the last three of the seven teachers have four days in common."""
    days_off = "Mon", "Tue", "Wed", "Thu", "Fri", "Fri", "Fri"
    lines = [
        'week = { days = ["Mon", "Tue", "Wed", "Thu", "Fri"], periods = 5 }',
        'classes.9X.divisions = [["1", "2", "3"]]',
    ]
    lines += (f'teachers.T{n} = {{ subjects = ["Maths"], unavailable = ["{day}"] }}' for n, day in enumerate(days_off))
    lines += (f'[[lessons]]\nsubject = "Maths"\nclass = "9X/{n}"\nhours = 4\nchoose_teacher = true' for n in "123")
    lines += '[[rules]]\nkind = "parallel"', '[[rules]]\nkind = "max-per-day"\nper = "course"\nmax = 1'
    return parse_school("\n".join(lines))


def solved(school: School, options: argparse.Namespace) -> tuple[dict, bool | None]:
    """The command's JSON, and the judge's verdict if there is a judge."""
    with TemporaryDirectory() as folder:
        path, result = Path(folder, "school.toml"), Path(folder, "result.json")
        path.write_text(dump_school(school), encoding="utf-8")
        command = [
            sys.executable,
            "-m",
            "tui",
            "solve",
            path,
            "--json",
            "--time",
            options.seconds,
            "--seed",
            options.seed,
        ]
        result.write_bytes(subprocess.run(list(map(str, command)), capture_output=True).stdout)
        judged = options.judge and subprocess.run([sys.executable, options.judge, path, result], capture_output=True)
        return json.loads(result.read_bytes()), judged and judged.returncode == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--schools", type=Path)
    parser.add_argument("--judge", type=Path)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    heading("School", "Valid", "By the judge", "Deviation", "Teacher gaps", "With its own staffing", "Seconds")
    for path in LICEUM, *sorted(options.schools.glob("real-*.toml") if options.schools else ()):
        school = replace(load_school(path), costs=COSTS)
        (ours, judged), (own, _) = solved(unstaffed(school), options), solved(school, options)
        counts = ours["counts"]
        figures = (
            counts["load_deviation"],
            counts["teacher_gap"],
            own["counts"]["teacher_gap"],
            f"{ours['seconds']:.1f}",
        )
        row(path.stem, ours["valid"], judged, *figures)
    results = [solve(parallel_sets(), Settings(first_valid=True, time=5, seed=seed)) for seed in range(10)]
    valid, longest = sum(x.score.valid for x in results), max(x.seconds for x in results)
    print(f"\nParallel sets: valid with {valid} of {len(results)} seeds, in at most {longest:.2f} s")


if __name__ == "__main__":
    main()
