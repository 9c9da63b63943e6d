"""Gives a plan a roster that fits its timetable, keeping what it can of the one that it has."""

from collections import Counter

from engine.model import Duty, Plan, School
from engine.problem.vacancies import is_vacancy


def rostered(school: School, plan: Plan) -> Plan:
    """The plan with every duty that the school asks for, in order of time. The same plan always gets the same roster.

    It keeps its pinned duties, and those that are still possible. One that nobody can take has no teacher.
    """
    if not school.duties:
        return plan.with_duties(())
    # A school without duties never loads these.
    from engine.duties.attendance import Attendance
    from engine.duties.best_roster import best_duties
    from engine.duties.roster import DutyRoster

    roster = DutyRoster(Attendance.of(school, plan))
    wanted = Counter({Duty(name, *slot): post.count for (name, slot), post in roster.posts.items()})

    def offer(duty: Duty) -> None:
        vacancy, name = Duty(duty.post, *duty.slot), duty.teacher
        if not wanted[vacancy] or name not in school.teacher_named or is_vacancy(name):
            return
        at_once = any(other.slot == duty.slot for other in roster.of_teacher[name])
        if not at_once and (duty.pinned or roster.candidate(vacancy, name).present):
            roster.add(duty)
            wanted[vacancy] -= 1

    for duty in sorted(plan.duties, key=lambda duty: not duty.pinned):
        offer(duty)
    for duty in best_duties(roster, +wanted):
        offer(duty)
    # This finds someone only if the program ran out of time.
    for vacancy in +wanted:
        for candidate in roster.candidates(vacancy):
            offer(vacancy._replace(teacher=candidate.teacher))
    position = {name: n for n, name in enumerate(dict.fromkeys(post.post for post in school.duties))}
    duties = [*roster.duties, *wanted.elements()]
    duties.sort(key=lambda x: (x.slot, position[x.post], x.teacher is None, x.teacher or ""))
    return plan.with_duties(duties)
