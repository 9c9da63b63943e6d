"""Changing the days, bells, cycle and terms, so that every time in the school keeps its meaning."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from operator import itemgetter
from typing import Any

from engine.editing.school.edit import Edit, Noun, Renaming, renamed_all, renamings_of
from engine.editing.school.references import with_losses, with_references
from engine.errors import InputError, Mistake
from engine.files.limits import MAX_NAME_LENGTH, MAX_PERIODS
from engine.matching.pairing import pair_up
from engine.model import Course, Rule, School, Slot, Week
from engine.times.bells import bell_label
from engine.wording import Template, counted, listed, tr

Positions = Mapping[int, int | None]
_TOO_LONG = Template("These lessons have a block longer than the day: {titles}.")
_NO_WEEK = Template("These lessons would meet in no week: {titles}.")
_PART_HOUR = Template("These lessons have a part of an hour in this cycle: {titles}.")
_NO_TERM = Template("These lessons would meet in no term: {titles}.")


class WeekChange:
    """Where the days and periods of one week are in another. Periods are found by their bells, unless given."""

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
    if mistakes := list(_courses_that_do_not_fit(school, week, names["week"], names["term"])):
        raise InputError(mistakes)
    edited = replace(
        school,
        week=week,
        teachers=tuple(replace(x, unavailable=change.slots(x.unavailable)) for x in school.teachers),
        rooms=tuple(replace(x, unavailable=change.slots(x.unavailable)) for x in school.rooms),
        classes=tuple(
            replace(x, unavailable=change.slots(x.unavailable), breaks=change.slots(x.breaks)) for x in school.classes
        ),
        rules=tuple(filter(None, (_in_week(rule, change) for rule in school.stated_rules))),
        duties=tuple(replace(x, after=after) for x in school.duties if (after := change.slots(x.after))),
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
    """The new position of each name, or None. One whose position has gone to a new name was renamed."""
    by_name = itemgetter(1), lambda was, _: old.count(was[1]) == new.count(was[1]) == 1
    by_position = itemgetter(0), lambda was, now: now[1] == was[1] or now[1] not in old
    pairs = pair_up(list(enumerate(old)), list(enumerate(new)), by_name, by_position)
    return {position: pairs.get(position) for position in range(len(old))}


def _new_names(old: Sequence[str], new: Sequence[str]) -> dict[str, str | None]:
    return {old[was]: None if now is None else new[now] for was, now in _positions(old, new).items()}


def _in_week(rule: Rule, change: WeekChange) -> Rule | None:
    """None for a rule that was only about times that are gone."""
    times: dict[str, Any] = {key: change.slots(slots) for key in ("times", "during") if (slots := getattr(rule, key))}
    return replace(rule, **times) if all(times.values()) else None


def _courses_that_do_not_fit(
    school: School, week: Week, weeks: dict[str, str | None], terms: dict[str, str | None]
) -> Iterator[Mistake]:
    def hours_would_change(course: Course) -> bool:
        own = course.weeks
        before, after = (own, renamed_all(own, weeks)) if own else (school.week.cycle, week.cycle)
        return course.alternating > 0 and len(before) != len(after)

    checks: tuple[tuple[str, Template, Callable[[Course], object]], ...] = (
        ("periods", _TOO_LONG, lambda x: max(x.blocks) > len(week.periods)),
        ("cycle", _NO_WEEK, lambda x: x.weeks and not renamed_all(x.weeks, weeks)),
        ("cycle", _PART_HOUR, hours_would_change),
        ("terms", _NO_TERM, lambda x: x.terms and not renamed_all(x.terms, terms)),
    )
    for key, message, is_affected in checks:
        if titles := [course.title for course in school.courses if is_affected(course)]:
            yield Mistake(message(titles=listed(titles)), tr("Change them first."), key)
