"""Times the rostering of 80 duties on the liceum, and measures how fair it is.

python -m benchmarks.duties [--seeds N] [--seconds S]
"""

import argparse
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path

from benchmarks import tables
from engine import Settings, load_school, solve
from engine.duties.rostering import rostered
from engine.model import DutyPost

SCHOOL = Path(__file__).parent / "schools/liceum.toml"
POSTS = {"Yard": 2, "Hall": 1, "First floor": 1}
"""The teachers at each, in four breaks of five days."""
BREAKS = (1, 2, 3, 4)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--seconds", type=float, default=3, help="of search for each timetable")
    options, plain = parser.parse_args(), load_school(SCHOOL)
    after = frozenset(slot for slot in plain.week.slots if slot.period in BREAKS)
    school = replace(plain, duties=tuple(DutyPost(post, after, count) for post, count in POSTS.items()))
    tables.heading("Seed", "Duties", "Filled", "Beside a lesson", "Furthest from a fair share", "Seconds", "Target met")
    for seed in range(1, options.seeds + 1):
        plan = solve(plain, Settings(time=options.seconds, seed=seed, workers=1)).plan
        began = time.perf_counter()
        duties = rostered(school, plan).duties  # The first time, this includes the loading of HiGHS.
        seconds = time.perf_counter() - began
        taught = {(name, *slot) for x in plan.placed() for name in x.lesson.teachers for slot in x.slots}
        hours, counts = Counter(name for name, _, _ in taught), Counter(x.teacher for x in duties if x.teacher)
        furthest = max(abs(counts[name] - len(duties) * hours[name] / len(taught)) for name in school.teacher_named)
        beside = sum(any((x.teacher, x.day, x.after + side) in taught for side in (0, 1)) for x in duties)
        met = counts.total() == len(duties) and furthest <= 1.5 and seconds <= 2
        tables.row(
            seed, len(duties), counts.total(), beside, f"{furthest:.2f}", f"{seconds:.2f}", "yes" if met else "NO"
        )


if __name__ == "__main__":
    main()
