"""The focused period, in full."""

from engine.model.thesis_models import Cell
from tui.look.text import Line, joined
from tui.widgets.week.picture import Hand, Picture, Spot


def details(picture: Picture, spot: Spot, hand: Hand | None = None) -> list[Line]:
    week = picture.school.week
    when = [(week.label(spot.slot), "bold"), (f" ({week.periods[spot.slot.period]})", "dim")]
    if hand and (offer := hand.offers.get(spot.slot)):
        return [[*when, ("  ", ""), (offer.words, "")]]
    if cell := picture.under(spot):
        return _about_lesson(picture, cell, spot)
    if spot.slot in week.breaks:
        state = "a break"
    elif spot.slot in picture.closed(spot.owner):
        state = f"{spot.owner.name} is unavailable"
    else:
        state = "a gap" if picture.is_gap(spot.owner, spot.slot) else "free"
    lines: list[Line] = [joined([when, [(state, "")]])]
    if left := picture.vacated(spot.owner).get(spot.slot):
        lines.append([(f"○ {left.lesson.label} went to {picture.when(left.after, left.lesson.length)}", "dim")])
    return lines


def _about_lesson(picture: Picture, cell: Cell, spot: Spot) -> list[Line]:
    lesson, place = cell
    beside = picture.at(spot.owner, spot.slot)
    facts = [
        "+".join(lesson.classes),
        ", ".join(lesson.teachers),
        f"room {place.room}" if place.room else "",
        f"{picture.when(place, lesson.length)} ({picture.school.week.periods[place.period]})",
        "◆ pinned" if lesson.number in picture.plan.pinned else "",
        f"{beside.index(cell) + 1} of {len(beside)} at once" if len(beside) > 1 else "",
    ]
    lines: list[Line] = [joined([[picture.subject(lesson.subject)], *([(fact, "")] for fact in facts if fact)])]
    lines += ([(f"! {finding.message}", "bad")] for finding in picture.faults.get(lesson.number, ()))
    if change := picture.changed.get(lesson.number):
        before = change.before
        room = f" in room {before.room}" if before and before.room and before.room != place.room else ""
        lines.append(
            [(f"* was at {picture.when(before, lesson.length)}{room}" if before else "* newly placed", "warn")]
        )
    return lines
