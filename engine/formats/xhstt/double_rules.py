"""The weighted constraints on how events are split, as rules on the number of doubles."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from engine.formats.xhstt.rule_collector import RuleCollector
from engine.formats.xhstt.splits import Split
from engine.model import Rule, Selector
from engine.wording import counted


def double_rules(
    splits: Mapping[str, Split], ids: Mapping[str, tuple[str, ...]], collector: RuleCollector
) -> Iterator[Rule]:
    """Only the doubles that the solver chooses are counted, since a fixed one is a double even while it is unplaced."""
    lessons: dict[Rule, list[str]] = defaultdict(list)
    for key, split in splits.items():
        rules = list(_rules(split.costs))
        paid_with_none = sum(x.grown(x.limit) * int(x.weight or 0) for x in rules if x.kind == "min-per-week")
        collector.fixed += split.costs[0] - paid_with_none
        for rule in rules:
            lessons[rule] += ids[key][split.blocks.count(2) :]
    for rule, names in lessons.items():
        name = f"At {'least' if rule.kind == 'min-per-week' else 'most'} {counted(rule.limit, 'chosen double')}"
        yield replace(rule, selector=Selector(lessons=tuple(names), length=2), per="course", name=name)


def _rules(costs: tuple[int, ...]) -> Iterator[Rule]:
    """Rules whose costs add up to these, less a constant, for no double, one double and so on."""
    steps = [after - before for before, after in pairwise(costs)]
    if steps != sorted(steps):
        for count, step in enumerate(steps):
            if step:
                kind, limit = ("max-per-week", count) if step > 0 else ("min-per-week", count + 1)
                yield Rule(kind, limit=limit, weight=abs(step), growth="step")
        return
    # A convex cost is a sum of linear limits, one at each bend.
    for count, (before, after) in enumerate(pairwise([0, *steps, 0])):
        if count and (weight := min(after, 0) - min(before, 0)):
            yield Rule("min-per-week", limit=count, weight=weight)
        if count < len(steps) and (weight := max(after, 0) - max(before, 0)):
            yield Rule("max-per-week", limit=count, weight=weight)
