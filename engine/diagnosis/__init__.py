"""What can be said of a school without solving it: necessary conditions, proofs and bounds."""
