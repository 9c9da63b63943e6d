"""Changes of a roster by hand."""

from engine.duties.roster import DutyRoster, duty_label
from engine.errors import InputError, Mistake
from engine.model import Duty, Plan, School
from engine.wording import tr


def give_duty(school: School, plan: Plan, duty: Duty, teacher: str) -> Plan:
    """The rostered plan with a duty given to a teacher, and pinned. Raises InputError if they cannot take it."""
    found = DutyRoster.of(school, plan).candidate(duty, teacher)
    if not found.possible:
        label = duty_label(school.week, duty)
        message = tr("{duty}: {name} {reason}.", duty=label, name=teacher, reason=found.reason)
        raise InputError(Mistake(message, tr("Choose another teacher.")))
    return _with_duty(plan, duty, duty._replace(teacher=teacher, pinned=True))


def toggle_duty_pin(plan: Plan, duty: Duty) -> Plan:
    return _with_duty(plan, duty, duty._replace(pinned=bool(duty.teacher) and not duty.pinned))


def _with_duty(plan: Plan, old: Duty, new: Duty) -> Plan:
    at = plan.duties.index(old)
    return plan.with_duties((*plan.duties[:at], new, *plan.duties[at + 1 :]))
