"""The help's answers to "How do I…". Keys are in backticks."""

from engine.wording import tr

HOW_TO = (
    ("make a timetable", "`space` searches until you pause it. `a` accepts the plan on show, and saves it."),
    ("print or publish it", "`E` exports pages to print, a workbook or calendars."),
    ("add or change a lesson, teacher, class, room or bell", "`e` opens the editor at whatever is under the cursor."),
    ("get sensible days", "`+` adds the usual wishes: lessons every day, an early start, subjects spread out."),
    (
        "give a free day or a lunch break, or a block of options",
        "`w` lists the rules, and adds one from common wishes.",
    ),
    ("say when someone cannot come", "`/` finds them, `t` closes their periods, and `r` moves the fewest lessons."),
    ("have half hours, alternate weeks or terms", "`e`: name the weeks or terms under Week, then use them in lessons."),
    ("share a gym, or run two shifts", "`e`: a lesson may take further rooms. `t` closes periods to a class."),
    ("split a class, join two, or have doubles", "`e`: groups are under Classes, and the rest is in the lesson."),
    ("move one lesson", "`m` picks it up, and each period says how many others would move. `enter` drops it."),
    ("keep a lesson where it is, or change its room", "`p` pins it. `l` lists the rooms."),
    (
        "see the whole school, or who is free",
        "`o` is the overview, where `v` goes to teachers and rooms. `f` lists who is free.",
    ),
    ("decide who teaches what, or try a new post", "`F` sets needs against contracts, and lets the solver choose."),
    ("replace a teacher who leaves", "`H` hands their lessons to others."),
    ("close a room", "`C` gives its lessons other rooms."),
    ("merge two spellings of a name", "`M` makes them one."),
    ("bring in a corrected spreadsheet", "`I` shows what it would change, and keeps your rules."),
    (tr("share out the duties at breaks"), tr("`G` adds the posts, and then shows the roster.")),
    ("cover for an absent teacher", "`V` opens the day's cover, and `n` there says who is away."),
    ("improve last year's timetable", "Open its file. `b` makes it better, moving no more lessons than you allow."),
    ("find out why there is no plan", "`!` gives the reason, and small edits that would help."),
    ("take something back", "`u` undoes. `A` restores an earlier accepted plan."),
)
