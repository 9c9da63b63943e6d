"""The blocks of a course, from its hours ("4", "1,5", "2+1") and its column of blocks."""

import re
from typing import NamedTuple

from engine.files import limits
from engine.formats.common.fields import Field
from engine.formats.spreadsheet.columns import Record
from engine.formats.spreadsheet.sheets import cell_text, is_readable
from engine.formats.spreadsheet.vocabulary import NOTHING
from engine.matching.names import tidy
from engine.wording import quoted, tr

_BLOCKS = re.compile(r"\[?[0-9]{1,2}(?: ?[-+,;./ ] ?[0-9]{1,2})*\]?")
_SUM = re.compile(r"[0-9]{1,2}(?: ?\+ ?[0-9]{1,2})+")
_UNIT = re.compile(r"(?<=[0-9½]) ?(h|hrs?|hours?|periods?|godz|godzin[ay]?|std)\.?$", re.IGNORECASE)
_YEARLY = re.compile(
    r"([0-9]{1,3}) ?(?:h|hrs?|hours|godz|godzin|std)?\.? ?/? ?"
    r"(?:r|rocz(?:nie)?|rok|w roku|(?:a |per )?(?:year|yr)|yearly|p\.? ?a|(?:im |pro )?jahr|jährlich)\.?",
    re.IGNORECASE,
)
_WEEKS_A_YEAR = 38


class CourseHours(NamedTuple):
    """The lengths of a course's lessons, which are empty where they are wrong. The last may meet every other week.

    `workload` is what they count as in a load, where hours a year had to be rounded.
    """

    lengths: tuple[int, ...]
    alternating: bool = False
    workload: float | None = None


def without_unit(text: str) -> str:
    return _UNIT.sub("", tidy(text))


def is_sum(cell: Field) -> bool:
    return isinstance(cell.value, str) and bool(_SUM.fullmatch(without_unit(cell.value)))


def read_blocks(row: Record) -> CourseHours | None:
    """None for a row of 0 hours."""
    cell, listed = row["hours"], cell_text(row["blocks"])
    listed = None if listed and listed.lower() in NOTHING else listed
    if is_sum(cell):
        parts = tuple(filter(None, map(int, re.findall("[0-9]+", str(cell.value)))))
        return (_listed(row["blocks"], listed, sum(parts)) if listed else CourseHours(parts)) if parts else None
    if yearly := _YEARLY.fullmatch(tidy(str(cell.value))):
        return _from_yearly(row, int(yearly[1]))
    hours = _hours(cell)
    if hours == 0:
        return None
    if listed:
        return _listed(row["blocks"], listed, hours)
    if not cell.given:
        cell.fail("The hours are empty.", "Give the number of periods a week.")
    return CourseHours((1,) * int((hours or 0) + 0.5), bool(hours and hours % 1))


def _from_yearly(row: Record, yearly: int) -> CourseHours | None:
    """The nearest half hour a week, but no less than that."""
    cell, exact = row["hours"], yearly / _WEEKS_A_YEAR
    hours = yearly and max(1, round(2 * exact)) / 2
    note = tr(
        "{value} is taken as hours in a year of {weeks} weeks. It is planned as {hours:g} a week, and counts as "
        "{exact:.2f} in a load.",
        value=quoted(cell.value),
        weeks=_WEEKS_A_YEAR,
        hours=hours,
        exact=exact,
    )
    cell.report.notes.append(note)
    blocks = read_blocks(row.changed({"hours": cell._replace(value=hours)}))
    return blocks and blocks._replace(workload=None if exact == hours else round(exact, 2))


def halved(cell: Field) -> Field:
    """The hours a week, from those of a fortnight."""
    if _YEARLY.fullmatch(tidy(str(cell.value))):
        return cell
    hours = _hours(cell)
    return cell if hours is None else cell._replace(value=hours / 2)


def _hours(cell: Field) -> float | None:
    if not is_readable(cell):
        return None
    if isinstance(cell.value, str):
        if (text := without_unit(cell.value)).lower() in NOTHING:
            return 0
        if re.fullmatch("[0-9] ?/ ?[0-9]", text):
            remedy = 'Write half an hour as 0.5, and give each term a row of its own, with a column "Term".'
            cell.fail(f"{quoted(text)} may be a fraction, or the hours of two terms or weeks.", remedy)
            return None
        cell = cell._replace(value=re.sub("^([0-9]*) ?½$", r"0\1.5", text))
    hours = cell.number(0, limits.MAX_HOURS)
    if hours is not None and hours % 0.5:
        cell.fail(f"{quoted(cell.value)} is neither whole nor half hours.", "Count lessons a week, as in 2 or 1.5.")
        return None
    return hours


def _listed(cell: Field, text: str, hours: float | None) -> CourseHours:
    lengths = tuple(map(int, re.findall("[0-9]+", text))) if _BLOCKS.fullmatch(text) else (0,)
    if not all(0 < length <= limits.MAX_PERIODS for length in lengths):
        cell.fail(f"The blocks {quoted(text)} cannot be read.", "Write 2+1 for a double and a single.")
        return CourseHours(())
    if hours and hours % 1 and sum(lengths) - lengths[-1] / 2 == hours:
        return CourseHours(lengths, alternating=True)
    if hours and sum(lengths) != hours:
        cell.fail(
            f"The blocks {quoted(text)} make {sum(lengths)}, but the hours are {hours:g}.", "List them all: 2+1+1."
        )
    return CourseHours(lengths)
