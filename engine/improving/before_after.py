"""What a new plan gains over an old one, and for whom."""

from typing import NamedTuple

from engine.improving.measures import MEASURES, Counts, measure
from engine.matching.changes import changes
from engine.matching.entries import carry_over
from engine.model import Owner, Plan, School
from engine.wording import Template, counted, listed, tr

_PEOPLE = {"teacher": Template("{n} teacher", "{n} teachers"), "class": Template("{n} class", "{n} classes")}


class Effect(NamedTuple):
    """The counts of one teacher or class in the two plans."""

    owner: Owner
    before: Counts
    after: Counts

    @property
    def gain(self) -> float:
        """A gap, a one-lesson day and an uneven day count alike."""
        return round(sum(self.before.values()) - sum(self.after.values()), 6)

    @property
    def detail(self) -> str:
        """'gaps 5 → 1, one-lesson days 0 → 1'."""
        changed = (key for key in self.before if self.before[key] != self.after[key])
        return ", ".join(MEASURES[key].change(before=self.before[key], after=self.after[key]) for key in changed)


class BeforeAfter(NamedTuple):
    """The totals of the `MEASURES`. Of the `lessons`, some have `moved`, and others only have `new_rooms`.

    Those who are `better_off` and `worse_off` come with the greatest change first.
    """

    before: Counts
    after: Counts
    lessons: int
    moved: int
    new_rooms: int
    better_off: list[Effect]
    worse_off: list[Effect]

    @property
    def rows(self) -> list[tuple[str, str, str]]:
        return [(x.label, f"{self.before[key]:g}", f"{self.after[key]:g}") for key, x in MEASURES.items()]

    @property
    def summary(self) -> list[str]:
        rooms = f", and {self.new_rooms} more only changed rooms" if self.new_rooms else ""
        return [
            f"{self.moved} of {counted(self.lessons, 'lesson')} moved{rooms}.",
            f"Better off: {_how_many(self.better_off)}. Worse off: {_how_many(self.worse_off)}.",
        ]


def before_after(school: School, old: Plan, new: Plan) -> BeforeAfter:
    old, new = carry_over(old, school), carry_over(new, school)
    before, after = measure(school, old), measure(school, new)
    effects = [Effect(owner, _total([before[owner]]), _total([after[owner]])) for owner in before]
    effects.sort(key=lambda effect: -abs(effect.gain))
    changed = changes(school, old, new)
    nothing = dict.fromkeys(MEASURES, 0.0)
    return BeforeAfter(
        before=_total([nothing, *before.values()]),
        after=_total([nothing, *after.values()]),
        lessons=sum(1 for _ in old.in_use()),
        moved=sum(change.moved for change in changed),
        new_rooms=sum(bool(x.before and x.after and x.before.rooms != x.after.rooms) and not x.moved for x in changed),
        better_off=[effect for effect in effects if effect.gain > 0],
        worse_off=[effect for effect in effects if effect.gain < 0],
    )


def _total(counts: list[Counts]) -> Counts:
    return {key: round(sum(entry.get(key, 0) for entry in counts), 2) for key in counts[0]}


def _how_many(effects: list[Effect]) -> str:
    counts = ((sum(effect.owner.role == role for effect in effects), role) for role in _PEOPLE)
    return listed(_PEOPLE[role](n=count) for count, role in counts if count) or tr("nobody")
