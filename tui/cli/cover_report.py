"""What `ttui cover` prints. Scripts depend on the keys of its JSON, so none may be renamed or removed."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from engine.cover.absences import describe
from engine.cover.duties import duty_outcome, duty_time, duty_title
from engine.cover.proposal import Proposal
from engine.cover.reasons import outcome, periods_of
from engine.cover.records import Arrangement, DayMeeting, DutyCover, Records
from engine.cover.sheet import day_title, sheet_text
from engine.cover.totals import TOTALS, totals, whole_span
from engine.model import School
from engine.printout.language import language
from engine.storage.cover_file import CoverFile
from engine.wording import counted, trn
from tui.cli import output


def say_day(proposal: Proposal, *, as_json: bool, as_sheet: bool) -> None:
    if as_json:
        lessons = [_arrangement(proposal, arrangement) for arrangement in proposal.arrangements]
        duties = [_duty(proposal, cover) for cover in proposal.duties.covers]
        more = {"duties": duties} if duties or proposal.school.duties else {}
        output.say_json({"date": str(proposal.when.date), "lessons": lessons, **more})
    elif as_sheet:
        output.say(*sheet_text(proposal).splitlines())
    else:
        _say_table(proposal)
    output.warn(*proposal.corrections)


def report_totals(
    school: School, file: CoverFile, records: Records, dates: Sequence[date | None], target: Path | None, as_json: bool
) -> None:
    """Prints the totals, or writes them to a `target`. `dates` are the first and the last, if they are given."""
    start, end = whole_span(school, records, date.today())
    first, last = dates[0] or start, dates[1] or max(end, dates[0] or end)
    if target:
        file.write_totals(school, records, first, last, target)
        output.warn(f"Wrote {target}.")
    rows = totals(school, records, first, last).items()
    if as_json:
        teachers = {name: dict(zip(TOTALS, numbers, strict=True)) for name, numbers in rows}
        output.say_json({"first": str(first), "last": str(last), "teachers": teachers})
    elif not target:
        output.say(f"Periods from {first} to {last}, as announced.", "")
        headings = ["Teacher", *(language("en")(f"totals.{key}") for key in TOTALS)]
        output.say_table(headings, ([name, *map(str, numbers)] for name, numbers in rows), numbers_from=1)


def _say_table(proposal: Proposal) -> None:
    school, say = proposal.school, language("en")
    away = "; ".join(dict.fromkeys(describe(school, absence, say) for absence in proposal.absences))
    output.say(day_title(proposal, say), f"Away: {away}." if away else "Nobody is away. --absent names someone.")
    if not (proposal.arrangements or proposal.duties.covers):
        output.say(*[say("cover.none")] * bool(away))
        return
    output.say("")
    rows = [
        [periods_of(school.week, x.lesson), x.lesson.title, ", ".join(x.absent), outcome(school.week, x), x.reason]
        for x in proposal.arrangements
    ]
    rows += (
        [duty_time(school.week, x), duty_title(x), x.absent, duty_outcome(x), x.reason] for x in proposal.duties.covers
    )
    output.say_table(["Period", "Lesson", "Away", "What happens", "Why"], rows)
    if left_open := sum(x.action == "open" for x in proposal.arrangements):
        output.say("", f"{counted(left_open, 'lesson')} cannot be covered.")
    if left_open := sum(x.by is None for x in proposal.duties.covers):
        output.say("", trn("{n} duty cannot be covered.", "{n} duties cannot be covered.", left_open))


def _duty(proposal: Proposal, cover: DutyCover) -> dict[str, object]:
    what = {"post": cover.post, "day": proposal.school.week.days[proposal.when.day], "after": cover.after + 1}
    return what | {
        "absent": cover.absent,
        "by": cover.by,
        "reason": cover.reason,
        "status": proposal.duties.status(cover),
    }


def _arrangement(proposal: Proposal, arrangement: Arrangement) -> dict[str, object]:
    day = proposal.school.week.days[proposal.when.day]
    return _lesson(arrangement.lesson, day) | {
        "action": arrangement.action,
        "by": arrangement.by,
        "absent": arrangement.absent,
        "other": arrangement.other and _lesson(arrangement.other, day),
        "held_in": arrangement.rooms,
        "reason": arrangement.reason,
        "status": proposal.status(arrangement),
    }


def _lesson(meeting: DayMeeting, day: str) -> dict[str, object]:
    what = {key: getattr(meeting, key) for key in ("id", "subject", "teachers", "classes", "length")}
    where = {"day": day, "period": meeting.period + 1, "room": next(iter(meeting.rooms), None)}
    return (
        what | where | {"weeks": meeting.weeks or None, "terms": meeting.terms or None, "more_rooms": meeting.rooms[1:]}
    )
