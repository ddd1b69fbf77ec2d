"""What a tiny study leaves behind."""

import json
import shutil
import zipfile

import numpy as np
import pytest
import yaml
from studies import TINY

import cabits
from cabits.cli.main import main
from cabits.report.figures import FIGURES, caption_file
from cabits.storage.parquet import read_stamp
from cabits.workflow.drawing import NOT_DRAWN

pytestmark = pytest.mark.xdist_group("finished")
REPLICATES = {("ring", 1), ("ring", 2), ("sheet", 1), ("cube", 1)}
COLUMNS = {
    "fitness": "update min_fitness mean_fitness max_fitness mean_generation",
    "dominants": "genome fitness shape radius hidden fan_in fan_out",
    "accuracy": "ics criterion samples accuracy accuracy_low accuracy_high",
    "knockout": "delta_w s_op accuracy accuracy_no_memory accuracy_no_communication",
    "rule_density": "sampled exact visited",
    "scaling": "scale cells ics criterion samples accuracy",
}


@pytest.mark.parametrize("name", COLUMNS)
def test_tables_are_tidy_and_stamped(name, finished):
    table = finished.table(name)
    assert set(COLUMNS[name].split()) <= set(table.columns)
    assert set(table.select("treatment", "replicate").rows()) == REPLICATES
    stamp = read_stamp(finished.results / "tables" / f"{name}.parquet")
    assert (stamp["format_version"], stamp["numpy_version"]) == (3, np.__version__)
    assert stamp["settings"]["sheet"]["seed"] == 2014


def test_the_dominant_is_the_fittest_of_the_kept_population(finished):
    population = cabits.read_table(finished.results / "replicates/sheet/1/population.parquet")
    dominant = cabits.load(finished.results / "tables/dominants.parquet", "sheet")
    last = finished.table("fitness").filter(treatment="sheet", update=20)
    assert dominant.fitness == population["fitness"].max() == last["max_fitness"].item()
    assert dominant.machine == cabits.decode(dominant.genome, dominant.lattice, fan_in=(1, 4))


def test_every_figure_comes_in_every_format(finished):
    files = {path.name for path in (finished.results / "charts").iterdir()}
    for name, figure in FIGURES.items():
        stem = name + "-cube" * figure.for_each_treatment
        assert {f"{stem}.{suffix}" for suffix in ("svg", "png", "html")} <= files
    assert {"wiring-ring.dot", "large_run-sheet.gif"} <= files
    assert NOT_DRAWN not in (finished.results / "report.html").read_text(encoding="utf-8")


def test_the_evolve_command_equals_the_studys_replicate(finished, tmp_path):
    line = "evolve --shape 35 --radius 2 --treatment ring --replicate 2 --population 40"
    line += " --updates 20 --initial-genome-size 1500 --out"
    assert main([*line.split(), str(tmp_path / "final.parquet")]) == 0
    kept = cabits.read_table(finished.results / "replicates/ring/2/population.parquet")
    assert cabits.read_table(tmp_path / "final.parquet").equals(kept)


def test_results_do_not_depend_on_cores_or_on_other_treatments(finished, unstarted):
    unstarted.configure(treatments=TINY["treatments"][1:2])
    unstarted.run("scaling", "accuracy", cores=1)
    for name in ("scaling", "accuracy"):
        assert unstarted.table(name).equals(finished.table(name).filter(treatment="sheet"))


def test_publishing_and_analysing_stored_dominants(study):
    study.run("publish")
    published = study.path / "results" / "published"
    assert json.loads((published / "run.json").read_text())["cpu_seconds"] > 0
    assert yaml.safe_load((published / "config.yaml").read_text())["name"] == "tiny"
    assert "exists already" in study.run("publish", succeeds=False)
    assert (published / "report.html").exists()

    first = study.table("knockout")
    shutil.rmtree(study.results)
    assert study.jobs()["evolve"] == 4
    study.configure(dominants="results/published/tables/dominants.parquet")
    assert {"report", "evolve", "fitness_chart"} & set(study.jobs()) == {"report"}
    assert study.jobs("knockout", really=True) == {"dominant": 4, "knockout": 4, "table": 1}
    assert study.table("knockout").equals(first)


def test_snakemakes_own_report_has_the_captions(study):
    study.run("--report", "report.zip")
    with zipfile.ZipFile(study.path / "report.zip") as archive:
        page = archive.read("report/report.html").decode()
    assert caption_file("scaling").read_text()[:40] in page


def test_the_workflow_is_a_module(unstarted):
    (unstarted.path / "Snakefile").write_text(
        "from cabits.workflow import SNAKEFILE\n"
        "module cabits_study:\n    snakefile: SNAKEFILE\n    config: config\n"
        "use rule * from cabits_study as ca_*\n"
    )
    unstarted.configure(treatments=TINY["treatments"][1:2])
    assert unstarted.jobs("ca_study")["ca_report"] == 1
    unstarted.run("ca_accuracy")
    assert len(unstarted.table("accuracy")) == 1


@pytest.mark.parametrize("width", [1280, 375])
def test_the_report_draws_offline(width, finished):
    browser_path = shutil.which("chromium") or shutil.which("google-chrome")
    if not browser_path:
        pytest.skip("needs Chromium on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=browser_path)
        page = browser.new_page(viewport={"width": width, "height": 800}, offline=True)
        trouble = []
        page.on("console", lambda message: trouble.append(message.text))
        page.on("pageerror", lambda error: trouble.append(str(error)))
        page.on("requestfailed", lambda request: trouble.append(request.url))
        page.goto((finished.results / "report.html").as_uri())
        charts = len(list(finished.results.glob("charts/*.json")))
        page.wait_for_function(f"document.querySelectorAll('.chart svg').length == {charts}")
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        best = finished.table("best")["accuracy"][0]
        assert f"{best:.1%}" in page.inner_text("table")

        page.goto((finished.results / "charts" / "accuracy.html").as_uri())
        page.locator(".mark-symbol.role-mark path").first.hover(force=True)
        assert "n = 1,000" in page.inner_text("#vg-tooltip-element")
        assert not trouble
