"""The constraints on the teachers to choose for events, as rules and as the price of splitting a course."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping

from engine.formats.xhstt.instance import Instance, InstanceConstraint
from engine.formats.xhstt.owners import InstanceOwners, TeacherNeed
from engine.formats.xhstt.parts import Part
from engine.formats.xhstt.rule_collector import RuleCollector
from engine.formats.xhstt.splits import Split
from engine.model import Rule


class TeacherRules:
    """The required AssignResource and PreferResources need no rule, since they are in the courses' candidates."""

    def __init__(
        self,
        instance: Instance,
        owners: InstanceOwners,
        parts: Mapping[str, tuple[Part, ...]],
        splits: Mapping[str, Split],
        collector: RuleCollector,
    ) -> None:
        self._events, self._owners, self._parts = instance.events, owners, parts
        self._splits, self._collector = splits, collector
        self._split_costs: Counter[str] = Counter()
        self._never_split: set[str] = set()
        self.translators: dict[str, Callable[[InstanceConstraint], None]] = {
            "PreferResources": self._preferred_teachers,
            "AvoidSplitAssignments": self._one_teacher,
        }
        if not owners.candidates <= instance.exclusive:
            collector.unsupported["Teachers who are chosen, and may have several events at once"] = None

    def split_cost(self, part: Part) -> int | None:
        """The price of each further teacher, or None if it has only one, once all constraints are translated."""
        if not part.teacher or part.key in self._never_split or self._splits[part.event].is_one_block:
            return None
        return self._split_costs[part.key] if len(part.teacher.teachers) > 1 else None

    def _preferred_teachers(self, constraint: InstanceConstraint) -> None:
        for part, need in self._choosing(constraint, constraint.events):
            if avoided := tuple(self._owners.names[key] for key in need.teachers if key not in constraint.preferred):
                rule = Rule("not-taught-by", by=avoided)
                self._collector.add_by_period(constraint, rule, part.key, self._splits[part.event])

    def _one_teacher(self, constraint: InstanceConstraint) -> None:
        for group in constraint.event_groups:
            if not (chosen := [part for part, _ in self._choosing(constraint, group)]):
                continue
            if constraint.required:
                self._never_split.update(part.key for part in chosen)
            others = [key for key in group if self._has_another(key, constraint.role)]
            if len(chosen) > 1 or others:
                self._share_teacher(constraint, chosen, others)
            elif constraint.growth == "linear":
                self._split_costs[chosen[0].key] += constraint.weight
            elif not constraint.required:
                # The rule counts a course's fixed teachers too.
                self._collector.add(
                    constraint, Rule("max-teachers", limit=1 + len(self._fixed(chosen[0]))), (chosen[0].key,)
                )

    def _share_teacher(self, constraint: InstanceConstraint, chosen: list[Part], others: list[str]) -> None:
        """The rule counts all the teachers of its lessons, so each must have just the one in the constraint's role."""
        if any(map(self._fixed, chosen)) or not all(self._has_only(key, constraint.role) for key in others):
            self._collector.refuse(constraint, "over several events, for one of an event's teachers")
        else:
            self._collector.add(constraint, Rule("max-teachers", limit=1), (*(x.key for x in chosen), *others))

    def _choosing(self, constraint: InstanceConstraint, events: tuple[str, ...]) -> Iterator[tuple[Part, TeacherNeed]]:
        for key in events:
            position = self._events[key].open_position(constraint.role)
            yield from ((x, x.teacher) for x in self._parts[key] if x.teacher and x.teacher.position == position)

    def _fixed(self, part: Part) -> tuple[str, ...]:
        return self._owners.named(part.event, "teacher") if part.is_main else ()

    def _has_another(self, key: str, role: str) -> bool:
        """Whether the event has a fixed resource or a chosen room in this role."""
        event = self._events[key]
        if (at := event.position_of(role)) is None:
            return False
        return bool(event.resources[at].resource) or any(need.position == at for need in self._owners.needs[key])

    def _has_only(self, key: str, role: str) -> bool:
        """Whether the event's one teacher is a fixed one, in this role."""
        in_role = tuple(self._owners.names.get(x.resource or "") for x in self._events[key].resources if x.role == role)
        return in_role == self._owners.named(key, "teacher") and not self._owners.teacher_needs[key]
