"""The school file and its plan file: reading them as a pair, and working out what a save is to write."""

import os
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import NamedTuple

from engine.errors import InputError, Mistake
from engine.files.file_names import beside, named
from engine.files.text import decode, read_bytes
from engine.formats import dump_plan, parse_plan, plan_path, read_plan, read_school
from engine.model import Plan, School
from engine.notices import Notice
from engine.storage import journal, plan_history
from engine.storage.destination import check_school_name
from engine.storage.errors import ChangedOnDiskError, SaveError
from engine.storage.journal import FilePair
from engine.storage.locks import folder_lock
from engine.storage.rewrite import rewritten, written_anew

_EDITED = "-edited"


@dataclass(frozen=True, eq=False)
class Saved:
    """The two files as they were last read or written, and what they mean.

    `plan` is the accepted plan: that of the plan file or, while there is none, a timetable that the source holds.
    If there is a plan file that cannot be read, `plan_fault` says why.
    """

    path: Path
    school: School
    plan: Plan | None
    data: FilePair
    encoding: str | None = None
    columns: Mapping[str, str] | None = None
    plan_fault: str = ""
    bare: bool = False

    @property
    def on_disk(self) -> bool:
        """False for a school that was started in the app, until it is saved."""
        return self.data.school is not None

    @property
    def imported(self) -> bool:
        """Whether the source is in another program's format, which is never written to."""
        return _is_imported(self.path)

    def changed_paths(self) -> list[Path]:
        return [
            path
            for path, data in zip(journal.paths_of(self.path), self.data, strict=True)
            if _contents_if_readable(path) != data
        ]


class Save(NamedTuple):
    """A change of the files at `path`, from `old` contents to `new`, which takes the workspace `before` to `after`."""

    path: Path
    old: FilePair
    new: FilePair
    before: Saved
    after: Saved

    def reversed(self) -> "Save":
        return Save(self.path, self.new, self.old, self.after, self.before)

    def write(self, *, keep_old_plan: bool = False) -> None:
        try:
            with folder_lock(self.path.resolve().parent):
                journal.finish(self.path)
                paths = journal.paths_of(self.path)
                if changed := [x for x, data in zip(paths, self.old, strict=True) if journal.contents(x) != data]:
                    raise ChangedOnDiskError(changed)
                if keep_old_plan:
                    plan_history.keep_replaced(self.path, self.new.plan)
                journal.commit(self.path, self.old, self.new)
        except OSError as error:
            raise SaveError(
                f"{self.path.name} and its plan could not be saved in {self.path.parent}: {error.strerror or error}. "
                "Your work is still here: try again, or save elsewhere."
            ) from error


def load(
    path: Path, encoding: str | None, columns: Mapping[str, str] | None, bare: bool = False
) -> tuple[Saved, list[Notice]]:
    """Raises InputError if the school cannot be used. A plan that cannot be used is only reported."""
    if not os.path.isdir(path := named(path)):  # noqa: PTH112 (Path.is_dir can raise)
        read_bytes(path)  # Refuses a missing file, before anything is looked for beside it.
    try:
        with folder_lock(path.resolve().parent):
            notices = [Notice(note, "warning") for note in _finish_save(path)]
            stamp = stamp_of(path)
            has_plan_file = os.path.exists(plan_path(path))  # noqa: PTH110 (Path.exists can raise)
            loaded = read_school(path, encoding=encoding, columns=columns, bare=bare, with_plan=not has_plan_file)
            notices += map(Notice, loaded.notes)
            plan, fault = loaded.plan if loaded.plan and any(loaded.plan.places) and not has_plan_file else None, ""
            try:
                if has_plan_file:
                    plan, notes = read_plan(plan_path(path), loaded.school)
                    notices += (Notice(note, "warning") for note in notes)
            except InputError as error:
                fault = str(error)
                notices.append(Notice(f"The accepted plan cannot be read, and is left as it is.\n{fault}", "error"))
            data = FilePair(*map(_contents_if_readable, journal.paths_of(path)))
    except SaveError as error:
        raise InputError(Mistake("Another program is saving it.", "Try again in a moment.", file=str(path))) from error
    if stamp_of(path) != stamp:
        raise InputError(Mistake("It changed while it was being read.", "Try again.", file=str(path)))
    return Saved(path, loaded.school, plan, data, encoding, columns, fault, bare), notices


def start(path: Path, school: School) -> Saved:
    """A school for a path where there is no file yet. Nothing is written before its first save. Raises InputError."""
    check_school_name(path)
    if not os.path.isdir(path.parent):  # noqa: PTH112 (Path.is_dir can raise)
        message = f"There is no folder {str(path.parent)!r}."
        raise InputError(Mistake(message, "Create it, or choose another.", file=str(path)))
    if taken := next(filter(os.path.lexists, journal.paths_of(path)), None):
        raise InputError(Mistake(f"{taken.name} exists already.", "Give the school another name.", file=str(path)))
    return Saved(path, school, None, FilePair())


def edited_copy(path: Path) -> Path | None:
    """The school file in which edits of an imported school were last saved, if there is one."""
    first = beside(path, _EDITED)
    pattern = re.compile(rf"{re.escape(first.name)}(-[0-9]+)?\.toml")
    try:
        copies = [x for x in first.parent.iterdir() if pattern.fullmatch(x.name) and x.is_file()]
        return max(copies, key=_last_saved, default=None) if _is_imported(path) else None
    except OSError:
        return None


def finish_pending_save(path: Path) -> list[str]:
    """Completes or drops a save that was cut short, and returns notes of that. `load` does this by itself."""
    if not os.path.exists(path := named(path)) or not journal.is_pending(path):  # noqa: PTH110 (Path.exists can raise)
        return []
    with suppress(SaveError), folder_lock(path.resolve().parent):
        return _finish_save(path)
    return []


def save_in_place(saved: Saved, school: School, plan: Plan | None) -> Save:
    """The save to the school's own files. An imported school that was edited gets a new file beside its source.

    With no `plan`, or one in which nothing is placed, the plan file is left as it is.
    """
    if saved.imported and school != saved.school:
        return save_elsewhere(saved, school, plan, _free_name(saved.path))
    old = saved.data
    source = written_anew(school) if old.school is None else rewritten(old.school, saved.encoding, saved.school, school)
    if plan and any(plan.places):
        after = replace(saved, plan=plan, data=FilePair(source, dump_plan(school, plan).encode()), plan_fault="")
    else:
        plan = parse_plan(decode(old.plan).text, school).plan if saved.plan and old.plan else saved.plan
        after = replace(saved, plan=plan, data=FilePair(source, old.plan))
    return Save(saved.path, old, after.data, saved, replace(after, school=replace(school)))


def save_elsewhere(saved: Saved, school: School, plan: Plan | None, path: Path) -> Save:
    if path.suffix.lower() != ".toml" or path.name.lower().endswith(".plan.toml"):
        raise SaveError(f"{path.name!r} is no name for a school file. Give one like school.toml.")
    if taken := next(filter(os.path.lexists, journal.paths_of(path)), None):
        raise SaveError(f"{taken} exists already, and is not written over. Give another name.")
    source = None
    if saved.data.school and not saved.imported:
        with suppress(SaveError):
            source = rewritten(saved.data.school, saved.encoding, saved.school, school)
    plan = plan if plan and any(plan.places) else None
    data = FilePair(source or written_anew(school), dump_plan(school, plan).encode() if plan else None)
    after = Saved(path, replace(school), plan, data, saved.encoding if source else None)
    return Save(path, FilePair(), data, saved, after)


def typed_path(name: Path | str, school_path: Path) -> Path:
    """A name as the user typed it: "~" is the home folder, and ".toml" and the school's own folder may be left out."""
    try:
        path = school_path.parent / Path(str(name).strip()).expanduser()
        if path.is_dir():
            return path / beside(school_path, ".toml").name
        path.resolve()
    except (OSError, RuntimeError, ValueError) as error:
        raise SaveError(f"{str(name)!r} cannot be used as a file name. Give one like school.toml.") from error
    return path if path.suffix else path.with_suffix(".toml")


def stamp_of(school_path: Path) -> list[tuple[int, ...] | None]:
    """The size, times and inode of the two files, which show a change without their being read."""
    stamps: list[tuple[int, ...] | None] = []
    for path in journal.paths_of(school_path):
        try:
            status = path.stat()
            of_file = status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
            stamps.append((hash(journal.contents(path)),) if path.is_dir() else of_file)
        except OSError:
            stamps.append(None)
    return stamps


def _finish_save(path: Path) -> list[str]:
    try:
        return journal.finish(path)
    except OSError as error:
        return [f"The last save was cut short, and cannot be settled ({error.strerror}). The plan may be out of date."]


def _contents_if_readable(path: Path) -> bytes | None:
    try:
        return journal.contents(path) if path.is_dir() else read_bytes(path)
    except (InputError, OSError):
        return None


def _is_imported(path: Path) -> bool:
    return path.suffix.lower() != ".toml" or os.path.isdir(path)  # noqa: PTH112 (Path.is_dir can raise)


def _last_saved(path: Path) -> int:
    return max(x.stat().st_mtime_ns for x in journal.paths_of(path) if x.exists())


def _free_name(source: Path) -> Path:
    # Not plain "school.toml": that would share its plan file with "school.fet", whose plan it no longer fits.
    names = (beside(source, f"{_EDITED}{f'-{n}' if n > 1 else ''}.toml") for n in count(1))
    return next(name for name in names if not any(map(os.path.lexists, journal.paths_of(name))))
