"""The English and Polish words that a spreadsheet may use. They are compared as `keyword` leaves them."""

import re
from functools import lru_cache

from engine.formats.common.names import unaccented

Headings = dict[str, frozenset[str]]
"""For each thing that a column may hold, the headings that announce it."""


@lru_cache(maxsize=4096)
def keyword(text: str) -> str:
    """Lower-case words without accents, punctuation or a remark in brackets: 'Oddział (klasa):' gives 'oddzial'."""
    bare = re.sub(r"(?<=.)\([^()]*\)", "", text[:200].strip())
    return " ".join(re.findall(r"[^\W_]+", unaccented(bare)))


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split(", "))


_TEACHER = _words("teacher, teachers, teacher name, nauczyciel, nauczyciele, nauczycielka, prowadzacy")
_CLASS = _words("class, classes, class name, form, klasa, klasy, oddzial, oddzialy, klasa oddzial, oddzial klasa")
_ROOM = _words("room, rooms, room name, room number, room no, classroom, sala, sale, nr sali, numer sali, pracownia")
_DAY = _words("day, days, weekday, dzien, dni, dzien tygodnia, dni tygodnia")
_PERIOD = _words("period, periods, lesson, lessons, hour, hours, lekcja, lekcje, nr lekcji, godzina, godziny")
_NAME = _words("name, who, nazwa, kto")

ASSIGNMENT: Headings = {
    "teacher": _TEACHER,
    "subject": _words("subject, subjects, subject name, course, przedmiot, przedmioty, nazwa przedmiotu, zajecia"),
    "class": _CLASS,
    "hours": _words(
        "hours, hrs, hours per week, hours week, weekly hours, periods, periods per week, lessons per week, "
        "number of hours, liczba godzin, liczba godz, l godz, l godzin, ilosc godzin, godziny, godz, wymiar godzin"
    ),
    "group": _words("group, groups, grupa, grupy"),
    "division": _words("division, podzial"),
    "blocks": _words("blocks, block, bloki, blok"),
    "room": _ROOM | _words("room kind, room type, rodzaj sali, typ sali"),
}
REQUIRED = ("teacher", "subject", "class", "hours")
WHOSE: Headings = {"teacher": _TEACHER, "class": _CLASS, "room": _ROOM, "name": _NAME}
AVAILABILITY: Headings = {
    **WHOSE,
    "day": _DAY,
    "periods": _PERIOD,
    "unavailable": _words(
        "unavailable, not available, unavailability, unavailable periods, niedostepny, niedostepna, niedostepnosc"
    ),
    "available": _words("available, availability, available periods, dostepny, dostepna, dostepnosc"),
}
ROOMS: Headings = {
    "room": _ROOM | _NAME,
    "kind": _words("kind, type, room kind, room type, rodzaj, typ, rodzaj sali, typ sali"),
    "capacity": _words("capacity, seats, pojemnosc, miejsca, liczba miejsc"),
    "building": _words("building, budynek"),
    "unavailable": AVAILABILITY["unavailable"],
}
WEEK: Headings = {
    "days": _DAY,
    "periods": _PERIOD,
    "bells": _words("bell, bells, start, starts, start time, time, from, dzwonek, dzwonki, poczatek, od"),
    "ends": _words("end, ends, end time, to, koniec, do"),
    "breaks": _words("break, breaks, przerwa, przerwy"),
}

UNAVAILABLE = AVAILABILITY["unavailable"]
AVAILABLE = _words("available, dostepny, dostepna")
"""Names of a sheet that say what it lists. A sheet called "Availability" may list either."""
SHEETS: Headings = {
    "availability": AVAILABILITY["available"] | UNAVAILABLE | _words("teacher availability, dyspozycyjnosc"),
    "rooms": _words("rooms, room, classrooms, sale, sala"),
    "week": _words("week, bells, periods, tydzien, dzwonki"),
}

ORDINARY = _words("ordinary, normal, standard, general, classroom, zwykla, ogolna, lekcyjna, sala lekcyjna")
TOTALS = _words("total, totals, subtotal, sum, razem, suma, ogolem, lacznie")
EVERYTHING = _words("all, whole class, all day, whole day, cala klasa, caly oddzial, cala, wszyscy, caly dzien")
NOTHING = _words("-, –, —, none, brak")
"""Compared in lower case, since `keyword` would leave nothing of a dash."""
YES = _words("yes, y, true, tak, t, prawda, 1, +, v, ✓, ✔, √, ☑, ✅")
CROSSES = _words("×, ✗, ✘, ❌")
NO = CROSSES | _words("no, n, false, nie, fałsz, 0, -, ☐")
"""The marks of a grid, as `fold` leaves them."""
ABOVE_A_GRID = _PERIOD.union(*WHOSE.values())
"""What may stand above the names, in the row of periods."""
BESIDE_A_GRID = TOTALS | _words("note, notes, comment, comments, remarks, uwagi")

WEEKDAYS = tuple(
    map(
        _words,
        (
            "monday, mon, poniedzialek, pon, pn",
            "tuesday, tue, tues, wtorek, wt, wto",
            "wednesday, wed, sroda, sr, sro",
            "thursday, thu, thur, thurs, czwartek, czw, cz",
            "friday, fri, piatek, pt, pia",
            "saturday, sat, sobota, sob, sb",
            "sunday, sun, niedziela, niedz, nd",
        ),
    )
)
