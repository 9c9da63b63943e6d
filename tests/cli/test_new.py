from engine.diagnosis import problems
from engine.formats.registry import load_school
from engine.problem.usual_rules import with_usual_rules
from tests.support.samples import DEMO_DATA


def test_the_demo_is_written_and_nothing_is_overwritten(ttui, folder):
    assert ttui("new demo.toml --demo").status == 0
    assert ttui("new demo.toml").status == 2
    assert (folder / "demo.toml").read_bytes() == (DEMO_DATA / "school.toml").read_bytes()


def test_the_starter_has_the_usual_wishes_unless_it_is_bare(ttui, folder):
    assert ttui("new mine.toml").status == ttui("new bare.toml --bare").status == 0
    school, bare = load_school(folder / "mine.toml"), load_school(folder / "bare.toml")
    assert school == with_usual_rules(bare) != bare
    assert not problems(school)
    assert "# a joint lesson" in (folder / "mine.toml").read_text(encoding="utf-8")
