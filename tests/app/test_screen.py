import asyncio
import random
import subprocess
import sys
import threading

import pyte
import pytest
from rich.cells import cell_len
from textual.app import App

from engine.model import Place
from engine.workspace import Workspace
from tests.support.pilot import User, opened
from tests.support.small_school import PLACES, SCHOOL, write_school
from tui.actions import KEYMAP
from tui.app import TimetableApp
from tui.main_screen.prepared_view import prepare_view
from tui.main_screen.situations import MAIN


def test_every_action_has_a_plain_key_of_its_own():
    for action in KEYMAP.actions:
        assert bool(action.title) == bool(action.footer)
        assert "ctrl" not in action.key
        situations = {x for other in KEYMAP.actions for x in (*other.when, *other.footer) if action.applies(x)}
        on_the_main_screen = [x for x in situations if MAIN in x.widening]
        assert all(
            KEYMAP.action_for(key, x) is action for key in action.keys for x in (*action.when, *on_the_main_screen)
        )


async def test_help_and_palette(accepted):
    async with opened(accepted, (120, 200)) as user:
        await user.press("?")
        shown = user.pane("ScrollingText")
        assert [action.help for action in KEYMAP.actions if action.help not in shown] == []
        await user.press("escape ctrl+p o v e r v enter")
        assert user.pane("week").startswith("Whole school")
        await user.press("down enter")
        assert user.pane("week").startswith("Class 1b")


async def test_the_cost_opens_into_who_and_where_and_jumps_there(accepted):
    async with opened(accepted) as user:
        await user.press("2 down down enter")
        assert "Elm goes from room 102 to 101" in user.pane("cost")
        await user.press("enter")
        assert user.pane("week").startswith("Teacher Elm")
        assert "Art · 1a · Elm · room 101 · Mon 2" in user.pane("week")
        await user.press("v")
        assert user.pane("week").startswith("Room 101")


async def test_a_small_terminal_folds_into_tabs_and_the_mouse_works(accepted):
    async with opened(accepted, (80, 24)) as user:
        assert "Room-days" not in user.pane(None)
        await user.click("2 Cost")
        await user.click("Room-days")
        await user.see("Room 101 is used on Mon", "cost")
        await user.press("tab tab")
        await user.see("Generations")
        await user.pilot.resize_terminal(120, 36)
        await user.see("Class 1a")
        await user.click("Elm  ")
        await user.see("Teacher Elm")
        await user.click("? help")
        await user.see("Help")


async def test_a_long_week_scrolls_and_a_long_list_filters(tmp_path):
    week = f"[week]\ndays = {[f'D{n}' for n in range(1, 34)]}\nperiods = {[str(n) for n in range(1, 23)]}\n"
    classes = "".join(f"[classes.c{n}]\n" for n in range(1700))
    lesson = '[[lessons]]\nsubject = "Latin"\nclass = "c1699"\nblocks = [2]\n'
    async with opened(
        write_school(tmp_path, f"format = 1\n{week}{classes}{lesson}", [Place(32, 20)]), (80, 24)
    ) as user:
        await user.press("/ 1 6 9 9")
        assert user.pane("owners") == "Find /1699 Classes c1699"
        await user.press("enter end pagedown pagedown pagedown")
        assert all(text in user.pane("week") for text in ("D33", "┌Latin", "└Latin", "D33 21-22"))
        await user.press("o")
        assert "c1699" in user.pane("week")
        assert "Latin" in user.pane("week")


async def test_one_can_look_around_before_the_plan_is_scored(accepted, monkeypatch):
    scored = threading.Event()
    monkeypatch.setattr("tui.main_screen.presenter.prepare_view", lambda *of: scored.wait(60) and prepare_view(*of))
    app = TimetableApp(Workspace.open(accepted))
    async with app.run_test(size=(120, 36)) as pilot:
        user = User(pilot)
        await user.see("Class 1a", "week")
        await pilot.press(".")
        await user.see("Class 1b", "week")
        await pilot.press("/", "e")
        scored.set()
        await user.see("Room-days", "cost")
        assert user.pane("owners") == "Find /e Teachers Elm"
    app.workspace.close()


async def test_a_narrow_footer_has_the_keys_for_an_accepted_plan(accepted):
    async with opened(accepted, (80, 24)) as user:
        assert "/ find" in user.pane("keys")
        assert "accept" not in user.pane("keys")
        await user.press("p")
        assert "a accept" in user.pane("keys")


async def test_names_stay_text_and_line_up(tmp_path):
    text = SCHOOL.replace("Maths", "数学 [bold").replace("Oak School", "[/x] \\u001b[2J").replace("Art", "A\\nrt")
    async with opened(write_school(tmp_path, text)) as user:
        assert "[/x] �[2J" in user.pane("header")
        for keys in "", "i", "escape e h", "escape l", "escape o", "o x":
            await user.press(keys)
            assert "数学 [bold" in user.pane(None)
            assert {cell_len(line) for line in user.lines} == {120}
            assert all(line.isprintable() for line in user.lines)


async def test_plain_ascii(accepted):
    async with opened(accepted, ascii_only=True) as user:
        assert "Zolw" in user.pane("owners")
        for keys in "p", "down m", "? end", "escape escape s enter", "escape o":
            await user.press(keys)
            assert user.pane(None).isascii()


async def test_no_colour_still_shows_the_cursor(accepted, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with opened(accepted) as user:
        segments = [segment for strip in user.strips for segment in strip if segment.style]
        assert all(colour is None or colour.is_default for x in segments for colour in (x.style.color, x.style.bgcolor))
        assert any("Maths" in segment.text and segment.style.reverse for segment in segments)


async def test_the_light_theme_repaints_every_pane(accepted):
    async with opened(accepted) as user:
        await user.press("T")
        await user.pilot.pause(0.1)
        backgrounds = [x.style.bgcolor.get_truecolor() for strip in user.strips for x in strip if "Room-days" in x.text]
        assert backgrounds
        assert all(min(colour) > 200 for colour in backgrounds)


async def test_nothing_is_painted_while_nothing_happens(accepted, monkeypatch):
    async with opened(accepted) as user:
        await asyncio.sleep(0.5)
        painted = []
        monkeypatch.setattr(user.app, "_display", lambda screen, update: update and painted.append(update))
        user.app.presenter.wake()
        await asyncio.sleep(0.8)
        assert not painted
        await user.press("down")
        await user.until(lambda: painted)
        assert len({y for update in painted for y, _, _ in update.spans}) < 10


async def test_the_terminal_gets_only_the_news_and_ends_up_right(accepted, monkeypatch):
    terminal = pyte.Screen(120, 36)
    stream, sent = pyte.Stream(terminal), []

    def display(app, screen, update):
        if update:
            sent.append(update.render_segments(app.console))
            stream.feed(sent[-1])

    monkeypatch.setenv("COLORTERM", "truecolor")
    monkeypatch.setattr(App, "_display", display)
    async with opened(accepted) as user:
        for keys in "D", "tab", "?", "escape", "1 t d", "escape o", "s enter", "escape T":
            await user.press(keys)
            await user.pilot.pause(0.1)
            assert terminal.display == user.lines
            for y, strip in enumerate(user.strips):
                wanted = [(x.style.bgcolor.get_truecolor().hex, bool(x.style.bold)) for x in strip for _ in x.text]
                assert [(f"#{cell.bg}", cell.bold) for _, cell in sorted(terminal.buffer[y].items())] == wanted
        sent.clear()
        user.app.screen.refresh()
        await user.until(lambda: sent)
        assert not "".join(sent)


@pytest.mark.parametrize(("seed", "size"), [(1, (120, 36)), (2, (80, 24)), (3, (30, 9))])
async def test_random_keys_never_crash_it_or_change_a_file_unasked(tmp_path, seed, size):
    path, chance = write_school(tmp_path), random.Random(seed)
    writing = {"a", "q", "ctrl+c", "ctrl+q", "W", "E", ":", "ctrl+p"}
    keys = sorted({key for action in KEYMAP.actions for key in action.keys} - writing)
    keys += ["up", "down", "left", "right", "enter", "escape", "escape"] * 4
    async with opened(path, size) as user:
        for _ in range(12):
            await user.press(" ".join(chance.choices(keys, k=10)))
        assert user.app.is_running
        assert user.workspace.saved.plan.places == PLACES
    assert path.read_text(encoding="utf-8") == SCHOOL


def test_the_first_frame_needs_no_heavy_library():
    code = "import sys, tui.app; print(*{'numba', 'numpy', 'openpyxl', 'jinja2'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "\n"


async def test_long_names_differ_in_the_list_and_are_whole_while_finding(tmp_path):
    text = SCHOOL.replace("classes.1a", 'classes."1a"').replace("classes.1b", 'classes."1b"')
    text = text.replace('"1a"', '"Lower Sixth Arts"').replace('"1b"', '"Lower Sixth Maths"')
    async with opened(write_school(tmp_path, text), (80, 24)) as user:
        assert "Lo Six Art Lo Six Mat" in user.pane("owners")
        await user.press("/")
        await user.see("Lower Sixth Arts Lower Sixth Maths", "owners")


async def test_the_school_s_name_stays_in_a_full_header(tmp_path):
    path = write_school(tmp_path, SCHOOL.replace("Oak School", "Oak Lane Community High School"))
    async with opened(path, (80, 24)) as user:
        await user.press("p a p A down enter")
        await user.see("earlier plan", "header")
        assert user.pane("header").startswith("Oak Lane")
        assert user.pane("header").endswith("unsaved")


async def test_the_figures_of_another_plan_are_not_shown_while_one_is_scored(accepted, monkeypatch):
    scored = threading.Event()
    async with opened(accepted) as user:
        monkeypatch.setattr("tui.main_screen.presenter.prepare_view", lambda *of: scored.wait(60) and prepare_view(*of))
        await user.pilot.press("t", "d")
        await user.see("checking…", "header")
        assert "valid" not in user.pane("header")
        scored.set()
        await user.see("✗ 1 to mend", "header")


@pytest.mark.parametrize(("size", "days"), [((110, 30), 5), ((80, 24), 6)])
async def test_the_whole_week_is_in_view_at_the_smallest_sizes(tmp_path, size, days):
    names = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat"][:days]
    text = SCHOOL.replace('["Mon", "Tue", "Wed"]', str(names)).replace('"9:50"', str(["10:00", *"456789"])[1:-1])
    async with opened(write_school(tmp_path, text), size) as user:
        assert " ".join(names) in user.pane("week")
