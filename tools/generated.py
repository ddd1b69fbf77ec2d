"""Tables that a script writes into a page, between its `generated` and `end` comments."""

import re
from collections.abc import Callable


def markdown(titles: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (titles, ["---"] * len(titles), *rows))


def with_tables(page: str, *makers: Callable[[], str]) -> str:
    """The page with the table of each maker's name made anew."""
    for make in makers:
        begin, end = f"<!-- generated: {make.__name__} -->\n", "<!-- end -->"
        page, found = re.subn(f"{begin}.*?{end}", f"{begin}\n{make()}\n{end}", page, flags=re.S)
        assert found == 1, make.__name__
    return page
