"""Unsaved work in a form that outlives its school: for a recovery file, or to be carried across a reload."""

import hashlib
import json
from dataclasses import asdict, astuple, dataclass
from typing import Any, Self

from engine.algorithms.contract import Fitness
from engine.matching.changes import differs
from engine.matching.edited_week import same_slot
from engine.matching.entries import Entry, match
from engine.model import Place, Plan, School, Settings, Week
from engine.storage.amendments import Amendment, amended, edited_week
from engine.storage.merging import merged
from engine.storage.model_json import from_json, to_json
from engine.wording import counted, listed

FORMAT = 1


class NewerFormatError(ValueError):
    pass


@dataclass(frozen=True)
class Unsaved:
    """Edits of a school with this `week`, the plan being worked on, and the solver's `best` if that is another.

    Both plans have the names and the week of the edited school. `renamings` lead there from the saved one.
    """

    week: Week
    edits: tuple[Amendment, ...]
    settings: Settings
    plan: tuple[Entry, ...] = ()
    best: tuple[Entry, ...] = ()
    best_fitness: Fitness | None = None
    renamings: tuple[Any, ...] = ()

    @property
    def summary(self) -> str:
        """'edits to T07 and 2b, 3 pins and a plan of 468 lessons'."""
        pins, placed = sum(entry.pinned for entry in self.plan), len(self.plan or self.best)
        parts = (
            f"edits to {listed(dict.fromkeys(edit.subject for edit in self.edits))}" if self.edits else "",
            counted(pins, "pin") if pins else "",
            f"a plan of {counted(placed, 'lesson')}" if placed else "",
        )
        return "; ".join(filter(None, parts))

    def school_from(self, base: School) -> tuple[School, list[Amendment]]:
        """`base` with the edits, and the edits that no longer fit. Times are found again by day name and period."""
        return merged(base, self.edits, edited_week(self.week, self.edits))

    def plan_for(self, school: School, entries: tuple[Entry, ...]) -> Plan:
        """One of the two plans, without the lessons whose time or room is gone."""
        kept, week = [], edited_week(self.week, self.edits)
        for entry in entries:
            start = same_slot(entry.place.start, week, school.week, entry.length)
            if start and all(room in school.room_named for room in entry.place.rooms):
                kept.append(entry._replace(place=entry.place._replace(day=start.day, period=start.period)))
        return match(school, kept).plan

    def is_in(self, school: School, plan: Plan | None) -> bool:
        """Whether this school and plan have all of the work already."""
        if amended(school, self.edits, edited_week(self.week, self.edits)) != (school, []):
            return False
        entries = self.plan or self.best
        return not entries or (plan is not None and not differs(self.plan_for(school, entries), plan))

    def to_bytes(self) -> bytes:
        work = {
            "week": [self.week.days, self.week.periods],
            "edits": to_json(self.edits),
            "settings": asdict(self.settings),
            "plan": _rows(self.plan),
            "best": _rows(self.best),
            "best_fitness": self.best_fitness and astuple(self.best_fitness),
            "renamings": to_json(self.renamings),
        }
        return json.dumps({"format": FORMAT, "checksum": _checksum(work), "work": work}).encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        """Raises NewerFormatError, or ValueError for anything that `to_bytes` did not write."""
        try:
            document = json.loads(data)
            if document["format"] > FORMAT:
                raise NewerFormatError(document["format"])
            if document["checksum"] != _checksum(work := document["work"]):
                raise ValueError("wrong checksum")
            return cls(
                Week(*from_json(work["week"])),
                tuple(Amendment(*edit) for edit in from_json(work["edits"])),
                Settings(**work["settings"]),
                _entries(work["plan"]),
                _entries(work["best"]),
                work["best_fitness"] and Fitness(*work["best_fitness"]),
                from_json(work.get("renamings", [])),
            )
        except (LookupError, TypeError, AttributeError, RecursionError) as error:
            raise ValueError(error) from error


def _rows(entries: tuple[Entry, ...]) -> list[Any]:
    """A place's week and further rooms are no part of its tuple, so they are added."""
    rows = [list(entry) for entry in entries]
    for row, entry in zip(rows, entries, strict=True):
        row[Entry._fields.index("place")] = (*entry.place, entry.place.week, entry.place.more_rooms)
    return rows


def _entries(rows: list[Any]) -> tuple[Entry, ...]:
    def place(day: int, period: int, room: str | None, week: str | None = None, more: tuple[str, ...] = ()) -> Place:
        return Place(day, period, room, week=week, more_rooms=more)

    return tuple(entry._replace(place=place(*entry.place)) for entry in (Entry(*row) for row in from_json(rows)))


def _checksum(work: object) -> str:
    return hashlib.sha256(json.dumps(work).encode()).hexdigest()
