from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
import recurring_ical_events
from dateutil.rrule import rrulestr
from icalendar import Calendar

from engine.errors import InputError
from engine.formats.calendar import clock
from engine.formats.calendar import writing as calendar
from engine.formats.calendar.time_zone import time_zone
from engine.matching.entries import carry_over
from engine.model import Owner, Place, Week
from engine.printout.job import Job
from engine.times.weekdays import weekdays
from tests.support.samples import TINY, TINY_PLAN, awkward_school
from tests.support.two_week_school import PLAN, SCHOOL

# From a Wednesday to a Tuesday, across the end of summer time on 25 October.
JOB = Job(TINY, TINY_PLAN, (Owner("teacher", "Lark"),), date(2026, 10, 14), date(2026, 11, 3), "Europe/Warsaw")


YEAR_JOB = Job(SCHOOL, PLAN, timezone="Europe/Warsaw")


def write(job):
    return calendar.calendar_at(datetime(2026, 8, 20, tzinfo=UTC), job)


def meetings(job, subject):
    """As an independent library expands them."""
    found = recurring_ical_events.of(Calendar.from_ical(write(job)[0])).between(2026, 2028)
    return sorted(event.start for event in found if event["summary"].startswith(subject))


def events(job):
    return {str(event["summary"]): event for event in Calendar.from_ical(write(job)[0]).events}


def test_a_lesson_keeps_its_bell_across_a_clock_change_up_to_the_last_day():
    event = events(JOB)["Science (1a)"]
    times = rrulestr(event["rrule"].to_ical().decode(), dtstart=event.start)
    assert [time.astimezone(UTC) for time in times] == [
        datetime(2026, 10, 20, 7, 50, tzinfo=UTC),
        datetime(2026, 10, 27, 8, 50, tzinfo=UTC),
        datetime(2026, 11, 3, 8, 50, tzinfo=UTC),
    ]
    assert (f"{event.end:%H:%M}", event["location"]) == ("11:30", "101")
    assert b"BEGIN:VTIMEZONE\r\nTZID:Europe/Warsaw" in write(JOB)[0]


def test_a_short_term_has_only_its_own_days():
    assert list(events(replace(JOB, end=JOB.start))) == ["Science (1b)"]


def test_identifiers_outlast_a_move_and_a_reordered_school():
    school = replace(TINY, courses=TINY.courses[::-1])
    plan = carry_over(TINY_PLAN.with_places({12: Place(0, 0, "102")}), school)
    old, new = (
        {name: x["uid"] for name, x in events(job).items()} for job in (JOB, replace(JOB, school=school, plan=plan))
    )
    assert old == new


def test_every_lesson_has_an_identifier_of_its_own():
    found = Calendar.from_ical(write(replace(JOB, only=()))[0]).events
    assert len({event["uid"] for event in found}) == len(TINY.lessons)


def test_names_stay_text_and_guesses_are_told():
    school, plan = awkward_school()
    job = replace(JOB, school=school, plan=plan, only=(), timezone=None)
    data, notes = write(job)
    assert b"\x1b" not in data and {"two lines (two lines)", "a;=b (a;=b)"} <= events(job).keys()
    assert all(words in " ".join(notes) for words in ("time zone", "from Monday", "45 minutes"))


def test_all_mistakes_come_at_once():
    school = replace(TINY, week=Week(TINY.week.days, ("1", "2", "3", "4")))
    with pytest.raises(InputError) as raised:
        write(replace(JOB, school=school, end=date(2026, 1, 1), timezone="warsaw"))
    assert len(raised.value.mistakes) == 3
    assert "Did you mean Europe/Warsaw?" in str(raised.value)


@pytest.mark.parametrize(
    ("days", "expected"),
    [
        ("Sun Mon Tue", [6, 0, 1]),
        ("Tu Th", [1, 3]),
        ("Pn Wt Śr. Czw Pt", [0, 1, 2, 3, 4]),
        ("Sobota Niedziela", [5, 6]),
        ("Di Do", [1, 3]),
        ("Terça Quinta-feira", [1, 3]),
        ("1 2 3", None),
        ("Mon-A Mon-B", None),
    ],
)
def test_weekdays(days, expected):
    assert weekdays(days.split()) == expected


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        (["08.00", "8:30"], ["8:00:00-8:30:00", "8:30:00-9:15:00"]),
        (["1. 8:00–9:00", "12:30-1:20"], ["8:00:00-9:00:00", "12:30:00-13:20:00"]),
        (["12:10", "1:00", "2:00 PM"], ["12:10:00-12:55:00", "13:00:00-13:45:00", "14:00:00-14:45:00"]),
        (["1:00-1:45 pm", "2:00-2:45 pm"], ["13:00:00-13:45:00", "14:00:00-14:45:00"]),
        (["11:30-12:15 pm", "1:00 p.m.", "2\xa0PM"], ["11:30:00-12:15:00", "13:00:00-13:45:00", "14:00:00-14:45:00"]),
        (["7:00\u202fPM"], ["19:00:00-19:45:00"]),
        (["7:00-7:45 am", "6:00-6:45 pm"], ["7:00:00-7:45:00", "18:00:00-18:45:00"]),
        (["1:00", "2:00"], ["13:00:00-13:45:00", "14:00:00-14:45:00"]),
    ],
)
def test_bells(labels, expected):
    assert [f"{period.start}-{period.end}" for period in clock.periods(labels, 45)] == expected


def test_bells_out_of_order_are_refused():
    with pytest.raises(InputError, match="does not come after"):
        clock.periods(["9:00", "8:00"], 45)


def test_a_label_that_is_no_bell_is_named_by_the_schools_own_number():
    week = replace(YEAR_JOB.school.week, periods=("Early", *YEAR_JOB.school.week.periods[1:]), first_period=0)
    with pytest.raises(InputError, match="period 0, 'Early', is not a time"):
        calendar.write(replace(YEAR_JOB, school=replace(YEAR_JOB.school, week=week)))


def test_the_year_gives_the_dates_and_holidays_are_left_out():
    wednesdays = [date(2026, 9, 2) + timedelta(weeks=n) for n in range(43)]
    off = {date(2026, 11, 11), date(2026, 12, 23), date(2026, 12, 30)}
    found = meetings(YEAR_JOB, "Assembly")
    assert [start.date() for start in found] == [day for day in wednesdays if day not in off]
    assert {f"{start:%H:%M}" for start in found} == {"08:00"}
    assert events(YEAR_JOB)["Assembly (1a)"]["location"] == "Gym, 10"


def test_weeks_take_turns_and_a_week_of_holidays_is_skipped():
    mondays = [date(2026, 9, 7) + timedelta(weeks=n) for n in range(42)]
    mondays.remove(date(2026, 12, 28))
    # The year begins on the Tuesday of a week A, so its first Monday is in week B.
    assert [start.date() for start in meetings(YEAR_JOB, "Art")] == mondays[0::2]
    assert [start.date() for start in meetings(YEAR_JOB, "Music")] == mondays[1::2]
    autumn = replace(YEAR_JOB, end=date(2026, 12, 1))
    assert [start.date() for start in meetings(autumn, "Music")] == mondays[1:13:2]
    assert "exdate" not in events(autumn)["Music (1a)"]


def test_a_lesson_of_one_term_meets_in_that_term():
    found = meetings(YEAR_JOB, "First aid")
    assert (found[0].date(), found[-1].date(), len(found)) == (date(2027, 2, 15), date(2027, 6, 21), 19)


def test_a_cycle_needs_the_year():
    with pytest.raises(InputError, match=r"week of the cycle is not known.*\[year\]"):
        write(replace(JOB, school=replace(SCHOOL, year=None), plan=PLAN, only=()))


@pytest.mark.parametrize("name", ["Europe/Warsaw", "America/New_York", "Australia/Sydney", "Africa/Casablanca", "UTC"])
def test_the_stated_zone_agrees_with_the_real_one(name):
    component = time_zone(ZoneInfo(name), range(2025, 2029))
    stated = component.to_tz(lookup_tzid=False)
    mornings = [datetime(2026, 1, 1, 8) + timedelta(days=n) for n in range(730)]
    assert [x for x in mornings if stated.utcoffset(x) != ZoneInfo(name).utcoffset(x)] == []
    assert b"RDATE" not in component.to_ical()


def test_summer_time_is_a_yearly_rule_from_the_time_before_the_change():
    summer = write(YEAR_JOB)[0].partition(b"BEGIN:DAYLIGHT")[2].partition(b"END:")[0]
    assert b"DTSTART:20250330T020000" in summer and b"FREQ=YEARLY;BYDAY=-1SU;BYMONTH=3" in summer


def test_a_later_export_is_a_later_revision():
    first, second = (Calendar.from_ical(calendar.write(JOB)[0]).events[0] for _ in range(2))
    assert first["uid"] == second["uid"] and first["sequence"] < second["sequence"]


def test_two_terms_share_no_identifier():
    autumn, spring = (
        {event["uid"] for event in events(replace(JOB, start=start, end=start + timedelta(weeks=15))).values()}
        for start in (date(2026, 9, 1), date(2027, 2, 15))
    )
    assert autumn and autumn.isdisjoint(spring)


def test_moving_a_lesson_past_its_like_changes_neither_identifier():
    def days(plan):
        found = Calendar.from_ical(write(replace(JOB, plan=plan, only=()))[0]).events
        return {event["uid"]: f"{event.start:%a}" for event in found}

    old, new = days(TINY_PLAN), days(TINY_PLAN.with_places({0: Place(2, 3, "101")}))
    assert [(old[uid], new[uid]) for uid in old if old[uid] != new[uid]] == [("Mon", "Wed")]


def test_the_name_is_escaped():
    assert rb"X-WR-CALNAME:Two weeks\; north\, south" in write(YEAR_JOB)[0]
