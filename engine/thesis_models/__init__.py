"""The thesis's four models of a plan (chapter 1), each with its conversion from a `Plan` and back.

I is the rows of a table, II the whole-school grid, III three integers whose digest names a plan, and IV the genome.
Pins are no part of any of them.
"""

from engine.thesis_models.code import Code, digest, from_code, rank, to_code, unrank
from engine.thesis_models.genome import NOWHERE, Extras, Genome, assignment, from_genome, to_genome
from engine.thesis_models.grid import Grid, from_grid, to_grid
from engine.thesis_models.rows import LessonRow, from_rows, to_rows
