"""What can be said of a choice only once the whole day is chosen, and the words for a choice in the app."""

from collections.abc import Sequence

from engine.cover.day import CoverDay, DayLesson
from engine.cover.option import CoverOption
from engine.cover.records import Arrangement, DayMeeting, PupilsDay
from engine.model import Week
from engine.printout.timetables import period_numbers

_PUPILS: dict[PupilsDay, str] = {
    "later": "the pupils come later",
    "earlier": "the pupils leave earlier",
    "free": "the pupils have no lessons left that day",
    "": "no pupil is left waiting",
}


def explained(day: CoverDay, option: CoverOption, chosen: Sequence[CoverOption]) -> Arrangement:
    """The arrangement with its reason, when the `chosen` options make up the day."""
    arrangement, week = option.arrangement, day.school.week
    if arrangement.action == "open":
        reason = "no teacher is left who is free, and to cancel it or to move another in would leave a gap"
        return arrangement._replace(reason=reason)
    if option.empties:
        pupils = _pupils_day(day, option.empties, {option.empties, *(x.empties for x in chosen if x.empties)})
        reason = _PUPILS[pupils] if option.empties.cohorts else "it has no pupils"
        held_at = next((x.lesson.meeting for x in chosen if x.arrangement.other == option.lesson.meeting), None)
        if arrangement.action == "cancel" and held_at:
            reason = f"it is held in period {periods_of(week, held_at)} instead; {reason}"
        elif arrangement.action == "move":
            reason = f"is free then; {reason}"
        return arrangement._replace(pupils=pupils, reason=reason)
    if arrangement.action == "move":
        return arrangement._replace(reason="is in school then, but away at its usual time")
    return arrangement


def outcome(week: Week, arrangement: Arrangement) -> str:
    """What happens, in a few words: 'Sowa covers'."""
    by, other = arrangement.by, arrangement.other
    if other and arrangement.action == "move":
        return f"{by} moves {other.subject} from {periods_of(week, other)}"
    words = {"cover": f"{by} covers", "merge": f"{by} takes both groups", "co-teacher": f"{by} teaches alone"}
    return (words | {"cancel": "cancelled", "open": "NOT COVERED"})[arrangement.action]


def periods_of(week: Week, meeting: DayMeeting) -> str:
    """'3', or '3–4'."""
    return period_numbers(week, meeting.period, meeting.periods.stop)


def _pupils_day(day: CoverDay, lesson: DayLesson, emptied: set[DayLesson]) -> PupilsDay:
    """Nothing, if it is not the same for all the lesson's pupils."""
    found: set[PupilsDay] = set()
    for cohort in lesson.cohorts:
        kept = [x for x in day.periods_at_school(cohort) if day.attending[cohort].get(x) not in emptied]
        found.add("free" if not kept else "earlier" if kept[0] < lesson.meeting.period else "later")
    return found.pop() if len(found) == 1 else ""
