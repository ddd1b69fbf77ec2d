"""Write the docs' tables of the published-* studies anew: python tools/study_tables.py"""

import json
from pathlib import Path

import polars as pl
from generated import difference, markdown, rewrite, spread

import cabits
from cabits.automaton.lattice import shape_text
from cabits.machines.named import PUBLISHED_RULES

ROOT = Path(__file__).parents[1]
RECORDS, SCALABLE = ["record-1d", "record-2d"], ["scalable-1d", "scalable-2d", "scalable-3d"]
FAULTS_SHOWN = [
    ("skip", 0),
    ("skip", 0.02),
    ("skip", 0.1),
    ("skip", 0.5),
    ("noise", 0.005),
    ("noise", 0.02),
    ("amnesia", 0.02),
    ("dead", 0.02),
]


def folder(study: str) -> Path:
    return ROOT / "results" / f"published-{study}"


def last_stage(study: str) -> str:
    """The first treatment that is analysed: stages lead up to it, and controls follow it."""
    best = cabits.read_table(folder(study) / "tables" / "best.parquet")
    return best["treatment"][0]


def table(study: str, name: str, treatment: str | None = None) -> pl.DataFrame:
    """One treatment's rows: by default the last stage's."""
    rows = cabits.read_table(folder(study) / "tables" / f"{name}.parquet")
    return rows.filter(treatment=treatment or last_stage(study))


def with_interval(row: pl.DataFrame) -> str:
    share, low, high = row.select("accuracy", "accuracy_low", "accuracy_high").row(0)
    return f"{share:.1%} ({low:.1%} to {high:.1%})"


def scorecards() -> str:
    cells = []
    for study in RECORDS + SCALABLE:
        card = table(study, "scorecard")
        for rows in card.partition_by("cells"):
            strict, consensus = (rows.filter(criterion=name) for name in ("strict", "consensus"))
            shape, trained = rows["shape"][0].to_list(), table(study, "sizes")["shape"].to_list()
            cells.append(
                [
                    f"`{study}`" if rows["cells"][0] == card["cells"][0] else "",
                    shape_text(shape) + ("" if shape in trained else " *"),
                    with_interval(strict),
                    f"{consensus['accuracy'].item():.1%}",
                    f"{strict['samples'].item():,}",
                ]
            )
    return markdown(["Machine", "Lattice", "`strict`", "`consensus`", "ICs"], cells)


def every_size() -> str:
    cells = []
    for study in RECORDS + SCALABLE:
        rows = table(study, "sizes")
        along, worst = rows.filter("in_proportion")["shape"], rows.sort("accuracy").head(1)
        cells.append(
            [
                f"`{study}`",
                f"{shape_text(along[0])} to {shape_text(along[-1])}",
                f"{len(rows):,}",
                f"{rows['samples'][0]:,}",
                f"{rows['accuracy'].mean():.1%}",
                f"{with_interval(worst)} at {shape_text(worst['shape'][0])}",
            ]
        )
    return markdown(["Machine", "Range", "Lattices", "ICs for each", "Mean", "Lowest"], cells)


def replicates() -> str:
    cells = []
    shown = [(study, None) for study in RECORDS + SCALABLE] + [("scalable-1d", "no-timers")]
    for study, treatment in shown:
        rows = table(study, "scaling", treatment).filter(ics="binomial")
        first, last = (rows.filter(scale=end) for end in (1, rows["scale"].max()))
        name = f"{study} without timers" if treatment else study
        cells.append([name, str(len(first)), spread(first), str(last["scale"][0]), spread(last)])
    return markdown(["Search", "Replicates", "At s = 1", "Largest s", "There"], cells)


def cost() -> str:
    cells = []
    for study in RECORDS + SCALABLE:
        run = json.loads((folder(study) / "run.json").read_bytes())
        evolving = next(stage for stage in run["stages"] if stage["stage"] == "evolve")
        minutes = (f"{part['cpu_seconds'] / 60:.0f}" for part in (evolving, run))
        cells.append([f"[`{study}`](../results/published-{study}/)", *minutes])
    return markdown(["Study", "CPU minutes of evolution", "With the analyses"], cells)


def under_faults() -> str:
    with_memory, without = (table("robust-1d", "robustness", t) for t in ("robust-1d", "no-memory"))
    cells = []
    for fault, rate in FAULTS_SHOWN:
        ours, control = (
            rows.filter(fault=fault, rate=rate, machine="best") for rows in (with_memory, without)
        )
        rules = with_memory.filter(pl.col("machine") != "best", fault=fault, rate=rate)
        rule, share = rules.sort("accuracy", "machine").select("machine", "accuracy").row(-1)
        scores = [f"{rows['accuracy'].item():.1%}" for rows in (ours, control)]
        cells.append([f"{fault} {rate}" if rate else "none", *scores, f"{share:.1%}, `{rule}`"])
    return markdown(["Fault", "`robust-1d`", "Without memory", "The best published rule"], cells)


def robust_replicates() -> str:
    cells = []
    for name in ("robust-1d", "no-memory"):
        rows, best = (table("robust-1d", part, name) for part in ("accuracy", "best"))
        cells.append([name, str(len(rows)), spread(rows), with_interval(best)])
    return markdown(["Treatment", "Replicates", "Mean and range", "The best, on fresh ICs"], cells)


def coins() -> str:
    cells = []
    for skip, suffix in (("0", ""), ("0.1", "-skip")):
        plain, tossing = (table("coins", "accuracy", name + suffix) for name in ("plain", "coins"))
        path = folder("coins") / "tables" / "dominants.parquet"
        dominants = [cabits.load(path, "coins" + suffix, n).machine for n in tossing["replicate"]]
        using = f"{sum(machine.is_stochastic for machine in dominants)} of {len(dominants)}"
        change = difference(tossing["accuracy"], plain["accuracy"])
        cells.append([skip, spread(plain), spread(tossing), change, using])
    return markdown(["Skip", "Without coins", "With coins", "Difference", "Keep a coin"], cells)


def _figures(study: str, *cells: int) -> str:
    card = table(study, "scorecard").filter(criterion="strict")
    return ", ".join(f"{card.filter(cells=count)['accuracy'].item():.1%}" for count in cells)


def _best_rule(rows: pl.DataFrame) -> str:
    """Of the published rules among these rows, the one with the highest mean."""
    rules = rows.filter(pl.col("machine").is_in(list(PUBLISHED_RULES)))
    best = max(rules.partition_by("machine"), key=lambda rule: rule["accuracy"].mean())
    return f"`{best['machine'][0]}`: " + ", ".join(f"{share:.1%}" for share in best["accuracy"])


def _the_papers_best(treatment: str) -> str:
    tables = ROOT / "results" / "published" / "tables"
    best, scaling = (
        cabits.read_table(tables / f"{name}.parquet").filter(treatment=treatment)
        for name in ("best", "scaling")
    )
    row = scaling.filter(replicate=best["replicate"].item(), ics="binomial", scale=9)
    return f"`best-{treatment}`: {row['accuracy'].item():.1%} at the largest"


def headline() -> str:
    rings = (149, 599, 999)
    rules = cabits.read_table(folder("record-1d") / "tables" / "baselines.parquet")
    rules = rules.filter(pl.col("cells").is_in(rings), criterion="strict")
    cells = [
        ["`record-1d`", "149, 599, 999 cells", _figures("record-1d", *rings), _best_rule(rules)],
        ["`record-2d`", "21x21", _figures("record-2d", 21 * 21), ""],
    ]
    for study in SCALABLE:
        ends = table(study, "sizes").filter("in_proportion")[[0, -1]]
        shapes = ", ".join(map(shape_text, ends["shape"].to_list()))
        rival = _the_papers_best(study.removeprefix("scalable-"))
        cells.append([f"`{study}`", shapes, _figures(study, *ends["cells"]), rival])
    skipping = table("robust-1d", "robustness").filter(fault="skip", rate=0.1)
    share = f"{skipping.filter(machine='best')['accuracy'].item():.1%}"
    cells.append(["`robust-1d`", "149 cells, 10% of updates skipped", share, _best_rule(skipping)])
    return markdown(["Machine", "Lattice", "Accuracy", "To compare"], cells)


PAGES = {
    ROOT / "README.md": [headline],
    ROOT / "docs" / "scaling.md": [scorecards, every_size, replicates, cost],
    ROOT / "docs" / "faults.md": [under_faults, robust_replicates],
    ROOT / "docs" / "tasks.md": [coins],
}

if __name__ == "__main__":
    rewrite(PAGES)
