"""The file that a command writes a plan to."""

from pathlib import Path

from engine.errors import InputError
from engine.formats import dump_plan
from engine.model import Plan, School
from engine.storage.destination import Destination, check_plan_name
from tui.cli import output


class PlanTarget:
    """Making one raises InputError for whatever would stop `save`. `old_file` is the plan that is read, if any."""

    def __init__(self, path: Path, school_file: Path, old_file: Path | None = None) -> None:
        self.path = path
        self._destination = Destination(path, [school_file], school_file=school_file)
        self.in_place = old_file is not None and self._destination.is_file(old_file)
        """Whether it is the plan that is re-solved, which only a valid plan may replace."""
        self._destination.check()
        check_plan_name(self.path)

    def save(self, school: School, plan: Plan) -> bool:
        """Says what came of it."""
        try:
            kept = self._destination.write(dump_plan(school, plan).encode())
        except InputError as error:
            output.warn(str(error))
            return False
        output.warn(f"Wrote {self.path}." + (f" The plan that it held is kept in {kept}." if kept else ""))
        return True
