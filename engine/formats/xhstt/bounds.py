"""Turns a constraint's minimum and maximum into the limits of a rule."""

from dataclasses import replace

from engine.formats.xhstt.instance import Bounds
from engine.model import KINDS, Rule


def bounded(rule: Rule, bounds: Bounds, ceiling: int) -> Rule | None:
    """A rule of a "max-" kind with these bounds, or None if no count up to `ceiling` can break them.

    If only the minimum can be broken, it is of the matching "min-" kind, where there is one.
    """
    least = 0 if bounds.least == 1 and (rule.allow_empty or rule.kind == "max-hours-per-day") else bounds.least
    if bounds.most < ceiling:
        return replace(rule, limit=bounds.most, min=least, allow_empty=rule.allow_empty and least > 0)
    if not least:
        return None
    min_kind = rule.kind.replace("max-", "min-")
    return (
        replace(rule, kind=min_kind, limit=least)
        if min_kind in KINDS
        else replace(rule, limit=max(least, ceiling), min=least)
    )
