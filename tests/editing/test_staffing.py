from dataclasses import replace

import pytest

from engine.editing import Placements, owners_of, rules_on, take_out
from engine.editing.change_list import change_list, tally
from engine.editing.school import spellings
from engine.editing.school.checking import checked
from engine.editing.school.corrections import bring_in
from engine.editing.school.differences import differences
from engine.editing.school.draft import Draft
from engine.editing.school.edit import followed
from engine.editing.school.owners import merge_owners, remove_owner
from engine.editing.staffing import choices, hand_over
from engine.editing.staffing.pins import teacher_pins
from engine.editing.staffing.teacher_loads import hours_as_contracts, teacher_loads
from engine.errors import InputError
from engine.formats import dump_school, parse_school
from engine.improving.measures import measure
from engine.matching.entries import carry_over
from engine.model import Owner, Place, Plan, Rule, Selector, Slot
from engine.model.catalogue.wishes import common_wishes
from engine.problem.subject_balances import subject_balances, what_changes
from engine.scoring import score
from engine.workspace import Workspace
from tests.support.small_school import write_school
from tests.support.staffed_school import PLACES, PLAN, SCHOOL, TEXT, with_rules, with_teachers

ASH, ELM = Owner("teacher", "Ash"), Owner("teacher", "Elm")
FIXED = with_teachers(
    choices.fix_choices(SCHOOL, PLAN).school,
    **{name: {"subjects": (), "load": None, "max_load": None} for name in ("Ash", "Elm")},
)


def saved(school):
    assert parse_school(dump_school(school)) == school
    return school


def test_a_subject_is_supplied_with_what_the_others_leave():
    physics, chemistry, art = subject_balances(SCHOOL)
    assert (physics.need, physics.contracted, physics.most, physics.verdict) == (6, 6, 8, "just enough")
    assert (chemistry.need, chemistry.contracted, chemistry.most) == (2, 2, 4)
    assert (art.fixed, art.verdict) == (1, "all fixed")
    short = subject_balances(with_teachers(Elm={"max_load": 3}))
    assert [x.short for x in short] == [1, 1, 0]
    assert what_changes(short, subject_balances(with_teachers(Ash={"load": 4}))) == (
        "Physics: 1 short → 1 to spare and Chemistry: 1 short → 1 to spare. No subject is short."
    )


def test_loads_count_fixed_and_chosen_hours():
    assert [(x.fixed, x.chosen, x.difference) for x in teacher_loads(SCHOOL, PLAN).values()] == [
        (0, 3, 0),
        (0, 5, 0),
        (1, 0, None),
    ]
    assert [x.load for x in hours_as_contracts(FIXED, carry_over(PLAN, FIXED)).school.teachers] == [3, 5, 1]


def test_a_course_given_by_hand_is_pinned_keeps_its_times_and_shows_as_changed():
    edit, plan = choices.give_course(SCHOOL, PLAN, 0, "Elm")
    assert [pin[:2] for pin in teacher_pins(saved(edit.school))] == [(0, "Elm")]
    lines = change_list(edit.school, PLAN, plan)
    assert tally(lines) == "3 lessons with another teacher"
    assert lines[0].cells == ("Physics", "Mon 1, Ash", "Mon 1, Elm", "1a, Ash, Elm")
    assert choices.toggle_pin(edit.school, plan, 0).school == SCHOOL
    outsider = saved(choices.give_course(edit.school, plan, 0, "Oak")[0].school)
    assert (outsider.courses[0].teachers, outsider.courses[0].choose_teacher) == (("Oak",), False)
    assert outsider.rules == SCHOOL.rules


def test_a_pin_tells_two_courses_of_one_class_and_subject_apart():
    school = replace(SCHOOL, courses=(*SCHOOL.courses, SCHOOL.courses[0]))
    pinned = saved(choices.give_course(school, Plan.empty(school), 4, "Ash")[0].school)
    assert [pin[:2] for pin in teacher_pins(pinned)] == [(4, "Ash")]
    assert [x.id for x in pinned.lessons] == [x.id for x in school.lessons]


def test_fixing_choices_and_opening_them_again_keep_the_plan():
    fixed = carry_over(PLAN, saved(FIXED))
    assert score(FIXED, fixed).valid and change_list(FIXED, PLAN, fixed) == []
    opened = saved(choices.leave_to_solver(FIXED, [0, 1, 2]).school)
    assert [x.subjects for x in opened.teachers] == [x.subjects for x in SCHOOL.teachers]
    assert carry_over(fixed, opened) == PLAN


def test_a_leavers_courses_go_to_those_who_have_the_subject_or_else_teach_it():
    edit, notes = hand_over.to_colleagues(choices.toggle_pin(SCHOOL, PLAN, 0).school, PLAN, "Ash")
    assert (list(saved(edit.school).teacher_named), edit.school.rules) == (["Elm", "Oak"], SCHOOL.rules)
    assert notes == [
        "Physics: the solver chooses among Elm.",
        "Physics and Chemistry need 8 hours together, and their teachers can give 6.",
    ]
    left = saved(hand_over.to_colleagues(FIXED, carry_over(PLAN, FIXED), "Ash").edit.school)
    assert (left.courses[0].teachers, left.courses[0].choose_teacher) == ((), ("Elm",))


@pytest.mark.parametrize("school", [SCHOOL, FIXED])
def test_a_leaver_keeps_what_nobody_can_take(school):
    plan = carry_over(PLAN, school)
    edit, notes = hand_over.to_colleagues(school, plan, "Elm")
    assert [saved(edit.school).candidates(x) or x.teachers for x in edit.school.courses[1:3]] == [("Ash",), ("Elm",)]
    assert "No colleague can take Chemistry, so Elm keeps that until you name a successor." in notes
    with pytest.raises(InputError, match="No colleague of Oak can take Art"):
        hand_over.to_colleagues(school, plan, "Oak")


def test_a_leavers_courses_are_not_heaped_on_a_colleague_who_has_no_maximum():
    physics = FIXED.courses[0]
    school = replace(FIXED, courses=tuple(replace(physics, teachers=(x,)) for x in ("Ash", "Ash", "Elm", "Oak")))
    edit, notes = hand_over.to_colleagues(school, Plan.empty(school), "Ash")
    assert [x.max_load for x in saved(edit.school).teachers] == [6, 6]
    assert notes[1] == "To share them out, the maximum load is set to 6 for Elm and Oak."


def test_a_successor_takes_over_the_courses_and_the_contract():
    school = saved(hand_over.to_successor(SCHOOL, PLAN, "Elm", "Yew").edit.school)
    assert school.teachers[1] == replace(SCHOOL.teachers[1], name="Yew")
    assert score(school, carry_over(PLAN, school)).valid


def test_names_are_followed_into_choices_subjects_rules_and_the_plan():
    school = with_rules(Rule("not-taught-by", Selector(classes=("1b",)), by=("Ash",)))
    school = school.with_course(0, replace(school.courses[0], choose_teacher=("Ash", "Oak")))
    plan = carry_over(PLAN, school)
    for edit in (
        Draft(school, "teachers", 0).edit({"name": "Yew"}),
        spellings.merge(school, "subject", ["Physics"], "Sci"),
    ):
        assert score(saved(edit.school), carry_over(followed(plan, edit.renamings), edit.school)).valid
    merged = saved(merge_owners(school, "teacher", ["Ash"], "Oak").school)
    assert (merged.courses[0].choose_teacher, merged.rules[0].by) == (("Oak",), ("Oak",))
    assert merged.teacher_named["Oak"] == replace(school.teachers[0], name="Oak")
    assert saved(remove_owner(school, ASH).school).rules == SCHOOL.rules
    assert Draft(school, "teachers", 2).edit({"subjects": "physics"}).school.teachers[2].subjects == ("Physics",)


def test_the_workspace_refuses_what_could_not_be_saved(tmp_path):
    workspace = Workspace.open(write_school(tmp_path, TEXT, PLACES))
    with pytest.raises(InputError, match='No teacher is left to choose for the subject "Chemistry"'):
        workspace.editor.edit(remove_owner(SCHOOL, ELM))
    with pytest.raises(InputError, match="but the fixed hours are 5"):
        workspace.editor.edit(
            merge_owners(
                with_teachers(FIXED, Oak={"max_load": 4, "load": 1}).with_course(
                    3, replace(FIXED.courses[3], enabled=False)
                ),
                "teacher",
                ["Elm"],
                "Oak",
            )
        )
    assert not workspace.unsaved and workspace.history.undo() is None


def test_a_school_without_staffing_is_shown_none_of_it():
    for school, shown in (SCHOOL, True), (FIXED, False):
        keys = {key.name for section in ("lessons", "teachers", "costs") for key in Draft(school, section).keys}
        assert {name in keys for name in ("choose_teacher", "max_load", "load_deviation")} == {shown}
        assert any(wish.title == "A class keeps its teacher" for wish in common_wishes(school)) == shown


def test_a_sheet_brings_its_contracts_and_choices():
    school = bring_in(FIXED, SCHOOL, "staff.xlsx").school
    assert school == replace(SCHOOL, costs=replace(SCHOOL.costs, load_deviation=10))
    found = list(map(str, differences(FIXED, school, SCHOOL)))
    assert "~ Ash: subjects none → Physics; contract none → 3; maximum load none → 4" in found
    assert "~ Physics 1a: teacher Ash → one to choose" in found
    assert bring_in(SCHOOL, FIXED, "staff.xlsx").school.courses == FIXED.courses


def test_a_move_by_hand_goes_by_the_chosen_teacher():
    school = SCHOOL.with_unavailable(ELM, [Slot(2, 3)])
    placements = Placements(school, PLAN, 3)
    assert placements.known[Place(2, 3)].barrier.reason == "Elm is unavailable"
    assert placements.known[Place(0, 0)].status == "here"
    forced = placements.forced(Place(1, 1))
    assert (forced.places[3], forced.places[7]) == (Place(1, 1, teacher="Elm"), None)
    repaired = placements.settle(Place(1, 1)).plan
    assert score(school, repaired).valid and Place(1, 1, teacher="Elm") in repaired.places[3:6]


def test_a_lesson_from_the_tray_gets_its_courses_teacher_or_a_free_one():
    placements = Placements(SCHOOL, take_out(PLAN, 0), 0)
    assert placements.forced(Place(2, 1)).places[0].teacher == "Ash"
    assert Place(2, 1, teacher="Ash") in placements.settle(Place(2, 1)).plan.places
    placements = Placements(SCHOOL, PLAN.with_places(dict.fromkeys(range(3))), 0)
    assert placements.forced(Place(2, 0)).places[0].teacher == "Ash"
    assert Place(2, 0, teacher="Ash") in placements.settle(Place(2, 0)).plan.places


def test_a_lessons_details_and_measures_go_by_the_chosen_teacher():
    rule = Rule("max-hours-per-day", Selector(teachers=("Ash", "Elm")), 3)
    texts = [x.text for x in rules_on(with_rules(rule).with_unavailable(ASH, [Slot(2, 3)]), PLAN, 0)]
    assert texts[:3] == [
        "Needs a teacher, who is chosen from Ash and Elm",
        "Ash is unavailable on Wed 4",
        "At most 3 hours a day, for Ash",
    ]
    assert owners_of(SCHOOL, SCHOOL.lessons[0], PLACES[0]) == [Owner("class", "1a"), ASH]
    assert [measure(SCHOOL, PLAN)[owner]["one_lesson_days"] for owner in (ASH, ELM)] == [3, 1]


@pytest.mark.parametrize(("price", "wanted"), [(0, 10), (1, 10), (3, 3)])
def test_contracts_get_a_price_once_the_solver_chooses(price, wanted):
    fixed = choices.fix_choices(SCHOOL, PLAN).school
    fixed = replace(fixed, costs=replace(fixed.costs, load_deviation=price))
    handed_over = hand_over.to_colleagues(fixed, carry_over(PLAN, fixed), "Ash").edit
    for edit in (choices.leave_to_solver(fixed, [0]), handed_over):
        assert checked(fixed, edit.school).costs.load_deviation == wanted


def test_a_school_that_has_choices_and_contracts_keeps_its_price():
    assert checked(SCHOOL, choices.leave_to_solver(SCHOOL, [3]).school).costs == SCHOOL.costs


def test_fixed_hours_beyond_a_contract_are_overtime():
    physics = subject_balances(with_teachers(choices.fix_choices(SCHOOL, PLAN).school, Ash={"load": 2}))[0]
    assert (physics.need, physics.supply, physics.verdict) == (6, 5, "1 overtime")
