"""Tables that a script writes into a page, between its `generated` and `end` comments."""

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import polars as pl
from scipy import stats


def markdown(titles: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (titles, ["---"] * len(titles), *rows))


def difference(these: pl.Series, those: pl.Series) -> str:
    """Of the means, in percentage points, with Welch's 95% interval."""
    low, high = stats.ttest_ind(these, those, equal_var=False).confidence_interval()
    return f"{100 * (these.mean() - those.mean()):+.1f} ({100 * low:+.1f} to {100 * high:+.1f})"


def spread(rows: pl.DataFrame) -> str:
    accuracy = rows["accuracy"]
    return f"{accuracy.mean():.1%} [{accuracy.min():.1%}, {accuracy.max():.1%}]"


def with_tables(page: str, *makers: Callable[[], str]) -> str:
    """The page with the table of each maker's name made anew."""
    for make in makers:
        begin, end = f"<!-- generated: {make.__name__} -->\n", "<!-- end -->"
        page, found = re.subn(f"{begin}.*?{end}", f"{begin}\n{make()}\n{end}", page, flags=re.S)
        assert found == 1, make.__name__
    return page


def rewrite(pages: Mapping[Path, Sequence[Callable[[], str]]]) -> None:
    for page, makers in pages.items():
        page.write_text(with_tables(page.read_text(encoding="utf-8"), *makers), encoding="utf-8")
