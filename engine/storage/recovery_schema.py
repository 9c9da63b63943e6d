"""The schema of a recovery file: every tag, key and position in it is stated here, and none comes from the model.

Released files use these, so never change or reorder a key. If a field of the model is renamed, write its key as
"key:field". If the model gains a field, put its key in `added`, with the default that older files stand for.
"""

import hashlib
import json
from collections.abc import Callable, Mapping
from datetime import date
from typing import Any

from engine import model
from engine.algorithms.contract import Fitness
from engine.editing.school.edit import Renaming
from engine.matching.stored_meeting import StoredMeeting
from engine.storage.amendments import Amendment
from engine.storage.unsaved import Unsaved

FORMAT = 1


class NewerFormatError(ValueError):
    pass


class Layout:
    """How one class is stored: as an object with these `keys`, or as a row of values in their order.

    An `added` key is written only when it is not at its default, and in a row as part of an object at the end.
    """

    def __init__(self, cls: Callable[..., Any], keys: str, added: Mapping[str, object] | None = None) -> None:
        self.cls, self._added = cls, {key.partition(":")[0]: default for key, default in (added or {}).items()}
        self.fields = {key.partition(":")[0]: key.rpartition(":")[2] for key in (*keys.split(), *(added or ()))}

    def to_object(self, value: object, **stored: object) -> dict[str, Any]:
        """`stored` has the JSON of those keys that are written in a way of their own."""
        values = {key: getattr(value, name) for key, name in self.fields.items()}
        return {key: stored.get(key) or _to_json(x) for key, x in values.items() if (key, x) not in self._added.items()}

    def from_object(self, stored: Mapping[str, Any], **readers: Callable[[Any], object]) -> Any:
        """`readers` are for those keys that are written in a way of their own."""
        values = self._added | {key: (readers.get(key) or _from_json)(x) for key, x in stored.items()}
        return self.cls(**{self.fields[key]: x for key, x in values.items()})

    def to_row(self, value: object, **stored: object) -> list[Any]:
        values = self.to_object(value, **stored)
        added = {key: values.pop(key) for key in self._added if key in values}
        return [*values.values(), *([added] if added else [])]

    def from_row(self, row: list[Any], **readers: Callable[[Any], object]) -> Any:
        keys = [key for key in self.fields if key not in self._added]
        return self.from_object(dict(*row[len(keys) :]) | dict(zip(keys, row, strict=False)), **readers)


TAGGED = {
    "Teacher": Layout(
        model.Teacher, "name unavailable", {"subjects": (), "load": None, "max_load": None, "duty_share": 1}
    ),
    "SchoolClass": Layout(model.SchoolClass, "name unavailable divisions includes size breaks"),
    "Room": Layout(model.Room, "name unavailable kind capacity building"),
    "Course": Layout(
        model.Course,
        "subject teachers classes blocks room_kind rooms room_optional tags size ids "
        "also_rooms weeks terms alternating doubles share_days enabled",
        {"choose_teacher": False, "split_cost": None, "workload": None},
    ),
    "Rule": Layout(
        model.Rule,
        "kind selector limit weight name enabled exceptions times rooms spare_days wrap then per sets "
        "during min allow_empty of_teachers growth",
        {"by": ()},
    ),
    "Selector": Layout(model.Selector, "teachers classes subjects tags lessons length block"),
    "Costs": Layout(model.Costs, "room_day teacher_gap room_change fixed", {"load_deviation": 1}),
    "Settings": Layout(
        model.Settings,
        "algorithm time steps population elite mutation_rate stall repair seed workers first_valid move_cost max_moves",
    ),
    "Week": Layout(model.Week, "days periods breaks cycle terms first_period"),
    "Year": Layout(model.Year, "start end term_starts holidays"),
    "DutyPost": Layout(model.DutyPost, "post after count building teachers exempt"),
}
"""The parts of a school. Each is an object inside another, whose one key is the tag."""
SCHOOL = Layout(
    model.School,
    "week name teachers classes rooms courses rules costs solver unsupported language year",
    {"duties": ()},
)
"""A school is never stored whole. Its keys are what an amendment calls its `table`."""
AMENDMENT = Layout(Amendment, "table position old new copies destination")
RENAMING = Layout(Renaming, "noun pairs")
MEETING = Layout(StoredMeeting, "subject teachers classes length place pinned id weeks terms")
PLACE = Layout(model.Place, "day period room week more_rooms", {"teacher": None})
DUTY = Layout(model.Duty, "post day after teacher pinned")
SLOT = Layout(model.Slot, "day period")
FITNESS = Layout(Fitness, "unplaced broken cost moved change_cost")
_TAG_OF = {layout.cls: tag for tag, layout in TAGGED.items()}
_TABLE_KEY = {name: key for key, name in SCHOOL.fields.items()}


def dump_unsaved(unsaved: Unsaved) -> bytes:
    work = {
        "week": [unsaved.week.days, unsaved.week.periods],
        "edits": [AMENDMENT.to_row(edit, table=_TABLE_KEY[edit.table]) for edit in unsaved.edits],
        "settings": TAGGED["Settings"].to_object(unsaved.settings),
        "plan": [MEETING.to_row(x, place=PLACE.to_row(x.place)) for x in unsaved.plan],
        "best": [MEETING.to_row(x, place=PLACE.to_row(x.place)) for x in unsaved.best],
        "best_fitness": unsaved.best_fitness and FITNESS.to_row(unsaved.best_fitness),
        "renamings": list(map(RENAMING.to_row, unsaved.renamings)),
    }
    if unsaved.duties:
        work["duties"] = list(map(DUTY.to_row, unsaved.duties))
    return json.dumps({"format": FORMAT, "checksum": _checksum(work), "work": work}).encode()


def parse_unsaved(data: bytes) -> Unsaved:
    """Raises NewerFormatError, or ValueError for anything that `dump_unsaved` did not write."""
    try:
        document = json.loads(data)
        if document["format"] > FORMAT:
            raise NewerFormatError(document["format"])
        if document["checksum"] != _checksum(work := document["work"]):
            raise ValueError("wrong checksum")
        return Unsaved(
            week=TAGGED["Week"].from_row(work["week"]),
            edits=tuple(AMENDMENT.from_row(row, table=SCHOOL.fields.__getitem__) for row in work["edits"]),
            settings=TAGGED["Settings"].from_object(work["settings"]),
            plan=tuple(MEETING.from_row(row, place=PLACE.from_row) for row in work["plan"]),
            best=tuple(MEETING.from_row(row, place=PLACE.from_row) for row in work["best"]),
            best_fitness=work["best_fitness"] and FITNESS.from_row(work["best_fitness"]),
            renamings=tuple(map(RENAMING.from_row, work.get("renamings", []))),
            duties=tuple(map(DUTY.from_row, work.get("duties", []))),
        )
    except (LookupError, TypeError, AttributeError, RecursionError) as error:
        raise ValueError(error) from error


def _to_json(value: Any) -> Any:
    if tag := _TAG_OF.get(type(value)):
        return {tag: TAGGED[tag].to_object(value)}
    if isinstance(value, frozenset):
        return {"slots": sorted(map(SLOT.to_row, value))}
    if isinstance(value, date):
        return {"date": value.isoformat()}
    return list(map(_to_json, value)) if isinstance(value, tuple) else value


def _from_json(value: Any) -> Any:
    if isinstance(value, dict):
        ((tag, content),) = value.items()
        if tag == "slots":
            return frozenset(map(SLOT.from_row, content))
        return date.fromisoformat(content) if tag == "date" else TAGGED[tag].from_object(content)
    return tuple(map(_from_json, value)) if isinstance(value, list) else value


def _checksum(work: object) -> str:
    return hashlib.sha256(json.dumps(work).encode()).hexdigest()
