"""The rooms that a placed lesson could change to."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from engine.editing.outcome import Outcomes
from engine.editing.owner_lessons import OwnerWeeks
from engine.model import Meeting, Owner, Plan, School, span
from engine.wording import listed


class RoomChoice(NamedTuple):
    """What giving a lesson this room would do; None is going without. `plan` is the result, unless it is blocked."""

    room: str | None
    status: Literal["here", "free", "swap", "blocked"]
    message: str
    cost_change: float = 0
    plan: Plan | None = None

    @property
    def possible(self) -> bool:
        return self.status != "blocked"


def room_choices(school: School, plan: Plan, number: int) -> list[list[RoomChoice]]:
    """For each room that a lesson takes, the suitable ones: the present one, then the possible ones, cheapest first.

    A lesson in the tray has none.
    """
    if not (place := plan.places[number]):
        return []
    lesson, outcomes, weeks = school.lessons[number], Outcomes(school, plan), OwnerWeeks(school, plan.placed())
    taken = school.rooms_taken(Meeting(lesson, place))

    def holders_of(room: str) -> list[Meeting]:
        present = (
            meeting for slot in span(place.start, lesson.length) for meeting in weeks.at(Owner("room", room), slot)
        )
        return [x for x in dict.fromkeys(present) if school.week_types(*x) & school.week_types(lesson, place)]

    def choice(position: int, room: str | None) -> RoomChoice:
        if room == taken[position]:
            return RoomChoice(room, "here", "It is here now", 0, plan)
        holders = holders_of(room) if room else []
        if pinned := plan.pinned.intersection([number, *(x.lesson.number for x in holders)]):
            return RoomChoice(room, "blocked", f"{plan.staffed(min(pinned)).label} is pinned")
        places = {
            x.lesson.number: x.place.with_rooms(
                [taken[position] if own == room else own for own in school.rooms_taken(x)]
            )
            for x in holders
        }
        changed = plan.with_places(
            places | {number: place.with_rooms([*taken[:position], room, *taken[position + 1 :]])}
        )
        outcome, names = outcomes.of(changed), listed(dict.fromkeys(x.lesson.label for x in holders), most=2)
        if outcome.faults:
            fault = outcome.faults[0].message
            return RoomChoice(room, "blocked", f"Taken by {names}; after a swap, {fault}" if holders else fault)
        if holders:
            return RoomChoice(room, "swap", f"Swaps rooms with {names}", outcome.cost_change, changed)
        return RoomChoice(room, "free", "Free", outcome.cost_change, changed)

    def choices(position: int, suitable: Sequence[str | None]) -> list[RoomChoice]:
        rooms = taken[position], *(x for x in suitable if x != taken[position] and x not in place.rooms)
        found = (choice(position, room) for room in rooms)
        return sorted(found, key=lambda x: (x.status != "here", not x.possible, x.cost_change))

    return [choices(position, need.candidates) for position, need in enumerate(school.room_needs(lesson))]
