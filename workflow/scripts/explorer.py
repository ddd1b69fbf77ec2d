"""Write the page on which to play with a treatment's best dominant."""

from cabits.explorer.page import explore
from cabits.machines.stored import load
from cabits.workflow.job import running

with running(snakemake) as job:
    best = load(job.input.best[0])
    name = f"The best {job.treatment} dominant (replicate {best.replicate})"
    explore(best, name=name).save(job.output[0])
