"""Call the rule's function on one dominant, with its settings and a random stream of its own."""

from cabits.machines.stored import load
from cabits.workflow.job import running

with running(snakemake) as job:
    dominant = load(job.input[0])
    frame = job.call(dominant.machine, dominant.lattice, rng=job.rng(), **job.options)
    job.save_rows(frame, dominant.replicate)
