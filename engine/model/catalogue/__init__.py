"""The shapes that rules have, the kinds that are presets of them, and the common wishes that are presets of those.

Besides the formats' mappings, nothing outside this folder names a kind.
"""
