"""Reads `[week]`."""

from collections.abc import Sequence
from dataclasses import replace

from engine.formats.common.fields import Field
from engine.formats.common.limits import MAX_DAYS, MAX_PERIODS
from engine.formats.common.safe_text import quoted
from engine.formats.common.times import Times, bell_label
from engine.model import Week

_DAYS, _PERIODS = '["Mon", "Tue"]', '["8:00", "8:55"]'


def read_week(field: Field) -> Times | None:
    """The week's times, or None if it is too wrong to check other times against."""
    if not field.given:
        field.fail("The school has no week.", f"Add [week], with days = {_DAYS} and periods = {_PERIODS}.")
    table = field.table(("days", "periods", "breaks"))
    days = read_days(_labels(table.need("days", _DAYS), _DAYS))
    if type(table["periods"].value) is int:
        periods = tuple(str(number + 1) for number in range(table["periods"].whole(1, MAX_PERIODS) or 0))
    else:
        periods = read_periods(_labels(table.need("periods", _PERIODS), _PERIODS))
    if not days or not periods:
        return None
    week = Week(days, periods)
    return Times(replace(week, breaks=table["breaks"].slots(Times(week))))


def read_days(labels: Sequence[Field]) -> tuple[str, ...]:
    days: list[str] = []
    for label in _at_most(MAX_DAYS, "days", labels):
        if (day := label.text()) in days:
            label.fail(f"The day {quoted(day)} is listed twice.", "Give each day a name of its own.")
        elif day is not None:
            days.append(day)
    return tuple(days)


def read_periods(labels: Sequence[Field]) -> tuple[str, ...]:
    """Text is kept as it was typed. A time, or a number such as 8.55, is a bell."""
    return tuple(
        (not isinstance(label.value, str) and bell_label(label.value)) or label.text() or ""
        for label in _at_most(MAX_PERIODS, "periods", labels)
    )


def _labels(field: Field, example: str) -> list[Field]:
    if isinstance(field.value, list) and field.value:
        return field.items()
    if field.given:
        field.fail(f"{quoted(field.value)} is not a list of {field.address[-1]}.", f"Write it as {example}.")
    return []


def _at_most(most: int, noun: str, labels: Sequence[Field]) -> Sequence[Field]:
    if len(labels) <= most:
        return labels
    labels[most].fail(f"There are {len(labels):,} {noun}.", f"The limit is {most}.")
    return ()
