"""Chooses one option for each lesson, so that the day as a whole is cheapest. It is a small integer program."""

import logging
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from engine.cover import prices
from engine.cover.day import CoverDay, DayLesson
from engine.cover.option import Booking, CoverOption
from engine.integer_program import IntegerProgram, NoSolutionError, Sum, added
from engine.model import Cohort
from engine.wording import tr


def best_day(
    day: CoverDay, options: Mapping[DayLesson, Sequence[CoverOption]], rewards: Mapping[CoverOption, float]
) -> list[CoverOption]:
    """Nobody is booked twice, and no pupil gets a gap. `rewards` are taken off the costs of options worth keeping."""
    every = [option for own in options.values() for option in own]
    asking_nothing = {variable for variable, option in enumerate(every) if not option.takes and not option.empties}
    costs = [option.cost - rewards.get(option, 0) for option in every]
    program = IntegerProgram(costs, asking_nothing)
    of_lesson: dict[DayLesson, Sum] = defaultdict(dict)
    booked: dict[Booking, Sum] = defaultdict(dict)
    emptied: dict[Cohort, dict[int, Sum]] = defaultdict(lambda: defaultdict(dict))
    covering: dict[str, Sum] = defaultdict(dict)
    for variable, option in enumerate(every):
        of_lesson[option.lesson][variable] = 1
        for sign, bookings in (1, option.takes), (-1, option.gives_up):
            for booking in bookings:
                booked[booking][variable] = sign
        for cohort, period in product(option.empties.cohorts, option.empties.periods) if option.empties else ():
            emptied[cohort][period][variable] = 1
        if option.arrangement.action == "cover" and option.arrangement.by:
            covering[option.arrangement.by][variable] = len(option.lesson.periods)
    for chosen in of_lesson.values():
        program.require(chosen, least=1, most=1)
    needed = {booking for option in every for booking in option.needs}
    for booking, uses in booked.items():
        program.require(uses, most=0 if booking in needed else 1)
    for name, periods in covering.items():
        program.add_rising_cost(periods, _prices_of_covering(day, name))
    for cohort in sorted(emptied):
        for gap in _gaps(day.periods_at_school(cohort), emptied[cohort]):
            program.require(gap, most=0)
        step = prices.FURTHER_LOSS_TO_A_CLASS * day.school.pupils.share(cohort)
        program.add_rising_cost(added(*emptied[cohort].values()), [step * n for n in range(len(emptied[cohort]))])
    try:
        return [every[variable] for variable in program.solve()]
    except NoSolutionError:
        logging.getLogger("engine").warning(tr("No cover was found in time, so lessons are left open. Try again."))
        return [every[min(asking_nothing.intersection(own), key=costs.__getitem__)] for own in of_lesson.values()]


def _gaps(periods: Sequence[int], emptied: Mapping[int, Sum]) -> Iterator[Sum]:
    """Sums that are positive when a period is empty though one before it and one after it are not."""
    for position, period in enumerate(periods):
        sides = periods[:position], periods[position + 1 :]
        # One period that cannot be empty settles a side, and makes the side's other periods needless.
        settled = ([x for x in side if x not in emptied][:1] or side for side in sides)
        for pair in product(*settled) if period in emptied else ():
            around = added(*(emptied.get(x, {}) for x in pair))
            yield added(emptied[period], {variable: -factor for variable, factor in around.items()})


def _prices_of_covering(day: CoverDay, name: str) -> list[float]:
    """Of a teacher's first period of cover that day, the second, and so on."""
    periods, spare = len(day.school.week.periods), day.hour_limits[name].daily - len(day.teaching[name])
    return [prices.FURTHER_COVER * n + prices.BEYOND_DAILY_LIMIT * (n >= spare) for n in range(periods)]
