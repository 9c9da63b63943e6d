"""Shows the first rows of a spreadsheet whose headings are not recognised, and asks which column is which."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from rich.cells import cell_len, set_cell_size

from engine.errors import InputError
from engine.formats import SheetPreview, UnclearColumnsError, column_letters, load_school
from tui.base_app import BaseApp
from tui.dialogs.fields import ChoiceField
from tui.dialogs.form import Form
from tui.terminal.shutdown import save_on_shutdown

Columns = dict[str, str]

_UNREAD, _ALL_SHEETS = "(not read)", "(all, added up)"
_THINGS = {
    "teacher": "Teacher",
    "subject": "Subject",
    "class": "Class",
    "hours": "Hours a week",
    "group": "Group",
    "room": "Room",
    "blocks": "Blocks, such as 2+1",
    "division": "Division of the class",
    "term": "Term",
    "week": "Week, such as A or B",
    "day": "Day of a lesson",
    "period": "Period of a lesson",
    "time": "Time of a lesson",
    "length": "Length of a lesson",
}
_WIDEST_CELL, _MOST_COLUMNS, _MOST_MISTAKES = 16, 60, 2


class ColumnsForm(Form[Columns]):
    CSS = """
    ColumnsForm #form { width: 100; }
    ColumnsForm #form #about { color: $foreground; text-wrap: nowrap; text-overflow: ellipsis; }
    """

    def __init__(self, sheet: SheetPreview, check: Callable[[Columns], object]) -> None:
        columns = sheet.columns[:_MOST_COLUMNS]

        def read(values: Mapping[str, str]) -> Columns:
            things = {words: thing for thing, words in _THINGS.items()}
            answer = sheet.answer({int(at): things[words] for at, words in values.items() if words != _UNREAD})
            try:
                check(answer)
            except InputError as error:
                raise InputError(replace(x, file="") for x in error.mistakes[:_MOST_MISTAKES]) from None
            return answer

        fields = [
            ChoiceField(
                str(column),
                f"{column_letters(column)}  {sheet.texts(column)[0]}",
                _THINGS.get(sheet.known.get(column, ""), _UNREAD),
                choices=[_UNREAD, *_THINGS.values()],
                help=" · ".join(filter(None, sheet.texts(column))),
            )
            for column in columns
        ]
        super().__init__("Which column is which?", _table(sheet, columns), fields, read)


class ColumnsApp(BaseApp):
    """Ends with the `columns` that make the file readable, or with none. `check` reads it, or raises InputError."""

    def __init__(
        self, question: UnclearColumnsError, check: Callable[[Columns], object], *, ascii_only: bool = False
    ) -> None:
        super().__init__(ascii_only=ascii_only)
        self._sheets, self._check = question.sheets, check
        self.columns: Columns | None = None

    def on_mount(self) -> None:
        self.runner.start(self._ask)

    async def _ask(self) -> None:
        names = [sheet.name for sheet in self._sheets]
        readable = all(sheet.readable for sheet in self._sheets)
        name: str | None = names[0]
        if len(names) > 1:
            field = ChoiceField("sheet", "Sheet", choices=names + [_ALL_SHEETS] * readable)
            about = "Each of these sheets holds lessons." if readable else "No sheet has headings that are known."
            name = await self.runner.ask(Form("Which sheet has the lessons?", about, [field], lambda x: x["sheet"]))
        if name and readable:
            self.columns = {"sheet": name if name in names else "*"}
        elif name is not None:
            self.columns = await self.runner.ask(ColumnsForm(self._sheets[names.index(name)], self._check))
        self.exit(0)


def ask_for_columns(
    question: UnclearColumnsError, path: Path | str, encoding: str | None, *, ascii_only: bool
) -> Columns:
    """Takes over the terminal to ask. Raises the question again if it gets no answer."""
    app = ColumnsApp(
        question, lambda columns: load_school(path, encoding=encoding, columns=columns), ascii_only=ascii_only
    )
    with save_on_shutdown(lambda: False):
        app.run()
    if app.columns is None:
        raise question
    return app.columns


def _table(sheet: SheetPreview, columns: list[int]) -> str:
    texts = [[column_letters(column), *sheet.texts(column)] for column in columns]
    widths = [min(_WIDEST_CELL, max(map(cell_len, cells))) for cells in texts]
    padded = [[set_cell_size(text, width) for text in cells] for cells, width in zip(texts, widths, strict=True)]
    return "\n".join(" │ ".join(line).rstrip() for line in zip(*padded, strict=True))
