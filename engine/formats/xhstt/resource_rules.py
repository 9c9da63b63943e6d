"""The constraints on resources, as rules."""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import replace

from engine.formats.xhstt.bounds import bounded
from engine.formats.xhstt.instance import Bounds, Instance, InstanceConstraint
from engine.formats.xhstt.owners import InstanceOwners
from engine.formats.xhstt.rule_collector import RuleCollector
from engine.formats.xhstt.time_grid import TimeGrid
from engine.model import Family, Rule

_ODD_GROUPS = "over time groups that do not follow the days"


class ResourceRules:
    """Adds to the collector, but for the required unavailable times, which it gathers in `unavailable`."""

    def __init__(self, instance: Instance, grid: TimeGrid, owners: InstanceOwners, collector: RuleCollector) -> None:
        self.unavailable: dict[str, frozenset[int]] = defaultdict(frozenset)
        self._instance, self._grid, self._owners, self._collector = instance, grid, owners, collector
        self._room_day_weights: Counter[str] = Counter()
        self._idle_counts = {key for x in instance.of_kind("LimitIdleTimes") for key in x.resources}
        self.translators: dict[str, Callable[[InstanceConstraint], None]] = {
            "AvoidClashes": self._clashes,
            "AvoidUnavailableTimes": self._unavailable_times,
            "LimitIdleTimes": self._idle_times,
            "ClusterBusyTimes": self._busy_groups,
            "LimitBusyTimes": self._busy_times,
        }
        if not owners.chosen <= instance.exclusive:
            collector.unsupported["Rooms that are chosen, and may hold several events at once"] = None

    def room_day(self) -> int:
        """The price of a room-day, once all constraints are translated. A school has one price for all its rooms."""
        owners, prices = self._owners, self._room_day_weights
        in_use = (key for needs in owners.needs.values() for need in needs for key in need.rooms)
        price, *others = {prices[key] for key in in_use} or {0}
        if others:
            self._collector.unsupported["ClusterBusyTimes of rooms that are chosen, unless all rooms are alike"] = None
        return 0 if others else price

    def _clashes(self, constraint: InstanceConstraint) -> None:
        for key in constraint.resources:
            if key in self._owners.roles or len(events := self._instance.events_of[key]) < 2:
                continue
            if constraint.per_part and constraint.growth != "linear":
                self._collector.refuse(constraint, "with a cost function for each time")
            else:
                self._collector.add(constraint, Rule("not-overlapping"), events)

    def _unavailable_times(self, constraint: InstanceConstraint) -> None:
        if not constraint.times:
            return
        times, roles = self._grid.slots(constraint.times), self._owners.roles
        # A school's unavailable times are nobody's gap, whereas here they are idle like any other.
        may_be_idle = self._is_inside_a_day(constraint.times)
        for key in constraint.resources:
            events = self._instance.events_of[key]
            if constraint.required and key in roles and not (may_be_idle and key in self._idle_counts):
                self.unavailable[key] |= constraint.times
            elif not constraint.additive or key not in roles:
                self._add_to(constraint, key, Rule("max-periods-used", times=times))
            elif key in self._owners.candidates:
                self._collector.add_for_candidate(constraint, Rule("avoid-times", times=times), key)
            elif key in self._owners.chosen:
                rule = Rule("avoid-rooms", rooms=(self._owners.names[key],), times=times)
                for event, needs in self._owners.needs.items():
                    if any(key in need.rooms for need in needs):
                        self._collector.add(constraint, rule, (event,))
            else:
                for event in events:
                    self._collector.add(constraint, Rule("avoid-times", times=times), (event,))

    def _is_inside_a_day(self, times: frozenset[int]) -> bool:
        open_times = ([time for time in day if time not in times] for day in self._grid.days)
        return any(day[-1] - day[0] >= len(day) for day in open_times if day)

    def _idle_times(self, constraint: InstanceConstraint) -> None:
        groups = [times for times, _ in constraint.time_groups if len(times) > 2]
        layers, multi_day = self._grid.layers(groups)
        if multi_day or (len(layers) > 1 and not (constraint.additive and constraint.bounds == (0, 0))):
            return self._collector.refuse(constraint, _ODD_GROUPS)
        ceiling = sum(len(times) - 2 for times in groups)
        rules = [Rule("max-gaps-per-week", during=self._grid.during(layer)) for layer in layers]
        return self._add_weekly(constraint, [bounded(rule, constraint.bounds, ceiling) for rule in rules])

    def _busy_groups(self, constraint: InstanceConstraint) -> None:
        groups = [times for times, _ in constraint.time_groups if times]
        layers, multi_day = self._grid.layers(groups)
        grid, (least, most) = self._grid, constraint.bounds
        if self._prices_days(constraint):
            rooms = [key for key in constraint.resources if key in self._owners.chosen]
            self._room_day_weights.update(dict.fromkeys(rooms, constraint.cost(1)))
            constraint = replace(constraint, resources=tuple(x for x in constraint.resources if x not in rooms))
        if len(layers) <= 1 and not multi_day:
            rules = [self._days(layer, constraint.bounds) for layer in layers]
        elif len(groups) == len(constraint.times) == sum(map(len, groups)):
            rules = [
                bounded(Rule("max-periods-used", times=grid.during(constraint.times)), Bounds(least, most), len(groups))
            ]
        elif not least and most >= len(groups):
            return None
        elif not multi_day and constraint.additive and (least, most) == (0, 0):
            rules = [self._days(layer, constraint.bounds) for layer in layers]
        elif not multi_day and constraint.additive and least == len(groups) <= most:
            rules = [self._days(layer, Bounds(len(grid.days_of(layer)))) for layer in layers]
        else:
            return self._collector.refuse(constraint, _ODD_GROUPS)
        return self._add_weekly(constraint, rules)

    def _prices_days(self, constraint: InstanceConstraint) -> bool:
        """Whether it charges the same for each day on which a resource is busy."""
        groups = Counter(times for times, _ in constraint.time_groups)
        by_day = groups == Counter(map(frozenset, self._grid.days))
        return by_day and constraint.bounds == (0, 0) and constraint.additive and not constraint.required

    def _days(self, layer: frozenset[int], bounds: Bounds) -> Rule | None:
        rule = Rule("max-days-per-week", during=self._grid.during(layer))
        return bounded(rule, bounds, len(self._grid.days_of(layer)))

    def _add_weekly(self, constraint: InstanceConstraint, rules: list[Rule | None]) -> None:
        """Rules on a total for the week, whose minimum a resource without lessons breaks too."""
        for key in constraint.resources:
            if not rules or not (self._instance.events_of[key] or self._is_chosen(key)):
                self._collector.add_constant(constraint, constraint.bounds.least)
                continue
            if constraint.bounds.least and key in self._owners.candidates and not self._instance.events_of[key]:
                self._collector.refuse(constraint, "with a minimum, of teachers who may be given no lesson")
            for rule in filter(None, rules):
                self._add_to(constraint, key, rule)

    def _busy_times(self, constraint: InstanceConstraint) -> None:
        grid, bounds = self._grid, constraint.bounds
        groups = [times for times, _ in constraint.time_groups if bounds.least > 1 or len(times) > bounds.most]
        layers, multi_day = grid.layers(groups)
        longest = max(map(len, groups), default=0)
        daily = [bounded(Rule("max-hours-per-day", during=grid.during(x)), bounds, longest) for x in layers]

        def over(times: frozenset[int]) -> Rule | None:
            return bounded(Rule("max-periods-used", times=grid.during(times), allow_empty=True), bounds, len(times))

        for_people = list(filter(None, [*daily, *map(over, multi_day)]))
        for_others = list(filter(None, map(over, filter(None, groups))))
        for key in constraint.resources:
            rules = for_people if self._is_person(key) else for_others
            if len(rules) > 1 and not constraint.additive:
                self._collector.refuse(constraint, _ODD_GROUPS)
                continue
            for rule in rules:
                self._add_to(constraint, key, rule)

    def _add_to(self, constraint: InstanceConstraint, key: str, rule: Rule) -> None:
        events = self._instance.events_of[key]
        if key in self._owners.chosen:
            self._collector.refuse(constraint, "of rooms that are chosen")
        elif key in self._owners.candidates and rule.family is Family.SET:
            self._collector.add_for_candidate(constraint, rule, key)
        elif key in self._owners.candidates:
            self._collector.add(constraint, rule, (key,))
        elif events and rule.family is Family.SET:
            self._collector.add(constraint, rule, events)
        elif events and self._is_person(key):
            self._collector.add(constraint, rule, (key,))
        elif events:
            self._collector.refuse(constraint, "of resources that may clash")

    def _is_person(self, key: str) -> bool:
        return self._owners.roles.get(key) in ("teacher", "class")

    def _is_chosen(self, key: str) -> bool:
        return any(key in keys for keys in (self._owners.chosen, self._owners.candidates, self._owners.unchosen))
