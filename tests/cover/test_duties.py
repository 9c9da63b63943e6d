from dataclasses import replace

from engine import integer_program
from engine.cover.document import dump_records, parse_records
from engine.cover.records import Records
from engine.cover.sheet import sheet_page, sheet_text
from engine.model import Duty, DutyPost, Slot
from tests.support.cover_days import MONDAY, choices, cover, day_of

_SCHOOL, _PLAN = day_of({"1a": "A:Ann B:Ann C:Ann", "1b": "D:Bob E:Bob F:Bob", "1c": "G:Cy H:Cy I:Cy"})
DAY = (
    replace(_SCHOOL, duties=(DutyPost("Yard", frozenset([Slot(0, 0)])),)),
    _PLAN.with_duties([Duty("Yard", 0, 0, "Ann")]),
)


def test_a_colleague_takes_the_duty_and_the_sheet_says_so():
    proposal = cover(DAY, "Ann")
    assert [(x.post, x.absent, x.by) for x in proposal.duties.covers] == [("Yard", "Ann", "Bob")]
    assert "Bob\n  after 1 · Duty: Yard · on duty for Ann" in sheet_text(proposal)
    assert "on duty for Ann" in sheet_page(proposal)


def test_only_an_absence_at_that_time_counts_and_an_open_duty_is_said():
    assert cover(DAY, "Ann", periods="3").duties.covers == []
    assert "nobody on duty for Ann" in sheet_text(cover(DAY, "Ann Bob Cy"))


def test_what_was_picked_and_announced_is_recorded_and_stays_while_it_can():
    duties = cover(DAY, "Ann").duties
    other = duties.candidates[duties.covers[0]][1]
    picked = cover(DAY, "Ann", records=Records().with_duty_picks(MONDAY, [other]))
    assert [(x.by, picked.duties.status(x)) for x in picked.duties.covers] == [("Cy", "picked")]
    records = Records(tuple(picked.absences)).with_announcement(MONDAY, picked.arrangements, picked.duties.covers)
    assert parse_records(dump_records(records)) == records
    assert cover(DAY, "", records=records).is_announced
    assert (
        "Duty: Yard, after 1: was “Cy is on duty”, now Bob is on duty." in cover(DAY, "Cy", records=records).corrections
    )
    assert "duties" not in dump_records(Records())


def test_lessons_are_left_open_when_the_program_has_no_time(monkeypatch, caplog):
    monkeypatch.setattr(integer_program, "MOST_SECONDS", 0)
    assert choices(cover(DAY, "Ann")) == [(period, "open", None) for period in (1, 2, 3)]
    assert "No cover was found in time" in caplog.text
