"""Gathers what the constraints ask of each person, lesson and set, and states it in few rules."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import groupby, product

from engine.formats.common.merging import merged
from engine.formats.common.unique_names import UniqueNames
from engine.formats.xhstt.instance import Instance, InstanceConstraint
from engine.formats.xhstt.owners import InstanceOwners
from engine.formats.xhstt.splits import Split
from engine.formats.xhstt.time_grid import TimeGrid
from engine.matching.names import fold
from engine.model import EVERYONE, Family, Role, Rule, Selector
from engine.wording import listed

_Point = tuple[str, ...]
"""One resource, or the parts of a set. A rule on lessons has one part. An event stands for its main part."""


class RuleCollector:
    """`fixed` is the cost that every plan has, and `tags` has the tags that the rules expect of each event."""

    def __init__(self, instance: Instance, grid: TimeGrid, owners: InstanceOwners, ids: Mapping[str, _Point]) -> None:
        self.fixed = 0
        self.tags: dict[str, tuple[str, ...]] = defaultdict(tuple)
        self.unsupported: dict[str, None] = {}
        self.unavoidable: dict[str, None] = {}
        self._instance, self._grid, self._owners, self._ids = instance, grid, owners, ids
        self._weights: dict[Rule, Counter[_Point]] = defaultdict(Counter)
        self._tag_names = UniqueNames(key=fold)
        self._groups = {frozenset(events): name for name, events in instance.event_groups.items()}
        self._selectors: dict[frozenset[str], Selector] = {}

    def add(self, constraint: InstanceConstraint, rule: Rule, point: _Point, *, factor: int = 1) -> None:
        """`rule` has no weight or growth yet, and selects by length or teacher. Its breach is deviation / `factor`."""
        priced = rule if constraint.required else replace(rule, weight=0, growth=constraint.growth)
        self._weights[priced][point] += constraint.cost(factor)

    def add_by_period(self, constraint: InstanceConstraint, rule: Rule, key: str, split: Split) -> None:
        """For a deviation that counts the periods of one part, and a rule that counts its lessons."""
        if not constraint.additive and not split.is_one_block:
            self.refuse(constraint, "with a cost that is not linear, on an event in several blocks")
            return
        for length in split.lengths:
            selector = Selector(length=length if len(split.lengths) > 1 else None)
            self.add(constraint, replace(rule, selector=selector), (key,), factor=length)

    def add_for_candidate(self, constraint: InstanceConstraint, rule: Rule, teacher: str) -> None:
        """A rule on lessons or on a set, for whichever lessons a plan gives to a teacher who may be chosen."""
        self.add(constraint, replace(rule, selector=Selector((self._owners.names[teacher],))), (teacher,))

    def add_constant(self, constraint: InstanceConstraint, deviation: int) -> None:
        """Records a deviation that no plan can change, as a fixed cost or as an unavoidable breach."""
        if deviation and constraint.required:
            self.unavoidable[constraint.name] = None
        elif deviation:
            self.fixed += constraint.cost(deviation)

    def refuse(self, constraint: InstanceConstraint, reason: str) -> None:
        self.unsupported[f"{constraint.kind} {reason}"] = None

    def rules(self) -> Iterator[Rule]:
        """Each point is a set of the rule while the rules are merged, and is then put in the school's terms."""
        separate = (
            replace(rule, weight=None if rule.hard else weight, sets=tuple(points))
            for rule, weights in self._weights.items()
            for weight, points in groupby(weights, weights.__getitem__)
        )
        return (self._named(self._applied(replace(rule, sets=()), rule.sets)) for rule in merged(separate))

    def _applied(self, rule: Rule, points: tuple[_Point, ...]) -> Rule:
        keys = [key for point in points for key in point]
        if rule.selector.teachers:
            return rule
        if rule.family is Family.PERSON:
            return replace(rule, selector=self._people(keys))
        if rule.kind in ("ordered", "consecutive"):  # An event's own blocks may come in any order.
            return replace(rule, sets=tuple(x for point in points for x in product(*(self._ids[key] for key in point))))
        if rule.family is Family.SET and len(keys) > len(points) > 1:
            return replace(rule, sets=tuple(tuple(x for key in point for x in self._ids[key]) for point in points))
        selector = replace(self._lessons(keys), length=rule.selector.length)
        return replace(rule, selector=selector, per="course" if rule.family is Family.SET and len(points) > 1 else None)

    def _people(self, keys: Iterable[str]) -> Selector:
        chosen, roles, events = set(keys), self._owners.roles, self._instance.events_of

        def names(role: Role) -> tuple[str, ...]:
            everyone = [key for key in roles if roles[key] == role and (events[key] or key in self._owners.candidates)]
            found = tuple(self._owners.names[key] for key in everyone if key in chosen)
            return EVERYONE if len(found) == len(everyone) > 1 else found

        return Selector(names("teacher"), names("class"))

    def _lessons(self, keys: list[str]) -> Selector:
        if (events := frozenset(keys)) not in self._selectors:
            ids = tuple(name for key in keys for name in self._ids[key])
            self._selectors[events] = self._described(events) or Selector(lessons=ids)
        return self._selectors[events]

    def _described(self, events: frozenset[str]) -> Selector | None:
        """A selector of just these events that needs no list of ids, if there is one."""
        if len(events) == len(self._ids):
            return Selector()
        if len(events) == 1:
            return None
        events_of = self._instance.events_of
        for role in "teacher", "class":
            people = (x for x, its in self._owners.roles.items() if its == role and x not in self._owners.candidates)
            whose = [x for x in people if events.issuperset(events_of[x])]
            if len({event for key in whose for event in events_of[key]}) == len(events):
                return self._people(whose)
        if events not in self._groups:
            return None
        tag = self._tag_names.add(self._groups[events])
        for event in events:
            self.tags[event] += (tag,)
        return Selector(tags=(tag,))

    def _named(self, rule: Rule) -> Rule:
        """Names a rule that counts only some times, which its usual label would not say."""
        times = rule.during or (rule.times if rule.family is not Family.LESSON else None)
        if not times:
            return rule
        grid, days = self._grid, sorted({slot.day for slot in times})
        whole_days = len(times) == sum(len(grid.days[day]) for day in days)
        when = f"counting {listed(grid.week.days[day] for day in days)}" if whole_days else "counting set times"
        return replace(rule, name=f"{rule.label}, {when} only")
