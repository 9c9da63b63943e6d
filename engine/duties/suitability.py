"""How well a duty suits a teacher, and what rules it out."""

from collections.abc import Collection
from typing import NamedTuple

from engine.duties import prices
from engine.duties.attendance import Attendance, TeachingDay
from engine.matching.names import fold
from engine.model import Duty, DutyPost, School, Slot
from engine.problem.vacancies import is_vacancy
from engine.wording import tr, trn


class Suitability(NamedTuple):
    """`reason` completes "the teacher ...". A roster takes only those who are `present` at that time of day.

    `missing` is the mask of the week types in which the teacher is not.
    """

    cost: float
    reason: str
    present: bool = True
    missing: int = 0


def obstacle(attendance: Attendance, post: DutyPost, after: Slot, name: str, own: Collection[Duty] = ()) -> str:
    """Why a teacher with these other duties cannot take this one, or nothing. It completes "the teacher ..."."""
    teacher, (day, period) = attendance.school.teacher_named[name], after
    if is_vacancy(name):
        return tr("is a vacancy")
    if not teacher.duty_share:
        return tr("takes no duties")
    if not post.admits(name):
        return tr("does not take this post")
    if not any(attendance.days(name, day)):
        return tr("has no lessons that day")
    if not teacher.unavailable.isdisjoint([after, Slot(day, period + 1)]):
        return tr("is unavailable then")
    if other := next((duty for duty in own if duty.slot == after), None):
        return tr("is on duty then: {post}", post=other.post)
    taken = {period, *(duty.after for duty in own if duty.day == day)}
    if any(period in breaks and breaks <= taken for breaks in attendance.only_breaks(name, day)):
        return tr("would have no break all day")
    return ""


def suitability(attendance: Attendance, post: DutyPost, after: Slot, name: str) -> Suitability:
    """The cost is the mean over the week types. The reason is that of the worst in which the teacher is present."""
    school = attendance.school
    each = [_in_one_week(school, post, after.period, own) for own in attendance.days(name, after.day)]
    cost, present = sum(x.cost for x in each) / len(each), [x for x in each if x.present]
    if not present:
        return min(each)._replace(cost=cost)
    reason = max(present).reason
    if missing := sum(1 << bit for bit, x in enumerate(each) if not x.present):
        reason = tr("{reason}, but is not there in {weeks}", reason=reason, weeks=school.week.type_label(missing))
    return Suitability(cost, reason, missing=missing)


def _in_one_week(school: School, post: DutyPost, period: int, own: TeachingDay) -> Suitability:
    if not own:
        return Suitability(prices.NOT_AT_SCHOOL, tr("has no lessons that day"), present=False)
    before, following = own.get(period), own.get(period + 1)
    if not (before or following):
        return _without_a_lesson_beside(period, own)
    if before is following:
        cost, reason = prices.WITHIN_A_DOUBLE, tr("is in the middle of a double")
    elif before and following:
        cost, reason = 0, tr("teaches before and after")
    else:
        cost, reason = prices.ONE_SIDE_ONLY, tr("teaches just before") if before else tr("teaches just after")
    rooms = (school.room_named.get(x.room or "") for x in (before, following) if x)
    if not post.building or not (buildings := [room.building for room in rooms if room and room.building]):
        return Suitability(cost, reason)
    if far := [name for name in buildings if fold(name) != fold(post.building)]:
        reason = tr("{reason}, in another building: {building}", reason=reason, building=far[0])
        return Suitability(cost + prices.OTHER_BUILDING * len(far), reason)
    return Suitability(cost, tr("{reason}, near by", reason=reason))


def _without_a_lesson_beside(period: int, own: TeachingDay) -> Suitability:
    if min(own) < period < max(own):
        return Suitability(prices.IN_A_GAP, tr("is between free periods"))
    if period > max(own):
        wait = period - max(own)
        reason = trn("would stay {n} period longer", "would stay {n} periods longer", wait)
    else:
        wait = min(own) - period - 1
        reason = trn("would come {n} period early", "would come {n} periods early", wait)
    return Suitability(prices.OUTSIDE_THE_DAY + prices.EACH_PERIOD_OF_WAITING * wait, reason, present=False)
