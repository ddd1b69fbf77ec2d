"""Score a best dominant under each fault; in 1D, the published rules too, on the same ICs."""

import polars as pl

from cabits.analysis.robustness import accuracy_under_faults
from cabits.automaton.lattice import Lattice
from cabits.machines.named import named, rivals_of
from cabits.machines.stored import load
from cabits.workflow.job import running

with running(snakemake) as job:
    best, frames = load(job.input[0]), []
    rules = {name: named(name).machine for name in rivals_of(best.lattice, job.task["task"])}
    for name, machine in {"best": best.machine, **rules}.items():
        lattice = Lattice(best.lattice.shape, machine.radius)
        frame = accuracy_under_faults(machine, lattice, rng=job.rng(), **job.options, **job.task)
        frames.append(frame.select(pl.lit(name).alias("machine"), pl.all()))
    job.save_rows(pl.concat(frames), best.replicate)
