"""What the glyphs and figures on the screen mean, for the help."""

GLYPHS = (
    ("▎", "a lesson, in its subject's colour"),
    ("┌ └", "a double or longer block"),
    ("╎", "a lesson for part of the class; groups that meet at once are one above another"),
    ("A:", "only in week A of the cycle, or in that term"),
    ("+2", "two more lessons share the period; the arrows bring them into view"),
    ("!", "breaks a hard rule; lit in red when it clashes or its time is closed"),
    ("*", "elsewhere than in the accepted plan"),
    ("○", "a lesson has left this period"),
    ("◆", "pinned: no algorithm moves it"),
    ("▾", "in a teacher's week: on duty in the break that follows"),
    ("···", "a gap; in the list of teachers, ·3 means three gaps a week"),
    ("░", "unavailable"),
    ("✓", "while moving: no other lesson moves, with the change in cost; in the overview: free in this period"),
    ("⇄2", "while moving: two other lessons move, with the change in cost"),
    ("=", "while moving: a lesson just like it is there"),
    ("?", "while moving: no way to mend the rest has been found"),
    ("✗", "while moving: it can never be there, and why"),
)

FIGURES = (
    ("cost", "what the plan's gaps, rooms and unmet wishes add up to; lower is better"),
    ("count", "how many there are; open the line to see what each costs"),
    ("diff", "the difference from the accepted plan"),
    ("7 to mend", "how far the plan is from valid: each unplaced lesson, and each conflict by its size"),
    ("✗7", "the same, for short"),
    ("best", "what a generation is ranked by: its best plan's cost, or what that has left to mend"),
    ("diverse", "the share of lessons that a generation's plans have at other times than its best"),
)
