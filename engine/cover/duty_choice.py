"""Chooses cover for absent teachers' duties. It comes after that of the lessons, and goes by the day as it then is."""

from collections import Counter
from collections.abc import Iterator, Sequence

from engine.cover import prices
from engine.cover.day import CoverDay
from engine.cover.duties import DayDuties
from engine.cover.records import Arrangement, DutyCover
from engine.duties.attendance import Attendance, Teaching
from engine.duties.roster import DutyRoster
from engine.duties.rostering import rostered
from engine.duties.suitability import obstacle, suitability
from engine.model import Duty, Slot
from engine.wording import tr


def cover_duties(
    day: CoverDay,
    arrangements: Sequence[Arrangement],
    announced: Sequence[DutyCover],
    picks: Sequence[DutyCover],
    covered: Counter[str],
) -> DayDuties:
    """What was picked or announced stays while it can. `covered` counts each teacher's covers of duties this year."""
    today = [x for x in rostered(day.school, day.plan).duties if x.day == day.when.day and x.teacher]
    hit = [x for x in today if day.is_away(x.teacher or "", (x.after, x.after + 1))]
    roster = DutyRoster(Attendance(day.school, _teachings(day, arrangements)), (x for x in today if x not in hit))
    vacancies = [DutyCover(x.post, x.after, x.teacher or "", reason=tr("nobody suitable is free")) for x in hit]
    chosen: dict[DutyCover, DutyCover] = {}

    def options(vacancy: DutyCover) -> list[DutyCover]:
        others = [cover for own, cover in chosen.items() if own != vacancy]
        return _options(day, roster, vacancy, others, covered)

    for wanted in *reversed(picks), *(x for x in announced if x.by):
        for vacancy in (x for x in vacancies if x.is_for_same_duty(wanted) and x not in chosen):
            if kept := next((x for x in options(vacancy) if x.by == wanted.by), None):
                chosen[vacancy] = kept
    while rest := [x for x in vacancies if x not in chosen]:
        vacancy, own = min(((x, options(x)) for x in rest), key=lambda pair: len(pair[1]))  # The scarcest goes first.
        chosen[vacancy] = own[0] if own[0].by else vacancy
    covers = [chosen[vacancy] for vacancy in vacancies]
    kept_picks = [pick for pick in picks if any(pick.is_for_same_duty(x) and pick.by == x.by for x in covers)]
    return DayDuties(covers, announced, kept_picks, {chosen[x]: options(x) for x in vacancies})


def _options(
    day: CoverDay, roster: DutyRoster, vacancy: DutyCover, others: Sequence[DutyCover], covered: Counter[str]
) -> list[DutyCover]:
    """Those who are in school at that time and could take the duty beside the `others`; last, leaving it open."""
    slot, found = Slot(day.when.day, vacancy.after), []
    post = roster.posts[vacancy.post, slot]
    for name in day.school.teacher_named:
        own = [*roster.of_teacher[name], *(Duty(x.post, slot.day, x.after) for x in others if x.by == name)]
        if day.is_away(name, (slot.period, slot.period + 1)) or obstacle(roster.attendance, post, slot, name, own):
            continue
        if (fit := suitability(roster.attendance, post, slot, name)).present:
            cost = fit.cost + prices.OWN_DUTY_THAT_DAY * len(own) + prices.DUTY_COVERED_BEFORE * covered[name]
            found.append((cost, vacancy._replace(by=name, reason=fit.reason)))
    ranked = [cover for _, cover in sorted(found, key=lambda pair: pair[0])]
    return [*ranked, vacancy._replace(reason=tr("leave it open, to settle it yourself"))]


def _teachings(day: CoverDay, arrangements: Sequence[Arrangement]) -> Iterator[Teaching]:
    """Who teaches when, once the lessons are covered."""
    moved = [x.other for x in arrangements if x.action == "move"]
    held = [(x.present, x.periods, x.meeting.rooms) for x in day.lessons if not x.hit and x.meeting not in moved]
    for x in arrangements:
        if x.other and x.action == "move":
            periods = range(x.lesson.period, x.lesson.period + x.other.length)
            held.append((list(x.other.teachers), periods, x.rooms))
        elif x.action in ("cover", "co-teacher"):
            present = [name for name in (*x.lesson.teachers, x.by) if name and name not in x.absent]
            held.append((present, x.lesson.periods, x.rooms))
    for names, periods, rooms in held:
        yield from (Teaching(name, day.when.day, periods, next(iter(rooms), None)) for name in names)
