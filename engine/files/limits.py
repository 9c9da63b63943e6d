"""The most that a file may hold. Each limit is well above real use, and is checked before memory is spent on it."""

from engine.errors import InputError, Mistake
from engine.model.week import MAX_CYCLE as MAX_CYCLE
from engine.model.week import MAX_DAYS as MAX_DAYS
from engine.model.week import MAX_PERIODS as MAX_PERIODS
from engine.model.week import MAX_TERMS as MAX_TERMS

MAX_FILE_BYTES = 32_000_000
MAX_UNPACKED_BYTES = 64_000_000
MAX_NESTING = 20
MAX_NAME_LENGTH = 500
MAX_LESSONS = 50_000
MAX_HOURS = 1_000
"""Of one course."""
MAX_ROOMS_AT_ONCE = 100
"""Of one lesson."""
MAX_YEAR_DAYS = 1_000
MAX_RULES = 100_000
MAX_POSTS = 1_000
MAX_ON_DUTY = 50
"""Teachers at one post at once."""
MAX_DUTIES = 10_000
MAX_OWNERS = 10_000
"""Teachers, classes and rooms: so many of each."""
MAX_PUPILS = 1_000_000
MAX_WEIGHT = 1_000_000_000
MAX_COHORTS_PER_CLASS = 1_024
MAX_COHORTS = 50_000
MAX_ATTENDANCES = 5_000_000
"""Pairs of a lesson and a cohort that attends it."""
MAX_ASSIGNMENT_ROWS = 10_000
"""More could not be read within a second, so a school beyond another limit would be slow to refuse."""
MAX_ROWS = 50_000
"""Of any other sheet."""
MAX_COLUMNS = 1_000
MAX_CELLS = 2_000_000
"""In a workbook or CSV file; also the lists and tables of a TOML file."""
MAX_MISTAKES = 500
"""A file with more is of another kind altogether, and reading stops."""


def check_limit(count: int, most: int, what: str, *, file: str = "", place: str = "") -> None:
    """Refuses more than `most` of something. `what` is a plural: 'lessons'."""
    if count > most:
        raise InputError(Mistake(f"There are {count:,} {what}.", f"The limit is {most:,}.", place, file))
