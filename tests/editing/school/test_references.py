"""Whatever is renamed or removed, the school stays one that can be saved, and means what it meant."""

from dataclasses import replace

import pytest

from engine.editing.school import courses, owners, room_closure, spellings, week
from engine.editing.school.blank import blank_school
from engine.editing.school.draft import Draft, entries_of_section
from engine.editing.school.edit import followed
from engine.editing.school.references import names_of
from engine.errors import InputError
from engine.formats.school_file import dump_school, parse_school
from engine.matching.entries import carry_over
from engine.model import Course, Owner, Place, Plan, Rule, Selector, Slot
from engine.scoring import score
from tests.support.samples import TINY, TINY_PLAN
from tests.support.schools import random_plan, random_school

SEEDS = range(12)


def stored(school):
    return parse_school(dump_school(school))


def some_school(seed):
    """A file cannot have a rule on a subject or a tag that no lesson has."""
    school = random_school(seed, rules=8, features=True)
    known = {*names_of(school, "subject"), *names_of(school, "tag")}
    usable = (x for x in school.rules if known.issuperset((*x.selector.subjects, *x.selector.tags, *x.then)))
    return stored(replace(school, rules=tuple(usable)))


def carried(plan, edit):
    return carry_over(followed(plan, edit.renamings), edit.school)


@pytest.mark.parametrize("seed", SEEDS)
def test_renaming_everything_changes_no_score(seed):
    school = some_school(seed)
    plan = random_plan(school, seed)
    before = score(school, plan)

    def make(edit):
        nonlocal school, plan
        school, plan = edit.school, carried(plan, edit)

    for owner in school.owners:
        entry = replace(school.owners[owner], name=f"new {owner.name}")
        if owner.role == "class":
            entry = replace(entry, divisions=tuple(tuple(f"{x}!" for x in groups) for groups in entry.divisions))
        make(owners.change_owner(school, owner, entry))
    for subject in names_of(school, "subject"):
        make(spellings.merge(school, "subject", [subject], f"new {subject}"))
    names = {key: tuple(f"new {x}" for x in getattr(school.week, key)) for key in ("days", "cycle", "terms")}
    make(week.change_week(school, replace(school.week, **names)))
    after = score(school, plan)
    assert (after.cost, after.broken) == (pytest.approx(before.cost), pytest.approx(before.broken))
    assert stored(school) == school


@pytest.mark.parametrize("seed", SEEDS)
def test_after_any_removal_or_merge_the_school_can_be_saved_and_its_plan_scored(seed):
    school = some_school(seed)
    plan = random_plan(school, seed)
    edits = [owners.remove_owner(school, owner) for owner in list(school.owners)[seed % 2 :: 2]]
    edits += [courses.remove_courses(school, [0]), owners.merge_owners(school, "teacher", ["T0"], "T1")]
    edits += [owners.merge_owners(school, "class", ["1a"], "1b")]
    edits += [room_closure.close_room(school, room.name, None) for room in school.rooms[:2]]
    edits += [owners.merge_owners(school, "room", ["R1"], "R0")] if school.rooms else []
    edits += [week.change_week(school, replace(school.week, days=school.week.days[1:], breaks=frozenset()))]
    for edit in edits:
        assert stored(edit.school) == edit.school, edit.label
        assert score(edit.school, carried(plan, edit)).cost >= 0


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_a_form_that_is_confirmed_untouched_changes_nothing(seed):
    school = some_school(seed)
    for section in "lessons", "teachers", "classes", "rooms", "rules", "week", "year", "costs", "school":
        single = section in ("week", "year", "costs", "school")
        for position in [None] if single else range(len(entries_of_section(school, section))):
            draft = Draft(school, section, position)
            edit = draft.edit({key.name: draft.texts[key.name] for key in draft.keys})
            assert (edit.school, edit.renamings) == (school, ())


def test_a_rule_goes_with_the_last_thing_that_it_is_about_and_never_widens():
    rules = (
        Rule("max-gaps-per-day", Selector(teachers=("Finch",))),
        Rule("max-hours-per-day", Selector(teachers=("Finch",), classes=("1a",)), 4, exceptions=(("Finch", 2),)),
        Rule("ends-day", Selector(teachers=("Finch",), classes=("1a",))),
    )
    edit = owners.remove_owner(replace(TINY, rules=rules), Owner("teacher", "Finch"))
    assert edit.school.rules[:-1] == (Rule("max-hours-per-day", Selector(classes=("1a",)), 4),)
    assert edit.label == "Finch removed, and 2 rules removed"


def test_a_group_with_lessons_is_not_dropped():
    with pytest.raises(InputError, match="still has lessons: PE 1a/girls"):
        Draft(TINY, "classes", 0).edit({"divisions": ""})


def test_a_closed_day_stays_closed_when_the_day_grows_and_lessons_keep_their_bells():
    school = TINY.with_unavailable(Owner("teacher", "Finch"), [x for x in TINY.week.slots if x.day == 2])
    edit = Draft(school, "week").edit({"periods": ", ".join(("7:10", *school.week.periods)), "first_period": "0"})
    assert edit.school.teachers[0].unavailable == {x for x in edit.school.week.slots if x.day == 2}
    assert [x.period for x in carried(TINY_PLAN, edit).places] == [x.period + 1 for x in TINY_PLAN.places]


def test_a_daily_break_keeps_its_bell_and_reaches_a_new_day():
    school = Draft(TINY, "week").edit({"breaks": "* 2"}).school
    texts = {"periods": ", ".join(("7:10", *TINY.week.periods)), "days": ", ".join((*TINY.week.days, "Sat"))}
    assert Draft(school, "week").edit(texts).school.week.breaks == {Slot(day, 2) for day in range(4)}


def test_removing_a_period_moves_the_later_ones_up_and_frees_its_lessons():
    plan = Plan.empty(TINY).with_places({0: Place(0, 0), 1: Place(1, 1), 2: Place(2, 3), 12: Place(1, 0)})
    school = TINY.with_unavailable(Owner("teacher", "Finch"), [Slot(0, 1), Slot(0, 2)])
    edit = week.remove_period(school, 1)
    assert [place for _, place in carried(plan, edit).placed()] == [Place(0, 0), Place(2, 2)]
    assert edit.school.teachers[0].unavailable == {Slot(0, 1)}


def test_a_week_that_the_lessons_do_not_fit_is_refused():
    with pytest.raises(InputError, match="block longer than the day: Science 1a"):
        Draft(TINY, "week").edit({"periods": "1"})
    school = Draft(TINY, "week").edit({"cycle": "A, B"}).school
    school = Draft(school, "lessons", 0).edit({"hours": "1.5"}).school
    with pytest.raises(InputError, match="part of an hour"):
        Draft(school, "week").edit({"cycle": ""})


def test_a_lesson_brings_its_teacher_class_group_and_room():
    school = TINY
    for group in "left", "right", "x":
        texts = {"subject": "Art", "teachers": "finch, Wren", "classes": f"2c/{group}", "rooms": "Studio"}
        school = Draft(school, "lessons", new=True).edit(texts).school
    assert school.courses[-1].teachers == ("Finch", "Wren")
    assert school.classes[-1].divisions == (("left", "right"), ("x",))
    assert Draft(TINY, "lessons", new=True).new_names(texts) == [
        'the teacher "Wren"',
        'the group "2c/x"',
        'the room "Studio"',
    ]


def test_the_first_room_that_a_lesson_names_is_not_forced_on_the_others():
    school = blank_school()
    for texts in {"subject": "Maths"}, {"subject": "PE", "rooms": "Gym"}, {"subject": "Art"}:
        school = Draft(school, "lessons", new=True).edit(texts).school
    assert [school.suitable_rooms(lesson) for lesson in school.lessons] == [(None,), ("Gym",), (None,)]


@pytest.mark.parametrize(("subject", "ruled"), [("Ethics", [("Ethics",)]), ("Maths", [])])
def test_the_rules_of_a_subject_follow_a_new_name_but_bind_no_other_subject(subject, ruled):
    rule = Rule("edge-of-day", Selector(subjects=("Religion",)))
    school = replace(TINY, courses=(Course("Maths"), Course("Religion")), rules=(rule,))
    edited = courses.change_course(school, 1, Course(subject)).school
    assert [x.selector.subjects for x in edited.rules if x.kind == rule.kind] == ruled


def test_a_block_keeps_an_id_while_a_rule_names_it():
    course = Course("Art", blocks=(1, 1), ids=("a", "b"))
    school = replace(TINY, courses=(course,), rules=(Rule("spread", Selector(lessons=("a", "b"))),))
    with pytest.raises(InputError, match='by their ids: "b"'):
        courses.change_course(school, 0, replace(course, ids=("x",)))
    shorter = courses.change_course(school, 0, replace(course, blocks=(1,), ids=("x",))).school
    assert stored(shorter).rules[0].selector.lessons == ("x",)
