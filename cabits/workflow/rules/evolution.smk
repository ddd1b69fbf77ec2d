def earlier_stage(wildcards):
    pieces = FILES.of_earlier_stage(wildcards.treatment).values()
    return in_results(path for paths in pieces for path in paths)


rule evolve:
    """One replicate, from its latest checkpoint if it has one."""
    input:
        arguments=lambda wildcards: ORDERS.evolve(wildcards.treatment),
        earlier=earlier_stage,
    output:
        population=REPLICATE + "/population.parquet",
        fitness=REPLICATE + "/fitness.parquet",
    log:
        LOGS + "/evolve/{treatment}/{replicate}.log",
    resources:
        **RESOURCES.of("evolve"),
    shell:
        GATHERING_JOB + " --replicate {wildcards.replicate}"


rule dominant:
    """The fittest individual at the end of one replicate, or its row of the stored dominants."""
    input:
        settings=lambda wildcards: ORDERS.dominant(wildcards.treatment),
        source=ancient(STUDY.dominants) if STUDY.dominants else rules.evolve.output.population,
    output:
        table=REPLICATE + "/dominant.parquet",
    log:
        LOGS + "/dominant/{treatment}/{replicate}.log",
    localrule: True
    resources:
        **RESOURCES.of("dominant"),
    shell:
        REPLICATE_JOB
