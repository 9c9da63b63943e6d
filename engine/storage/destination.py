"""The one way to write a file that a user has named. It never overwrites a school, and it keeps the accepted plan."""

import os
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from engine.errors import InputError, Mistake
from engine.formats import FORMATS, Sample, format_holding_school, plan_path
from engine.storage import plan_history
from engine.storage.atomic import write_atomically


@dataclass(frozen=True)
class Destination:
    """A file to write. It must not be one of the `inputs`, by any name.

    A file that holds a school is overwritten only if `replaces` allows it, as for an earlier export. If the file is the
    accepted plan of `school_file`, what it holds is first kept with that school's earlier plans.
    """

    path: Path
    inputs: Sequence[Path] = ()
    replaces: Callable[[Sample], bool] = lambda _: False
    school_file: Path | None = None

    def is_file(self, other: Path) -> bool:
        try:
            return self.path.samefile(other)
        except OSError:
            return False

    @property
    def is_accepted_plan(self) -> bool:
        return bool(self.school_file and self.school_file.name and self.is_file(plan_path(self.school_file)))

    def check(self) -> None:
        """Raises `InputError` for whatever would stop `write`. Call it before long work, so that none is wasted."""
        with _as_input_error(self.path):
            if reason := self._refusal():
                raise InputError(Mistake(*reason, file=str(self.path)))
            self._protect_school()
            # Only trying tells of a read-only disk, or of permissions that are not plain modes.
            tempfile.TemporaryFile(dir=self.path.resolve().parent).close()
        history = plan_history.folder_of(self.school_file) if self.school_file and self.is_accepted_plan else None
        if history and os.path.lexists(history) and not (history.is_dir() and os.access(history, os.W_OK)):
            message = f"The plan in {self.path.name} is to be kept here, but this is no folder that can be written."
            raise InputError(Mistake(message, "Mend that, or give the output another name.", file=str(history)))

    def write(self, data: bytes) -> Path | None:
        """Writes the file whole, or raises `InputError` and leaves it as it was. Returns where an old plan is kept."""
        self.check()
        with _as_input_error(self.path):
            return self.store(data)

    def store(self, data: bytes) -> Path | None:
        """As `write`, but a file that cannot be written raises the system's own `OSError`."""
        self._protect_school()
        kept = None
        if self.school_file and self.is_accepted_plan:
            kept = plan_history.keep_replaced(self.school_file, data)
        write_atomically(self.path, data)
        return kept

    def _protect_school(self) -> None:
        if format_holding_school(sample := Sample(self.path)) and not self.replaces(sample):
            message = "This file seems to hold a school, so it will not be overwritten."
            raise InputError(Mistake(message, "Give the output another name.", file=str(self.path)))

    def _refusal(self) -> tuple[str, str] | None:
        path, rename = self.path, "Give the output another name."
        if str(path) == "-":
            return "Files are not written to standard output.", "Name a file to write."
        if not path.parent.is_dir():
            return f"There is no folder {str(path.parent)!r}.", "Create it, or choose another."
        if not path.exists():
            return None
        if not path.is_file():
            return f"This is {'a folder' if path.is_dir() else 'not an ordinary file'}.", "Name a file to write."
        if path.resolve().name.endswith(".cover.json"):
            return "This file holds a school's absences and cover, so it will not be overwritten.", rename
        if any(map(self.is_file, self.inputs)):
            return "This file is being read, so it will not be overwritten.", rename
        if not os.access(path, os.R_OK | os.W_OK):
            return "This file is read-only." if os.access(path, os.R_OK) else "This file cannot be read.", rename
        return None


def check_school_name(path: Path) -> None:
    """Raises InputError unless the name ends in .toml, since the app saves edits into no other file."""
    if path.suffix.lower() != ".toml":
        raise InputError(Mistake("A school file's name ends in .toml.", f"Try {path.stem}.toml.", file=str(path)))
    if path.name.lower().endswith(".plan.toml"):
        raise InputError(Mistake("A name that ends in .plan.toml is a plan's.", "Leave out .plan.", file=str(path)))


def check_plan_name(path: Path) -> None:
    """Raises InputError if the name has the extension of an export, since a plan file is TOML."""
    if path.suffix.lower() in {x.extensions[0] for x in FORMATS if x.write and not x.needs_naming} - {".toml"}:
        remedy = f"Write {path.stem}.toml, which `ttui export` turns into {path.suffix}."
        raise InputError(Mistake(f"A plan file is TOML, not {path.suffix}.", remedy, file=str(path)))


@contextmanager
def _as_input_error(path: Path) -> Iterator[None]:
    """Turns a failure to write into an `InputError`."""
    try:
        yield
    except OSError as error:
        message = f"This file cannot be written ({error.strerror or error})."
        raise InputError(Mistake(message, "Choose another place.", file=str(path))) from error
