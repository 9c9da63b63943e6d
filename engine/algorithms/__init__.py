"""The algorithms: a module each, behind one contract and one registry."""
