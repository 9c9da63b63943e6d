"""On random schools, the day that results is acted out pupil by pupil, with none of the proposal's own reckoning."""

import random
from collections import Counter, defaultdict
from dataclasses import replace
from datetime import timedelta

import pytest

from engine.cover.document import dump_records, parse_records
from engine.cover.proposal import propose
from engine.cover.records import Absence, Records
from engine.cover.sheet import sheet_page, sheet_text
from engine.model import EVERYONE, KINDS, Family, Owner, Place, Room, Rule, Selector
from engine.model.catalogue.shapes import Load, Transition
from engine.scoring import score
from tests.support.cover_days import MONDAY, cover, day_of
from tests.support.planted import planted_school


def check(school, plan, proposal):
    day, every = proposal.when.day, range(len(school.week.periods))
    gone = set()
    for (role, name), _, _, periods in proposal.absences:
        people = [name] if role == "teacher" else school.pupils.of(name)
        gone |= {(person, period) for person in people for period in periods or every}
    usual = {
        (lesson.id, period): (lesson.teachers, school.cohorts(lesson), place.rooms)
        for lesson, place in plan.placed()
        for period in range(place.period, place.period + lesson.length)
        if place.day == day
    }
    hit = {
        key
        for key, (teachers, pupils, _) in usual.items()
        if any((x, key[1]) in gone for x in teachers) or (pupils and all((x, key[1]) in gone for x in pupils))
    }
    assert sorted((x.lesson.id, period) for x in proposal.arrangements for period in x.lesson.periods) == sorted(hit)
    held = {key: value for key, value in usual.items() if key not in hit}
    for x in proposal.arrangements:
        assert x.reason
        for offset, period in enumerate(x.lesson.periods):
            teachers, pupils, _ = usual[x.lesson.id, period]
            if x.action == "move":
                held.pop((x.other.id, x.other.period + offset), None)
            if x.action == "merge":
                host = held[x.other.id, period]
                held[x.other.id, period] = host[0], host[1] + pupils, x.rooms
            elif x.action != "cancel":
                teachers = x.other.teachers if x.other else [x.by] if x.by else []
                held[x.lesson.id, period] = teachers, pupils, x.rooms
    booked, attended, before = Counter(), defaultdict(set), defaultdict(set)
    for (_, period), (teachers, _, rooms) in held.items():
        for owner in *(Owner("teacher", x) for x in teachers), *(Owner("room", x) for x in rooms):
            booked[owner, period] += 1
            assert (owner.name, period) not in gone and (day, period) not in school.owners[owner].unavailable
    assert set(booked.values()) <= {1}
    for lessons, periods in (held, attended), (usual, before):
        for (_, period), (_, pupils, _) in lessons.items():
            for cohort in pupils:
                periods[cohort].add(period)
    for cohort, periods in attended.items():
        periods |= {period for period in every if (cohort, period) in gone}
        assert not [x for x in before[cohort] - periods if min(periods) < x < max(periods)]


@pytest.mark.parametrize("seed", range(40))
def test_nobody_is_booked_twice_and_no_pupil_gets_a_gap(seed):
    (school, plan), rng, records = planted_school(seed, rules=2), random.Random(seed), Records()
    people = [owner for owner in school.owners if owner.role == "teacher"] * 3 + [
        Owner("class", school.classes[0].name)
    ]
    when = MONDAY + timedelta(Counter(place.day for _, place in plan.placed()).most_common()[0][0])
    for _ in range(3):
        periods = frozenset(rng.sample(range(len(school.week.periods)), rng.choice([0, 0, 2])))
        records = records.with_absences([Absence(rng.choice(people), when, when, periods)])
        check(school, plan, proposal := propose(school, plan, records, when))
        if proposal.arrangements:
            wanted = rng.choice(proposal.alternatives(rng.randrange(len(proposal.arrangements)))).arrangement
            records = records.with_picks(when, proposal.picks_with(wanted))
            check(school, plan, proposal := propose(school, plan, records, when))
            assert any(map(wanted.is_same, proposal.arrangements))
        records = records.with_announcement(when, proposal.arrangements)
        assert parse_records(dump_records(records)) == records
    assert sheet_page(proposal) and sheet_text(proposal)


def moved_for_a_day(school, plan, proposal):
    """The standing plan, after each move that cover proposes or offers as an alternative."""
    number = {lesson.id: lesson.number for lesson in school.lessons}
    for x in (x.arrangement for at in range(len(proposal.arrangements)) for x in proposal.alternatives(at)):
        if x.action == "move":
            place = Place(proposal.when.day, x.lesson.period).with_rooms(x.rooms)
            yield number[x.other.id], plan.with_places({number[x.lesson.id]: None, number[x.other.id]: place})


@pytest.mark.parametrize("kind", [x for x in KINDS.values() if not isinstance(x.shape, Load)], ids=lambda x: x.name)
def test_no_lesson_is_moved_against_a_hard_rule(kind):
    """Loads are left out, since an absence changes those whatever is done."""
    rows = {"1a": "Art:Ann PE:Bob Maths:Cy Latin:Dee Latin:Dee", "1b": "Music:Eve Drama:Flo Chess:Gus - -"}
    free, plan = day_of(rows)
    free = free.with_course(1, replace(free.courses[1], tags=("loud",)))
    moves = 0
    for seed in range(25):
        rng = random.Random(seed)
        ids = tuple(sorted(rng.sample([lesson.id for lesson in free.lessons], rng.randint(1, 3))))
        times = frozenset(rng.sample(free.week.slots[:6], 3))
        values = {"times": times, "during": times, "then": ("loud",), "rooms": (), "by": ("Ann", "Dee")}
        keys = {key: values[key] for key in values if key in kind.needs or (key in kind.takes and rng.random() < 0.5)}
        chosen = Selector(classes=EVERYONE if kind.family is Family.PERSON else (), lessons=ids)
        school = replace(free, rules=(Rule(kind.name, chosen, rng.randint(0, 2) if kind.limit else 0, **keys),))
        if any(x.rule == 0 for x in score(school, plan).violations):
            continue
        for name in "Bob", "Cy", "Flo":
            for number, after in moved_for_a_day(school, plan, cover((school, plan), name)):
                moves += 1
                without = plan.with_places({n: None for n, place in enumerate(after.places) if not place})
                assert breach(school, after) <= breach(school, without), (school.rules[0], number)
    assert moves or kind.name == "rooms" or isinstance(kind.shape, Transition), (
        "nothing was ever moved, so this proves nothing"
    )


def breach(school, plan):
    return sum(x.amount for x in score(school, plan).violations if x.rule == 0)


def in_rooms(day, rooms, *rules):
    school, plan = day
    school = replace(school, rooms=tuple(map(Room, sorted(set(rooms)))), rules=rules)
    return school, plan.with_places({x.number: place._replace(room=rooms[x.number]) for x, place in plan.placed()})


def test_two_moves_do_not_close_the_pause_of_a_room_between_them():
    day = day_of({"1a": "Art:Ann PE:Bob Maths:Cy - - -", "1b": "Music:Eve Drama:Flo Chess:Gus Latin:Dee - -"})
    school, plan = in_rooms(day, "ABLCDEF", Rule("min-gaps-between-uses", limit=1, rooms=("L",)))
    assert not list(moved_for_a_day(school, plan, cover((school, plan), "Bob Gus")))


def test_a_moved_lesson_keeps_its_room_where_a_hard_rule_counts_its_rooms():
    day = day_of({"1a": "Art:Ann PE:Bob Maths:Cy"})
    school, plan = in_rooms(day, "ABC", Rule("max-rooms", Selector(subjects=("Maths",)), 1))
    moves = dict(moved_for_a_day(school, plan, cover((school, plan), "Bob")))
    assert (moves[0].places[0].room, moves[2].places[2].room) == ("B", "C")
