"""The file that a command writes a plan to."""

import os
from pathlib import Path
from typing import NamedTuple

from engine.errors import InputError, Mistake
from engine.formats.common.destination import check_destination, check_plan_name, deliver, explained
from engine.formats.plan_file import dump_plan, plan_path
from engine.model import Plan, School
from engine.workspace import archive
from tui.cli import output


class PlanTarget(NamedTuple):
    """`old_file` is the plan that the command reads, if any."""

    path: Path
    school_file: Path
    old_file: Path | None = None

    @property
    def in_place(self) -> bool:
        """Whether it is the plan that is re-solved, which only a valid plan may replace."""
        return self.old_file is not None and self._is(self.old_file)

    @property
    def accepted(self) -> bool:
        """Whether it holds the school's accepted plan. That may be days of work, and is kept as the app keeps it."""
        return bool(self.school_file.name) and self._is(plan_path(self.school_file))

    def check(self) -> None:
        """Raises InputError for whatever would stop `save`, so that no search is wasted."""
        check_destination(self.path, [self.school_file])
        check_plan_name(self.path)
        history = archive.folder_of(self.school_file) if self.accepted else None
        if history and os.path.lexists(history) and not (history.is_dir() and os.access(history, os.W_OK)):
            message = f"The plan in {self.path.name} is to be kept here, but this is no folder that can be written."
            raise InputError(Mistake(message, "Mend that, or give the output another name.", file=str(history)))

    def save(self, school: School, plan: Plan) -> bool:
        """Says what came of it."""
        data, kept = dump_plan(school, plan).encode(), ""
        try:
            if self.accepted:
                with explained(history := archive.folder_of(self.school_file)):
                    if (old := self.path.read_bytes()) not in (b"", data):
                        archive.keep(self.school_file, old)
                        kept = f" The plan that it held is kept in {history}."
            deliver(self.path, data)
        except InputError as error:
            output.warn(str(error))
            return False
        output.warn(f"Wrote {self.path}.{kept}")
        return True

    def _is(self, other: Path) -> bool:
        try:
            return self.path.samefile(other)
        except OSError:
            return False
