"""Write the tables of memory.md and champion.md anew: python tools/beyond_tables.py"""

from pathlib import Path

import polars as pl
from generated import difference, markdown, rewrite, spread

import cabits
from cabits.machines.named import PUBLISHED_RULES

ROOT = Path(__file__).parents[1]
# Each treatment of the ablations, what it goes without, and the treatment it is compared with.
ABLATIONS = [
    ("first", "nothing", None),
    ("first-no-memory", "hidden variables", "first"),
    ("first-no-symmetry", "`symmetric`", "first"),
    ("first-no-gates", "that, and `mutation: gates`", "first-no-symmetry"),
    ("first-no-cost", "`codon_cost`", "first"),
    ("first-no-distinct", "`distinct`", "first"),
    ("first-no-rescore", "that, and `rescore`", "first-no-distinct"),
    ("second", "nothing", None),
    ("second-no-first", "`after`", "second"),
    ("second-no-distinct", "`distinct`", "second"),
    ("second-no-rounds", "`rounds`", "second"),
]


def table(name: str) -> pl.DataFrame:
    return cabits.read_table(ROOT / "results" / "published-beyond" / f"{name}.parquet")


def by_treatment(name: str) -> dict[str, pl.DataFrame]:
    groups = table(name).partition_by("treatment", as_dict=True)
    return {treatment: rows for (treatment,), rows in groups.items()}


def controls() -> str:
    groups, cells = by_treatment("controls"), []
    for name, rows in groups.items():
        default = groups[name.partition("-")[0]]
        accuracy, fitness = (
            "" if rows is default else difference(rows[column], default[column])
            for column in ("accuracy", "fitness")
        )
        cells.append([name, spread(rows), accuracy, f"{rows['fitness'].mean():.1%}", fitness])
    return markdown(["Treatment", "Accuracy", "Difference", "Fitness", "Difference"], cells)


def champion() -> str:
    scores = table("champion").filter(pl.col("machine").is_in(["champion", *PUBLISHED_RULES]))
    wide = scores.pivot("cells", index="machine", values="accuracy").sort("149", descending=True)
    cells = []
    for name, *accuracies in wide.rows():
        published = PUBLISHED_RULES[name].accuracy if name in PUBLISHED_RULES else None
        quoted = "" if published is None else f"{published:.1%}"
        cells.append([f"`{name}`", *(f"{accuracy:.1%}" for accuracy in accuracies), quoted])
    return markdown(["Machine", *(f"{n} cells" for n in wide.columns[1:]), "Published, 149"], cells)


def rings() -> str:
    variants, cells = [by_treatment("record-no-memory"), by_treatment("record-no-distinct")], []
    for name, rows in by_treatment("record").items():
        changes = (difference(other[name]["accuracy"], rows["accuracy"]) for other in variants)
        cells.append([str(rows["shape"][0][0]), str(len(rows)), spread(rows), *changes])
    titles = ["Cells", "Replicates", "Accuracy", "Without hidden variables", "Without `distinct`"]
    return markdown(titles, cells)


def ablations() -> str:
    groups, cells = by_treatment("ablations"), []
    for name, without, other in ABLATIONS:
        rows = groups[name]
        change = difference(rows["accuracy"], groups[other]["accuracy"]) if other else ""
        cells.append([str(rows["shape"][0][0]), without, spread(rows), change])
    return markdown(["Cells", "Without", "Accuracy", "Difference"], cells)


PAGES = {
    ROOT / "docs" / "memory.md": [controls],
    ROOT / "docs" / "champion.md": [champion, rings, ablations],
}

if __name__ == "__main__":
    rewrite(PAGES)
