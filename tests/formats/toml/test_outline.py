import tomllib
from functools import reduce
from operator import getitem

from engine.formats.toml.outline import outline

TRICKY = "\n".join(
    [
        '# [not.a.heading] = "',
        '"a = ]" . \'b#\' = "x\\" # y"  # z',
        'long = """one ""\n[two]\\"""""',
        "raw = '''\n[[three]] \\'''''",
        "when = [1979-05-27 07:32:00, 1 , -inf,# ]\n {x.y = [], z = {}},]",
        "[[ a ]]",
        "[[a.b]]",
        "[[a]]",
        "[[a.b]]",
        "[[a.b]]",
        '[a.b."]"]',
        '"" = ""',
    ]
)


def test_every_spot_holds_the_value_at_its_address():
    document, spots = tomllib.loads(TRICKY), outline(TRICKY)
    for address, spot in spots.items():
        value = reduce(getitem, address, document)
        if spot.holder is None:
            assert isinstance(value, dict)
        else:
            assert tomllib.loads(f"value = {TRICKY[spot.value : spot.end]}")["value"] == value
    assert len(spots) == 17
    assert list(spots)[-1] == ("a", 1, "b", 1, "]", "")
