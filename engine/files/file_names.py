"""The names of the files that stand beside a school."""

import os
from pathlib import Path


def named(path: Path) -> Path:
    """The path, but with a folder's own name in place of "." or ".."."""
    return Path(os.path.realpath(path)) if path.name in ("", "..") else path


def beside(school_path: str | os.PathLike[str], ending: str) -> Path:
    """The school's name with this ending in place of its extension. A folder has none, and `.xml.gz` is one."""
    path = named(Path(school_path))
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir can raise)
        return path.parent / f"{path.name}{ending}"
    stem = Path(path.stem).stem if path.suffix.lower() == ".gz" else path.stem
    return path.with_name(f"{stem}{ending}")
