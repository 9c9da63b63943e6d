"""The courses that stand for each event. A course chooses one teacher at most, so an event may need several."""

from typing import NamedTuple

from engine.formats.common.unique_names import UniqueNames
from engine.formats.xhstt.instance import Instance
from engine.formats.xhstt.owners import InstanceOwners, TeacherNeed


class Part(NamedTuple):
    """One course of an `event`, and the `teacher` that it chooses, if any.

    The main part has the event's key, classes, rooms and fixed teachers. A further one has only a teacher to choose.
    """

    key: str
    event: str
    teacher: TeacherNeed | None

    @property
    def is_main(self) -> bool:
        return self.key == self.event


def parts_of(instance: Instance, owners: InstanceOwners) -> dict[str, tuple[Part, ...]]:
    """For each event, its main part and then any further ones."""
    keys, parts = UniqueNames(instance.events), {}
    for key, event in instance.events.items():
        first, *others = owners.teacher_needs[key] or (None,)
        further = (Part(keys.add(f"{key} {event.resources[x.position].role}"), key, x) for x in others if x)
        parts[key] = (Part(key, key, first), *further)
    return parts
