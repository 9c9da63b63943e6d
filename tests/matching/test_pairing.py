from engine.matching.pairing import pair_up


def test_a_surer_criterion_is_met_for_every_item_before_the_next_is_tried():
    assert list(pair_up(["A", "a", "b"], ["a", "c", "a"], str, str.lower).items()) == [(1, 0), (0, 2)]


def test_a_candidate_must_pass_the_tests_beside_its_key():
    assert pair_up(["ab"], ["ax", "xb", "cb"], (len, lambda x, y: x[1] == y[1], lambda _, y: "x" not in y)) == {0: 2}


def test_known_and_excluded_candidates_are_not_free():
    assert pair_up("aaa", "aaa", str, known={2: 0}, excludes=lambda _: [2]) == {2: 0, 0: 1}
