"""What the readers and writers of every format share: text, names, times, limits, mistakes and safe writing."""
