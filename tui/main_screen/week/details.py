"""The focused period, in full."""

from engine.editing.school.owners import SECTIONS
from engine.model import EVERY_WEEK, Meeting, Role, Slot
from engine.wording import counted, tr
from tui.appearance.text import StyledLine, joined
from tui.main_screen.week.marked_plan import HeldLesson, MarkedPlan, WeekCursor
from tui.main_screen.week.previews import full_preview


def details(marked: MarkedPlan, cursor: WeekCursor, held: HeldLesson | None = None) -> list[StyledLine]:
    lines = _about_period(marked, cursor, held)
    if duty := None if held else marked.duty_after(cursor.owner, cursor.slot):
        lines.append([("▾ ", "accent"), (tr("Then on duty: {post}. G changes it.", post=duty.post), "accent")])
    return lines


def _about_period(marked: MarkedPlan, cursor: WeekCursor, held: HeldLesson | None) -> list[StyledLine]:
    owner, slot, _ = cursor
    when = [(marked.school.week.label(slot), "bold"), (_bell(marked, slot.period), "dim")]
    if held:
        sentence, *others = full_preview(held.at(slot))
        return [[*when, (f" in week {held.week}" if held.week else "", "bold"), ("  ", ""), *sentence], *others]
    if cell := marked.under(cursor):
        beside = (other for other in marked.weeks.at(owner, slot) if other != cell)
        return [*_about_lesson(marked, cell), *([("also ", "dim"), *joined(_facts(marked, x))] for x in beside)]
    if marked.weeks.is_break(owner, slot):
        state = "a break"
    elif marked.weeks.is_closed(owner, slot):
        state = "unavailable"
    else:
        state = "a gap" if marked.weeks.is_gap(owner, slot) else "free"
    lines: list[StyledLine] = [joined([when, [(state, "")]])]
    if left := marked.vacated(owner, slot):
        lines.append([(f"○ {left.lesson.label} went to {marked.when(left.after, left.lesson.length)}", "dim")])
    return lines


def who_is_free(marked: MarkedPlan, role: Role, slot: Slot) -> StyledLine:
    """Teachers who have a gap then come first, and those who are not in that day come last."""
    weeks, week = marked.weeks, marked.school.week
    masks = {owner: mask for owner in marked.owners(role) if (mask := weeks.free_weeks(owner, slot))}
    entries = []
    for owner, mask in masks.items():
        if mask != EVERY_WEEK:
            entries.append((1, owner.name, f" ({week.type_label(mask)})"))
        elif role == "teacher" and not weeks.has_lessons_on(owner, slot.day):
            entries.append((2, owner.name, " (no lessons that day)"))
        else:
            entries.append((0, owner.name, " (gap)") if weeks.is_gap(owner, slot) else (1, owner.name, ""))
    number = counted(len(entries), role, SECTIONS[role]) if entries else f"No {role}"
    names = ", ".join(name + note for _, name, note in sorted(entries, key=lambda entry: entry[0]))
    return [(f"{number} free at {week.label(slot)}{': ' if entries else '.'}", "good bold"), (names, "")]


def _about_lesson(marked: MarkedPlan, cell: Meeting) -> list[StyledLine]:
    lesson, place = cell
    when = marked.school.week.label(place.start, lesson.length) + _bell(marked, place.period)
    pinned = [("◆ pinned", "")] if lesson.number in marked.plan.pinned else []
    lines: list[StyledLine] = [joined([*_facts(marked, cell), [(when, "")], pinned])]
    lines += ([(f"! {finding.message}", "bad")] for finding in marked.faults.get(lesson.number, ()))
    if change := marked.changed.get(lesson.number):
        before = change.before
        if before is None:
            words = "newly placed"
        elif before._replace(teacher=place.teacher) == place:
            words = tr("was with {name}", name=before.teacher) if before.teacher else "has another teacher now"
        else:
            rooms = f" in {_rooms(before.rooms)}" if before.rooms and before.rooms != place.rooms else ""
            words = f"was at {marked.when(before, lesson.length)}{rooms}"
            if before.teacher not in (None, place.teacher):
                words = tr("{was_at}, with {name}", was_at=words, name=before.teacher)
        lines.append([(f"* {words}", "warn")])
    return lines


def _facts(marked: MarkedPlan, cell: Meeting) -> list[StyledLine]:
    (lesson, place), school = cell, marked.school
    weeks = school.week.type_label(school.week_types(lesson, place))
    facts = "+".join(lesson.classes), ", ".join(lesson.teachers), _rooms(place.rooms), weeks
    return [[marked.subject(lesson.subject)], *([(fact, "")] for fact in facts if fact)]


def _rooms(names: tuple[str, ...]) -> str:
    """'room 101', but 'IT room'."""
    if not names or any("room" in name.casefold() for name in names):
        return " + ".join(names)
    return f"room{'s' * (len(names) > 1)} {' + '.join(names)}"


def _bell(marked: MarkedPlan, period: int) -> str:
    return f" ({marked.school.week.periods[period]})" if marked.captions.bell(period) else ""
