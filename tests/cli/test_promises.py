"""Scripts depend on these names. Add to them, but never rename or remove one."""

from dataclasses import fields

import typer

from engine.model import Settings
from tui.cli.options import flag
from tui.cli.program import app

READING = "--encoding --column"
OWNERS = "--class --teacher --room"
FLAGS = {
    "open": f"--low-bandwidth --ascii --workers {READING} --bare",
    "new": "--demo --bare",
    "solve": "-o --output --from --algorithm --time --steps --stall --first-valid --population --elite "
    f"--mutation-rate --repair --move-cost --max-moves --seed --workers --json {READING} --bare",
    "improve": f"-o --output --max-moves --time --steps --seed --workers --all --json {READING} --bare",
    "check": f"--all --json {READING} --bare",
    "show": f"{OWNERS} {READING} --bare --duties",
    "diff": f"--json {READING} --bare",
    "compare": f"--algorithm --seeds --time --steps --population --workers --first-valid --json {READING} --bare",
    "import": f"-o --output --into --dry-run --force {READING} --bare",
    "export": f"-o --output {OWNERS} --start --end --timezone --minutes --separator {READING} --bare "
    "--format --valid-from --changes --since",
    "cover": "--date --absent --periods --until --back --renamed --save --sheet --totals -o --output --json "
    f"{READING} --bare",
}
RESULT = {"valid", "cost", "lower_bound", "seconds", "moved", "counts", "violations", "problems", "unsupported"}
LESSON = {"id", "subject", "teachers", "classes", "length"}
PLACE = {"day", "period", "room", "more_rooms", "weeks", "terms"}


def test_commands_and_flags():
    found = {
        name: {word for parameter in command.params for word in parameter.opts if word.startswith("-")}
        for name, command in typer.main.get_command(app).commands.items()
    }
    assert found == {name: set(flags.split()) for name, flags in FLAGS.items()}


def test_every_setting_is_an_option_of_solve():
    assert {flag(field.name) for field in fields(Settings)} <= set(FLAGS["solve"].split())


def test_keys_of_a_result(ttui):
    for line in "check tiny.toml plan.toml --json", "solve impossible.toml --algorithm first-fit --json":
        result = ttui(line).json
        assert result.keys() == RESULT | {"lessons"}
        assert result["counts"].keys() == {"room_day", "teacher_gap", "room_change"}
        assert result["lessons"][0].keys() == LESSON | PLACE
    assert result["violations"][0].keys() == {"message", "kind", "lessons"}
    assert result["problems"][0].keys() == {"message", "kind"}


def test_keys_of_a_check_without_a_plan(ttui):
    assert ttui("check tiny.toml --json").json == {"problems": [], "unsupported": []}


def test_keys_of_a_diff(ttui, edit):
    edit("plan.toml", "period = 1", "period = 4", into="new.toml")
    result = ttui("diff tiny.toml plan.toml new.toml --json").json
    assert result.keys() == {"moved", "changes"}
    (change,) = result["changes"]
    assert change.keys() == LESSON | {"from", "to"}
    assert change["from"].keys() == change["to"].keys() == PLACE


def test_keys_of_a_comparison(ttui):
    result = ttui("compare tiny.toml --algorithm first-fit --seeds 1 --json").json
    assert result.keys() == {"algorithms", "unsupported"}
    keys = "algorithm runs valid unplaced broken best_cost mean_cost seconds"
    assert result["algorithms"][0].keys() == set(keys.split())


def test_keys_of_an_improvement(ttui, edit):
    edit("tiny.toml", "[teachers.Heron]", '[teachers.Heron]\nunavailable = ["Mon 1"]')
    result = ttui("solve tiny.toml --from plan.toml --steps 5 --workers 1 --seed 1 --json").json["improvement"]
    assert result.keys() == {"before", "after", "better_off", "worse_off"}
    assert result["before"].keys() == {"teacher_gaps", "pupil_gaps", "one_lesson_days", "uneven_days"}
    assert result["worse_off"][0].keys() == {"role", "name", "before", "after"}
