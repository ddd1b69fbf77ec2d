"""Copy the outcomes of the studies beyond the paper into results/published-beyond/ and docs/.

python tools/beyond_collect.py STUDY..., from the folder that holds their results/. For `record` it
also checks the champion, and scores it beside the published rules, which is the slow part.
"""

import shutil
import sys
from pathlib import Path

import polars as pl
import yaml

import cabits
from cabits.automaton.lattice import Lattice
from cabits.machines.named import PUBLISHED_RULES
from cabits.storage.frames import write_table
from cabits.study.model import RESULTS, STUDY_FILE, stream

ROOT = Path(__file__).parents[1]
KEPT, SHOWN = ROOT / "results" / "published-beyond", ROOT / "docs" / "pictures"
LAST_RING = "ring-149"
CELLS, SAMPLES = (149, 599, 999), 100_000
PICTURES = {
    "controls": {"accuracy": "controls"},
    "record": {
        f"{figure}-{LAST_RING}": f"champion-{figure}" for figure in ("wiring", "run", "memory")
    },
}


def collect(study: str) -> None:
    folder = RESULTS / study
    config = yaml.safe_load((folder / STUDY_FILE).read_text(encoding="utf-8"))

    def table(name: str) -> pl.DataFrame:
        return cabits.read_table(folder / "tables" / f"{name}.parquet")

    rows = table("dominants").join(
        table("accuracy"), on=["treatment", "replicate"], maintain_order="left"
    )
    write_table(KEPT / f"{study}.parquet", rows, "dominants", config)
    for chart, name in PICTURES.get(study, {}).items():
        shutil.copyfile(folder / "charts" / f"{chart}.png", SHOWN / f"{name}.png")
    if study == "record":
        found = table("best").filter(treatment=LAST_RING)["genome"].item().to_list()
        if found != cabits.named("champion").genome.tolist():
            sys.exit(f"{folder}: its best dominant is not the champion")
        scores = pl.concat(final_scores(cells, config["seed"]) for cells in CELLS)
        write_table(KEPT / "champion.parquet", scores, "baselines", {"seed": config["seed"]})


def final_scores(cells: int, seed: int) -> pl.DataFrame:
    """All machines on the same ICs, from a stream that nothing else draws on."""
    machines = {name: cabits.named(name).machine for name in ("champion", *PUBLISHED_RULES)}
    champion = machines["champion"]
    if cells == CELLS[0]:
        machines["champion without memory"] = champion.holding_at_zero(champion.hidden_variables)
    return pl.concat(
        pl.DataFrame({"machine": name, "cells": cells}).hstack(
            cabits.analysis.score(
                machine,
                Lattice(cells, machine.radius),
                samples=SAMPLES,
                criterion="strict",
                rng=stream(seed, "champion", cells),
            )
        )
        for name, machine in machines.items()
    )


if __name__ == "__main__":
    for name in sys.argv[1:]:
        collect(name)
