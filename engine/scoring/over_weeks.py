"""Sums up the findings of different week types: what is true of several is said once, and costs are means."""

from collections.abc import Callable, Hashable, Iterator

from engine.grouping import grouped
from engine.model import Week
from engine.model.masks import union
from engine.scoring.findings import Finding
from engine.wording import tr

_SAID_ONCE = ("clash", "unavailable")


def violations(week: Week, findings: tuple[Finding, ...]) -> tuple[Finding, ...]:
    """A breach of a rule counts in each group of weeks that has it. A double booking is one fault, however often."""
    if len(week.types) == 1:
        return findings
    return tuple(
        joint._replace(amount=(max if joint.kind in _SAID_ONCE else sum)(part.amount for part in parts))
        for joint, parts in _alike(week, findings, lambda x: (x.lessons, x.slot))
    )


def mean_items(week: Week, findings: tuple[Finding, ...]) -> tuple[Finding, ...]:
    """Items that read the same are one, even where their weeks have different lessons."""
    if len(week.types) == 1:
        return findings
    return tuple(
        joint._replace(
            amount=sum(part.amount * week.share(part.week_types) for part in parts),
            cost=sum(part.cost * week.share(part.week_types) for part in parts),
        )
        for joint, parts in _alike(week, findings, lambda _: None)
    )


def _alike(
    week: Week, findings: tuple[Finding, ...], apart: Callable[[Finding], Hashable]
) -> Iterator[tuple[Finding, list[Finding]]]:
    """Each finding, with a message that names its weeks, and the findings of single weeks that it stands for.

    Findings that read the same are joined, unless `apart` differs for them.
    """
    for parts in grouped(((x.kind, x.rule, x.owner, x.message, apart(x)), x) for x in findings).values():
        mask = union(part.week_types for part in parts)
        message, weeks = parts[0].message, week.type_label(mask)
        message = tr("{finding}, in {weeks}", finding=message, weeks=weeks) if weeks else message
        lessons = tuple(dict.fromkeys(number for part in parts for number in part.lessons))
        yield parts[0]._replace(message=message, lessons=lessons, week_types=mask), parts
