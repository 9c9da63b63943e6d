"""The times of day of the duties that a calendar is to show."""

from datetime import timedelta

from engine.formats.calendar.dates_and_times import DatesAndTimes
from engine.model import Duty
from engine.printout.job import Job
from engine.wording import trn


def timed_duties(job: Job, when: DatesAndTimes) -> list[tuple[Duty, timedelta, timedelta]]:
    """Each with the start and end of its break. One that the bells leave no time for only gets a note."""
    own = [x for x in job.plan.duties if x.teacher and (not job.only or ("teacher", x.teacher) in job.only)]
    bounded = (duty for duty in own if duty.after + 1 < len(when.periods))
    timed = ((duty, when.periods[duty.after].end, when.periods[duty.after + 1].start) for duty in bounded)
    found = [(duty, start, end) for duty, start, end in timed if start < end]
    if left_out := len(own) - len(found):
        when.notes.append(
            trn(
                "{n} duty is left out, since the bells give its break no length.",
                "{n} duties are left out, since the bells give their breaks no length.",
                left_out,
            )
        )
    return found
