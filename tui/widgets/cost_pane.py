"""The cost breakdown. A line opens into who and where."""

from functools import partial

from engine.scoring import Line as CostLine
from engine.scoring import Score
from tui.look.text import Span, amount, difference
from tui.widgets.outline import Page, Row


def cost_page(score: Score, base: Score | None) -> Page:
    """`base` is the score of the accepted plan, when that is another one."""
    before = {(line.label, line.weight is None): line for line in base.lines} if base else {}
    table = [_cells(line, before.get((line.label, line.weight is None))) for line in score.lines]
    table += [
        [("", ""), (amount(score.cost), "bold"), difference(score.cost - (base.cost if base else 0))],
        [("n×each", "dim"), ("cost", "dim"), ("diff", "dim")],
    ]
    widths = [max(len(cells[column][0]) for cells in table) for column in range(3 if base else 2)]
    *figures, total, heading = (
        [
            (text.rjust(width + bool(at)), tone)
            for at, (width, (text, tone)) in enumerate(zip(widths, cells, strict=False))
        ]
        for cells in table
    )
    rows = [
        Row(_label(line), shown, (line.weight is None, line.label), None, partial(_findings, line))
        for line, shown in zip(score.lines, figures, strict=True)
    ]
    return Page([*rows, Row([("Total", "bold")], total, "total")], Row([], heading))


def _label(line: CostLine) -> list[Span]:
    return [(f"✗ {line.label}", "bad")] if line.weight is None else [(line.label, "" if line.findings else "dim")]


def _cells(line: CostLine, old: CostLine | None) -> list[Span]:
    if line.weight is None:
        more = line.number - (old.number if old else 0)
        return [(f"{line.number:g}", "bad"), ("hard", "bad"), (f"{more:+g}" if more else "0", "bad")]
    count, cost = f"{round(line.number, 1):g}×{line.weight:g}", (amount(line.cost), "" if line.findings else "dim")
    return [(count, "dim"), cost, difference(line.cost - (old.cost if old else 0))]


def _findings(line: CostLine) -> Page:
    rows = [
        Row([(x.message, "")], [(amount(x.cost), "dim")] if line.weight else (), (at, x.message), x, hang=2)
        for at, x in enumerate(sorted(line.findings, key=lambda finding: -finding.cost))
    ]
    heading = Row([("◂ ", "accent"), (line.label, "bad bold" if line.weight is None else "bold")], hang=2)
    return Page(rows or [Row([("Nothing to pay.", "dim")])], heading)
