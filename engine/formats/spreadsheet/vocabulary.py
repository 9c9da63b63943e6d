"""The English, Polish and German words that a spreadsheet may use. They are compared as `keyword` leaves them."""

import re
from functools import lru_cache

from engine.formats.common.unfilled_posts import UNDECIDED
from engine.matching.names import unaccented

Headings = dict[str, frozenset[str]]
"""For each thing that a column may hold, the headings that announce it."""


@lru_cache(maxsize=4096)
def keyword(text: str) -> str:
    """Lower-case words without accents, punctuation or a remark in brackets: 'Oddział (klasa):' gives 'oddzial'."""
    bare = re.sub(r"(?<=.)\([^()]*\)", "", text[:200].strip())
    return " ".join(re.findall(r"[^\W_]+", unaccented(bare)))


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split(", "))


_TEACHER = _words(
    "teacher, teachers, teacher name, teacher s name, name of teacher, name of the teacher, instructor, instructors, "
    "lecturer, lecturers, staff, staff member, staff name, faculty name, taught by, nauczyciel, nauczyciele, "
    "nauczyciela, nauczycielka, prowadzacy, imie i nazwisko, nazwisko i imie, lehrer, lehrkraft, lehrkrafte, "
    "lehrerin, lehrer in, lehrperson"
)
_CLASS = _words(
    "class, classes, class name, form, class section, class and section, grade section, students sets, "
    "klasa, klasy, kl, klasa oddzial, oddzial klasa, klasse, klassen"
)
_SECTION = _words("section, sections, sec, stream, oddzial, oddzialy")
_ROOM = _words(
    "room, rooms, room name, room number, room no, classroom, classrooms, sala, sale, nr sali, numer sali, pracownia, "
    "raum, raume"
)
_DAY = _words("day, days, weekday, day of week, dzien, dni, dzien tygodnia, dni tygodnia, tag, tage, wochentag")
_PERIOD = _words(
    "period, periods, period no, period number, lesson, lessons, lesson no, lesson number, hour, hours, lekcja, "
    "lekcje, nr lekcji, numer lekcji, godzina, godziny, godzina lekcyjna, stunde, stunden"
)
_BELL = _words(
    "bell, bells, start, starts, start time, time, from, dzwonek, dzwonki, poczatek, od, czas, zeit, uhrzeit, beginn, "
    "von"
)
_END = _words("end, ends, end time, to, koniec, do, ende, bis")
_NAME = _words("name, who, nazwa, kto")
TERM = _words("term, terms, semester, semesters, sem, semestr, semestry, polrocze, halbjahr, hj")
WEEKS = _words("week, weeks, week a b, tydzien, tygodnie, tydz, woche, wochen")

COLUMNS: Headings = {
    "teacher": _TEACHER,
    "subject": _words(
        "subject, subjects, subject name, course, course name, przedmiot, przedmioty, nazwa przedmiotu, zajecia, "
        "zajecia edukacyjne, fach, facher, unterrichtsfach"
    ),
    "class": _CLASS,
    "hours": _words(
        "hours, hrs, hours per week, hours week, hrs week, weekly hours, periods, periods per week, periods week, "
        "lessons, lessons per week, lessons week, lectures week, lectures per week, sessions per week, ppw, "
        "number of hours, total duration, liczba godzin, liczba godz, l godz, l godzin, ilosc godzin, godziny, godz, "
        "wymiar godzin, stunden, wochenstunden, stundenzahl, std, wstd, wst"
    ),
    "group": _words("group, groups, grupa, grupy, gruppe, gruppen"),
    "division": _words("division, podzial, teilung"),
    "blocks": _words("blocks, block, split duration, bloki, blok, blocke"),
    "room": _ROOM | _words("room kind, room type, rodzaj sali, typ sali"),
    "term": TERM,
    "week": WEEKS,
    "grade": _words("grade, grades, grade level, standard, year, year group, rocznik, jahrgang, stufe"),
    "section": _SECTION,
    "day": _DAY,
    "period": _PERIOD - _words("periods, lessons, hours, godzina, godziny, stunden"),
    "time": _BELL | {"godzina"},
    "end": _END,
    "length": _words("length, duration, dlugosc, dauer"),
    "more-rooms": _words("more rooms, further rooms, dodatkowe sale"),
    "id": _words("activity id"),
    "tags": _words("activity tags"),
    "min-days": _words("min days"),
    "weight": _words("weight"),
    "consecutive": _words("consecutive"),
}
"""Of an assignment, or of a list of lessons with their times. The last five are FET's."""
WHOSE: Headings = {"teacher": _TEACHER, "class": _CLASS | _SECTION, "room": _ROOM, "name": _NAME}
AVAILABILITY: Headings = {
    **WHOSE,
    "day": _DAY,
    "periods": _PERIOD,
    "unavailable": _words(
        "unavailable, not available, unavailability, unavailable periods, niedostepny, niedostepna, niedostepnosc, "
        "nicht verfugbar, sperrzeiten"
    ),
    "available": _words(
        "available, availability, available periods, dostepny, dostepna, dostepnosc, verfugbar, verfugbarkeit"
    ),
}
ROOMS: Headings = {
    "room": _ROOM | _NAME,
    "kind": _words("kind, type, art, room kind, room type, rodzaj, typ, rodzaj sali, typ sali"),
    "capacity": _words("capacity, seats, pojemnosc, miejsca, liczba miejsc, platze"),
    "purpose": _words("purpose, use, used for, przeznaczenie, nutzung, zweck"),
    "building": _words("building, budynek, gebaude"),
    "unavailable": AVAILABILITY["unavailable"],
}
WEEK: Headings = {
    "days": _DAY,
    "periods": _PERIOD,
    "bells": _BELL,
    "ends": _END,
    "breaks": _words("break, breaks, przerwa, przerwy, pause, pausen"),
}
STAFF = {
    thing: re.compile(pattern)
    for thing, pattern in {
        "days off": r"days? off|free days?|non working|unavailab|not available|\bwoln[ey]|niedostep|freier? tag|sperrz",
        "reduction": r"reduction|remission|release|relief|znizk|obnizk|obnizen|ermassigung|anrechnung|entlastung",
        "maximum": r"\bmax|\bmaks|hochst|obergrenze|\blimit",
        "load": r"contract|load\b|target|pensum|deputat|\bsoll|pflichtstunden",
        "subject": r"subject|can teach|qualified|specialism|przedmiot|specjalnosc|fach(er)?\b|lehrbefahigung",
        "first name": r"^(first name|forename|given name|imie|vorname)$",
        "surname": r"^(surname|last name|family name|nazwisko|nachname)$",
        "teacher": r"^(full )?name$|nazwisko|^pracownik$",
        "hours": r"\b(hours|hrs|periods|godz\w*|\w*stunden)\b",
    }.items()
}
"""The headings of a staff list. The first pattern that is found in one tells what it announces."""
STAFF_SHEETS = _words(
    "staff, staff list, teaching staff, teachers, teacher list, list of teachers, faculty, nauczyciele, kadra, "
    "lista nauczycieli, wykaz nauczycieli, pracownicy, lehrer, lehrkrafte, lehrerliste, kollegium"
)
CONTRACT = _words("contract, contract hours, contracted hours, pensum, deputat")
CLASS_COUNT = _words(
    "classes, groups, forms, sections, sets, number of classes, number of groups, number of forms, no of classes, "
    "no of groups, oddzialy, grupy, liczba oddzialow, liczba klas, liczba grup, ilosc oddzialow, klassen, zuge, "
    "anzahl klassen, anzahl der klassen, klassenzahl"
)
"""In a curriculum by years, what announces the number of a year's classes."""
SUPPORT = re.compile(
    r"support teacher|teaching assistant|in class support|wspolorganiz|\b(nauczyciel|n l|naucz) wspomagaj"
    r"|schulbegleit|doppelbesetzung"
)
"""In place of a subject: the teacher is present at the class's other lessons."""
WITHOUT_A_CLASS = re.compile(
    r"librar|day room|after school|counsell?or|psycholog|bibliote|swietlic|pedagog|logoped"
    r"|bibliothek|\bhort\b|betreuung"
)
"""Work for which the class is rightly left empty."""

UNAVAILABLE = AVAILABILITY["unavailable"]
AVAILABLE = _words("available, dostepny, dostepna, verfugbar")
"""Names of a sheet that say what it lists. A sheet called "Availability" may list either."""
SHEETS: Headings = {
    "availability": AVAILABILITY["available"] | UNAVAILABLE | _words("teacher availability, dyspozycyjnosc"),
    "rooms": _words("rooms, room, classrooms, sale, sala, raume"),
    "week": _words("week, bells, periods, tydzien, dzwonki, woche, zeitraster"),
}

ORDINARY = _words("ordinary, normal, standard, general, classroom, zwykla, ogolna, lekcyjna, sala lekcyjna")
TOTALS = _words("total, totals, subtotal, sum, razem, suma, ogolem, lacznie, summe, gesamt, insgesamt")
EVERYTHING = _words(
    "all, whole class, all day, whole day, cala klasa, caly oddzial, cala, wszyscy, wszystkie, "
    "all classes, caly dzien, alle, whole, full class, entire class, whole school, everyone, calosc, cala szkola, "
    "wszystkie klasy, ganze klasse"
)
NOTHING = _words("-, –, —, none, brak")
"""Compared in lower case, since `keyword` would leave nothing of a dash."""
DITTO = re.compile(
    r"""[-–— ]*(?:["„“”〃]{1,2}|''|,,|//|\|\|)[-–— ]*|- ?II ?-|ditto|as above|j[./]? ?w\.?|dto\.?""", re.IGNORECASE
)
"""What is typed in place of the cell above."""
ANY_ROOM = re.compile(rf"any(?: room|where)?|own(?: room)?|dowolna|własna|beliebig|{UNDECIDED}", re.IGNORECASE)
YES = _words("yes, y, ja, true, tak, t, prawda, 1, +, v, ✓, ✔, √, ☑, ✅")
CROSSES = _words("×, ✗, ✘, ❌")
NO = CROSSES | _words("no, n, nein, false, nie, fałsz, 0, -, ☐")
"""The marks of a grid, as `fold` leaves them."""
ABOVE_A_GRID = _PERIOD.union(*WHOSE.values())
"""What may stand above the names, in the row of periods."""
BESIDE_A_GRID = TOTALS | _words("note, notes, comment, comments, remarks, uwagi, bemerkung, bemerkungen")
NO_DATA = BESIDE_A_GRID | _words("no, nr, lp, l p, s no, sr no, sl no, id, pensum, etat, load, contract, deputat")
"""Headings of columns that hold nothing for a timetable."""
ABOUT_A_CLASS = _words(
    "pupils, students, number of pupils, number of students, class size, size, form tutor, class teacher, "
    "liczba uczniow, ilosc uczniow, uczniowie, wychowawca, schuler, schulerzahl, klassenlehrer"
)
"""Rows of a matrix that describe its classes, and hold no hours."""
CLASS_WORD = "class|form|grade|year|klasa|klasse|kl|oddzia[lł]"
GROUP_WORD = "group|grupa|gruppe|grp|gr|set|batch|g"
"""Patterns for the words that may stand before the name of a class or group."""
SEXES = (
    _words("girls, dziewczeta, dziewczyny, dziewczynki, dziew, dz, madchen"),
    _words("boys, chlopcy, chlopaki, chl, ch, jungen"),
)
COMMON_SUBJECTS = _words(
    "maths, math, mathematics, english, science, history, geography, biology, chemistry, physics, art, music, pe, "
    "matematyka, polski, angielski, historia, geografia, biologia, chemia, fizyka, plastyka, muzyka, wf, religia, "
    "mathematik, mathe, deutsch, englisch, geschichte, biologie, chemie, physik, kunst, musik, sport, religion"
)
"""By these, a column with no heading is told to hold subjects."""

WEEKDAYS = tuple(
    map(
        _words,
        (
            "monday, mon, poniedzialek, pon, pn, montag, mo",
            "tuesday, tue, tues, wtorek, wt, wto, dienstag, di",
            "wednesday, wed, sroda, sr, sro, mittwoch, mi",
            "thursday, thu, thur, thurs, czwartek, czw, cz, donnerstag, do",
            "friday, fri, piatek, pt, pia, freitag, fr",
            "saturday, sat, sobota, sob, sb, samstag, sa",
            "sunday, sun, niedziela, niedz, nd, sonntag",
        ),
    )
)
DAY_NAMES = tuple(
    tuple(names.split())
    for names in (
        "Mon Tue Wed Thu Fri Sat Sun",
        "Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
        "Poniedziałek Wtorek Środa Czwartek Piątek Sobota Niedziela",
        "Pon Wt Śr Czw Pt Sob Nd",
        "Pn Wt Śr Cz Pt Sb Nd",
        "Montag Dienstag Mittwoch Donnerstag Freitag Samstag Sonntag",
        "Mo Di Mi Do Fr Sa So",
    )
)
"""For the days that a timetable leaves empty."""


def weekday(text: str) -> int | None:
    """0 for Monday, however it is spelled."""
    word = keyword(text)
    return next((number for number, names in enumerate(WEEKDAYS) if word in names), None)


def side_sheet(name: str) -> str | None:
    """What a sheet of this name adds to the lessons, if anything: a key of `SHEETS`."""
    words = keyword(name)
    thing = next((thing for thing, names in SHEETS.items() if words in names), None)
    return thing or (None if SHEETS["availability"].isdisjoint(words.split()) else "availability")
