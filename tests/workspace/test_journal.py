"""Accepting is cut short by SIGKILL, in real processes."""

import os
import random
import signal
import time
from itertools import count

import pytest

from engine.formats.plan_file import plan_path, read_plan
from engine.formats.registry import load_school
from engine.scoring import score
from engine.storage.saving import Save
from engine.workspace import Workspace
from tests.support.plans_by_hand import lay_out, on_disk, valid_plan
from tests.support.small_school import ASH, MONDAY
from tui.cli.inputs import Reader

pytestmark = [
    pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork"),
    pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning"),
]


def accept_version(workspace, period):
    """Each version of the school has a plan of its own, so a mixed pair shows."""
    workspace.editor.apply(workspace.school.with_unavailable(ASH, set(MONDAY) - {MONDAY[period]}), "edit")
    lay_out(workspace, period).saver.accept()


def version(workspace):
    (free,) = set(MONDAY) - workspace.school.owners[ASH].unavailable
    assert workspace.saved.plan == valid_plan(workspace.school, free.period)
    return free.period


def in_child(work):
    if (child := os.fork()) == 0:
        try:
            work()
        finally:
            os._exit(1)
    return child


def killed_before_rename(workspace, number):
    def work():
        calls, real = count(1), os.replace
        os.replace = lambda *args: os.kill(os.getpid(), signal.SIGKILL) if next(calls) == number else real(*args)
        accept_version(workspace, 1)

    assert os.waitpid(in_child(work), 0)[1] == signal.SIGKILL


def killed_while_accepting(workspace, period, moment):
    """Kills `moment` seconds after the writing begins. Before that, an accept has touched no file."""
    reader, writer = os.pipe()

    def work():
        write = Save.write
        Save.write = lambda *args, **options: os.write(writer, b".") and write(*args, **options)
        accept_version(workspace, period)
        signal.pause()

    child = in_child(work)
    os.close(writer)
    os.read(reader, 1)
    time.sleep(moment)
    os.kill(child, signal.SIGKILL)
    os.close(reader)
    assert os.waitpid(child, 0)[1] == signal.SIGKILL


def test_200_kills_at_random_moments_always_leave_a_pair_that_belongs_together(workspace, path):
    accept_version(workspace, 0)
    chance, reach, outcomes = random.Random(1), 0.005, set()
    for _ in range(200):
        wanted = (version(workspace) + 1) % 3
        killed_while_accepting(workspace, wanted, chance.uniform(0, reach))
        assert not read_plan(plan_path(path), load_school(path)).plan.unplaced()
        workspace = Workspace.open(path)
        assert set(on_disk(path.parent)) == {"school.toml", "school.plan.toml"}
        outcomes.add(saved := version(workspace) == wanted)
        # However quick the disk is, the kills settle around the moment at which the save takes effect.
        reach *= 0.9 if saved else 1.1
    assert outcomes == {True, False}


@pytest.mark.parametrize(("rename", "outcome"), [(1, 0), (2, 0), (3, 1)])
def test_a_save_is_dropped_if_no_file_was_replaced_yet_and_completed_otherwise(workspace, start, rename, outcome):
    accept_version(workspace, 0)
    killed_before_rename(workspace, rename)  # The first rename files the old plan away.
    assert version(start()) == outcome


def test_the_command_line_completes_a_save_too(workspace, path):
    accept_version(workspace, 0)
    killed_before_rename(workspace, 3)
    school = Reader().school(path)
    assert score(school, Reader().plan(plan_path(path), school)).valid


def test_an_edit_made_after_the_crash_is_not_written_over(workspace, path, start):
    accept_version(workspace, 0)
    killed_before_rename(workspace, 3)
    plan_path(path).write_text("format = 1  # mine\n")
    notes = start().loader.notes
    (aside,) = path.parent.glob("*unsaved*")
    assert plan_path(path).read_text() == "format = 1  # mine\n"
    assert any(aside.name in note for note in notes)
