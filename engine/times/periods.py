"""Periods of the week as files spell them: "Tue 1-3"."""

import re
from collections.abc import Collection

from engine.errors import InputError, Mistake
from engine.matching.names import Names, fold
from engine.model import Slot, Week
from engine.wording import quoted

_RANGE = r"([0-9]{1,12})(?: ?- ?([0-9]{1,12}))?"
_PERIODS = re.compile(rf"{_RANGE}(?: ?, ?{_RANGE})*")


class Times:
    """Reads and writes the times of one week: "Mon", "Tue 1-3", "Wed 1,4", "* 4" and "Mon-Wed 1"."""

    def __init__(self, week: Week) -> None:
        self.week = week
        self.days = Names("day", week.days)
        self._read: dict[str, frozenset[Slot]] = {}

    def read(self, text: str) -> frozenset[Slot]:
        """The slots that one entry stands for. Raises InputError."""
        if text not in self._read:
            days, periods = self._split(text)
            chosen = self.periods(periods, text) if periods else range(len(self.week.periods))
            self._read[text] = frozenset(Slot(day, period) for day in days for period in chosen)
        return self._read[text]

    def periods(self, text: str, within: str = "") -> list[int]:
        """The indices that "1-3,5" stands for. Raises InputError, which quotes the entry that it is `within`."""
        low, shown = self.week.first_period, quoted(within or text)
        high = low + len(self.week.periods) - 1
        if not _PERIODS.fullmatch(fold(text)):
            remedy = f'Give periods by number, from {low} to {high}, as in "1-3" or "1,4".'
            raise InputError(Mistake(f"The periods in {shown} cannot be read.", remedy))
        found: list[int] = []
        for start, end in re.findall(_RANGE, fold(text)):
            first, last = int(start), int(end or start)
            if first > last:
                raise InputError(Mistake(f"The periods in {shown} run backwards.", f"Write {last}-{first}."))
            if first < low or last > high:
                message = f"There is no period {first if first < low else last}, as in {shown}."
                raise InputError(Mistake(message, f"Periods count from {low} to {high}."))
            found += range(first - low, last - low + 1)
        return found

    def write(self, slots: Collection[Slot]) -> list[str]:
        """Few and short entries that stand for just these slots."""
        days, count = self.week.days, len(self.week.periods)
        by_day: list[set[int]] = [set() for _ in days]
        for day, period in slots:
            by_day[day].add(period)
        daily = set.intersection(*by_day) if len(days) > 1 and "*" not in days else set()
        if len(daily) == count:
            return [self._entry("*", daily)]
        entries = [
            name if len(periods) == count else self._entry(name, periods - daily)
            for name, periods in zip(days, by_day, strict=True)
            if periods - daily
        ]
        return [*entries, self._entry("*", daily)] if daily else entries

    def _entry(self, day: str, periods: set[int]) -> str:
        firsts = sorted(period + self.week.first_period for period in periods if period - 1 not in periods)
        lasts = sorted(period + self.week.first_period for period in periods if period + 1 not in periods)
        runs = [str(first) if first == last else f"{first}-{last}" for first, last in zip(firsts, lasts, strict=True)]
        entry = f"{day} {','.join(runs)}"
        while entry in self.days:  # With days called "Day" and "Day 1", the first period of "Day" is "Day 1,1".
            entry += f",{lasts[-1]}"
        return entry

    def _split(self, text: str) -> tuple[range, str]:
        """A day's name may hold spaces and digits, so the longest name that fits is taken, an exact one first."""
        cuts = [(text[: space.start()], text[space.end() :].strip()) for space in re.finditer(r"\s", text)]
        splits = [(text, ""), *((day, rest) for day, rest in reversed(cuts) if rest[:1].isdigit() or not rest)]
        exact = (split for split in splits if split[0] in self.days)
        # Last come the cuts that no number follows: with a day at its start, the fault lies in the periods.
        for day, rest in *exact, *splits, *reversed(cuts):
            if days := self._days(day):
                return days, rest
        day = next((day for day, _ in reversed(splits) if day.strip()), text)
        remedy = f'{self.days.suggest(day)} Times are written as {quoted(f"{self.week.days[0]} 1-3")} or "* 4".'
        raise InputError(Mistake(f"{quoted(text)} does not start with a day of this week.", remedy))

    def _days(self, text: str) -> range | None:
        if self.days.matching(text):
            day = self.week.days.index(self.days.find(text))
            return range(day, day + 1)
        if text.strip() == "*":
            return range(len(self.week.days))
        ends = fold(text).split("-")
        if len(ends) == 2 and all(map(self.days.matching, ends)):
            first, last = (self.week.days.index(self.days.find(end)) for end in ends)
            return range(first, last + 1)
        return None
