"""The days, periods, weeks and terms of an aSc file."""

from collections.abc import Sequence

from engine.files.limits import MAX_DAYS, MAX_PERIODS
from engine.formats.asc.tables import EXPORT_AGAIN, EXPORT_ANEW, by_id, masks_in, referred, rows
from engine.formats.common.fields import Report
from engine.formats.published import day_names, period_name
from engine.formats.xml import Node
from engine.model import Slot, Week
from engine.model.week import MAX_CYCLE, MAX_TERMS
from engine.wording import Template, quoted, tr

_WEEK_NAMES = tuple("ABCD")
_TERM_NAMES = ("I", "II", "III", "IV", "V", "VI")
_LONGEST_MASK = 400


class Masks:
    """Turns masks of weeks, or of terms, into names. There are none if every lesson meets in all of them."""

    def __init__(self, used: set[str], names: Sequence[str], most: int, noun: str, report: Report) -> None:
        partial = sorted(mask for mask in used if "0" in mask and "1" in mask)
        length = max(map(len, partial), default=0)
        report.check_limit(length, _LONGEST_MASK, noun)
        self._positions = list(range(length))
        if length > most:  # A file may list every week of the year, of which only a few differ.
            columns = {tuple(mask[n : n + 1] for mask in partial): n for n in reversed(range(length))}
            self._positions = sorted(n for column, n in columns.items() if "1" in column or len(columns) <= most)
            report.check_limit(len(self._positions), most, f"{noun} with different timetables")
        self.names = tuple(names[: len(self._positions)])

    def named(self, mask: str) -> tuple[str, ...]:
        """The names of the weeks or terms in a mask, or none if it has them all."""
        chosen = tuple(name for name, n in zip(self.names, self._positions, strict=True) if mask[n : n + 1] == "1")
        return chosen if "0" in mask and chosen != self.names else ()

    def share(self, chosen: Sequence[str]) -> float:
        return len(chosen) / len(self.names) if chosen else 1


class AscTimes:
    def __init__(self, root: Node) -> None:
        self._root = root
        self._definitions = {kind: by_id(self._root, f"{kind}def") for kind in ("days", "weeks", "terms")}
        self.weeks = Masks(self._used("weeks"), _WEEK_NAMES, MAX_CYCLE, "weeks", root.report)
        self.terms = Masks(self._used("terms"), _TERM_NAMES, MAX_TERMS, "terms", root.report)
        periods, days = self._numbered("period"), self._day_rows()
        self._periods = {number: position for position, number in enumerate(periods)}
        self._days = {number: position for position, number in enumerate(days)}
        self._root.report.check_limit(len(periods), MAX_PERIODS, "periods")
        self._root.report.check_limit(len(days), MAX_DAYS, "days")
        if not (periods and days):
            self._root.report.raise_mistakes()
            message = tr("The file has no days.") if periods else tr("The file has no periods.")
            raise root.report.error(message, EXPORT_AGAIN)
        short, long = ([row.get(key) if row else "" for row in days.values()] for key in ("short", "name"))
        self.week = Week(
            day_names(len(days), short, long),
            tuple(period_name(n, f"{row.get('starttime')} {row.get('endtime')}") for n, row in periods.items()),
            cycle=self.weeks.names,
            terms=self.terms.names,
            first_period=min(1, *periods),
        )

    def masks(self, lesson: Node, kind: str) -> list[str]:
        """The days, weeks or terms that a lesson may have. The flavour of 2008 has them in the lesson itself."""
        known = self._definitions[kind]
        defined = referred(lesson, f"{kind}defid", known) if known else ()
        return masks_in(defined[0] if defined else lesson, kind)

    def slots(self, card: Node) -> list[Slot]:
        """Where a card is. One that has no day or no period is unplaced."""
        if card.get("day").strip():
            numbers = [int(card.field("day").number(0, MAX_DAYS) or 0)]
        else:
            numbers = [n for mask in masks_in(card, "days")[:1] for n, flag in enumerate(mask) if flag == "1"]
        if not numbers or not card.get("period").strip():
            return []
        period = self._periods.get(int(card.field("period").number(0, 1000) or 0))
        if period is None or not self._days.keys() >= set(numbers):
            day = card.get("day") or card.get("days")
            message = Template("The week has no period {period} on the day {day}.")
            card.fail(message(period=quoted(card.get("period")), day=quoted(day)), EXPORT_ANEW)
            return []
        return [Slot(self._days[number], period) for number in numbers]

    def _used(self, kind: str) -> set[str]:
        on_cards = {mask for card in rows(self._root, "card") for mask in masks_in(card, kind)}
        return on_cards | {mask for lesson in rows(self._root, "lesson") for mask in self.masks(lesson, kind)}

    def _numbered(self, tag: str) -> dict[int, Node]:
        numbered = {int(row.field(tag).number(0, 1000) or 0): row for row in rows(self._root, tag)}
        return dict(sorted(numbered.items()))

    def _day_rows(self) -> dict[int, Node | None]:
        if numbered := self._numbered("day"):
            return dict(numbered)
        sources = [*self._definitions["days"].values()] or rows(self._root, "card")
        masks = [(masks_in(row, "days"), row) for row in sources]
        count = max((len(mask) for choices, _ in masks for mask in choices), default=0)
        self._root.report.check_limit(count, MAX_DAYS, "days")
        single = {x[0].index("1"): row for x, row in reversed(masks) if len(x) == 1 and x[0].count("1") == 1}
        return {number: single.get(number) for number in range(count)}
