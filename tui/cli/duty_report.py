"""Duties, in words for a person."""

from collections import Counter
from typing import TYPE_CHECKING

from engine.errors import InputError, Mistake
from engine.model import Plan, School
from engine.wording import tr, trn
from tui.cli import output

if TYPE_CHECKING:
    from engine.printout.job import Job

_MOST_LISTED = 10


def say_duties(school: School, plan: Plan, old: Plan | None, *, everything: bool = False) -> None:
    """Whether a rostered plan's duties are filled, how many are new since `old`, and what is wrong with any."""
    if not school.duties:
        return
    from engine.duties.roster import DutyRoster

    roster = DutyRoster.of(school, plan)
    faults = list(roster.faults.values())
    if not everything and (more := len(faults) - _MOST_LISTED) > 0:
        faults[_MOST_LISTED:] = [trn("and {n} more", "and {n} more", more)]
    output.say("", roster.summary, *(f"  {fault}" for fault in faults))
    if old and (new := (Counter(x for x in plan.duties if x.teacher) - Counter(old.duties)).total()):
        output.say(trn("{n} duty was given out anew.", "{n} duties were given out anew.", new))


def say_roster(job: "Job") -> None:
    """The roster of a rostered plan, as a table."""
    from engine.printout.duty_table import duty_table

    if not job.school.duties:
        raise InputError(Mistake(tr("This school has no duties."), tr("Add posts in the app: press G."), "--duties"))
    say = job.language
    rows = (
        [line.after, line.post, *(", ".join(x or f"({say('duties.nobody')})" for x in names) for names in line.days)]
        for line in duty_table(job).lines
    )
    output.say_table([say("duties.break"), say("duties.post"), *job.days], rows)
    say_duties(job.school, job.plan, None, everything=True)
