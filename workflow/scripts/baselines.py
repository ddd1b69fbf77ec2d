"""Score one 1D dominant, or else all the published rules, on the study's common ICs."""

from cabits.analysis.baselines import compare
from cabits.machines.named import PUBLISHED_RULES, named
from cabits.machines.stored import load
from cabits.study.model import stream
from cabits.workflow.job import running

with running(snakemake) as job:
    if job.treatment:
        machines = {f"{job.treatment}/{job.replicate}": load(job.input.dominant).machine}
    else:
        machines = {name: named(name).machine for name in PUBLISHED_RULES}
    settings = job.params.settings
    frame = compare(machines, rng=stream(settings["seed"], "baselines"), **settings["baselines"])
    job.save_rows(frame, job.replicate or None)
