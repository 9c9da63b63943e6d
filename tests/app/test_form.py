"""Forms, in an app that has no school open."""

import asyncio
from contextlib import asynccontextmanager

import pytest

from engine.errors import InputError, Mistake
from tests.support.pilot import User, opened
from tui.base_app import BaseApp
from tui.dialogs.fields import ChoiceField, FlagField, TextField
from tui.dialogs.form import Form
from tui.dialogs.question import Question

NAMES = ["Anna Żółw", "Ann", "Ben [bold", "Cy Ash"]


@asynccontextmanager
async def asked(dialog, **options):
    app, answers = BaseApp(**options), []

    async def ask():
        answers.append(await app.runner.ask(dialog))

    async with app.run_test(size=(80, 24)) as pilot:
        app.runner.start(ask)
        user = User(pilot)
        await user.settle()
        yield user, answers


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("z o l tab enter", "Anna Żółw"),
        ("A n n tab enter", "Ann"),
        ("b right , space a s tab enter", "Ben [bold, Cy Ash"),
        ("C enter", "C"),
        ("a c left b home delete enter", "bc"),
    ],
)
async def test_names_are_completed_and_keys_typed_ahead_keep_their_order(keys, expected):
    async with asked(Form("Lesson", "", [TextField("who", "Teachers", names=NAMES, several=True)], dict)) as (
        user,
        got,
    ):
        await user.press(keys)
        assert got == [{"who": expected}]


@pytest.mark.parametrize(
    ("keys", "who", "flag"),
    [
        ("left down space", "Cy Ash", "yes"),
        ("space down down enter down", "Ben [bold", ""),
        ("space down escape", NAMES[0], ""),
    ],
)
async def test_choices_and_flags(keys, who, flag):
    fields = [ChoiceField("who", "Teacher", choices=NAMES), FlagField("flag", "Double")]
    async with asked(Form("Lesson", "", fields, dict)) as (user, got):
        await user.press(f"{keys} enter")
        assert got == [{"who": who, "flag": flag}]


async def test_a_long_form_scrolls_under_its_mistakes_and_its_text_stays_text():
    def refuse(values):
        raise InputError(Mistake("[/no] cannot be used."))

    fields = [TextField(f"f{n}", f"Field [{n}", f"value {n}", help="[red]help") for n in range(40)]
    fields += ChoiceField("who", "Teacher", choices=["[/x] Żółw"]), FlagField("flag", "Double", "yes")
    async with asked(Form("[b]Title", "[i]About", fields, refuse), ascii_only=True) as (user, got):
        await user.press("up up up enter")
        for text in "[b]Title", "[i]About", "Field [39", "value 39", "[red]help", "[/no] cannot be used":
            await user.see(text)
        await user.press("down down")
        await user.see("yes")
        assert "[/x] Zolw" in user.pane(None)
        assert "?" not in user.pane(None)
        assert not got


@pytest.mark.parametrize("lines", [0, 1, 40])
async def test_a_question_s_answers_are_in_view_however_long_its_text(lines):
    async with asked(Question("Sure?", "[/a] line\n" * lines, {"n": "No", "y": "[Yes"})) as (user, got):
        await user.see("n  No")
        assert ("[/a] line" in user.pane(None)) == bool(lines)
        await user.click("[Yes")
        assert got == ["y"]


async def test_keys_typed_ahead_reach_a_form_that_is_slow_to_open(accepted, monkeypatch):
    mount = Form.on_mount

    async def slow_mount(form):
        await asyncio.sleep(0.2)
        mount(form)

    monkeypatch.setattr("tui.keys.runner._LONGEST_WAIT", 0.01)
    monkeypatch.setattr(Form, "on_mount", slow_mount)
    async with opened(accepted) as user:
        await user.press("s enter down")
        assert user.app.screen.focused is user.app.screen._inputs[1]
