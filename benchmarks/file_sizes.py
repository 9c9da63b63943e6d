"""Times loading and exporting at 500 and 5,000 lessons, and the refusal of files that are beyond the limits.

python -m benchmarks.file_sizes
"""

import csv
import tempfile
import time
from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook

from benchmarks.tables import heading, row
from engine.errors import InputError
from engine.files import limits
from engine.formats.plan_file import read_plan
from engine.formats.registry import load_school
from engine.formats.school_file import dump_school
from engine.model import Owner, Place, Plan, School
from engine.storage.export import export

SIZES = (500, 5000)
MOST_GROWTH = 15
"""Ten times the lessons should take about ten times as long. Quadratic work would take a hundred."""
HEADINGS = ["Teacher", "Subject", "Class", "Hours", "Room"]
WEEK = '[week]\ndays = ["Mon"]\nperiods = 8\n'


def seconds(work: Callable[[], object]) -> float:
    """The best of three, so that importing a library does not count."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def write_assignment(folder: Path, lessons: int) -> None:
    """Classes of 25 lessons with a row for each, which is the most rows that so many lessons can have."""
    rows = [HEADINGS]
    for number in range(lessons):
        group, slot = divmod(number, 25)
        rows.append([f"T{(group + slot) % (lessons // 25)}", f"Subject {slot}", f"c{group}", "1", f"R{group}"])
    with (folder / "in.csv").open("w", newline="") as stream:
        csv.writer(stream).writerows(rows)
    write_workbook(folder / "in.xlsx", rows)


def write_workbook(path: Path, rows: list[list[str]]) -> None:
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for cells in rows:
        sheet.append(cells)
    book.save(path)


def valid_plan(school: School) -> Plan:
    places = {x.number: Place(*divmod(x.number % 25, 5), school.suitable_rooms(x)[0]) for x in school.lessons}
    return Plan.empty(school).with_places(places)


def measure(folder: Path, lessons: int) -> dict[str, float]:
    write_assignment(folder, lessons)
    school = load_school(folder / "in.csv")
    plan = valid_plan(school)
    (folder / "in.toml").write_text(dump_school(school), encoding="utf-8")
    found = {"write a school": seconds(partial(dump_school, school))}
    for extension in "toml", "csv", "xlsx", "html", "fet":
        found[f"export .{extension}"] = seconds(partial(export, school, plan, folder / f"out.{extension}"))
    everyone = [Owner("class", entry.name) for entry in school.classes]
    term = partial(export, start=date(2026, 9, 1), end=date(2027, 6, 25), timezone="Europe/Warsaw", only=everyone)
    found["export .ics"] = seconds(partial(term, school, plan, folder / "out.ics"))
    for name in "in.toml", "in.csv", "in.xlsx", "out.fet":
        found[f"load {Path(name).suffix}"] = seconds(partial(load_school, folder / name))
    found["load a plan"] = seconds(partial(read_plan, folder / "out.toml", school))
    return found


def too_much(folder: Path) -> Iterator[tuple[str, Path]]:
    lesson, headings = '[[lessons]]\nsubject = "Art"\n', ",".join(HEADINGS) + "\n"
    for case, extension, text in (
        ("file size", "toml", "#" * (limits.MAX_FILE_BYTES + 1)),
        ("hours = 1000000000", "toml", f"{WEEK}{lesson}hours = 1000000000"),
        ("lessons", "toml", WEEK + lesson * (limits.MAX_LESSONS + 1)),
        ("periods", "toml", WEEK.replace("8", "1000000000")),
        ("nested arrays", "toml", "name = " + "[" * 1_000_000),
        ("nested keys", "toml", "a." * 1_000_000 + "a = 1"),
        ("combinations of groups", "toml", f"{WEEK}[classes.a]\ndivisions = {[[n, n + 50] for n in range(40)]}"),
        ("hours = 1000000000", "csv", f"{headings}A,Art,1a,1000000000"),
        ("rows", "csv", headings + "A,Art,1a,1\n" * limits.MAX_ASSIGNMENT_ROWS),
        ("lessons", "csv", headings + "A,Art,1a,6\n" * (limits.MAX_ASSIGNMENT_ROWS - 1)),
    ):
        path = folder / f"huge.{extension}"
        path.write_text(text)
        yield f"{case}, .{extension}", path
    path = folder / "huge.xlsx"
    with ZipFile(path, "w", ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(limits.MAX_UNPACKED_BYTES + 1))
    yield "unpacked size, .xlsx", path
    book = Workbook()
    book.worksheets[0]["XFD1048576"] = "x"
    book.save(path)
    yield "rows, .xlsx", path
    # The slowest case: only reading nearly every row of the longest sheet shows that there is too much.
    write_workbook(path, [HEADINGS, *[["A", "Art", "1a", "6", "101"]] * (limits.MAX_ASSIGNMENT_ROWS - 1)])
    yield "lessons, .xlsx", path


def refuse(path: Path) -> None:
    try:
        load_school(path)
    except InputError:
        return
    raise AssertionError(f"{path.name} was not refused")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        small, large = (measure(Path(name), lessons) for lessons in SIZES)
        heading("Work", "500 lessons", "5,000 lessons", "Growth", "Target")
        for work in small:
            growth = large[work] / small[work]
            row(work, f"{small[work]:.3f} s", f"{large[work]:.3f} s", f"{growth:.1f}×", f"at most {MOST_GROWTH}×")
        heading("Beyond the limit", "Refused in", "Target")
        for case, path in too_much(Path(name)):
            row(case, f"{seconds(partial(refuse, path)):.3f} s", "1 s")


if __name__ == "__main__":
    main()
