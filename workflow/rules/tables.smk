def pieces_of_table(wildcards):
    if wildcards.table not in PLAN.tables():
        raise WorkflowError(f"This study's tables are {', '.join(PLAN.tables())}")
    return PLAN.all_pieces(wildcards.table)


def stored_table(wildcards):
    return f"{STUDY.extends}/tables/{wildcards.table}.parquet"


rule table:
    """One tidy table of all treatments and replicates."""
    input:
        pieces_of_table,
    output:
        PLAN.table_file("{table}"),
    log:
        LOGS + "/table/{table}.log",
    localrule: True
    resources:
        **RESOURCES.of("table"),
    params:
        code=code_of("table"),
    script:
        "../scripts/table.py"


rule kept:
    """One treatment's rows of a table of the published study that this one extends."""
    input:
        table=lambda wildcards: ancient(stored_table(wildcards)),
    output:
        PLAN.treatment + "/kept/{table}.parquet",
    log:
        LOGS + "/kept/{treatment}/{table}.log",
    localrule: True
    resources:
        **RESOURCES.of("table"),
    params:
        content=lambda wildcards: content_of(stored_table(wildcards)),
        code=code_of("kept"),
    script:
        "../scripts/kept.py"


rule tables:
    """Every table, also those of rules that come after this one."""
    input:
        lambda wildcards: list(PLAN.tables().values()),
    localrule: True
