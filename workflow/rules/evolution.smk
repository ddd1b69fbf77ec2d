from cabits.study.identity import evolution_identity


def earlier_stage(wildcards):
    """What `evolution.after` names."""
    earlier = STUDY.treatments[wildcards.treatment].earlier
    outcome = rules.evolve.output if earlier else []
    return [path for pattern in outcome for path in PLAN.expand(pattern, earlier.name)]


def origin(wildcards):
    if STUDY.dominants:
        return content_of(STUDY.dominants)
    treatment = STUDY.treatments[wildcards.treatment]
    return [evolution_identity(treatment), treatment.sections["evolution"].updates]


rule evolve:
    """One replicate, from its latest checkpoint if it has one.

    It runs when the settings stamped in its outputs are not the treatment's. Snakemake's own
    triggers would repeat hours of work after a copy, and miss a new seed there.
    """
    input:
        earlier_stage,
    output:
        population=REPLICATE + "/population.parquet",
        fitness=REPLICATE + "/fitness.parquet",
    log:
        LOGS + "/evolve/{treatment}/{replicate}.log",
    resources:
        **RESOURCES.of("evolve"),
    params:
        treatment=lambda wildcards: STUDY.treatments[wildcards.treatment],
    script:
        "../scripts/evolve.py"


rule dominant:
    """The fittest individual at the end of one replicate, or its row of the stored dominants."""
    input:
        source=ancient(STUDY.dominants) if STUDY.dominants else rules.evolve.output.population,
    output:
        table=REPLICATE + "/dominant.parquet",
    log:
        LOGS + "/dominant/{treatment}/{replicate}.log",
    localrule: True
    resources:
        **RESOURCES.of("dominant"),
    params:
        origin=origin,
        code=code_of("dominant"),
    script:
        "../scripts/dominant.py"
