"""The app's memory over a long run on the demo, with someone looking through the weeks now and then."""

import argparse
import time
from statistics import median

import psutil

from benchmarks.terminal import VALID, app, heading, key_time, row

SPELLS = 6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=30)
    spell = parser.parse_args().minutes / SPELLS
    heading()
    with app() as session:
        session.expect(VALID, patience=600)
        process, levels = psutil.Process(session.process.pid), []
        for number in range(SPELLS):
            samples, end = [], time.monotonic() + 60 * spell
            while time.monotonic() < end:
                key_time(session)
                time.sleep(spell)
                samples.append(process.memory_info().rss / 1e6)
            levels.append(median(samples))
            row(f"Memory in minutes {number * spell:g} to {(number + 1) * spell:g}", levels[-1], "MB")
        session.expect("▶ solving", patience=5)
    # The first spell is left out: the history of generations and the screen's caches fill up during it.
    row("Growth from the second spell to the last", 100 * (levels[-1] / levels[1] - 1), "%", 5)


if __name__ == "__main__":
    main()
