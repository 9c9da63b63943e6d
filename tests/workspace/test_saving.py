import codecs
import errno
import os
from pathlib import Path

import pytest

from engine.errors import InputError
from engine.formats.fet.writing import write_fet
from engine.formats.plan_file import plan_path
from engine.workspace import ChangedOnDiskError, SaveError, UnreadPlanError
from tests.support.plans_by_hand import lay_out, on_disk, valid_plan
from tests.support.small_school import ASH, ELM, MONDAY, SCHOOL


def edited(workspace):
    workspace.editor.toggle_availability(ASH, MONDAY[:1])
    return lay_out(workspace, 1)


def test_accepting_a_plan_alone_leaves_the_school_file_untouched(workspace, path, start):
    before = path.stat()
    assert lay_out(workspace).saver.accept() == "Saved the plan in school.plan.toml."
    assert (path.stat().st_ino, path.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)
    assert (workspace.unsaved, workspace.changed_on_disk) == (False, ())
    assert (start().shown.source.kind, start().shown.plan) == ("accepted", valid_plan(workspace.school))


def test_there_is_nothing_to_accept_before_there_is_a_plan(workspace, path):
    with pytest.raises(SaveError, match="no plan"):
        workspace.saver.accept()
    assert not plan_path(path).exists()


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("mark", "codec"),
    [(b"", "utf-8"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_BE, "utf-16-be"), (b"", "cp1250")],
)
def test_an_edit_adds_one_line_and_keeps_every_other_byte(path, start, mark, codec, line_end):
    path.write_bytes(mark + SCHOOL.replace("\n", line_end).encode(codec))
    edited(start()).saver.accept()
    wanted = SCHOOL.replace("# part time\n", '# part time\nunavailable = ["Mon 1"]\n')
    assert path.read_bytes() == mark + wanted.replace("\n", line_end).encode(codec)


def test_permissions_and_links_are_kept(path, tmp_path, start):
    real = path.rename(tmp_path / "real.toml")
    real.chmod(0o640)
    path.symlink_to(real)
    edited(start()).saver.accept()
    assert (path.is_symlink(), real.stat().st_mode & 0o777) == (True, 0o640)
    assert "Mon 1" in real.read_text(encoding="utf-8")


def test_earlier_plans_are_kept_compared_and_restored(accepted, start):
    lay_out(accepted, 1).saver.accept()
    lay_out(accepted, 2).saver.accept()
    later = start()
    _, oldest = later.browser.earlier_plans()
    later.browser.show_earlier(oldest)
    assert (len(later.shown.changes), later.unsaved) == (5, False)
    later.saver.accept()
    assert start().saved.plan == valid_plan(later.school, 0)
    assert len(later.browser.earlier_plans()) == 2


def test_an_edit_by_someone_else_is_never_written_over_and_a_reload_keeps_both(workspace, path, start):
    edited(workspace)
    theirs = SCHOOL.replace("[teachers.Elm]", '[teachers.Elm]\nunavailable = ["Wed"]')
    path.write_text(theirs, encoding="utf-8")
    assert workspace.changed_on_disk == (path,)
    with pytest.raises(ChangedOnDiskError):
        workspace.saver.accept()
    assert on_disk(path.parent) == {"school.toml": theirs.encode()}
    workspace.loader.reload()
    workspace.saver.accept()
    school = start().school
    assert [len(school.owners[owner].unavailable) for owner in (ASH, ELM)] == [1, 3]
    assert start().saved.plan == valid_plan(school, 1)


def test_a_reload_finds_times_by_the_name_of_their_day(workspace, path):
    edited(workspace)
    path.write_text(SCHOOL.replace('["Mon", "Tue", "Wed"]', '["Sun", "Mon", "Wed"]'), encoding="utf-8")
    workspace.loader.reload()
    assert workspace.school.owners[ASH].unavailable == {(1, 0)}
    assert [place and place.day for place in workspace.shown.plan.places] == [1, None, 2, 1, None]


def test_an_edit_that_no_longer_fits_is_named(workspace, path):
    edited(workspace)
    path.write_text(SCHOOL.replace("Ash", "Oak"), encoding="utf-8")
    workspace.loader.reload()
    assert not workspace.edited
    assert "edits to Ash do not fit" in workspace.take_notices()[-1].text


def test_a_reload_can_drop_the_work(accepted):
    edited(accepted).loader.reload(keep_work=False)
    assert (accepted.unsaved, accepted.history.undo()) == (False, None)


def test_reloading_a_broken_file_changes_nothing(workspace, path):
    school = edited(workspace).school
    path.write_text("[week")
    with pytest.raises(InputError):
        workspace.loader.reload()
    assert (workspace.school, workspace.history.undo()) == (school, "lay out")


def test_saving_a_file_unchanged_is_no_change(workspace, path):
    path.write_bytes(path.read_bytes())
    assert workspace.changed_on_disk == ()


def test_two_copies_never_overwrite_each_other(start):
    first, second = lay_out(start()), lay_out(start(), 1)
    first.saver.accept()
    with pytest.raises(ChangedOnDiskError, match=r"school\.plan\.toml"):
        second.saver.accept()
    second.loader.reload()
    assert len(second.shown.changes) == 5
    second.saver.accept()
    assert len(second.browser.earlier_plans()) == 1
    with pytest.raises(ChangedOnDiskError):
        first.history.undo()
    with pytest.raises(ChangedOnDiskError):
        first.history.undo()  # The refused step is still there to undo.
    assert start().saved.plan == valid_plan(first.school, 1)


@pytest.mark.parametrize("content", [b"[[lessons]\n", b"format = 99\n", b"\0\0\xff"])
def test_a_plan_file_that_cannot_be_read_is_reported_and_replaced_only_on_request(path, start, content):
    plan_path(path).write_bytes(content)
    workspace = lay_out(start())
    assert [notice.severity for notice in workspace.take_notices()] == ["error"]
    with pytest.raises(UnreadPlanError):
        workspace.saver.accept()
    assert plan_path(path).read_bytes() == content
    workspace.saver.accept(replace_unread=True)
    assert workspace.browser.earlier_plans()[0].path.read_bytes() == content


@pytest.mark.parametrize("call", ["fsync", "replace"])
def test_a_failure_at_any_step_leaves_the_files_as_they_were(accepted, path, monkeypatch, call):
    edited(accepted)
    before, real, failures = on_disk(path.parent), getattr(os, call), 0
    for doomed in range(20):
        calls = iter(range(100))

        def failing(*args, calls=calls, doomed=doomed):
            if next(calls) == doomed:
                raise OSError(errno.ENOSPC, "No space left on device")
            return real(*args)

        with monkeypatch.context() as patch:
            patch.setattr(os, call, failing)
            try:
                accepted.saver.accept()
            except SaveError as error:
                failures += 1
                assert "No space left" in str(error)
                assert (on_disk(path.parent), accepted.unsaved) == (before, True)
        if not accepted.unsaved:
            accepted.history.undo()
    assert failures >= 3


def test_a_read_only_file_is_respected_and_the_work_can_go_elsewhere(workspace, path, tmp_path, monkeypatch, start):
    edited(workspace)
    # Root may write anywhere, so the refusal is staged.
    monkeypatch.setattr(os, "access", lambda target, mode: Path(target) != path)
    with pytest.raises(SaveError, match=r"read-only.*save elsewhere"):
        workspace.saver.accept()
    workspace.saver.save_as(tmp_path / "copy")
    copy = start(tmp_path / "copy.toml")
    assert (workspace.path, workspace.unsaved) == (copy.path, False)
    assert (copy.school, copy.saved.plan) == (workspace.school, workspace.shown.plan)
    assert "# part time" in copy.path.read_text(encoding="utf-8")
    assert on_disk(path.parent) == {"school.toml": SCHOOL.encode()}


@pytest.mark.parametrize("name", ["school.toml", "", "x.fet", "x.plan.toml", "missing/x.toml", "a\0b", "x" * 300])
def test_saving_elsewhere_refuses_a_name_that_is_taken_or_unusable(workspace, path, name):
    with pytest.raises(SaveError):
        edited(workspace).saver.save_as(name)
    assert on_disk(path.parent) == {"school.toml": SCHOOL.encode()}


def test_an_imported_source_is_never_written(workspace, tmp_path, start):
    source = tmp_path / "theirs.fet"
    source.write_bytes(original := write_fet(workspace.school, workspace.shown.plan)[0])
    imported = lay_out(start(source))
    imported.saver.accept()
    assert "saved as theirs-edited.toml" in edited(imported).saver.accept()
    assert start(imported.path).school.owners[ASH].unavailable == set(MONDAY[:1])
    assert start(source).saved.plan == valid_plan(start(source).school)
    imported.history.undo()
    assert (imported.path, source.read_bytes()) == (source, original)
    assert set(on_disk(tmp_path)) == {"theirs.fet", "theirs.plan.toml"}


def test_accepting_the_accepted_plan_again_can_be_undone_when_other_work_made_way(accepted):
    lay_out(accepted, 2).browser.show_accepted()
    accepted.saver.accept()
    accepted.history.undo()
    accepted.browser.back()
    assert accepted.shown.plan == valid_plan(accepted.school, 2)
