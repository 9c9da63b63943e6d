"""How long a course's lessons are, which `hours`, `blocks`, `alternating` and `doubles` say between them."""

from collections.abc import Sequence
from math import floor

from engine.formats.common.fields import Table
from engine.formats.common.mentions import Example, under
from engine.formats.school_file.key import Values
from engine.model import Course, Week
from engine.model.lessons import split_hours
from engine.wording import counted, listed, quoted, tr

HOURS_KEYS = ("hours", "blocks", "alternating", "doubles")
_ROUNDING = 0.04
"""In a cycle of three weeks, 1.3 and 1.33 both stand for a third more than one."""
_A_CYCLE = {"cycle": Example(["A", "B"], "cycle"), "where": under("week")}
_WRONG: tuple[tuple[int, ...], int] = (), 0


def read_hours(table: Table, values: Values, week: Week | None) -> tuple[tuple[int, ...], int]:
    """The blocks, which are empty if they are wrong, and how many of them alternate."""
    if not week or any(key in table.entries and key not in values for key in HOURS_KEYS):
        return _WRONG
    hours, blocks, alternating, doubles = map(values.get, HOURS_KEYS)
    weeks = len(values.get("weeks") or week.cycle) or 1
    if alternating and not week.cycle:
        message = f"{counted(alternating, 'block')} cannot alternate, since the school has no cycle of weeks."
        table["alternating"].fail(message, tr("Add {cycle} {where}, or take this out.", **_A_CYCLE))
    elif blocks and doubles:
        table["doubles"].fail("The lesson has both fixed blocks and a choice of doubles.", "Keep one of them.")
    elif blocks:
        return _checked_blocks(table, blocks, hours, alternating, weeks)
    elif singles := _singles(table, hours, alternating, weeks, week):
        weekly, alternating = singles
        least, most = doubles or (0, 0)
        if 2 * most > weekly:
            message = f"There is no room for {counted(most, 'double')} in {counted(weekly, 'hour')} a week."
            table["doubles"].fail(message, f"Give at most {weekly // 2}, or more hours.")
        elif most > 0 and len(week.periods) < 2:
            table["doubles"].fail("A double is longer than the day, which has 1 period.", "Take the doubles out.")
        else:
            return split_hours(weekly, least) + (1,) * alternating, alternating
    return _WRONG


def hours_of(course: Course, week: Week) -> Values:
    """The values of `hours`, `blocks` and `alternating` that say it most simply. None leaves a key out."""
    weeks = len(course.weeks or week.cycle) or 1
    if set(course.blocks) != {1} and not course.doubles:
        return {"hours": None, "blocks": course.blocks, "alternating": course.alternating}
    # A fraction of an hour implies its alternating blocks, but a whole hour that is made of them does not.
    alternating = course.alternating if course.alternating >= weeks else None
    return {"hours": mean_hours(course.blocks, course.alternating, weeks), "blocks": None, "alternating": alternating}


def mean_hours(blocks: Sequence[int], alternating: int, weeks: int) -> float:
    weekly = len(blocks) - alternating
    return round(sum(blocks[:weekly]) + sum(blocks[weekly:]) / weeks, 2)


def _checked_blocks(
    table: Table, blocks: tuple[int, ...], hours: float | None, alternating: int | None, weeks: int
) -> tuple[tuple[int, ...], int]:
    if (alternating or 0) > len(blocks):
        message = f"{alternating} blocks cannot alternate, since {quoted(blocks)} has only {len(blocks)}."
        table["alternating"].fail(message, f"Give at most {len(blocks)}.")
        return _WRONG
    if hours is None:
        return blocks, alternating or 0
    # The hours may tell how many of the last blocks alternate.
    for count in range(min(len(blocks), 2 * weeks) + 1) if alternating is None else [alternating]:
        if abs(mean_hours(blocks, count, weeks) - hours) < _ROUNDING:
            return blocks, count
    total = mean_hours(blocks, alternating or 0, weeks)
    table["blocks"].fail(f"The blocks {quoted(blocks)} make {total:g} hours, not {hours:g}.", "Leave out the hours.")
    return _WRONG


def _singles(
    table: Table, hours: float | None, alternating: int | None, weeks: int, week: Week
) -> tuple[int, int] | None:
    """How many single periods there are every week, and how many in one week only."""
    if hours is None:
        return (0, alternating) if alternating else (1, 0)
    field = table["hours"]
    stated = alternating is not None
    alternating = round((hours - floor(hours)) * weeks) % weeks if alternating is None else alternating
    weekly = round(hours - alternating / weeks)
    fits = weekly >= 0 and abs(weekly + alternating / weeks - hours) < (_ROUNDING if weeks == 3 else 1e-9)
    if fits and weekly + alternating:
        return weekly, alternating
    if fits:
        remedy = tr("Give more, or set {off} to leave the lesson out.", off=Example(False, "enabled"))
        field.fail(f"{hours:g} hours cannot be used.", remedy)
    elif stated:
        message = f"With {counted(alternating, 'alternating block')}, there cannot be {counted(hours, 'hour')} a week."
        field.fail(
            message, f"Write {round(max(weekly, 0) + alternating / weeks, 2):g}, or leave out one of the two keys."
        )
    elif not week.cycle:
        message = f"{hours:g} is not a whole number, and the school has no cycle of weeks."
        field.fail(message, tr("Add {cycle} {where} for lessons in alternate weeks, or round it.", **_A_CYCLE))
    elif weeks == 1:
        field.fail(
            f"{hours:g} is not a whole number, and the lesson has only one week.", "Round it, or leave out weeks."
        )
    else:
        fitting = listed((f"{round(floor(hours) + n / weeks, 2):g}" for n in range(hours < 1, weeks + 1)), most=5)
        field.fail(f"{hours:g} hours cannot be shared out over {weeks} weeks.", f"The nearest that can are {fitting}.")
    return None
