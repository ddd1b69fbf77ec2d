"""Pick a treatment's most accurate dominant, and score it again on fresh ICs."""

import polars as pl

from cabits.analysis.accuracy import score
from cabits.machines.stored import load
from cabits.storage.frames import read_table
from cabits.workflow.job import running

with running(snakemake) as job:
    options, scores = job.options, pl.concat(map(read_table, job.input.accuracies))
    if options.pop("by") == "scaling":  # each dominant counts with its worst size
        scores = scores.filter(ics=options["ics"]).sort("replicate", "accuracy")
        scores = scores.unique("replicate", keep="first", maintain_order=True)
    first = scores.row(scores["accuracy"].arg_max(), named=True)
    path = job.input.dominants[first["replicate"] - 1]
    best = load(path)
    again = score(best.machine, best.lattice, rng=job.rng(), **options, **job.task)
    kept = ("samples", "accuracy", "accuracy_low", "accuracy_high")
    selection = pl.DataFrame(
        [{"candidates": len(scores), **{f"first_{k}": first[k] for k in kept}}]
    )
    job.save_rows(
        read_table(path).drop("task", strict=False).hstack(selection).hstack(again), best.replicate
    )
