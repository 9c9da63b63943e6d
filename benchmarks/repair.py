"""Re-solving after a teacher loses a period or a day, against the true fewest moves; and the speed of work by hand.

python -m benchmarks.repair [--cases 16] [--work DIR]

The work folder keeps the base plan and CP-SAT's minima, so that a second run measures only our side.
"""

import argparse
import json
import random
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.tables import heading, row
from engine.diagnosis import problems
from engine.editing import lessons_of
from engine.formats.plan_file import dump_plan, read_plan
from engine.formats.registry import load_school
from engine.matching.changes import count_moved
from engine.model import Owner, Plan, School, Settings, Slot
from engine.run import Progress, solve
from engine.scoring import score

LICEUM = Path(__file__).parent / "schools" / "liceum.toml"
DEMO = Path(__file__).parents[1] / "demo_data" / "school.toml"
SECONDS = 5


class Case(NamedTuple):
    """An edited school. Without `proven`, CP-SAT ran out of time, and the `minimum` is only the best that it found."""

    name: str
    school: School
    minimum: int
    proven: bool


def base_plan(school: School, file: Path) -> Plan:
    if not file.exists():
        result = solve(school, Settings(time=20, seed=1))
        if not result.score.valid:
            raise SystemExit(f"No valid base plan was found for {school.name}.")
        file.write_text(dump_plan(school, result.plan), encoding="utf-8")
    return read_plan(file, school).plan


def edits(school: School, plan: Plan) -> Iterator[tuple[str, School]]:
    """By turns, a teacher loses a period in which they teach, or a whole day on which they do."""
    rng, seen = random.Random(1), set()
    for turn in count():
        owner = Owner("teacher", rng.choice(school.teachers).name)
        start = plan.places[rng.choice(lessons_of(school, plan, owner))].start
        lost = [Slot(start.day, period) for period in range(len(school.week.periods))] if turn % 2 else [start]
        name = f"{owner.name} loses {school.week.days[start.day] if turn % 2 else school.week.label(start)}"
        if name not in seen:
            seen.add(name)
            yield name, school.with_unavailable(owner, school.owners[owner].unavailable.union(lost))


def cases(school: School, plan: Plan, options: argparse.Namespace) -> Iterator[Case]:
    """The edits that can be repaired. The others get a row of the table, and do not count."""
    file = options.work / "minima.json"
    known = json.loads(file.read_text(encoding="utf-8")) if file.exists() else {}
    for name, edited in edits(school, plan):
        if name not in known:
            known[name] = true_minimum(edited, plan, options)
            file.write_text(json.dumps(known, indent=1, ensure_ascii=False), encoding="utf-8")
        moved, proven = known[name]
        if moved is not None:
            yield Case(name, edited, moved, proven)
        else:
            verdict = "impossible" if proven else "undecided by CP-SAT"
            row(name, verdict, "skipped", "ttui proves it" if problems(edited) else "", "")


def true_minimum(school: School, plan: Plan, options: argparse.Namespace) -> tuple[int | None, bool]:
    """The reference scorer checks CP-SAT's plan, so that the two cannot be solving different problems unnoticed."""
    from benchmarks.fewest_moves import fewest_moves  # OR-Tools is not needed once the work folder is full

    found = fewest_moves(school, plan, options.cpsat_time, options.cpsat_workers)
    if found.plan and not (score(school, found.plan).valid and count_moved(school, plan, found.plan) == found.moved):
        raise SystemExit("The CP-SAT model and the reference scorer disagree.")
    return found.moved, found.proven


def repair(case: Case, plan: Plan, workers: int | None) -> tuple[float, float]:
    """The lessons moved, and the seconds from the call to the first valid repair. Both are infinite without one."""
    first, began = [], time.perf_counter()

    def note(progress: Progress) -> None:
        if not first and progress.best and progress.best.fitness.valid:
            first.append(time.perf_counter() - began)

    result = solve(case.school, Settings(time=SECONDS, seed=1, workers=workers), keep=plan, on_progress=note)
    return (result.moved, first[0]) if result.score.valid else (float("inf"), float("inf"))


def after_a_toggle(school: School) -> float:
    """Milliseconds for the proofs on a school of which nothing is worked out yet."""
    began = time.perf_counter()
    problems(replace(school))
    return 1000 * (time.perf_counter() - began)


def measure(options: argparse.Namespace) -> None:
    school = load_school(LICEUM)
    plan = base_plan(school, options.work / "liceum.plan.toml")
    solve(school, Settings(steps=1), keep=plan)  # compiles, off the clock
    heading("Case", "Fewest moves", "Ours", "Above", "First valid, s")
    above, firsts = [], []
    for case in islice(cases(school, plan, options), options.cases):
        moved, first = repair(case, plan, options.workers)
        above.append(moved - case.minimum)
        firsts.append(first)
        row(case.name, case.minimum if case.proven else f"at most {case.minimum}", moved, above[-1], f"{first:.2f}")

    heading("What", "Figure", "Target")
    row(f"at the minimum within {SECONDS} s", f"{sum(x <= 0 for x in above)} of {len(above)}", "3 in 4")
    row("most moves above the minimum", max(above), 2)
    row("first valid repair: median, slowest", f"{median(firsts):.2f} s, {max(firsts):.2f} s", "1 s")
    for name, subject in ("liceum", school), ("demo", load_school(DEMO)):
        row(f"proofs after a toggle, {name}", f"{median(after_a_toggle(subject) for _ in range(9)):.0f} ms", "30 ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--cases", type=int, default=16, help="repairable cases to measure")
    parser.add_argument("--work", type=Path, help="a folder that keeps the base plans and the minima")
    parser.add_argument("--workers", type=int, help="our workers (default: all cores)")
    parser.add_argument("--cpsat-time", type=float, default=120, help="CP-SAT's seconds for each case")
    parser.add_argument("--cpsat-workers", type=int, default=1)
    options = parser.parse_args()
    if options.cases < 1:
        parser.error("--cases must be at least 1")
    with tempfile.TemporaryDirectory() as scratch:
        options.work = options.work or Path(scratch)
        options.work.mkdir(parents=True, exist_ok=True)
        measure(options)


if __name__ == "__main__":
    main()
