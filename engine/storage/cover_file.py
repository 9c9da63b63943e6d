"""The file of absences and cover, which stands beside its school, and the sheets and totals that are made from it."""

import os
from collections.abc import Callable, Mapping
from datetime import date
from pathlib import Path

from engine.cover.document import dump_records, parse_records
from engine.cover.proposal import Proposal
from engine.cover.records import Records
from engine.cover.renames import brought_up_to_date, names_in
from engine.cover.sheet import sheet_page, sheet_text
from engine.cover.totals import is_totals_workbook, totals_workbook
from engine.errors import InputError, Mistake
from engine.files.file_names import beside
from engine.files.text import decode, read_bytes
from engine.model import Role, School
from engine.storage.atomic import write_atomically
from engine.storage.destination import Destination
from engine.storage.errors import SaveError
from engine.storage.locks import folder_lock
from engine.wording import plain


class CoverFile:
    """`school.cover.json`, for `school.toml`. One that cannot be read raises InputError, and is never written over."""

    def __init__(self, school_path: Path) -> None:
        self._school_path = school_path
        self.path = beside(school_path, ".cover.json")
        self._last: tuple[tuple[bytes, frozenset[str]], Records] | None = None

    def read(self, school: School) -> tuple[Records, list[str]]:
        """The records, which are empty while there is no file, and notes of renames that had to be assumed."""
        return brought_up_to_date(self._stored(names_in(school)), school)

    def update(self, school: School, edit: Callable[[Records], Records]) -> None:
        """Edits the records as they are on disk, so that two people who arrange cover at once lose nothing."""
        self._update(lambda records: edit(brought_up_to_date(records, school)[0]), names_in(school))

    def note_renames(self, renamed: Mapping[str, str | None], role: Role) -> None:
        """Tells the records, if there are any, of renamed or merged teachers or classes; None is for one that left."""
        if renamed and self.path.exists():
            self._update(lambda records: records.with_renames(renamed, role))

    def take_over_from(self, old_school_path: Path) -> None:
        """For a school that was saved under a new name: copies its records, unless the new name has some already."""
        old = CoverFile(old_school_path)
        if old.path.exists() and not os.path.lexists(self.path):
            self._update(lambda _: old._stored())

    def write_sheet(self, proposal: Proposal, path: Path) -> None:
        writers = {".html": sheet_page, ".txt": sheet_text}
        if not (writer := writers.get(path.suffix.lower())):
            raise InputError(
                Mistake("A cover sheet is a page or text.", "End its name in .html or .txt.", file=str(path))
            )
        text = writer(proposal)
        # A sheet in text may have commas enough to pass for a table, and so for a school.
        title = text.partition("\n")[0].split()[0].encode()
        Destination(path, [self._school_path], lambda old: old.data.startswith(title + b" ")).write(text.encode())

    def write_totals(self, school: School, records: Records, first: date, last: date, path: Path) -> None:
        if path.suffix.lower() != ".xlsx":
            raise InputError(Mistake("The totals are a workbook.", "End its name in .xlsx.", file=str(path)))
        destination = Destination(path, [self._school_path], lambda old: is_totals_workbook(old.data))
        destination.write(totals_workbook(school, records, first, last))

    def _stored(self, names: frozenset[str] = frozenset()) -> Records:
        if not os.path.lexists(self.path):
            return Records()
        data, file = read_bytes(self.path), plain(str(self.path))
        if not self._last or self._last[0] != (data, names):
            self._last = (data, names), parse_records(decode(data, file=file).text, file, names)
        return self._last[1]

    def _update(self, edit: Callable[[Records], Records], names: frozenset[str] = frozenset()) -> None:
        try:
            with folder_lock(self.path.resolve().parent):
                records = edit(self._stored(names))
                write_atomically(self.path, data := dump_records(records).encode())
                self._last = (data, names), records
        except OSError as error:
            reason = error.strerror or error
            raise SaveError(
                f"{self.path} could not be saved: {reason}. It is as it was. Mend that, and try again."
            ) from error
