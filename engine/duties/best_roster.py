"""Chooses teachers for the open duties, so that the week as a whole is cheapest. It is a small integer program."""

from collections import Counter
from collections.abc import Iterator, Mapping

from engine.duties import prices
from engine.duties.roster import DutyRoster
from engine.duties.suitability import obstacle, suitability
from engine.grouping import grouped
from engine.integer_program import IntegerProgram, NoSolutionError
from engine.model import Duty


def best_duties(roster: DutyRoster, wanted: Mapping[Duty, int]) -> list[Duty]:
    """Duties to add to the roster, for open ones that want so many teachers. There are none if time runs out."""
    costs = dict(_options(roster, wanted))
    options = list(costs)
    program = IntegerProgram([cost - prices.UNFILLED for cost in costs.values()], ())
    for duty, variables in grouped((x._replace(teacher=None), n) for n, x in enumerate(options)).items():
        program.require(dict.fromkeys(variables, 1), most=wanted[duty])
    # A rising cost cannot be negative. Every duty pays this once, so it changes no choice.
    offset = 2 * prices.OFF_FAIR_SHARE * max(roster.shares.values(), default=0)
    for name, variables in grouped((x.teacher or "", n) for n, x in enumerate(options)).items():
        had, breaks = len(roster.of_teacher[name]), len({options[n].slot for n in variables})
        rising = [offset + roster.price_of_one_more(name, had + n) for n in range(breaks)]
        program.add_rising_cost(dict.fromkeys(variables, 1), rising)
        for day, own in grouped((options[n].day, n) for n in variables).items():
            _limit_day(program, roster, name, day, {n: options[n].after for n in own})
    try:
        return [options[variable] for variable in program.solve()]
    except NoSolutionError:
        return []


def _options(roster: DutyRoster, wanted: Mapping[Duty, int]) -> Iterator[tuple[Duty, float]]:
    for duty in wanted:
        post = roster.posts[duty.post, duty.slot]
        for name in roster.school.teacher_named:
            if obstacle(roster.attendance, post, duty.slot, name, roster.of_teacher[name]):
                continue
            if (fit := suitability(roster.attendance, post, duty.slot, name)).present:
                yield duty._replace(teacher=name), fit.cost


def _limit_day(program: IntegerProgram, roster: DutyRoster, name: str, day: int, after: Mapping[int, int]) -> None:
    """One post at a time, a break that stays free, and few duties in one day. `after` has each variable's period."""
    taken = {duty.after for duty in roster.of_teacher[name] if duty.day == day}
    posts = Counter(after.values())
    for period in (period for period, count in posts.items() if count > 1):
        program.require({n: 1 for n in after if after[n] == period}, most=1)
    for breaks in roster.attendance.only_breaks(name, day):
        if (free := breaks - taken) and free <= posts.keys():
            program.require({n: 1 for n in after if after[n] in free}, most=len(free) - 1)
    if taken or len(posts) > 1:
        rising = [prices.FURTHER_DUTY_IN_A_DAY * (len(taken) + n) for n in range(len(posts))]
        program.add_rising_cost(dict.fromkeys(after, 1), rising)
