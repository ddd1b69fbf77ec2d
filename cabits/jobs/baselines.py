"""Score one 1D dominant, or else all the published rules, on the study's common ICs."""

from cabits.analysis.baselines import compare
from cabits.jobs.analysing import save
from cabits.jobs.job import Job
from cabits.machines.named import PUBLISHED_RULES, named
from cabits.storage.individuals import load
from cabits.study.model import stream


def run(job: Job) -> None:
    rng = stream(job.settings["seed"], job.stage)
    if job.inputs:
        machines = {f"{job.treatment}/{job.replicate}": load(job.inputs[0]).machine}
        save(job, compare(machines, rng=rng, **job.options), job.treatment, job.replicate)
    else:
        machines = {name: named(name).machine for name in PUBLISHED_RULES}
        save(job, compare(machines, rng=rng, **job.options), None, None)
