"""The file that `ttui solve -o` writes its plan to."""

from pathlib import Path
from typing import NamedTuple

from engine.errors import InputError
from engine.formats.common.destination import deliver, explained
from engine.formats.plan_file import dump_plan, plan_path
from engine.model import Plan, School
from engine.workspace import archive
from tui.cli import output


class PlanTarget(NamedTuple):
    """`old_file` is the plan of `--from`."""

    path: Path
    school_file: Path
    old_file: Path | None

    @property
    def in_place(self) -> bool:
        """Whether it is the plan that is re-solved, which only a valid plan may replace."""
        return self.old_file is not None and self._is(self.old_file)

    def save(self, school: School, plan: Plan) -> bool:
        """Says what came of it. An accepted plan may hold days of work by hand, so it is kept, as the app keeps it."""
        data, kept = dump_plan(school, plan).encode(), ""
        try:
            with explained(self.path):
                if self._is(plan_path(self.school_file)) and (old := self.path.read_bytes()) not in (b"", data):
                    archive.keep(self.school_file, old)
                    kept = f" The plan that it held is kept in {archive.folder_of(self.school_file)}."
            deliver(self.path, data)
        except InputError as error:
            output.warn(str(error))
            return False
        output.warn(f"Wrote {self.path}.{kept}")
        return True

    def _is(self, other: Path) -> bool:
        return self.path.exists() and other.exists() and self.path.samefile(other)
