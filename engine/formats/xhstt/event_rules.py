"""The constraints on the times of events, as rules."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from engine.formats.xhstt.bounds import bounded
from engine.formats.xhstt.evaluation import split_deviation
from engine.formats.xhstt.instance import Bounds, Instance, InstanceConstraint
from engine.formats.xhstt.rule_collector import RuleCollector
from engine.formats.xhstt.splits import Split
from engine.formats.xhstt.time_grid import TimeGrid
from engine.grouping import grouped
from engine.model import Rule, Selector


class EventRules:
    def __init__(
        self, instance: Instance, grid: TimeGrid, splits: Mapping[str, Split], collector: RuleCollector
    ) -> None:
        self._events, self._grid, self._splits, self._collector = instance.events, grid, splits, collector
        self._instance = instance
        self.translators: dict[str, Callable[[InstanceConstraint], None]] = {
            "AssignTime": self._assigned_times,
            "SplitEvents": self._unmet_splits,
            "DistributeSplitEvents": self._unmet_splits,
            "PreferTimes": self._preferred_times,
            "SpreadEvents": self._spread,
            "LinkEvents": self._links,
            "OrderEvents": self._order,
        }

    def _assigned_times(self, constraint: InstanceConstraint) -> None:
        """Every lesson must be placed, so a required one needs no rule."""
        for key in () if constraint.required else constraint.events:
            if self._events[key].time is None and not any(
                x.required for x in self._instance.on_event(key, "AssignTime")
            ):
                self._collector.refuse(constraint, "that is not required: every lesson is placed")

    def _unmet_splits(self, constraint: InstanceConstraint) -> None:
        """The blocks meet the required ones if any can, and the weighted ones are rules on the doubles."""
        for key in constraint.events if constraint.required else ():
            self._collector.add_constant(constraint, split_deviation(constraint, self._splits[key].blocks))

    def _preferred_times(self, constraint: InstanceConstraint) -> None:
        grid, collector = self._grid, self._collector
        starts = Rule("starts", times=grid.slots(constraint.times))
        elsewhere = Rule("max-per-week", during=grid.during(grid.starts(1) - constraint.times))
        binding = {n for n in range(1, grid.longest_day + 1) if not grid.starts(n) <= constraint.times}
        for key in constraint.events:
            split = self._splits[key]
            lengths = [n for n in split.lengths if n in binding and constraint.duration in (None, n)]
            if self._events[key].time is not None or not lengths:
                continue
            # The deviation counts periods, and the rules count lessons.
            by_lesson = constraint.additive or split.is_one_block
            rule = starts if by_lesson and constraint.times else elsewhere
            if len(split.lengths) == 1 or (constraint.duration is None and constraint.required):
                collector.add(constraint, rule, (key,), factor=lengths[0])
            elif constraint.additive or len(lengths) == 1:
                for length in lengths:
                    collector.add(constraint, replace(rule, selector=Selector(length=length)), (key,), factor=length)
            elif constraint.growth == "step":
                collector.add(constraint, rule, (key,))
            else:
                collector.refuse(constraint, "with a quadratic cost, on blocks of different lengths")

    def _spread(self, constraint: InstanceConstraint) -> None:
        by_size: dict[int, list[Rule]] = {}
        of_empty_groups = sum(bounds.least for times, bounds in constraint.time_groups if not times)
        for events in constraint.event_groups:
            if not (blocks := sum(len(self._splits[key].blocks) for key in events)):
                self._collector.add_constant(constraint, sum(bounds.least for _, bounds in constraint.time_groups))
                continue
            if blocks not in by_size:
                by_size[blocks] = list(filter(None, self._spread_rules(constraint, blocks)))
            if len(by_size[blocks]) + bool(of_empty_groups) > 1 and not constraint.additive:
                self._collector.refuse(constraint, "with a cost that is not linear, over unlike time groups")
                continue
            self._collector.add_constant(constraint, of_empty_groups)
            for rule in by_size[blocks]:
                self._collector.add(constraint, rule, events)

    def _spread_rules(self, constraint: InstanceConstraint, blocks: int) -> Iterator[Rule | None]:
        alike = grouped((Bounds(x.least, min(x.most, blocks)), times) for times, x in constraint.time_groups)
        for bounds, groups in alike.items():
            for kind, unions in zip(("max-per-day", "max-per-week"), self._grid.layers(groups), strict=True):
                yield from (bounded(Rule(kind, during=self._grid.during(x)), bounds, blocks) for x in unions)

    def _links(self, constraint: InstanceConstraint) -> None:
        for events in (group for group in constraint.event_groups if len(group) > 1):
            hours = [self._events[key].duration for key in events]
            # The rule forgives the periods that a shorter course cannot share.
            if (difference := max(hours) - min(hours)) and not constraint.required and constraint.growth == "square":
                self._collector.refuse(constraint, "with a quadratic cost, on events of different durations")
                continue
            self._collector.add_constant(constraint, difference)
            if constraint.additive or not difference:
                self._collector.add(constraint, Rule("parallel"), events)

    def _order(self, constraint: InstanceConstraint) -> None:
        for first, second, (least, most) in constraint.pairs:
            whole = self._splits[first].is_one_block and self._splits[second].is_one_block
            if not constraint.required and not (constraint.growth == "step" and whole):
                self._collector.refuse(constraint, "with a cost that depends on the distance")
            elif least == most == 0 and whole:
                self._collector.add(constraint, Rule("consecutive"), (first, second))
            else:
                self._collector.add(constraint, Rule("ordered"), (first, second))
                if least or most < len(self._grid.slot):
                    self._collector.refuse(constraint, "with a separation: only the order is kept")
