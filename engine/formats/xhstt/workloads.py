"""The limits on workloads, as the maximum loads of teachers and the workloads of courses."""

from collections.abc import Callable, Mapping

from engine.formats.xhstt.evaluation import workload_deviation
from engine.formats.xhstt.instance import Instance, InstanceConstraint
from engine.formats.xhstt.owners import InstanceOwners
from engine.formats.xhstt.parts import Part
from engine.formats.xhstt.rule_collector import RuleCollector


class Workloads:
    """Only a teacher who may be chosen has a maximum load. Any other workload is the same in every plan."""

    def __init__(
        self,
        instance: Instance,
        owners: InstanceOwners,
        parts: Mapping[str, tuple[Part, ...]],
        collector: RuleCollector,
    ) -> None:
        self._instance, self._owners, self._parts, self._collector = instance, owners, parts, collector
        self._spare: dict[str, int] = {}
        self.translators: dict[str, Callable[[InstanceConstraint], None]] = {"LimitWorkload": self._limits}

    def max_load(self, teacher: str) -> int | None:
        """Once all constraints are translated: what her fixed courses count as, and what she may take on besides.

        That is the instance's own maximum, unless she has another workload in an event than its course has.
        """
        if teacher not in self._spare:
            return None
        return self._spare[teacher] + sum(self._counted(self._parts[x][0]) for x in self._instance.events_of[teacher])

    def workload(self, part: Part) -> int | None:
        """None if its hours count as they are."""
        return None if (counted := self._counted(part)) == self._instance.events[part.event].duration else counted

    def _counted(self, part: Part) -> int:
        """The workload of the teacher to choose, or else of the first who has a maximum load."""
        event = self._instance.events[part.event]
        if part.teacher:
            return event.resources[part.teacher.position].workload
        return next((x.workload for x in event.resources if x.resource in self._spare), event.duration)

    def _limits(self, constraint: InstanceConstraint) -> None:
        owners, (least, most) = self._owners, constraint.bounds
        for key in constraint.resources:
            entries = (x for name in self._instance.events_of[key] for x in self._instance.events[name].resources)
            fixed = sum(entry.workload for entry in entries if entry.resource == key)
            if key in owners.chosen or key in owners.unchosen:
                self._collector.refuse(constraint, "of rooms or classes that are chosen")
            elif key not in owners.candidates:
                self._collector.add_constant(constraint, workload_deviation(constraint, fixed))
            else:
                if fixed < least:
                    self._collector.refuse(constraint, "with a minimum, of teachers who are chosen")
                if constraint.required:
                    self._collector.add_constant(constraint, max(0, fixed - most))
                    self._spare[key] = max(0, min(most - fixed, self._spare.get(key, most)))
                elif fixed + self._on_offer(key) > most:
                    self._collector.refuse(constraint, "that is not required, of teachers who are chosen")

    def _on_offer(self, teacher: str) -> int:
        """The workload of all the courses that may choose her."""
        parts = (part for parts in self._parts.values() for part in parts)
        return sum(self._counted(part) for part in parts if part.teacher and teacher in part.teacher.teachers)
