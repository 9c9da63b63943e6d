"""What it costs to give a teacher a duty. The roster is the cheapest of those that fill the most posts."""

ONE_SIDE_ONLY = 2
"""The teacher has a lesson just before the break or just after it, but not both."""
WITHIN_A_DOUBLE = 3
OTHER_BUILDING = 8
"""For each of the two lessons beside the break."""
FURTHER_DUTY_IN_A_DAY = 4
"""Each further duty on the same day costs so much more than the one before it."""
OFF_FAIR_SHARE = 10
"""For the square of the difference between a teacher's duties and their fair share."""

IN_A_GAP = 300
OUTSIDE_THE_DAY = 600
"""The teacher would have to come early or stay late."""
EACH_PERIOD_OF_WAITING = 50
NOT_AT_SCHOOL = 2_000
UNFILLED = 1_000_000
