"""Draws one week as a table for the terminal."""

from rich import box
from rich.table import Table
from rich.text import Text

from engine.model import Week
from engine.printout.language import Language
from engine.printout.timetables import Card, Timetable, period_label
from engine.wording import plain


def week_table(week: Week, timetable: Timetable, say: Language) -> Table:
    title = Text(timetable.title, style="bold")
    table = Table(title=title, title_justify="left", box=box.ROUNDED, show_lines=True, border_style="dim")
    table.add_column(overflow="fold", max_width=11)
    for day in week.days:
        table.add_column(Text(plain(day)), overflow="fold")
    for period in range(len(week.periods)):
        label = Text.assemble(
            (str(period + week.first_period), "bold"), (f"\n{period_label(week, period)}".rstrip(), "dim")
        )
        cells = (
            _cell(timetable.at(day, period), (day, period) in timetable.breaks, say) for day in range(len(week.days))
        )
        table.add_row(label, *cells)
        posts = [timetable.posts_after(day, period) for day in range(len(week.days))]
        if any(posts):
            table.add_row("", *(Text("\n".join(say("duties.duty", post=x) for x in own), "italic") for own in posts))
    return table


def _cell(cards: list[Card], is_break: bool, say: Language) -> Text:
    if is_break and not cards:
        return Text(say("week.break"), style="dim italic")
    lines = (line for card in cards for line in (Text(card.heading, "bold"), Text(card.details)))
    return Text("\n").join(line for line in lines if line)
