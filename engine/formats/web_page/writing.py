"""One self-contained HTML page: an index, a week for everyone, the overviews, and the list of changes."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby

from engine.formats.web_page.text_size import OverviewPage, overview_pages, week_scale
from engine.printout.change_table import change_table
from engine.printout.colours import subject_colours
from engine.printout.duty_table import duty_table
from engine.printout.html import render
from engine.printout.job import Job, Written
from engine.printout.naming import ROLES, short_name_key
from engine.printout.timetables import period_label, period_numbers
from engine.wording import plain


def write(job: Job) -> Written:
    week, colours, say = job.school.week, subject_colours(job.school), job.language
    page = render(
        __name__,
        "page.html",
        say=say,
        title=plain(job.title),
        edition=job.edition,
        warnings=[plain(warning) for warning in job.warnings_in(say)],
        roles=ROLES,
        days=job.days,
        bells=[period_label(week, period) for period in range(len(week.periods))],
        numbers=partial(period_numbers, week),
        hours=lambda hours: say("week.hours", n=1 if hours == 1 else say.number(hours)),
        colours=colours.values(),
        tint={subject: number for number, subject in enumerate(colours)},
        weeks=[(f"w{number}", table, week_scale(week, table)) for number, table in enumerate(job.timetables, 1)],
        overviews=list(_overviews(job)),
        key=short_name_key(week, say),
        roster=duty_table(job) if job.school.duties and job.has_all("teacher") else None,
        changes=change_table(job),
    )
    return page.encode(), ()


def _overviews(job: Job) -> Iterator[tuple[str, str, list[OverviewPage]]]:
    """The anchor, title and pages of each: all classes on each day, and the week of all teachers and of all rooms."""
    slots, sets = job.school.week.slots, {entry.name for entry in job.school.classes if entry.includes}
    for role in filter(job.has_all, ROLES):
        rows = [x for x in job.timetables if x.owner.role == role and (role != "class" or x.owner.name not in sets)]
        if role != "class":
            yield f"{role}s", job.language(f"all.{role}"), overview_pages(role, slots, rows)
        elif rows:
            for day, own in groupby(slots, lambda slot: slot.day):
                yield f"d{day + 1}", job.days[day], overview_pages(role, list(own), rows)
