"""A day's cover of duties: what is proposed, how that stands to what was announced, and its words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from engine.cover.records import CoverStatus, DutyCover
from engine.model import Week
from engine.wording import tr


@dataclass(frozen=True)
class DayDuties:
    """`covers` are in order of time. `announced` is what went out before, and `picks` the user's own choices.

    `candidates` has, for each of the covers, all who could take it, the best first, and leaving it open last.
    """

    covers: Sequence[DutyCover] = ()
    announced: Sequence[DutyCover] = ()
    picks: Sequence[DutyCover] = ()
    candidates: dict[DutyCover, list[DutyCover]] = field(default_factory=dict, repr=False)

    def status(self, cover: DutyCover) -> CoverStatus:
        if before := next(filter(cover.is_for_same_duty, self.announced), None):
            return "announced" if before.by == cover.by else "changed"
        return "picked" if any(map(cover.is_for_same_duty, self.picks)) else "proposed"

    @property
    def is_announced(self) -> bool:
        return len(self.covers) == len(self.announced) and all(self.status(x) == "announced" for x in self.covers)

    def corrections(self, week: Week) -> Iterator[str]:
        """A sentence for each announcement that no longer holds."""
        for old in (old for old in self.announced if old.by):
            new = next(filter(old.is_for_same_duty, self.covers), None)
            if not new or new.by != old.by:
                now = duty_outcome(new) if new else tr("no longer needed")
                duty, when = duty_title(old), duty_time(week, old)
                yield tr(
                    "{duty}, {when}: was “{was}”, now {now}.", duty=duty, when=when, was=duty_outcome(old), now=now
                )

    def picks_without(self, cover: DutyCover) -> list[DutyCover]:
        return [pick for pick in self.picks if not pick.is_for_same_duty(cover)]


def duty_title(cover: DutyCover) -> str:
    return tr("Duty: {post}", post=cover.post)


def duty_time(week: Week, cover: DutyCover) -> str:
    return tr("after {period}", period=cover.after + week.first_period)


def duty_outcome(cover: DutyCover) -> str:
    return tr("{name} is on duty", name=cover.by) if cover.by else tr("not covered")
