"""Who teaches what: need against supply, loads against contracts, and edits of the choice of teachers."""
