"""Whatever is done to a file, reading gives a usable school or a clear error. FUZZ_RUNS asks for a longer search."""

import copy
import os
import random
import re
import tomllib
from datetime import date, time
from functools import lru_cache
from pathlib import Path
from zipfile import ZipFile

import pytest

from engine.errors import InputError
from engine.formats.plan_file import dump_plan, parse_plan, plan_path
from engine.formats.registry import load_school, read_school
from engine.formats.school_file import dump_school, parse_school
from engine.formats.toml.spelling import spell
from engine.model import Plan
from engine.scoring.reference import score
from tests.support.published_files import write_asc, write_gpu, write_site
from tests.support.workbooks import DEMO_DATA, SAMPLE, workbook

RUNS = int(os.environ.get("FUZZ_RUNS", "200"))
PATH = Path(__file__).parents[1] / "fixtures/format1/school.toml"
WORDS = [
    "",
    " ",
    "*",
    "all",
    "-",
    ";",
    "1a",
    "1a/g1",
    "choir",
    "T01",
    "Mon 1-2",
    "* 0",
    "2+1",
    "Razem",
    "²",
    "#REF!",
    "=A1",
]
SCALARS = [*WORDS, 0, 1, 2, -1, 61, 10**30, 0.5, 1e300, True, False, date(2026, 1, 3), time(8)]
VALUES = [*SCALARS, "\x1b[2J\n", float("nan"), float("inf"), [], [[]], {}, [{}], {"T01": []}, [[1, "x"], 2]]
PIECES = [bytes([byte]) for byte in b"[]{}\"'=,;.#\\\n\r\t\0 1-/*<>\xff\xc5\x1b"] + [b'"""', b"[[rules]]", b"9" * 30]


def survives(read, *arguments):
    """What was read, or None after a clear error."""
    try:
        return read(*arguments)
    except InputError as error:
        assert error.mistakes
        assert all(mistake.remedy and not re.search("[\0-\x1f]", str(mistake)) for mistake in error.mistakes)
        return None


def check_school(read, *arguments):
    if school := survives(read, *arguments):
        check_usable(school)


@lru_cache(maxsize=64)
def check_usable(school):
    """Much damage is harmless, and gives a school that has been checked already."""
    assert score(school, Plan.empty(school)).cost >= 0
    assert parse_school(dump_school(school)) == school


def scrambled(data, rng):
    for _ in range(rng.randint(1, 3)):
        at, other = rng.randrange(len(data)), rng.randrange(len(data))
        new = rng.choice([b"", rng.choice(PIECES), data[other : other + 20]])
        data = data[:at] + new + data[at + rng.choice([0, 1, 1, 12]) :]
    return data


def with_odd_words(data, rng):
    for _ in range(rng.randint(1, 3)):
        old, other = rng.choices(list(re.finditer(rb'(?<=[">,;])[^"<>=,;\n]+(?=["<,;])', data)), k=2)
        new = rng.choice([other[0], str(rng.choice(SCALARS)).encode()])
        data = data[: old.start()] + new + data[old.end() :]
    return data


def with_odd_values(path, rng):
    """Valid TOML, with values of the wrong type or size, and keys that are missing or misplaced."""

    def places(node):
        for key in node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
            yield node, key
            yield from places(node[key])

    document = tomllib.loads(path.read_text(encoding="utf-8"))
    for _ in range(rng.randint(1, 2)):
        (node, key), (other, other_key) = rng.choices(list(places(document)), k=2)
        if rng.random() < 0.2:
            del node[key]
        else:
            key = other_key if type(key) is type(other_key) is str and rng.random() < 0.3 else key
            node[key] = copy.deepcopy(rng.choice([rng.choice(VALUES), other[other_key]]))
    return "".join(f"{key} = {spell(value)}\n" for key, value in document.items() if re.fullmatch(r"\w+", key))


@pytest.mark.parametrize("source", [PATH, DEMO_DATA / "assignment.csv"], ids=["toml", "csv"])
def test_scrambled_bytes(tmp_path, source):
    data = source.read_bytes()
    if source.suffix == ".csv":  # Each class has the same rows, so one class will do.
        data = re.sub(rb"(?m)^.*[,;](1b|2a)[,;].*\n", b"", data)
    for seed in range(RUNS):
        (tmp_path / source.name).write_bytes(scrambled(data, random.Random(seed)))
        check_school(load_school, tmp_path / source.name)


@pytest.mark.parametrize("write", [write_asc, write_gpu, write_site], ids=["asc", "untis", "optivum"])
def test_scrambled_timetables_of_other_programs(tmp_path, write):
    source = write(tmp_path)
    files = {path: path.read_bytes() for path in sorted(tmp_path.rglob("*.*"))}
    for seed in range(RUNS // 5):
        rng = random.Random(seed)
        damaged = rng.choice(list(files))
        # Most damage to bytes is caught by the syntax, so half the time a name or a number is swapped instead.
        damaged.write_bytes((scrambled if seed % 2 else with_odd_words)(files[damaged], rng))
        if loaded := survives(read_school, source):
            school, _, plan = loaded
            assert parse_school(dump_school(school)) == school
            if plan:
                assert parse_plan(dump_plan(school, plan), school).plan == plan
                assert all(finding.rule is None for finding in score(school, plan).violations)
        damaged.write_bytes(files[damaged])


def test_odd_values_in_a_school():
    for seed in range(RUNS):
        check_school(parse_school, with_odd_values(PATH, random.Random(seed)))


def test_plans():
    school = load_school(PATH)
    for seed in range(RUNS):
        rng = random.Random(seed)
        for text in (
            with_odd_values(plan_path(PATH), rng),
            scrambled(plan_path(PATH).read_bytes(), rng).decode(errors="replace"),
        ):
            if loaded := survives(parse_plan, text, school):
                assert score(school, loaded.plan).cost >= 0
                assert not parse_plan(dump_plan(school, loaded.plan), school).notes


def test_odd_cells(tmp_path):
    for seed in range(RUNS // 4):
        rng, book = random.Random(seed), workbook(SAMPLE)
        for sheet in rng.choices(book.worksheets, k=2):
            cell = sheet.cell(rng.randint(1, sheet.max_row), rng.randint(1, sheet.max_column))
            cell.value = rng.choice([None, *SCALARS])
        book.save(tmp_path / "a.xlsx")
        check_school(load_school, tmp_path / "a.xlsx")


def test_scrambled_parts_of_a_workbook(tmp_path):
    with ZipFile(DEMO_DATA / "assignment.xlsx") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for seed in range(RUNS // 4):
        rng = random.Random(seed)
        damaged = rng.choice([name for name in parts if name.startswith("xl/")])
        with ZipFile(tmp_path / "a.xlsx", "w") as archive:
            for name, data in parts.items():
                archive.writestr(name, scrambled(data, rng) if name == damaged else data)
        check_school(load_school, tmp_path / "a.xlsx")
