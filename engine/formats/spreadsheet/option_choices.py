"""A sheet of pupils' choices, which is not planned: it is only told which of its options the school lacks."""

import re
from collections.abc import Iterator

from engine.formats.spreadsheet.columns import TITLE_ROWS
from engine.formats.spreadsheet.sheets import Sheet, place_of
from engine.formats.spreadsheet.vocabulary import keyword
from engine.matching.names import Names, tidy
from engine.model import School
from engine.problem.vacancies import staffed_subjects
from engine.wording import listed, quoted, tr

_CHOICE = re.compile(r"(?:choice|option|wybor|wahl|wunsch) ?[0-9]")


def choice_notes(sheet: Sheet, school: School) -> Iterator[str]:
    """None for any other sheet."""
    for position, row in enumerate(sheet.rows[:TITLE_ROWS]):
        if columns := [column for column, cell in row.items() if _CHOICE.fullmatch(keyword(str(cell.value)))]:
            cells = [line[column] for line in sheet.rows[position + 1 :] for column in columns if column in line]
            options = {tidy(str(cell.value)): cell for cell in reversed(cells)}
            yield tr(
                "The sheet {name} has pupils' choices, which are not planned. Give each option its hours, classes and "
                "group in the curriculum: {options}.",
                name=quoted(sheet.name),
                options=listed(map(quoted, sorted(options)), 20),
            )
            staffed = Names("subject", staffed_subjects(school))
            lacking = [f"{quoted(x)} ({place_of(options[x])})" for x in sorted(options) if not staffed.matching(x)]
            if lacking and list(staffed):
                yield tr("Nobody on the staff list teaches these options: {options}.", options=listed(lacking, 10))
            return
