from cabits.explorer import WEB


report: "../report/workflow.rst"


rule explorer:
    """A page on which to play with a treatment's best dominant."""
    input:
        best=pieces_of("best"),
    output:
        PLAN.explorer,
    log:
        LOGS + "/explorer/{treatment}.log",
    localrule: True
    resources:
        **RESOURCES.of("picture"),
    params:
        page=content_of(*sorted(WEB.iterdir())),
        code=code_of("explorer"),
    script:
        "../scripts/explorer.py"


rule explorers:
    """Every treatment's explorer."""
    input:
        lambda wildcards: PLAN.explorers(),
    localrule: True


rule report:
    """One self-contained page with the headline numbers and every figure."""
    input:
        scripts=rules.scripts.output.bundle,
        tables=lambda wildcards: list(PLAN.tables().values()),
        charts=lambda wildcards: PLAN.chart_files(),
        explorers=lambda wildcards: PLAN.explorers(),
    output:
        RESULTS + "/report.html",
    log:
        LOGS + "/report.log",
    localrule: True
    resources:
        **RESOURCES.of("report"),
    params:
        figures=lambda wildcards: PLAN.report_figures(),
        page=content_of(TEMPLATES / "report.html", TEMPLATES / "draw.js"),
        code=code_of("report"),
    script:
        "../scripts/report.py"


rule publish:
    """Copy the outcome to results/published/. It is no output, so Snakemake never removes it."""
    input:
        rules.tables.input,
        rules.charts.input,
        rules.explorers.input,
        rules.report.output,
    log:
        LOGS + "/publish.log",
    localrule: True
    resources:
        **RESOURCES.of("publish"),
    params:
        study=STUDY,
    script:
        "../scripts/publish.py"
