"""The school that a new one starts from."""

from engine.model import School, Week
from engine.problem.usual_rules import with_usual_rules


def blank_school() -> School:
    """Five days of eight periods, with the usual wishes and nothing else."""
    return with_usual_rules(School(week=Week(("Mon", "Tue", "Wed", "Thu", "Fri"), tuple("12345678"))))
