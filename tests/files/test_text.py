import pytest

from engine.files import text as text_module
from engine.files.text import decode, read_text
from engine.wording import plain, quoted
from tests.support.mistakes import mistakes_of

POLISH = "Bąk;Język polski;1a;4\r\nŚliwa;Wychowanie fizyczne, mała sala;1b;3\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_is_recognised_and_can_be_written_back(encoding):
    decoded = decode(POLISH.encode(encoding))
    assert (decoded.text, decoded.assumed, decoded.notes) == (POLISH, False, ())
    assert decoded.text.encode(decoded.encoding) == POLISH.encode(encoding)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (POLISH, "cp1250"),
        (POLISH, "iso8859-2"),
        (POLISH, "cp852"),
        (POLISH, "mac-latin2"),
        ("Michał", "cp1250"),
        ("Język polski", "cp852"),
        ("Müller", "cp1252"),
        ("Schäfer", "cp1252"),
        ("Håkan", "cp1252"),
        ('days = ["Śr"]  # „Żółć” 1–3', "cp1250"),
        ("Dvořák;Čeština", "cp1250"),
        ("Müller;Französisch", "cp1252"),
        ("Lefèvre;Français", "cp1252"),
        ("Muñoz;Religión", "cp1252"),
        ("João;Educação", "cp1252"),
        ("Yılmaz;Coğrafya", "cp1254"),
        ("Дото Вотеви", "cp1251"),
        ("Иванова;Математика;1a\nПетров;Русский язык;1b", "cp1251"),
        ("Παπαδόπουλος;Μαθηματικά;1a\nΝικολάου;Ιστορία;1b", "cp1253"),
    ],
)
def test_a_code_page_is_guessed_and_said_to_be(text, encoding):
    decoded = decode(text.encode(encoding))
    assert (decoded.text, decoded.assumed) == (text, True)
    assert "--encoding" in decoded.notes[0]


def test_a_named_encoding_beats_a_guess_but_not_a_mark():
    assert decode("Fête".encode("cp1252"), "windows-1252") == ("Fête", "cp1252", False)
    assert decode("Fête".encode("cp1252"), declared="latin-1").text == "Fête"
    assert decode(POLISH.encode("utf-16"), "cp1250").text == POLISH


@pytest.mark.parametrize(
    ("data", "encoding", "expected"),
    [
        (POLISH.encode() + b"\xeb", None, "line 3: The byte 0xEB"),
        (POLISH.encode("cp1250"), "utf-8", "line 1: The byte 0xB9"),
        (b"text", "klingon", '"klingon" is not known'),
        (b"text", "base64", '"base64" is not known'),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", None, "not a text file"),
        (b"Teacher,Subject,Class,Hours\nNowak\0\0,Art,1a,2\n", None, "line 2: The line holds an invisible NUL"),
    ],
)
def test_what_cannot_be_decoded_is_refused(data, encoding, expected):
    assert expected in mistakes_of(decode, data, encoding)[0]


def test_missing_files_folders_and_huge_files_are_refused(tmp_path):
    assert "no such file" in mistakes_of(read_text, tmp_path / "none.toml")[0]
    assert "a folder" in mistakes_of(read_text, tmp_path)[0]
    with (tmp_path / "huge.toml").open("wb") as stream:
        stream.truncate(text_module.MAX_FILE_BYTES + 1)
    assert "32,000,001 bytes" in mistakes_of(read_text, tmp_path / "huge.toml")[0]


def test_plain_text_cannot_steer_a_terminal():
    assert plain("a\x1b[31m\r\nb\u202e\x9b\ud800") == "a�[31m b���"
    assert plain("Żak [bold <b> 👩‍🔧") == "Żak [bold <b> 👩‍🔧"


def test_quoted_values_are_short():
    assert quoted(["a\n", 1, True]) == '["a ", 1, true]'
    assert len(quoted("x" * 10_000)) < 70
    assert quoted(16**10_000) == "a number of over 60 digits"
