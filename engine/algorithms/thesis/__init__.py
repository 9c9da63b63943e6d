"""The six algorithms of Sławomir Skrzypczak's thesis (2013), a module each. Algorithm numbers are the thesis's own.

They never double-book, and they keep to availability and to hard rules on a lesson's times and rooms. They look at
no other rule while they place a lesson, so a plan may have class gaps, and a lesson may find no place.
"""
