"""Steers the kernel for `anneal` and `memetic`: a walker on each core, its tactics and cooling, and the re-solve."""
