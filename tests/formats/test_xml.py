import gzip

import pytest

from engine import InputError
from engine.formats.xml import parse_xml, parsing, read_xml


def parse(text, **options):
    return parse_xml(text, "a.xml", program="aSc", **options)


def test_a_tree_with_lines_synonyms_and_skipped_parts():
    root = parse(
        '<!DOCTYPE a>\n<a>\n<old k="v">x &amp; y</old><no><b/></no></a>', synonyms={"old": "b"}, skipped={"no"}
    )
    assert [(x.tag, x.line, x.text, x.get("k"), x.get("other")) for x in root.children] == [("b", 3, "x & y", "v", "")]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_an_element_has_the_line_where_it_begins_however_long_the_file(line_end):
    root = parse(("<a>" + "\n" * 70_000 + '<b\nk="x &amp; y"><c/>\n\n</b></a>').replace("\n", line_end))
    [b] = root.children
    assert (root.line, b.line, b.children[0].line, b.get("k")) == (1, 70_001, 70_002, "x & y")


def test_the_declared_version_does_not_matter():
    assert parse('<?xml version="2"?><a/>').tag == "a"


def test_a_large_file_on_one_line():
    assert len(parse("<a>" + f"<b>{'x' * 1000}</b>" * 12_000 + "</a>").children) == 12_000


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', "defines entities"),
        ('<!DOCTYPE a SYSTEM "other.dtd"><a/>', "another file"),
        ('<!-- <!DOCTYPE a> -->\n<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', "line 2: .*defines entities"),
        ("<a><x:b/></a>", "line 1, .*The XML is broken"),
        ("<a>\ud800</a>", "line 1, .*The XML is broken"),
        ("<a><b>", "line 1, .*The XML is broken"),
        ("\n", "The file is empty. Save it again from aSc"),
        ("<a>" * 30, "over 20 levels"),
        ("<a><no>" + "<b>" * 30, "over 20 levels"),
        ("<a>\n<b></a>", "line 2, column 6: The XML is broken.*again from aSc"),
    ],
)
def test_refusals(text, said):
    with pytest.raises(InputError, match=said):
        parse(text, skipped={"no"})


def test_a_gzipped_file_in_a_declared_encoding(tmp_path, monkeypatch):
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><a>Świt</a>'
    (path := tmp_path / "a.gz").write_bytes(gzip.compress(text.encode("iso-8859-2")))
    assert parse(read_xml(path).text).text == "Świt"
    monkeypatch.setattr(parsing, "MAX_UNPACKED_BYTES", 10)
    with pytest.raises(InputError, match="unpacks to over 10 bytes"):
        read_xml(path)
    path.write_bytes(path.read_bytes()[:12])
    with pytest.raises(InputError, match="damaged"):
        read_xml(path)
