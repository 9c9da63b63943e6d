"""Who teaches what: loads against contracts, and edits of the choice of teachers."""
