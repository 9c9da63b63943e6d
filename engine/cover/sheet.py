"""The day's cover for the staff room, by teacher and by class: as a page to print, or as text to paste."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from engine.cover.absences import describe
from engine.cover.proposal import Proposal
from engine.cover.reasons import periods_of
from engine.cover.records import Arrangement, DayMeeting, DutyCover
from engine.model import Owner, Week
from engine.printout.language import Language, language
from engine.printout.naming import look_up_order, room_names
from engine.printout.timetables import period_label, whole_class
from engine.wording import plain

_COLUMNS = ("period", "time", "classes", "subject", "teachers", "room", "change")


class SheetLine(NamedTuple):
    """What happens in some periods. `teachers` are those who teach then, and it `tells` others who must know.

    A duty has a `meeting` of no length, at the start of the period that follows its break.
    """

    meeting: DayMeeting
    change: str
    teachers: tuple[str, ...] = ()
    rooms: tuple[str, ...] = ()
    tells: tuple[str, ...] = ()
    is_open: bool = False


def sheet_page(proposal: Proposal) -> str:
    from engine.printout.html import render

    week, say = proposal.school.week, language(proposal.school.language)

    def cells(line: SheetLine) -> list[str]:
        meeting = line.meeting
        lists = map(", ".join, (meeting.classes, [meeting.subject], line.teachers, line.rooms))
        return [plain(text) for text in (_periods(week, meeting, say), _bell(week, meeting), *lists, line.change)]

    sections = {key: groups for key, groups in _sections(proposal, say).items() if groups}
    top, day = [plain(line) for line in _top(proposal, say)], plain(day_title(proposal, say))
    has_groups = any(x.meeting.classes != (name,) for name, own in sections.get("class", {}).items() for x in own)
    table = {"columns": _COLUMNS, "sections": sections, "cells": cells, "has_groups": has_groups}
    return render(__name__, "sheet.html", say=say, top=top, day=day, **table)


def sheet_text(proposal: Proposal) -> str:
    """It has no columns, so that it reads well in any font."""
    week, say = proposal.school.week, language(proposal.school.language)
    lines, sections = list(filter(None, _top(proposal, say))), _sections(proposal, say)
    for role, groups in sections.items():
        lines += ["", say(f"cover.by_{role}").upper()] if groups else []
        for name, own in groups.items():
            lines.append(name)
            for line in own:
                meeting, bell = line.meeting, _bell(week, line.meeting)
                when = _periods(week, meeting, say) + (f" ({bell})" if bell else "")
                teachers = line.teachers if role == "class" else ()
                parts = when, meeting.title, ", ".join(teachers), ", ".join(room_names(line.rooms, say)), line.change
                lines.append(f"  {' · '.join(filter(None, parts))}")
    lines += [] if any(sections.values()) else ["", say("cover.none")]
    return "".join(f"{plain(line)}\n" for line in lines)


def day_title(proposal: Proposal, say: Language) -> str:
    """'Tuesday, 12 January 2027 · week A'."""
    when = proposal.when
    day = f"{say.weekday(when.date.weekday())}, {say.date(when.date)}"
    return " · ".join(filter(None, (day, say.weeks([when.week] if when.week else (), ()))))


def _top(proposal: Proposal, say: Language) -> tuple[str, str, str]:
    away = "; ".join(dict.fromkeys(describe(proposal.school, absence, say) for absence in proposal.absences))
    return (
        say("cover.title", day=day_title(proposal, say)),
        proposal.school.name,
        away and say("cover.away", names=away),
    )


def _periods(week: Week, meeting: DayMeeting, say: Language) -> str:
    if meeting.length:
        return periods_of(week, meeting)
    return say("duties.after", period=meeting.period - 1 + week.first_period)


def _bell(week: Week, meeting: DayMeeting) -> str:
    """A past day may have a period that the week has lost since."""
    return period_label(week, meeting.period) if meeting.length and meeting.period < len(week.periods) else ""


def _sections(proposal: Proposal, say: Language) -> dict[str, dict[str, list[SheetLine]]]:
    school = proposal.school
    by_teacher: dict[str, list[SheetLine]] = defaultdict(list)
    by_class: dict[str, list[SheetLine]] = defaultdict(list, {plain(entry.name): [] for entry in school.classes})
    moved = [x.other for x in proposal.arrangements if x.action == "move"]
    lines = [line for x in proposal.arrangements if x.lesson not in moved for line in lines_of(school.week, x, say)]
    lines += (_duty_line(cover, say) for cover in proposal.duties.covers)
    for line in sorted(lines, key=lambda line: (line.meeting.period, line.meeting.length > 0, bool(line.teachers))):
        for name in *line.teachers, *line.tells, *[say("cover.open")] * line.is_open:
            by_teacher[plain(name)].append(line)
        classes = (whole_class(school, x) if x in school.pupils else x for x in line.meeting.classes)
        for name in dict.fromkeys(classes):
            by_class[plain(name)].append(line)
    teachers = sorted(by_teacher, key=lambda x: (x != say("cover.open"), look_up_order(Owner("teacher", x))))
    return {"teacher": {x: by_teacher[x] for x in teachers}, "class": {x: own for x, own in by_class.items() if own}}


def _duty_line(cover: DutyCover, say: Language) -> SheetLine:
    meeting = DayMeeting("", say("duties.duty", post=cover.post), (cover.absent,), (), cover.after + 1, 0)
    if cover.by is None:
        return SheetLine(meeting, say("duties.unsettled", absent=cover.absent), is_open=True)
    return SheetLine(meeting, say("duties.cover", absent=cover.absent), (cover.by,))


def lines_of(week: Week, arrangement: Arrangement, say: Language) -> Iterator[SheetLine]:
    """The line for the lesson's own periods, and for a move a second, for the periods that are left empty."""
    lesson, other, rooms = arrangement.lesson, arrangement.other, arrangement.rooms
    present = tuple(name for name in lesson.teachers if name not in arrangement.absent)
    teachers = tuple(dict.fromkeys([*present, *filter(None, [arrangement.by])]))
    absent = say.listed(arrangement.absent)
    pupils = f": {say(f'pupils.{arrangement.pupils}')}" if arrangement.pupils else ""
    if arrangement.action == "cancel":
        yield SheetLine(lesson, say("cover.cancel") + pupils, tells=present)
    elif other and arrangement.action == "move":
        change = say("cover.move", subject=lesson.subject, period=periods_of(week, other))
        yield SheetLine(other._replace(period=lesson.period), change, other.teachers, rooms)
        yield SheetLine(other, say("cover.moved", period=periods_of(week, lesson)) + pupils, tells=other.teachers)
    elif other:
        both = other._replace(period=lesson.period, length=lesson.length, classes=lesson.classes + other.classes)
        yield SheetLine(both, say("cover.merge", absent=absent), other.teachers, rooms)
    elif arrangement.action == "open":
        yield SheetLine(lesson, say("cover.unsettled", absent=absent), rooms=rooms, is_open=True)
    else:
        yield SheetLine(lesson, say(f"cover.{arrangement.action}", absent=absent), teachers, rooms)
