from importlib.metadata import version

from cabits.report.figures import FIGURES, OWN_SECTION, TEMPLATES, Figure, caption_file

CHART_PAGE = content_of(TEMPLATES / "chart.html", TEMPLATES / "draw.js")


def chart_files(name, figure):
    """The PNG goes into `snakemake --report`, with the caption that report.html has."""
    labels, stem = {"figure": name.replace("_", " ")}, f"{RESULTS}/charts/{name}"
    if figure.for_each_treatment:
        labels["treatment"], stem = "{treatment}", stem + "-{treatment}"
    caption = str(caption_file(name)) if name in FIGURES else None
    png = report(stem + ".png", caption=caption, category=figure.section, labels=labels)
    return [png, *(stem + suffix for suffix in figure.formats[1:])]


def chart_arguments(name):
    analysed = [t for t in STUDY.treatments.values() if t.scope.analyse]
    if name in ("baselines", "sizes", "robustness", "healing"):  # to keep each one's colour
        return {"treatments": [t.name for t in analysed]}
    if name == "accuracy":
        return {"as_in_paper": [t.name for t in analysed if t.is_as_in_paper]}
    return dict(PLAN.known_figures[name].arguments)


rule scripts:
    """The scripts that draw charts in a browser, so that pages need no network."""
    output:
        bundle=RESULTS + "/settings/vega.js",
    log:
        LOGS + "/scripts.log",
    localrule: True
    resources:
        **RESOURCES.of("chart"),
    params:
        versions=lambda wildcards: [version("altair"), version("vl-convert-python")],
        code=code_of("vega"),
    script:
        "../scripts/vega.py"


# One rule for each figure of cabits/report/figures.py.
for name, figure in FIGURES.items():
    if figure.for_each_treatment:

        rule:
            name:
                f"{name}_chart"
            input:
                **{table: pieces_of(table) for table in figure.pieces},
                scripts=rules.scripts.output.bundle,
            output:
                chart_files(name, figure),
            log:
                f"{LOGS}/chart/{name}" + "-{treatment}.log",
            localrule: True
            resources:
                **RESOURCES.of("picture"),
            params:
                figure=name,
                script=figure.script,
                page=CHART_PAGE,
                code=code_of(figure.script),
            script:
                "../scripts/{params.script}.py"

    else:

        rule:
            name:
                f"{name}_chart"
            input:
                tables=[PLAN.table_file(table) for table in figure.tables],
                scripts=rules.scripts.output.bundle,
            output:
                chart_files(name, figure),
            log:
                f"{LOGS}/chart/{name}.log",
            localrule: True
            resources:
                **RESOURCES.of("chart"),
            params:
                arguments=chart_arguments(name),
                page=CHART_PAGE,
                code=code_of("chart", calls=figure.function or f"cabits.charts.{name}:{name}_chart"),
            script:
                "../scripts/chart.py"


rule own_chart:
    """The chart of an analysis that a study's own Snakefile adds."""
    input:
        tables=[PLAN.table_file("{figure}")],
        scripts=rules.scripts.output.bundle,
    output:
        chart_files("{figure}", Figure(OWN_SECTION)),
    log:
        LOGS + "/chart/{figure}.log",
    wildcard_constraints:
        figure=rf"(?!(?:{any_of(FIGURES)})\.)\w+",
    localrule: True
    resources:
        **RESOURCES.of("chart"),
    params:
        arguments=lambda wildcards: chart_arguments(wildcards.figure),
        page=CHART_PAGE,
        code=lambda wildcards: code_of("chart", PLAN.known_figures[wildcards.figure].function),
    script:
        "../scripts/chart.py"


rule charts:
    """Every chart."""
    input:
        lambda wildcards: PLAN.chart_files(),
    localrule: True
