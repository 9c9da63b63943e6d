"""What each way of dealing with a lesson costs, for each of its periods. The proposal is the cheapest day."""

CO_TEACHER = 0

# A substitute costs their fit with their own day, plus the three that follow it.
FREED = 1
IN_A_GAP = 3
STAYS_LONGER = 9
COMES_IN_EARLY = 16
EACH_PERIOD_OF_WAITING = 6
CALLED_IN = 50
OTHER_SUBJECT = 8
OTHER_CLASS = 4
MOST_COVER_SO_FAR = 10
"""For the teacher who has covered most this year. The others cost their share of it."""

DROPPED_AT_THE_END = 30
DROPPED_AT_THE_START = 34
"""Word of a late start may not reach the pupils in time."""
DROPPED_WITHOUT_PUPILS = 12
MOVED = 8
"""On top of the period that the moved lesson leaves empty."""
MERGED = 32
MERGED_WITH_ANOTHER_SUBJECT = 48
OPEN = 1_000

# Each further period on the same day costs so much more than the one before it.
FURTHER_COVER = 4
FURTHER_LOSS_TO_A_CLASS = 15
BEYOND_DAILY_LIMIT = 60

# A duty costs how well it suits its substitute, as in a roster, and these for each.
OWN_DUTY_THAT_DAY = 6
DUTY_COVERED_BEFORE = 2

# What it is worth to keep a choice. Each outweighs all that comes before it.
KEPT_ANNOUNCED = 100_000
KEPT_PICK = 3_000_000
KEPT_LATEST_PICK = 100_000_000
