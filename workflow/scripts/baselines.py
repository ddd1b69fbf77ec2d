"""Score 1D dominants, or else all the published rules, on the study's common ICs."""

from cabits.analysis.baselines import compare
from cabits.machines.named import PUBLISHED_RULES, named
from cabits.machines.stored import load
from cabits.study.model import stream
from cabits.workflow.job import running

with running(snakemake) as job:
    for source, piece in zip(job.input, job.pieces(), strict=False):
        if piece.treatment:
            machines = {f"{piece.treatment}/{piece.replicate}": load(source).machine}
        else:
            machines = {name: named(name).machine for name in PUBLISHED_RULES}
        rng = stream(piece.settings["seed"], "baselines")
        frame = compare(machines, rng=rng, **piece.settings["baselines"])
        piece.save(frame, piece.replicate or None)
