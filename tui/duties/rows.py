"""A roster as the lines and rows of its screen."""

from engine.duties.roster import DutyRoster, duty_label
from engine.model import Duty
from engine.wording import tr
from tui.appearance.text import StyledLine, column, joined
from tui.widgets.outline import ListRow

_UNFAIR = 1.5
"""From so many duties over or under a fair share, the figure is marked."""


def about_duty(roster: DutyRoster, duty: Duty) -> StyledLine:
    """The duty under the cursor, in full."""
    if fault := roster.faults.get(duty):
        return [(f"{'!' if duty.teacher else '✗'} {fault}", "warn" if duty.teacher else "bad")]
    name = duty.teacher or ""
    count = tr("{n} in all, for a fair {share:.1f}", n=len(roster.of_teacher[name]), share=roster.shares[name])
    who = [(name, "bold"), (f" {roster.candidate(duty, name).reason}", "")]
    pinned = [(f"◆ {tr('pinned')}", "")] if duty.pinned else []
    return joined([[(duty_label(roster.school.week, duty), "bold")], who, [(count, "dim")], pinned])


def candidate_rows(roster: DutyRoster, duty: Duty) -> list[ListRow]:
    """A row's value is its teacher. Those who cannot take the duty are listed with the reason, and cannot be chosen."""
    candidates, rows = roster.candidates(duty), []
    for candidate, padded in zip(candidates, column([x.teacher for x in candidates]), strict=True):
        name, figures = candidate.teacher, _against_share(roster, candidate.teacher)
        if candidate.possible:
            mark, tone = "▸ " if name == duty.teacher else "  ", "dim" if candidate.present else "warn"
            rows.append(
                ListRow([(mark, "accent"), (padded, "bold"), (candidate.reason, tone)], figures, name, name, hang=4)
            )
        else:
            rows.append(ListRow([(f"✗ {padded}{candidate.reason}", "faint")], hang=4))
    heading = ListRow([(tr("The best first"), "dim bold")], [(tr("duties / fair share"), "dim bold")])
    return [heading, *rows]


def share_rows(roster: DutyRoster) -> list[ListRow]:
    """Each teacher's duties against a fair share, those who are furthest from it first."""
    names = sorted(roster.shares, key=lambda name: -abs(len(roster.of_teacher[name]) - roster.shares[name]))
    return [ListRow([(name, "")], _against_share(roster, name)) for name in names]


def _against_share(roster: DutyRoster, name: str) -> StyledLine:
    count, share = len(roster.of_teacher[name]), roster.shares[name]
    mark = "! " if abs(count - share) > _UNFAIR else ""
    return [(f"{mark}{count}", "warn bold" if mark else "bold"), (f" / {share:4.1f}", "dim")]
