import pytest

from tests.support.duty_school import write_school

LATE = '[[duties]]\npost = "Bus"\nafter = ["Mon 5"]\n'


@pytest.mark.parametrize("algorithm", ["auto", "first-fit"])
def test_solve_ends_with_a_roster_that_check_reads_back(ttui, folder, algorithm):
    write_school(folder)
    solved = ttui(f"solve school.toml --algorithm {algorithm} --steps 3 --workers 1 --seed 1 --json -o new.toml").json
    assert [(x["day"], x["after"]) for x in solved["duties"]] == [("Mon", 1), ("Mon", 2), ("Tue", 1), ("Tue", 2)]
    assert any(x["teacher"] for x in solved["duties"])
    assert ttui("check school.toml new.toml --json").json["duties"] == solved["duties"]


def test_an_open_post_is_said_and_leaves_the_plan_valid(ttui, folder):
    write_school(folder, LATE)
    checked = ttui("check school.toml school.plan.toml")
    assert checked.status == 0 and "1 duty of 5 cannot be filled.\n  Bus after Mon 5: nobody was found." in checked.out
    duties = ttui("check school.toml school.plan.toml --json").json["duties"]
    assert {"post": "Bus", "day": "Mon", "after": 5, "teacher": None} in duties
    assert "(nobody)" in ttui("show school.toml --duties").out
    assert "Duty: Yard" in ttui("show school.toml --teacher Ash").out
    line = f"cover school.toml --date 2027-01-11 --absent {duties[0]['teacher']} --json"
    ttui(f"{line} --save")
    (covered,) = ttui(line).json["duties"]
    assert (covered["post"], covered["after"], covered["status"]) == ("Yard", 1, "announced")


def test_a_school_without_duties_has_no_sign_of_them(ttui):
    assert "duties" not in ttui("check tiny.toml plan.toml --json").json
    assert "dut" not in ttui("check tiny.toml plan.toml").out
    assert "has no duties" in ttui("show tiny.toml plan.toml --duties").err
