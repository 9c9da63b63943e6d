import random
from itertools import combinations

import pytest

from engine import Place, Slot, score
from engine.formats.published import Group, Published, PublishedCourse, PublishedMeeting, build
from engine.formats.registry import read_school
from engine.model import SchoolClass, Teacher, Week
from tests.support.published_files import write_site

WEEK = Week(("Mon", "Tue", "Wed", "Thu"), tuple("123456"))


def built(*teachings, bare=False):
    teachers = [Teacher(name) for name in sorted({name for x in teachings for name in x.teachers})]
    published = Published(
        file="", week=WEEK, teachers=teachers, classes=[SchoolClass("1a")], rooms=(), courses=teachings
    )
    school, _, plan = build(published, bare=bare)
    return school, plan


def taught(subject, teacher, *times, label=""):
    return PublishedCourse(
        subject, (teacher,), (Group("1a", label),), [PublishedMeeting(x and Slot(*x)) for x in times]
    )


USUAL = (
    taught("Maths", "Ash", (0, 1), (1, 1), (2, 1)),
    taught("Art", "Elm", (0, 2), (1, 0)),
    taught("Music", "Ash", (0, 3), (1, 2)),
    taught("PE", "Oak", (2, 2)),
)


@pytest.mark.parametrize(
    ("lesson", "to", "broken"),
    [
        (3, (2, 3), "Teachers who are free on Wed"),
        (2, (3, 1), "Classes who are free on Thu"),
        (6, (0, 0), "Teachers' longest days"),
        (5, (2, 4), "Shift of periods 1-4"),
        (5, (2, 0), "Days that start before period 2"),
        (2, (2, 3), "Classes' latest starts"),
        (0, (1, 3), "Each subject once a day"),
        (2, (1, 3), "Classes' shortest days"),
        (7, (2, 3), "No gaps for pupils"),
    ],
)
def test_the_limits_hold_in_the_timetable_and_stop_what_its_school_never_does(lesson, to, broken):
    school, plan = built(*USUAL)
    assert score(school, plan).valid
    assert broken in {x.label for x in score(school, plan.with_places({lesson: Place(*to)})).violations}


def test_bare_states_no_rule():
    school, _ = built(*USUAL, bare=True)
    assert [rule.kind for rule in school.rules] == ["no-class-gaps"]


def test_a_class_with_gaps_may_keep_them_but_get_no_more():
    school, plan = built(taught("Maths", "Ash", (0, 0), (0, 2)), taught("Art", "Ash", (0, 3), (1, 1), (1, 2), (1, 3)))
    assert score(school, plan).valid
    assert "Classes' most gaps" in {x.label for x in score(school, plan.with_places({4: Place(1, 0)})).violations}


def test_nothing_is_inferred_of_those_with_unplaced_lessons():
    school, plan = built(*USUAL, taught("PE", "Oak", None))
    assert score(school, plan.with_places({8: Place(3, 5)})).valid


def test_a_double_that_changes_rooms_stays_a_double(tmp_path):
    school = read_school(write_site(tmp_path)).school
    (rule,) = (rule for rule in school.rules if rule.kind == "consecutive")
    assert [[x.subject for x in school.lessons if x.id in ids] for ids in rule.sets] == [["j.polski"] * 2]


def test_the_rest_of_a_class_waits_for_a_lone_group():
    school, plan = built(taught("Maths", "Ash", (0, 0), (0, 2)), taught("Choir", "Elm", (0, 1), label="singers"))
    assert school.classes[0].divisions == (("singers", "not singers"),)
    assert [x.number for x in score(school, plan).lines if x.label == "Pupils' gaps"] == [0.5]


@pytest.mark.parametrize("seed", range(20))
def test_two_groups_share_pupils_just_when_they_never_meet_at_once(seed):
    rng = random.Random(seed)
    times = {f"g{n}": rng.sample(WEEK.slots[:12], rng.randint(1, 3)) for n in range(rng.randint(2, 14))}
    school, plan = built(*(taught(label, label, *slots, label=label) for label, slots in times.items()))
    assert score(school, plan).valid
    for one, other in combinations(times, 2):
        share = set(school.pupils.of(f"1a/{one}")) & set(school.pupils.of(f"1a/{other}"))
        assert bool(share) == set(times[one]).isdisjoint(times[other])


def test_a_group_without_gaps_does_not_get_those_of_the_other():
    whole = taught("Maths", "Ash", (0, 0), (0, 2), (1, 1))
    girls = taught("PE", "Elm", (0, 1), (1, 2), (2, 0), label="girls")
    school, plan = built(whole, girls, taught("PE", "Oak", (1, 2), label="boys"))
    assert score(school, plan).valid
    assert "Classes' most gaps" in {x.label for x in score(school, plan.with_places({4: Place(1, 3)})).violations}


def test_a_double_booking_can_be_undone_within_the_limits():
    duty = PublishedCourse("Duty", ("Oak",), (), [PublishedMeeting(Slot(2, 2))])
    school, plan = built(*USUAL, duty)
    assert not score(school, plan).valid
    assert score(school, plan.with_places({len(school.lessons) - 1: Place(2, 3)})).valid
