"""The terminal at the far end of a link that may be slow, or drop."""
