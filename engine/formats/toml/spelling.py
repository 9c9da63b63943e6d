"""Spells values as TOML, on one line where they fit, as a person would write them."""

from collections.abc import Mapping
from functools import lru_cache

import tomli_w

_WIDTH = 110


def spell(value: object) -> str:
    """A value on one line."""
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(spell, value))}]"
    if isinstance(value, Mapping):
        pairs = ", ".join(f"{spell_key(key)} = {spell(item)}" for key, item in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    return _spell_scalar(value)


def spell_key(*parts: str | int) -> str:
    """A dotted key, with quotes where they are needed."""
    return ".".join(tomli_w.dumps({str(part): 0}).removesuffix(" = 0\n") for part in parts)


def spell_table(heading: str, table: Mapping[str, object]) -> str:
    """A heading such as "[week]", or none, and a line for each key. The keys are ours, and need no quotes."""
    lines = [heading] if heading else []
    for key, value in table.items():
        line = f"{key} = {spell(value)}"
        if len(line) > _WIDTH and isinstance(value, list | tuple):
            line = "\n".join([f"{key} = [", *_rows([spell(item) for item in value]), "]"])
        lines.append(line)
    return "".join(f"{line}\n" for line in lines)


@lru_cache(maxsize=4096, typed=True)
def _spell_scalar(value: object) -> str:
    return tomli_w.dumps({"key": value}).removeprefix("key = ").removesuffix("\n")


def _rows(items: list[str]) -> list[str]:
    rows: list[str] = []
    for item in items:
        if not rows or len(rows[-1]) + len(item) > _WIDTH:
            rows.append("   ")
        rows[-1] += f" {item},"
    return rows
