"""Prints Markdown tables, a row at a time, so that a long benchmark shows its figures as they come."""


def heading(*cells: object) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
