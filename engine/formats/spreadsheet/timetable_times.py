"""The days and periods in a list of lessons: the week that they make up, and where each row is in it."""

import re
from collections.abc import Sequence
from itertools import pairwise
from string import digits

from engine.files.limits import MAX_DAYS, MAX_PERIODS
from engine.formats.common.fields import Field
from engine.formats.spreadsheet.columns import Record
from engine.formats.spreadsheet.sheets import cell_text
from engine.formats.spreadsheet.vocabulary import DAY_NAMES, keyword, weekday
from engine.formats.spreadsheet.week import USUAL_PERIODS, bell_range
from engine.grouping import grouped
from engine.matching.names import fold
from engine.model import Slot, Week
from engine.times.bells import bell
from engine.wording import quoted

_NUMBER = re.compile(r"(?:[^\W\d]+[ .]*)?([0-9]{1,2})(?:\.0|\.|st|nd|rd|th)?(?: ?[-–+,] ?([0-9]{1,2})\.?)?(?: .*)?")
_SCHOOL_DAYS = 5


def read_timing(
    rows: Sequence[Record], lengths: Sequence[int | None], stated: Week
) -> tuple[Week, list[Slot | None], list[int]]:
    """The week, and each row's start, if it is placed, and length. `stated` is the week's own sheet, if any."""
    for above, row in pairwise(rows):
        if row["period"].given and not row["day"].given:  # As merged cells are saved in CSV.
            row["day"] = row["day"]._replace(value=above["day"].value)
    for row in rows:
        if row["day"].given != row["period"].given:
            thing = "period" if row["day"].given else "day"
            row[thing].fail(
                f"The {thing} is empty.", "Fill it in, or empty both day and period for an unplaced lesson."
            )
    days, on = _days([row["day"] for row in rows], stated.days)
    labels, spans = _periods(rows, stated)
    own = [length or (len(span) if span else 1) for span, length in zip(spans, lengths, strict=True)]
    first = min([stated.first_period, *labels, *(span.start for span in spans if span)])
    last = max([first, *labels, *(span.start + length - 1 for span, length in zip(spans, own, strict=True) if span)])
    last = max(last, first + max(own) - 1, 0 if labels else USUAL_PERIODS)
    rows[0]["day"].report.check_limit(last - first + 1, MAX_PERIODS, "periods")
    week = Week(days, tuple(labels.get(n, str(n)) for n in range(first, last + 1)), first_period=first)
    starts = [
        Slot(day, span.start - first) if span and day is not None else None for day, span in zip(on, spans, strict=True)
    ]
    return week, starts, own


def _days(cells: list[Field], stated: tuple[str, ...]) -> tuple[tuple[str, ...], list[int | None]]:
    """Weekdays and numbers are put in order, with the days between them. Other names keep the order of the file."""
    texts = [cell_text(cell) for cell in cells]
    for cell, text in zip(cells, texts, strict=True):
        if text and text not in stated and len({weekday(word) for word in keyword(text).split()} - {None}) > 1:
            cell.fail(f"{quoted(text)} names several days.", "Give the lesson a row for each day.")
    names = {fold(text): text for text in reversed([*stated, *texts]) if text}
    number = {key: int(key) - ("0" not in names) if re.fullmatch("[0-7]", key) else weekday(key) for key in names}
    known = {key: at for key, at in number.items() if at is not None}
    if len(names) / 2 < len(known) < len(names):
        for cell, text in zip(cells, texts, strict=True):
            if text and fold(text) not in known and text not in stated:
                cell.fail(f"{quoted(text)} is no weekday, as the other days are.", "Spell it as they are spelled.")
    if len(known) < len(names):
        order = list(dict.fromkeys(fold(text) for text in (*stated, *texts) if text))
        if (
            all(re.fullmatch(r"\D+[0-9]{1,2}", key) for key in order)
            and len({key.rstrip(digits) for key in order}) == 1
        ):
            order.sort(key=lambda key: (len(key), key))
        else:
            cells[0].report.notes.append("Not all the days are weekdays, so they are taken in the order of the file.")
        cells[0].report.check_limit(len(order), MAX_DAYS, "days")
        return tuple(names[key] for key in order), [order.index(fold(text)) if text else None for text in texts]
    spelled = {at: names[key] for key, at in known.items() if not key.isdigit()}
    usual = max(DAY_NAMES, key=lambda usual: sum(keyword(usual[at]) == keyword(x) for at, x in spelled.items()))
    used = set(known.values())
    sunday_first = 6 in used and 5 not in used
    week = [6, *range(6)] if sunday_first else list(range(7))
    week = [at for position, at in enumerate(week) if at in used or (position < _SCHOOL_DAYS and not stated)]
    if any(key.isdigit() for key in known):
        cells[0].report.notes.append(f"The days are numbered, and day {int('0' not in names)} is taken for Monday.")
    days = tuple(spelled.get(at, usual[at]) for at in week)
    return days, [week.index(known[fold(text)]) if text else None for text in texts]


def _periods(rows: Sequence[Record], stated: Week) -> tuple[dict[int, str], list[range | None]]:
    """The labels of the periods by their numbers, and the numbers in each row. Periods may go by their bells."""
    labels = dict(enumerate(stated.periods, stated.first_period))
    rings = [_bell_label(row["period"], row["end"]) for row in rows]
    if any(rings) and all(ring or not row["period"].given for ring, row in zip(rings, rows, strict=True)):
        return _by_bells(rings, labels, rows[0]["period"])
    spans = [_numbers(row["period"]) for row in rows]
    for row, span in zip(rows, spans, strict=True):
        if span and row["time"].given and span.start not in labels:
            labels[span.start] = bell_range(row["time"], row["end"]).text() or ""
    return labels, spans


def _bell_label(start: Field, end: Field) -> str | None:
    """None for a number such as 3, or 3.4 for the third and fourth."""
    if not start.given or (isinstance(start.value, int | float) and not 0 < start.value < 1 and start.value < 6):
        return None
    label = str(bell_range(start, end).value)
    return label if ":" in label and bell(label.partition("-")[0]) else None


def _by_bells(
    rings: list[str | None], stated: dict[int, str], cell: Field
) -> tuple[dict[int, str], list[range | None]]:
    """A lesson lasts for every period that starts before it ends."""
    times = {label: list(map(_minutes, label.split("-"))) for label in (*stated.values(), *rings) if label}
    by_start = grouped((start, label) for label, (start, *_) in times.items() if start)
    cell.report.check_limit(len(by_start), MAX_PERIODS, "different times at which lessons start")
    starts, first = sorted(by_start), min(stated, default=1)
    spans: dict[str | None, range | None] = {None: None}
    for label in filter(None, rings):
        begin, end = times[label][0], times[label][-1]
        number = first + starts.index(begin)
        spans[label] = range(number, number + max(1, sum(begin <= start < end for start in starts)))
    labels = {first + at: min(by_start[start], key=times.__getitem__) for at, start in enumerate(starts)}
    cell.report.notes.append(f"The lessons start at {len(starts)} different times, which are taken as the periods.")
    return labels, [spans[label] for label in rings]


def _minutes(label: str) -> int:
    """No school meets at 1:30 at night, so that is in the afternoon."""
    rings = bell(label)
    return 0 if rings is None else (rings.hour + 12 * (rings.hour < 6)) * 60 + rings.minute


def _numbers(cell: Field) -> range | None:
    if not cell.given or (text := cell_text(cell)) is None:
        return None
    text = text.replace(".", ",") if isinstance(cell.value, float) else fold(text)
    found = _NUMBER.fullmatch(text)
    span = range(int(found[1]), int(found[2] or found[1]) + 1) if found else range(0)
    if span and (len(span) <= 2 or not re.search("[+,]", text)):
        return span
    cell.fail(f"The period {quoted(text)} cannot be read.", 'Give its number, as in 3, or "3-4" for a double.')
    return None
