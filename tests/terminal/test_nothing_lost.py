"""The real app, on a pseudo-terminal, through OpenSSH and in tmux. The guard's own alarm sets the two-second limit:
a process that overran it would end by SIGALRM, and not with the status that these tests ask for."""

import os
import shlex
import shutil
import signal
import subprocess

import psutil
import pytest

pytest.importorskip("termios")

from engine.workspace import Workspace
from tests.support import ssh
from tests.support.small_school import SCHOOL
from tests.support.terminal import PATIENCE, TTUI, Session, environment, eventually

WORK = "edits to Ash; 1 pin; a plan of 5 lessons"


def do_some_work(session):
    """Pins the first lesson, and takes a period from its teacher."""
    session.expect("✓ valid")
    session.press("p")
    session.expect("unsaved")
    session.press("tx")
    session.expect("1 to mend")


def offered(school):
    return [offer.work.summary for offer in Workspace.open(school).loader.offers]


def app_under(pid, school):
    (app,) = (x for x in psutil.Process(pid).children(recursive=True) if x.cmdline()[-3:] == [*TTUI[1:], str(school)])
    return app


def test_sigterm_with_the_output_blocked_keeps_the_work_and_restores_the_terminal(school, tmp_path):
    with Session([*TTUI, school], environment(tmp_path)) as session:
        do_some_work(session)
        session.reading.clear()
        session.press("T" * 20)  # Each change of theme repaints the whole screen.
        session.process.terminate()
        assert session.process.wait(PATIENCE) == 128 + signal.SIGTERM
        assert session.modes == session.modes_at_start
    assert offered(school) == [WORK]


def has_ended(process):
    """An orphan that has ended is still listed until the system collects it."""
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_hang_up_while_compiling_ends_the_app_and_all_that_it_started(school, tmp_path):
    with Session([*TTUI, school], environment(tmp_path, TTUI_CACHE_DIR=str(tmp_path / "cache"))) as session:
        do_some_work(session)
        session.press("r")
        session.expect("compiling")
        started = eventually(psutil.Process(session.process.pid).children)
        session.hang_up()
        assert session.process.wait(PATIENCE) == 128 + signal.SIGHUP
        eventually(lambda: all(map(has_ended, started)), patience=2)
    assert offered(school) == [WORK]


def test_a_closed_input_ends_the_app(school, tmp_path):
    with Session([*TTUI, school], environment(tmp_path), stdin=subprocess.PIPE) as session:
        session.expect("✓ valid")
        session.process.stdin.write(b"p")
        session.process.stdin.flush()
        session.expect("unsaved")
        session.process.stdin.close()
        assert session.process.wait(PATIENCE) == 128 + signal.SIGHUP
    assert offered(school) == ["1 pin; a plan of 5 lessons"]


def test_after_sigkill_the_next_start_offers_the_work(school, tmp_path):
    with Session([*TTUI, school], environment(tmp_path)) as session:
        do_some_work(session)
        eventually(lambda: any(b"Teacher" in file.read_bytes() for file in tmp_path.glob("state/*.json")))
    with Session([*TTUI, school], environment(tmp_path)) as session:
        session.expect("Recover unsaved work")
        session.press("y")
        session.expect("recovered plan.*1 to mend")
        session.expect("◆")
        session.press("q")
        session.expect("Quit")
        session.press("d")
        assert session.process.wait(PATIENCE) == 0
        assert session.modes == session.modes_at_start
    assert (offered(school), school.read_text(encoding="utf-8")) == ([], SCHOOL)


@pytest.mark.skipif(not ssh.INSTALLED, reason="needs OpenSSH's server and client")
def test_a_dropped_ssh_link_loses_nothing(school, tmp_path):
    variables = {"TTUI_STATE_DIR": tmp_path / "state", "LC_ALL": "C.UTF-8"}
    with ssh.ssh_server(tmp_path) as through_ssh:
        with Session(through_ssh([*TTUI, school], variables), environment(tmp_path)) as session:
            do_some_work(session)
            app = app_under(os.getpid(), school)
        eventually(lambda: has_ended(app))
    assert offered(school) == [WORK]


@pytest.mark.skipif(not shutil.which("tmux"), reason="needs tmux")
def test_in_tmux_the_app_outlives_the_link_and_saves_when_tmux_goes(school, tmp_path):
    tmux, env = ["tmux", "-f", os.devnull, "-L", f"ttui-test-{os.getpid()}"], environment(tmp_path)
    try:
        with Session([*tmux, "new-session", f"exec {shlex.join([*TTUI, str(school)])}"], env) as session:
            do_some_work(session)
        with Session([*tmux, "attach"], env) as session:
            session.expect("1 to mend")
            app = app_under(int(subprocess.check_output([*tmux, "display", "-p", "#{pid}"], env=env)), school)
    finally:
        subprocess.run([*tmux, "kill-server"], env=env, check=False)
    eventually(lambda: has_ended(app))
    assert offered(school) == [WORK]
