from engine.model import Rule
from engine.scoring import score
from tests.support.planted import course, plan_of, small_school


def test_the_pairs_of_a_huge_set_are_all_counted_but_not_all_listed():
    school = small_school(course("Study", "", "", *[1] * 200), rules=[Rule("days-apart", limit=1)])
    verdict = score(school, plan_of(school, *[(0, 0)] * 200))
    assert (verdict.broken, len(verdict.violations)) == (200 * 199 // 2, 101)
    assert {number for finding in verdict.violations for number in finding.lessons} == set(range(200))
