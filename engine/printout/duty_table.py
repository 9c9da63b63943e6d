"""Lays out the duty roster, for pages, spreadsheets and the terminal alike: breaks and posts down, days across."""

from typing import NamedTuple

from engine.grouping import grouped
from engine.model import Duty, Plan, School
from engine.printout.job import Job
from engine.times.bells import bells_of
from engine.wording import plain


class PostRow(NamedTuple):
    """One post in the break after one period, with its duties on each day."""

    after: int
    post: str
    days: list[list[Duty]]


class DutyLine(NamedTuple):
    """A `PostRow` in words. `days` has the names for each day, and None for each teacher who is lacking."""

    after: str
    time: str
    post: str
    days: list[list[str | None]]


class DutyTable(NamedTuple):
    """`warning` counts the duties that nobody has, if there are any."""

    lines: list[DutyLine]
    warning: str


def post_rows(school: School, plan: Plan) -> list[PostRow]:
    """For a rostered plan: by break, and then in the school's order of posts."""
    duties, days = grouped(((x.after, x.post, x.day), x) for x in plan.duties), range(len(school.week.days))
    rows = dict.fromkeys((slot.period, post.post) for post in school.duties for slot in post.after)
    return [PostRow(*row, [duties[*row, day] for day in days]) for row in sorted(rows, key=lambda row: row[0])]


def duty_table(job: Job) -> DutyTable:
    from engine.duties.roster import DutyRoster  # A school without duties never loads these.
    from engine.duties.suitability import suitability

    week, say, roster = job.school.week, job.language, DutyRoster.of(job.school, job.plan)
    bells = [*bells_of(week.periods), []]

    def name(duty: Duty) -> str | None:
        if duty.teacher is None:
            return None
        missing = suitability(roster.attendance, roster.posts[duty.post, duty.slot], duty.slot, duty.teacher).missing
        types = [entry for bit, entry in enumerate(week.types) if missing >> bit & 1]
        weeks = "; ".join(say.weeks([x] if x else (), [term] if term else ()) for x, term in types)
        return plain(say("duties.not_in", name=duty.teacher, weeks=weeks) if weeks else duty.teacher)

    def time(after: int) -> str:
        ends = bells[after][1:2] and [bells[after][1], *bells[after + 1][:1]]
        return "–".join(f"{x.seconds // 3600}:{x.seconds // 60 % 60:02}" for x in ends)

    lines = [
        DutyLine(
            say("duties.after", period=row.after + week.first_period),
            time(row.after),
            plain(row.post),
            [list(map(name, duties)) for duties in row.days],
        )
        for row in post_rows(job.school, job.plan)
    ]
    unfilled = sum(duty.teacher is None for duty in job.plan.duties)
    return DutyTable(lines, say("duties.unfilled", n=unfilled) if unfilled else "")
