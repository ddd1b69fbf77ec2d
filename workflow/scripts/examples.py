"""Record example runs of a treatment's best dominant, on its own lattice and on a large one."""

import polars as pl

from cabits.analysis.examples import example_run, large_lattice
from cabits.machines.stored import load
from cabits.workflow.job import running

with running(snakemake) as job:
    best, rng = load(job.input[0]), job.rng()
    runs = [
        example_run(best.machine, lattice, rng=rng, **job.task).with_columns(size=pl.lit(size))
        for size, lattice in (("own", best.lattice), ("large", large_lattice(best.lattice)))
    ]
    job.save_rows(pl.concat(runs), best.replicate)
