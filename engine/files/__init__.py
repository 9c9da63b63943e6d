"""What every reader of a file needs: its text in any encoding, the limits on its size, and the names beside it."""
