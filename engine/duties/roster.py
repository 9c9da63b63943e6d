"""A plan's duties beside its timetable: fair shares, who else could take a duty, and what is wrong."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple, Self

from engine.duties import prices
from engine.duties.attendance import Attendance
from engine.duties.suitability import obstacle, suitability
from engine.grouping import grouped
from engine.model import Duty, DutyPost, Plan, School, Slot, Week
from engine.problem.vacancies import is_vacancy, vacancies
from engine.wording import tr, trn


class DutyCandidate(NamedTuple):
    """A teacher for a duty, with the number of their other `duties`. For one who is not `possible`, `reason` says why.

    One who is possible but not `present` would have to come early or stay late, so only the user may choose them.
    """

    teacher: str
    reason: str
    duties: int
    possible: bool
    present: bool = False
    cost: float = 0


class DutyRoster:
    """The duties that are given out so far. `shares` has each teacher's fair number of them."""

    def __init__(self, attendance: Attendance, duties: Iterable[Duty] = ()) -> None:
        self.school, self.attendance, self.duties = attendance.school, attendance, list(duties)
        self.of_teacher = grouped((duty.teacher, duty) for duty in self.duties)
        self.posts: dict[tuple[str, Slot], DutyPost] = {
            (post.post, slot): post for post in self.school.duties for slot in sorted(post.after)
        }
        """The entry that asks for each post at each break."""

    @classmethod
    def of(cls, school: School, plan: Plan) -> Self:
        """For a plan that is `rostered`."""
        return cls(Attendance.of(school, plan), plan.duties)

    def add(self, duty: Duty) -> None:
        self.duties.append(duty)
        self.of_teacher[duty.teacher].append(duty)

    @cached_property
    def shares(self) -> dict[str, float]:
        """In proportion to hours times `duty_share`, among those whom some post admits."""
        school, total = self.school, sum(post.count for post in self.posts.values())
        weights = {
            x.name: self.attendance.hours(x.name) * x.duty_share * any(post.admits(x.name) for post in school.duties)
            for x in school.teachers
        } | dict.fromkeys(vacancies(school), 0)
        whole = sum(weights.values()) or 1
        return {name: total * weight / whole for name, weight in weights.items()}

    def price_of_one_more(self, name: str, duties: int) -> float:
        """What a further duty adds to the cost of a teacher's being off the fair share."""
        return prices.OFF_FAIR_SHARE * (2 * (duties - self.shares[name]) + 1)

    def candidate(self, duty: Duty, name: str) -> DutyCandidate:
        """A teacher in place of whoever has the duty."""
        post, others = self.posts[duty.post, duty.slot], [x for x in self.of_teacher.get(name, ()) if x != duty]
        if reason := obstacle(self.attendance, post, duty.slot, name, others):
            return DutyCandidate(name, reason, len(others), possible=False)
        fit = suitability(self.attendance, post, duty.slot, name)
        that_day = prices.FURTHER_DUTY_IN_A_DAY * sum(x.day == duty.day for x in others)
        cost = fit.cost + that_day + self.price_of_one_more(name, len(others))
        return DutyCandidate(name, fit.reason, len(others), possible=True, present=fit.present, cost=cost)

    def candidates(self, duty: Duty) -> list[DutyCandidate]:
        """Every teacher but the vacancies: the best first, and those who cannot take it last."""
        found = (self.candidate(duty, teacher.name) for teacher in self.school.teachers if not is_vacancy(teacher.name))
        return sorted(found, key=lambda x: (not x.possible, not x.present, x.cost))

    @cached_property
    def faults(self) -> dict[Duty, str]:
        """A sentence for each duty that nobody has, that is pinned against the rules, or that lapses in some weeks."""
        return {duty: fault for duty in dict.fromkeys(self.duties) if (fault := self._fault(duty))}

    def _fault(self, duty: Duty) -> str:
        week = self.school.week
        post, label = self.posts[duty.post, duty.slot], duty_label(week, duty)
        if duty.teacher is None:
            if post.count == 1:
                return tr("{duty}: nobody was found.", duty=label)
            lacking, fields = self.duties.count(duty), {"duty": label, "count": post.count}
            return trn(
                "{duty}: {n} of {count} teachers is missing.",
                "{duty}: {n} of {count} teachers are missing.",
                lacking,
                **fields,
            )
        if duty.pinned and not (found := self.candidate(duty, duty.teacher)).possible:
            return tr("{duty}: {name} is pinned, but {reason}.", duty=label, name=duty.teacher, reason=found.reason)
        if missing := suitability(self.attendance, post, duty.slot, duty.teacher).missing:
            weeks = week.type_label(missing)
            return tr("{duty}: {name} is not there in {weeks}.", duty=label, name=duty.teacher, weeks=weeks)
        return ""

    @property
    def summary(self) -> str:
        """'All 80 duties are filled.'"""
        total = len(self.duties)
        if unfilled := len(self.of_teacher.get(None, ())):
            return trn(
                "{n} duty of {total} cannot be filled.",
                "{n} duties of {total} cannot be filled.",
                unfilled,
                total=total,
            )
        return trn("{n} duty is filled.", "All {n} duties are filled.", total)


def duty_label(week: Week, duty: Duty) -> str:
    """'Yard after Tue 2'."""
    return tr("{post} after {period}", post=duty.post, period=week.label(duty.slot))
