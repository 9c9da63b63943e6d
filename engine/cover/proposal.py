"""The cover of one day: what is proposed for each lesson that is hit, and what else could be done."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import NamedTuple

from engine.cover import prices
from engine.cover.best_day import best_day
from engine.cover.day import CoverDay, DayLesson
from engine.cover.duties import DayDuties
from engine.cover.option import CoverOption
from engine.cover.options import options_of
from engine.cover.reasons import explained, outcome, periods_of
from engine.cover.records import Absence, Arrangement, CoverStatus, DayMeeting, Records
from engine.files.collector import collector_paused
from engine.model import Plan, School
from engine.times.school_dates import SchoolDates, SchoolDay
from engine.wording import counted

_DAYS_IN_A_YEAR = 365


class Alternative(NamedTuple):
    """`displaces` are the other lessons whose cover would have to change."""

    arrangement: Arrangement
    displaces: list[DayMeeting]


class _Choice(NamedTuple):
    day: CoverDay
    options: dict[DayLesson, list[CoverOption]]
    chosen: list[CoverOption]

    @property
    def open_lessons(self) -> list[DayMeeting]:
        return [x.lesson.meeting for x in self.chosen if x.arrangement.action == "open"]


@dataclass(frozen=True)
class Proposal:
    """`arrangements` are in order of time. `announced` is what went out before, and `picks` the user's own choices."""

    school: School = field(repr=False)
    when: SchoolDay
    absences: list[Absence]
    arrangements: list[Arrangement]
    announced: list[Arrangement]
    picks: list[Arrangement]
    notes: list[str]
    _choice: _Choice | None = field(default=None, repr=False)
    duties: DayDuties = field(default_factory=DayDuties)

    def status(self, arrangement: Arrangement) -> CoverStatus:
        before = next((x for x in self.announced if x.lesson.is_same(arrangement.lesson)), None)
        if before and before.is_same(arrangement) and _where(before) == _where(arrangement):
            return "announced"
        return "changed" if before else "picked" if any(map(arrangement.is_same, self.picks)) else "proposed"

    @property
    def withdrawn(self) -> list[Arrangement]:
        """What was announced for lessons that are no longer hit."""
        return [old for old in self.announced if not any(old.lesson.is_same(x.lesson) for x in self.arrangements)]

    @property
    def is_announced(self) -> bool:
        lessons = not self.withdrawn and all(self.status(x) == "announced" for x in self.arrangements)
        return lessons and self.duties.is_announced

    @property
    def corrections(self) -> list[str]:
        """A sentence for each announcement that no longer holds, since someone must be told."""
        week, found = self.school.week, []
        for old in self.announced:
            new = next((x for x in self.arrangements if old.lesson.is_same(x.lesson)), None)
            if old.action != "open" and (not new or self.status(new) == "changed"):
                now = outcome(week, new) if new else "no longer needed"
                now = f"for {_where(new)}" if new and new.is_same(old) else now
                found.append(
                    f"{old.lesson.title}, period {periods_of(week, old.lesson)}: was “{outcome(week, old)}”, now {now}."
                )
        return [*found, *self.duties.corrections(week)]

    def alternatives(self, position: int) -> list[Alternative]:
        """What could be done about one of the `arrangements`, the best first, and leaving it open last."""
        if not self._choice:
            return []
        day, options, chosen = self._choice
        current = chosen[position]
        others = [option for option in chosen if option is not current]
        found = []
        for option in options[current.lesson]:
            displaced = [x for x in others if not set(x.takes).isdisjoint(option.takes)]
            rest = others
            if option is not current and (option.empties or option.needs):
                if not (rest := _making_room(self._choice, option)):
                    continue
                displaced += (x for x in rest if x not in (option, *others, *displaced))
            arrangement = explained(day, option, rest)
            if option is not current and arrangement.action == "open":
                arrangement = arrangement._replace(reason="leave it open, to settle it yourself")
            meetings = list(dict.fromkeys(x.lesson.meeting for x in displaced))
            found.append(Alternative(self.arrangements[position] if option is current else arrangement, meetings))
        # The proposed one is best for the day, whatever its own price. Then come those that upset nothing else.
        proposed = self.arrangements[position]
        return sorted(
            found, key=lambda x: (x.arrangement.action == "open", x.arrangement is not proposed, bool(x.displaces))
        )

    def picks_with(self, arrangement: Arrangement) -> list[Arrangement]:
        """The user's choices, with this as the latest."""
        return [*(x for x in self.picks if not x.lesson.is_same(arrangement.lesson)), arrangement]


@collector_paused()
def propose(school: School, plan: Plan, records: Records, when: date, today: date | None = None) -> Proposal:
    """The best cover for a date that keeps what was announced or picked. Raises InputError if it has no lessons.

    A day before `today` that was announced under another plan is given as it was announced.
    """
    dates = SchoolDates(school)
    school_day, notes = dates.day(when), list(dates.notes)
    absences = []
    for absence in records.absences_on(when):
        if absence.who in school.owners or (absence.who.role == "class" and absence.who.name in school.pupils):
            absences.append(absence)
        else:
            notes.append(f"{absence.who.name} is recorded as away, but the school has no such {absence.who.role} now.")
    announced, picks = records.announced_on(when), records.picked_on(when)
    covered = records.periods_covered(x for x in records.announced if x != when and _in_one_year(school, x, when))
    duties = records.duties_announced_on(when)
    parts = [x.lesson for x in (*announced, *picks)]
    day = CoverDay(school, plan, school_day, absences, parts)
    in_plan = {(x.meeting.title, x.periods) for x in day.lessons}
    if today and when < today and any((x.lesson.title, x.lesson.periods) not in in_plan for x in announced):
        notes.append("The plan has changed since this day, so its cover is shown as it was announced.")
        return Proposal(school, school_day, absences, announced, announced, [], notes, duties=DayDuties(duties, duties))
    choice = _choose(day, covered, announced, picks)
    # Two teachers may be able to share a double that nobody is free for as a whole.
    doubles = (x for x in choice.open_lessons if x.length > 1 and not any(x.is_same(pick.lesson) for pick in picks))
    if singles := [double._replace(period=period, length=1) for double in doubles for period in double.periods]:
        split = _choose(CoverDay(school, plan, school_day, absences, parts + singles), covered, announced, picks)
        choice = min(choice, split, key=lambda x: sum(meeting.length for meeting in x.open_lessons))
    arrangements = [explained(choice.day, option, choice.chosen) for option in choice.chosen]
    kept = [pick for pick in picks if any(map(pick.is_same, arrangements))]
    if unplaced := plan.unplaced():
        notes.append(f"The plan has {counted(len(unplaced), 'unplaced lesson')}, which cover knows nothing of.")
    day_duties = DayDuties(announced=duties)
    if school.duties:
        from engine.cover.duty_choice import cover_duties  # A school without duties never loads it.

        dates_before = (x for x in records.announced_duties if x != when and _in_one_year(school, x, when))
        earlier = records.duties_covered(dates_before)
        day_duties = cover_duties(choice.day, arrangements, duties, records.duties_picked_on(when), earlier)
    proposal = Proposal(school, school_day, absences, arrangements, announced, kept, notes, choice, day_duties)
    left_open = [pick for pick in kept if pick.action == "open"]
    return replace(proposal, arrangements=[next(filter(x.is_same, left_open), x) for x in arrangements])


def _choose(
    day: CoverDay, covered: Counter[str], announced: Sequence[Arrangement], picks: Sequence[Arrangement]
) -> _Choice:
    options = options_of(day, covered)
    worth = [(x, prices.KEPT_ANNOUNCED) for x in announced if x.action != "open"]
    worth += [(x, prices.KEPT_LATEST_PICK if x is picks[-1] else prices.KEPT_PICK) for x in picks]
    rewards: dict[CoverOption, float] = {}
    for wanted, reward in worth:
        for own in (own for lesson, own in options.items() if lesson.meeting.is_same(wanted.lesson)):
            rewards |= {option: reward for option in own if option.arrangement.is_same(wanted)}
    return _Choice(day, options, best_day(day, options, rewards))


def _making_room(choice: _Choice, option: CoverOption) -> list[CoverOption]:
    """Choices for the lessons that an option depends on, which include it. There are none if it cannot be had."""
    day, options, chosen = choice

    def bears_on_it(lesson: DayLesson) -> bool:
        shares_pupils = lesson is option.lesson or not lesson.cohorts.isdisjoint(option.lesson.cohorts)
        return shares_pupils or any(booking in x.gives_up for booking in option.needs for x in options[lesson])

    related = {
        lesson: [x for x in own if x.arrangement.action != "cover" or x is option or x in chosen]
        for lesson, own in options.items()
        if bears_on_it(lesson)
    }
    rewards = dict.fromkeys(chosen, prices.KEPT_ANNOUNCED) | {option: prices.KEPT_LATEST_PICK}
    found = best_day(day, related, rewards)
    return found if option in found else []


def _where(arrangement: Arrangement) -> str:
    """'Maths 1a in 101'."""
    return " in ".join(filter(None, (arrangement.lesson.title, ", ".join(arrangement.rooms))))


def _in_one_year(school: School, one: date, other: date) -> bool:
    return school.year.start <= one <= school.year.end if school.year else abs(one - other).days < _DAYS_IN_A_YEAR
