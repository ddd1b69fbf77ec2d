"""The docs' examples run, and their links and lists are whole."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
import yaml

import cabits
from cabits.cli.main import main
from cabits.machines.named import NAMES
from cabits.study.config import read_study

ROOT = Path(__file__).parents[2]
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), ROOT / "config" / "README.md"]
PAGES = sorted(str(page.relative_to(ROOT)) for page in PAGES)


def blocks(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.M | re.S)


@pytest.fixture
def in_a_clone(tmp_path, monkeypatch):
    for study in ("published", "published-exact-1d"):
        shutil.copytree(ROOT / "results" / study, tmp_path / "results" / study)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")])
def test_python_examples_run_and_save_what_they_name(page, in_a_clone):
    code = "\n".join(blocks(page, "python"))
    exec(code, {})
    assert all(Path(name).stat().st_size for name in re.findall(r'"(\w+\.(?:png|svg))"', code))


@pytest.mark.parametrize(
    "page", [page for page in PAGES if re.search("^cabits ", "".join(blocks(page, "sh")), re.M)]
)
def test_cabits_commands_run(page, in_a_clone):
    lines = re.findall(r"^cabits (.*)", "".join(blocks(page, "sh")), re.M)
    assert [main(shlex.split(line, comments=True)) for line in lines] == [0] * len(lines)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "yaml")])
def test_config_examples_are_accepted(page, in_a_clone):
    tasks = [code for code in blocks(page, "python") if code.startswith("def third")]
    Path("tasks.py").write_text("".join(tasks))
    for config in map(yaml.safe_load, blocks(page, "yaml")):
        assert read_study(config).name == config["name"]


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", (ROOT / page).read_text(encoding="utf-8"))
    assert [link for link in links if not ((ROOT / page).parent / link).exists()] == []


def test_the_api_page_has_every_public_name():
    text = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    names = [*cabits.__all__, *cabits.analysis.__all__, *cabits.charts.__all__]
    assert [name for name in names if not re.search(rf"[`.]{name}[`(]", text)] == []


def test_the_page_of_machines_has_every_name():
    text = (ROOT / "docs" / "machines.md").read_text(encoding="utf-8")
    assert [name for name in NAMES if f"`{name}`" not in text] == []


@pytest.mark.parametrize("page", ["README.md", "docs/signals.md", "docs/formulas.md"])
def test_the_formulas_shown_are_those_of_exact_1d(page):
    formulas = str(cabits.named("exact-1d").machine).partition("\n")[2]
    assert f"```\n{formulas}\n```" in (ROOT / page).read_text(encoding="utf-8")


def test_the_tutorials_experiment_gives_its_contrast(unstarted, monkeypatch):
    (config,), (code,) = (blocks("docs/tutorial.md", language) for language in ("yaml", "py"))
    (unstarted.path / "mine.yaml").write_text(config)
    unstarted.run("contrasts", "--config", "replicates=2", "evolution={updates: 5}")
    monkeypatch.chdir(unstarted.path)
    exec(code, found := {"cabits": cabits})
    assert found["contrasts"].select("treatment", "against").rows() == [("hidden", "signals")]


@pytest.mark.parametrize("page", PAGES)
def test_links_to_headings_find_them(page):
    text = (ROOT / page).read_text(encoding="utf-8")
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#([^)]+)\)", text):
        linked = ((ROOT / page).parent / target).read_text(encoding="utf-8") if target else text
        headings = re.findall(r"^#+ (.*)", linked.lower(), re.M)
        assert anchor in [re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in headings]
