"""Guesses the code page of text that is not Unicode.

A school's file has few accented letters, nearly all in names, which is too little for a statistical detector: it
takes Polish for Western European. So we first ask which code page makes them all letters of one language.
"""

import re

_SIGNS = "\xa0\xad–—‘’‚“”„…•·°§€«»×ºª"
_ALPHABETS = (
    ("ąćęłńóśźż", ("cp1250", "iso8859-2")),
    ("äöüßé", ("cp1252",)),
    ("àâæçéèêëîïôœùûü", ("cp1252",)),
    ("áéíñóúüàèçïò¿¡", ("cp1252",)),
    ("áàâãçéêíóôõú", ("cp1252",)),
    ("àèéìòù", ("cp1252",)),
    ("åäæöøéü", ("cp1252",)),
    ("áäčďéěíĺľňóôŕřšťúůýž", ("cp1250", "iso8859-2")),
    ("áéíóöőúüű", ("cp1250",)),
    ("ăâîşţ", ("cp1250",)),
    ("čćđšž", ("cp1250",)),
    ("âçğıİîöşûü", ("cp1254",)),
    # These two are rare, and read the letters of common ones as Polish: "Müller" as "MŁller".
    ("ąćęłńóśźż", ("cp852", "mac-latin2")),
    ("ąćęłńóśźżäöüßéáí", ("cp1250", "iso8859-2")),
    ("áàâãäåæçéèêëíìîïñóòôõöøœßúùûüš", ("cp1252", "mac-roman")),
)
# Polish writes "ni" before a vowel, so this is the Spanish ñ, which has the same byte.
_NOT_POLISH = re.compile("ń[aeiou]")
# Latin alphabets hardly ever have so many accented letters running, while other scripts have nothing else.
_WHOLE_WORD = re.compile(rb"[\x80-\xff]{5}")
_LATIN = ["cp1250", "cp1252", "cp1254", "cp1257", "cp1258"]
_ALPHABETIC = ["cp1251", "cp1253", "cp1255", "cp1256"]
_OTHER = [*_ALPHABETIC, "cp874", "cp932", "cp949", "cp950", "gb18030"]
# Cyrillic and Greek words, with a capital at most at the start. Two bytes to a character hardly ever look like these.
_CASED_WORDS = re.compile(rb"(?:[\x00-\x7f]|[\xc0-\xdf]?+[\xe0-\xff]++(?![\x80-\xff]))*+")
_SAMPLE = 200_000


def guess_code_page(data: bytes) -> str:
    """The likeliest code page. It is a guess, and the user must be told so."""
    sample = b" ".join(word for word in data.split(maxsplit=_SAMPLE)[:_SAMPLE] if not word.isascii())[:_SAMPLE] or data
    high = bytes(byte for byte in range(128, 256) if byte in data)
    latin = 2 * len(_WHOLE_WORD.findall(sample)) < len(sample.split())
    for letters, code_pages in _ALPHABETS if latin else ():
        for code_page in code_pages:
            fits = set(high.decode(code_page, "replace")) <= set(letters + letters.upper() + _SIGNS)
            if fits and _reads_well(sample, code_page):
                return code_page

    from charset_normalizer import from_bytes

    candidates = _LATIN + _OTHER if latin else _ALPHABETIC if _CASED_WORDS.fullmatch(sample) else _OTHER
    best = from_bytes(sample, cp_isolation=candidates).best()
    return best.encoding if best else "cp1252"


def _reads_well(sample: bytes, code_page: str) -> bool:
    """A capital inside a word, as in "JŠzyk", rules out all but Windows' code pages, which most files are in."""
    text = sample.decode(code_page, "replace")
    inner_capitals = (x[1].isupper() and x[2].islower() for x in re.finditer(r"(?<=[^\W\d])(?=([^\0-\x7f])(.))", text))
    return not _NOT_POLISH.search(text) and (code_page.startswith("cp125") or not any(inner_capitals))
