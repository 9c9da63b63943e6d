"""Changing the days, bells, cycle and terms, so that every time in the school keeps its meaning."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from engine.editing.school.edit import Edit, Noun, Renaming, renamed_all, renamings_of
from engine.editing.school.references import with_losses, with_references
from engine.errors import InputError, Mistake
from engine.formats.common.bells import bell_label
from engine.formats.common.limits import MAX_NAME_LENGTH, MAX_PERIODS
from engine.formats.school_file.sections import stated_rules
from engine.model import Rule, School, Slot, Week
from engine.wording import counted, listed

Positions = Mapping[int, int | None]


class WeekChange:
    """Where the days and periods of one week are in another. Unless `periods` says, their bells tell."""

    def __init__(self, old: Week, new: Week, periods: Positions | None = None) -> None:
        self.old, self.new = old, new
        self.days = _positions(old.days, new.days)
        # With as many periods as before, the bells have changed and the periods have not.
        same_number = len(old.periods) == len(new.periods)
        self.periods = periods or _positions(old.periods, old.periods if same_number else new.periods)

    @property
    def renamings(self) -> tuple[Renaming, ...]:
        return renamings_of("day", self.days) + renamings_of("period", self.periods)

    def slots(self, slots: frozenset[Slot]) -> frozenset[Slot]:
        """A whole day stays whole when periods are added, and so does a period of every day when days are."""
        if not slots:
            return slots
        old = self.old
        left_out = set(old.slots) - slots - old.breaks
        days = {self.days[day] for day in {x.day for x in slots} - {x.day for x in left_out}}
        periods = {self.periods[period] for period in {x.period for x in slots} - {x.period for x in left_out}}
        kept = {(self.days[day], self.periods[period]) for day, period in slots}
        old_days, old_periods = set(self.days.values()), set(self.periods.values())
        return frozenset(
            slot
            for slot in self.new.slots
            if slot in kept
            or (slot.day in days and slot.period not in old_periods)
            or (slot.period in periods and slot.day not in old_days)
        )


def change_week(school: School, week: Week, periods: Positions | None = None) -> Edit:
    """The `breaks` of the new week are taken as they are."""
    change = WeekChange(school.week, week, periods)
    names: dict[Noun, dict[str, str | None]] = {
        "week": _new_names(school.week.cycle, week.cycle),
        "term": _new_names(school.week.terms, week.terms),
    }
    if mistakes := list(_misfits(school, week, names["week"], names["term"])):
        raise InputError(mistakes)
    edited = replace(
        school,
        week=week,
        teachers=tuple(replace(x, unavailable=change.slots(x.unavailable)) for x in school.teachers),
        rooms=tuple(replace(x, unavailable=change.slots(x.unavailable)) for x in school.rooms),
        classes=tuple(
            replace(x, unavailable=change.slots(x.unavailable), breaks=change.slots(x.breaks)) for x in school.classes
        ),
        rules=tuple(filter(None, (_in_week(rule, change) for rule in stated_rules(school)))),
        year=school.year and replace(school.year, term_starts=school.year.term_starts[: max(0, len(week.terms) - 1)]),
    )
    renamings = change.renamings
    for noun, new in names.items():
        edited = with_references(edited, noun, new)
        renamings += renamings_of(noun, new)
    label = f"A week of {counted(len(week.days), 'day')} and {counted(len(week.periods), 'period')}"
    return Edit(edited, with_losses(label, school, edited), renamings)


def set_bell(school: School, period: int, text: str) -> Edit:
    """The period after the last is a new one. Without a bell, a period is called by its position."""
    week = school.week
    if period >= MAX_PERIODS or len(text) > MAX_NAME_LENGTH:
        raise InputError(Mistake(f"A day has at most {MAX_PERIODS} periods, each with a short name."))
    bell = bell_label(text) or text or str(period + 1)
    new = replace(week, periods=(*week.periods[:period], bell, *week.periods[period + 1 :]))
    return _with_periods(
        school, new, {at: at for at in range(len(week.periods))}, f"Period {period + week.first_period}: {bell}"
    )


def remove_period(school: School, period: int) -> Edit:
    """The later periods move up, with their lessons."""
    week, count = school.week, len(school.week.periods)
    if count == 1:
        raise InputError(Mistake("A day needs a period."))
    numbered = week.periods == tuple(str(at + 1) for at in range(count))
    bells = week.periods[:-1] if numbered else week.periods[:period] + week.periods[period + 1 :]
    periods = {at: None if at == period else at - (at > period) for at in range(count)}
    return _with_periods(school, replace(week, periods=bells), periods, f"Period {period + week.first_period} removed")


def _with_periods(school: School, week: Week, periods: Positions, label: str) -> Edit:
    week = replace(week, breaks=WeekChange(school.week, week, periods).slots(week.breaks))
    edit = change_week(school, week, periods)
    return edit._replace(label=with_losses(label, school, edit.school))


def _positions(old: Sequence[str], new: Sequence[str]) -> dict[int, int | None]:
    """A name is found wherever it is now. One whose position has gone to a new name was renamed."""
    found: dict[int, int | None] = {}
    for position, name in enumerate(old):
        if old.count(name) == new.count(name) == 1:
            found[position] = new.index(name)
        else:
            stays = position < len(new) and (new[position] == name or new[position] not in old)
            found[position] = position if stays else None
    return found


def _new_names(old: Sequence[str], new: Sequence[str]) -> dict[str, str | None]:
    return {old[was]: None if now is None else new[now] for was, now in _positions(old, new).items()}


def _in_week(rule: Rule, change: WeekChange) -> Rule | None:
    """None for a rule that was only about times that are gone."""
    times: dict[str, Any] = {key: change.slots(slots) for key in ("times", "during") if (slots := getattr(rule, key))}
    return replace(rule, **times) if all(times.values()) else None


def _misfits(
    school: School, week: Week, weeks: dict[str, str | None], terms: dict[str, str | None]
) -> Iterator[Mistake]:
    def loses_its_share(alternating: int, own: tuple[str, ...]) -> bool:
        before, after = (own, renamed_all(own, weeks)) if own else (school.week.cycle, week.cycle)
        return alternating > 0 and len(before) != len(after)

    courses = school.courses
    for key, fault, titles in (
        ("periods", "have a block longer than the day", [x for x in courses if max(x.blocks) > len(week.periods)]),
        ("cycle", "would meet in no week", [x for x in courses if x.weeks and not renamed_all(x.weeks, weeks)]),
        (
            "cycle",
            "have a part of an hour in this cycle",
            [x for x in courses if loses_its_share(x.alternating, x.weeks)],
        ),
        ("terms", "would meet in no term", [x for x in courses if x.terms and not renamed_all(x.terms, terms)]),
    ):
        if titles:
            yield Mistake(f"These lessons {fault}: {listed(x.title for x in titles)}.", "Change them first.", key)
