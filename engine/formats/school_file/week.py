"""Reads `[week]`."""

from dataclasses import replace

from engine.formats.fields import Field
from engine.formats.limits import MAX_DAYS, MAX_PERIODS
from engine.formats.safe_text import quoted
from engine.formats.times import Times, bell_label
from engine.model import Week


def read_week(field: Field) -> Times | None:
    """The week's times, or None if it is too wrong to check other times against."""
    if not field.given:
        field.fail("The school has no week.", 'Add [week], with days = ["Mon", "Tue"] and periods = ["8:00", "8:55"].')
    table = field.table(("days", "periods", "breaks"))
    days = _days(table.need("days", '["Mon", "Tue"]'))
    periods = _periods(table.need("periods", '["8:00", "8:55"]'))
    if not days or not periods:
        return None
    week = Week(days, periods)
    return Times(replace(week, breaks=table["breaks"].slots(Times(week))))


def _days(field: Field) -> tuple[str, ...]:
    days: list[str] = []
    for item in _labels(field, "days", MAX_DAYS, '["Mon", "Tue"]'):
        if (day := item.text()) in days:
            item.fail(f"The day {quoted(day)} is listed twice.", "Give each day a name of its own.")
        elif day is not None:
            days.append(day)
    return tuple(days)


def _periods(field: Field) -> tuple[str, ...]:
    if type(field.value) is int:
        return tuple(str(number + 1) for number in range(field.whole(1, MAX_PERIODS) or 0))
    return tuple(
        (not isinstance(item.value, str) and bell_label(item.value)) or item.text() or ""
        for item in _labels(field, "periods", MAX_PERIODS, '["8:00", "8:55"]')
    )


def _labels(field: Field, noun: str, most: int, example: str) -> list[Field]:
    if isinstance(field.value, list) and len(field.value) > most:
        field.fail(f"There are {len(field.value):,} {noun}.", f"The limit is {most}.")
    elif isinstance(field.value, list) and field.value:
        return field.items()
    elif field.given:
        field.fail(f"{quoted(field.value)} is not a list of {noun}.", f"Write {noun} = {example}.")
    return []
