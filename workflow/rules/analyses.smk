# Naming an output through PLAN gives it a table, and makes its rule a target.

COMMON_ICS = {"seed": STUDY.seed, "baselines": asdict(STUDY.baselines)}


def choosing_scores(wildcards):
    table = STUDY.treatments[wildcards.treatment].sections["best"].by.replace("sizes", "accuracy")
    return PLAN.pieces(table, wildcards.treatment)


rule accuracy:
    """Accuracy of one dominant on fresh ICs."""
    input:
        dominant=rules.dominant.output.table,
    output:
        table=PLAN.for_each_dominant("accuracy"),
    log:
        LOGS + "/accuracy/{treatment}/{replicate}.log",
    localrule: RESOURCES.is_small("accuracy")
    resources:
        **RESOURCES.of("accuracy"),
    params:
        settings=settings_for("accuracy"),
        code=code_of("analyse", calls="cabits.analysis.accuracy:score"),
    script:
        "../scripts/analyse.py"


rule knockout:
    """Accuracy of one dominant without its memory, and without its neighbours."""
    input:
        dominant=rules.dominant.output.table,
    output:
        table=PLAN.for_each_dominant("knockout"),
    log:
        LOGS + "/knockout/{treatment}/{replicate}.log",
    localrule: RESOURCES.is_small("knockout")
    resources:
        **RESOURCES.of("knockout"),
    params:
        settings=settings_for("knockout"),
        code=code_of("analyse", calls="cabits.analysis.knockout:knock_out"),
    script:
        "../scripts/analyse.py"


rule rule_density:
    """How often one dominant's rule gives 1."""
    input:
        dominant=rules.dominant.output.table,
    output:
        table=PLAN.for_each_dominant("rule_density"),
    log:
        LOGS + "/rule_density/{treatment}/{replicate}.log",
    localrule: RESOURCES.is_small("rule_density")
    resources:
        **RESOURCES.of("rule_density"),
    params:
        settings=settings_for("rule_density"),
        code=code_of("analyse", calls="cabits.analysis.rule_density:rule_densities"),
    script:
        "../scripts/analyse.py"


rule scaling:
    """Accuracy of one dominant on larger lattices."""
    input:
        dominant=rules.dominant.output.table,
    output:
        table=PLAN.for_each_dominant("scaling"),
    log:
        LOGS + "/scaling/{treatment}/{replicate}.log",
    localrule: RESOURCES.is_small("scaling")
    resources:
        **RESOURCES.of("scaling"),
    params:
        settings=settings_for("scaling"),
        code=code_of("analyse", calls="cabits.analysis.scaling:scale"),
    script:
        "../scripts/analyse.py"


rule difficulty:
    """Accuracy and speed of one dominant at each initial density."""
    input:
        dominant=rules.dominant.output.table,
    output:
        table=PLAN.for_each_dominant("difficulty"),
    log:
        LOGS + "/difficulty/{treatment}/{replicate}.log",
    localrule: RESOURCES.is_small("difficulty")
    resources:
        **RESOURCES.of("difficulty"),
    params:
        settings=settings_for("difficulty"),
        code=code_of("analyse", calls="cabits.analysis.difficulty:accuracy_by_density"),
    script:
        "../scripts/analyse.py"


rule parts:
    """Accuracy of one dominant without each hidden variable and each gate."""
    input:
        dominant=rules.dominant.output.table,
    output:
        table=PLAN.for_each_dominant("parts"),
    log:
        LOGS + "/parts/{treatment}/{replicate}.log",
    localrule: RESOURCES.is_small("parts")
    resources:
        **RESOURCES.of("parts"),
    params:
        settings=settings_for("parts"),
        code=code_of("analyse", calls="cabits.analysis.parts:knock_out_parts"),
    script:
        "../scripts/analyse.py"


rule baselines:
    """Accuracy of one 1D dominant on the published rules' ICs."""
    input:
        dominant=rules.dominant.output.table,
    output:
        table=PLAN.for_each_dominant("baselines"),
    log:
        LOGS + "/baselines/{treatment}/{replicate}.log",
    localrule: RESOURCES.is_small("baselines")
    resources:
        **RESOURCES.of("baselines"),
    params:
        settings=lambda wildcards: COMMON_ICS | {"treatment": wildcards.treatment},
        code=code_of("baselines"),
    script:
        "../scripts/baselines.py"


rule published_rules:
    """Accuracy of the rules from the literature."""
    output:
        table=PLAN.published_rules,
    log:
        LOGS + "/published_rules.log",
    localrule: RESOURCES.is_small("baselines")
    resources:
        **RESOURCES.of("baselines"),
    params:
        settings=COMMON_ICS,
        code=code_of("baselines"),
    script:
        "../scripts/baselines.py"


rule best:
    """A treatment's most accurate dominant, scored again."""
    input:
        accuracies=choosing_scores,
        dominants=pieces_of("dominants"),
    output:
        table=PLAN.for_each_best("best"),
    log:
        LOGS + "/best/{treatment}.log",
    localrule: RESOURCES.is_small("best")
    resources:
        **RESOURCES.of("best"),
    params:
        settings=settings_for("best", like="accuracy"),
        code=code_of("best"),
    script:
        "../scripts/best.py"


rule scorecard:
    """Accuracy of a treatment's best dominant at chosen sizes, under two criteria."""
    input:
        dominant=pieces_of("best"),
    output:
        table=PLAN.for_each_best("scorecard"),
    log:
        LOGS + "/scorecard/{treatment}.log",
    localrule: RESOURCES.is_small("scorecard")
    resources:
        **RESOURCES.of("scorecard"),
    params:
        settings=settings_for("scorecard"),
        code=code_of("analyse", calls="cabits.analysis.scorecard:scorecard"),
    script:
        "../scripts/analyse.py"


rule examples:
    """Example runs of a treatment's best dominant."""
    input:
        dominant=pieces_of("best"),
    output:
        table=PLAN.for_each_best("examples"),
    log:
        LOGS + "/examples/{treatment}.log",
    localrule: RESOURCES.is_small("examples")
    resources:
        **RESOURCES.of("examples"),
    params:
        settings=settings_for("examples"),
        code=code_of("examples"),
    script:
        "../scripts/examples.py"


rule sizes:
    """Accuracy of a treatment's best dominant at every size of a range."""
    input:
        dominant=pieces_of("best"),
    output:
        table=PLAN.for_each_best("sizes"),
    log:
        LOGS + "/sizes/{treatment}.log",
    localrule: RESOURCES.is_small("sizes")
    resources:
        **RESOURCES.of("sizes"),
    params:
        settings=settings_for("sizes"),
        code=code_of("analyse", calls="cabits.analysis.sizes:accuracy_by_size"),
    script:
        "../scripts/analyse.py"


rule robustness:
    """Accuracy of a treatment's best dominant under each fault."""
    input:
        dominant=pieces_of("best"),
    output:
        table=PLAN.for_each_best("robustness"),
    log:
        LOGS + "/robustness/{treatment}.log",
    localrule: RESOURCES.is_small("robustness")
    resources:
        **RESOURCES.of("robustness"),
    params:
        settings=settings_for("robustness"),
        code=code_of("robustness"),
    script:
        "../scripts/robustness.py"


rule healing:
    """How often and how fast a treatment's best dominant recovers from a wound."""
    input:
        dominant=pieces_of("best"),
    output:
        table=PLAN.for_each_best("healing"),
    log:
        LOGS + "/healing/{treatment}.log",
    localrule: RESOURCES.is_small("healing")
    resources:
        **RESOURCES.of("healing"),
    params:
        settings=settings_for("healing"),
        code=code_of("analyse", calls="cabits.analysis.healing:heal"),
    script:
        "../scripts/analyse.py"


rule wound:
    """One run of a treatment's best dominant after a wound."""
    input:
        dominant=pieces_of("best"),
    output:
        table=PLAN.for_each_best("wound"),
    log:
        LOGS + "/wound/{treatment}.log",
    localrule: RESOURCES.is_small("wound")
    resources:
        **RESOURCES.of("wound"),
    params:
        settings=settings_for("wound"),
        code=code_of("analyse", calls="cabits.analysis.healing:example_wound"),
    script:
        "../scripts/analyse.py"
