from engine.formats.registry import load_school
from tests.support.samples import DEMO_DATA

ASSIGNMENT = "Who;Subject;Class;Hours\nŻuraw;Język polski;1a;3\nGołąb;Maths;1a;2\n"


def test_check_counts_classes_as_the_app_does(ttui, edit):
    edit(
        "tiny.toml",
        "[costs]",
        '[classes.3a]\nincludes = ["x", "y", "z"]\n[classes.x]\n[classes.y]\n[classes.z]\n[costs]',
    )
    assert "3 classes" in ttui("check tiny.toml").out


def test_check_proves_a_school_impossible(ttui):
    outcome = ttui("check impossible.toml")
    assert outcome.status == 1
    assert "Finch" in outcome.out and "Heron" in outcome.out


def test_check_scores_a_plan(ttui):
    outcome = ttui("check tiny.toml plan.toml --json")
    assert outcome.status == 0
    assert outcome.json["counts"] == {"room_day": 8, "teacher_gap": 0, "room_change": 1}
    assert outcome.json["cost"] == 8.5
    place = {"day": "Tue", "period": 3, "room": "101"}
    lesson = {"id": "13", "subject": "Science", "teachers": ["Lark"], "classes": ["1a"], "length": 2}
    assert outcome.json["lessons"][12] == lesson | place | {"weeks": None, "terms": None, "more_rooms": []}


def test_check_explains_costs_and_violations(ttui, edit):
    assert "Finch" in ttui("check tiny.toml plan.toml --all").out.partition("Room changes:")[2]
    edit("tiny.toml", '["Wed 3-4"]', '["Wed 1"]')
    outcome = ttui("check tiny.toml plan.toml")
    assert outcome.status == 1
    assert "Finch is unavailable for Maths 1a (Finch) at Wed 1" in outcome.out


def test_an_entry_that_no_longer_matches_is_reported_and_its_lesson_unplaced(ttui, edit):
    edit("plan.toml", "Maths", "Latin")
    outcome = ttui("check tiny.toml plan.toml --json")
    assert outcome.status == 1 and "Latin" in outcome.err
    (unplaced,) = [lesson for lesson in outcome.json["lessons"] if lesson["day"] is None]
    assert (unplaced["subject"], unplaced["period"], unplaced["room"]) == ("Maths", None, None)


def test_show_prints_the_week_of_the_accepted_plan(ttui, folder):
    (folder / "plan.toml").rename("tiny.plan.toml")
    outcome = ttui("show tiny.toml --teacher lark")
    rows = [[cell.strip() for cell in line.split("│")[1:-1]] for line in outcome.out.splitlines()]
    assert outcome.out.startswith("Teacher Lark")
    assert ["3", "PE (1a/girls, 1b/girls)", "Science (1a)", "Science (1b)"] in rows


def test_show_names_a_break_in_the_language_of_the_school(ttui, folder):
    (folder / "pl.toml").write_text(
        'language = "pl"\n[week]\ndays = ["Pn"]\nperiods = 2\nbreaks = ["* 2"]\n[classes.1]\n'
    )
    (folder / "pl.plan.toml").write_text("format = 1\nlessons = []\n")
    assert "przerwa" in ttui("show pl.toml").out


def test_import_passes_on_the_encoding_and_columns(ttui, folder):
    (folder / "staff.csv").write_text(ASSIGNMENT, encoding="cp1250")
    assert ttui("import staff.csv -o school.toml --encoding cp1250 --column teacher=Who").status == 0
    assert {teacher.name for teacher in load_school("school.toml").teachers} == {"Żuraw", "Gołąb"}


def test_import_replaces_a_school_only_when_forced_and_never_its_input(ttui, folder):
    (folder / "staff.csv").write_text(ASSIGNMENT.replace("Who", "Teacher"), encoding="utf-8")
    assert ttui("import staff.csv -o tiny.toml").status == ttui("import tiny.toml -o tiny.toml --force").status == 2
    assert (folder / "tiny.toml").read_bytes() == (DEMO_DATA / "tiny.toml").read_bytes()
    assert ttui("import staff.csv -o tiny.toml --force").status == 0
    assert len(load_school("tiny.toml").lessons) == 5


def test_export_of_an_invalid_plan_is_written_with_a_warning(ttui, folder, edit):
    edit("plan.toml", "Maths", "Latin")
    outcome = ttui("export tiny.toml plan.toml -o week.html")
    assert outcome.status == 1 and "1 unplaced lesson" in outcome.err
    assert "Not placed: Maths 1a (Finch)" in (folder / "week.html").read_text(encoding="utf-8")


def test_export_never_overwrites_what_it_reads(ttui, folder):
    (folder / "staff.csv").write_text(ASSIGNMENT.replace("Who", "Teacher"), encoding="utf-8")
    for line in "staff.csv plan.toml -o staff.csv", "tiny.toml plan.toml -o plan.toml":
        outcome = ttui(f"export {line}")
        assert outcome.status == 2 and "will not be overwritten" in outcome.err


def test_compare_puts_the_best_first(ttui):
    outcome = ttui("compare tiny.toml --algorithm first-fit,anneal --seeds 2 --steps 5 --workers 1")
    _, first, second = (line.split()[:4] for line in outcome.out.splitlines())
    assert (first, second) == (["anneal", "2", "of", "2"], ["first-fit", "0", "of", "2"])
