"""Charts from other libraries' tables, and as files on awkward machines."""

import shlex
import subprocess
import sys
from pathlib import Path

import altair as alt
import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import pytest
from PIL import Image

import cabits
from cabits import charts

TABLES = Path(__file__).parents[2] / "results" / "published" / "tables"
DRAWN_FROM = {
    "accuracy": ["accuracy", "best"],
    "baselines": ["baselines"],
    "difficulty": ["difficulty"],
    "memory_knockout": ["knockout"],
    "rule_density": ["rule_density", "dominants"],
    "scaling": ["scaling"],
    "self_organization": ["knockout"],
    "visited_density": ["rule_density"],
}


def indexed_by_category(path):
    return pd.read_parquet(path).astype({"treatment": "category"}).set_index("treatment")


@pytest.mark.parametrize("figure", DRAWN_FROM)
def test_pandas_and_arrow_give_the_chart_that_polars_gives(figure):
    def spec(read):
        tables = (read(TABLES / f"{name}.parquet") for name in DRAWN_FROM[figure])
        return getattr(charts, f"{figure}_chart")(*tables).to_dict(validate=False)

    expected = spec(cabits.read_table)
    assert all(spec(read) == expected for read in (indexed_by_category, pq.read_table))


def test_an_example_run_may_be_a_pandas_frame():
    best = cabits.named("best-2d")
    example = cabits.analysis.example_run(best.machine, best.lattice, rng=0)
    for draw in (charts.example_chart, charts.memory_chart):
        assert draw(example=example.to_pandas()).to_dict() == draw(example).to_dict()


def test_a_missing_column_is_named():
    with pytest.raises(ValueError, match=r"usage_chart needs a column.*gates"):
        charts.usage_chart(pd.DataFrame({"treatment": ["a"]}))


@pytest.fixture
def small_run():
    return charts.run_chart([[0, 1, 0], [1, 1, 0]], "Named \x07 oddly")


def test_a_pdf_is_saved_whichever_transformer_a_notebook_chose(small_run, tmp_path):
    with alt.data_transformers.enable("vegafusion"):
        charts.save_chart(small_run, tmp_path / "run.pdf")
        assert alt.data_transformers.active == "vegafusion"
    assert (tmp_path / "run.pdf").read_bytes().startswith(b"%PDF")


def test_letters_that_no_font_has_are_named(tmp_path):
    unassigned = "\u0378"
    chart = charts.run_chart([[0, 1, 0]], f"Gács {unassigned}")
    with pytest.warns(UserWarning, match=f"no installed font has {unassigned}, so"):
        charts.save_chart(chart, tmp_path / "run.png")


@pytest.mark.parametrize("shape", [(2, 70_000), (70_000, 3), (2, 70_000, 3), (2, 3_000, 3, 3)])
def test_a_gif_too_large_for_its_format_is_scaled_down(shape, tmp_path, monkeypatch):
    monkeypatch.setattr(charts.pixels, "MOST_ANIMATION_FRAMES", 3)
    with pytest.warns(UserWarning, match=r"scaled down.*one cell in \d+ is drawn"):
        charts.save_animation(np.random.default_rng(0).integers(2, size=shape), tmp_path / "a.gif")
    with Image.open(tmp_path / "a.gif") as gif:
        assert gif.n_frames > 1


@pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit -v")
def test_a_capped_address_space_gives_a_plain_run_or_a_message(tmp_path):
    def capped(line):
        command = f"ulimit -v 32000000; {shlex.quote(sys.executable)} -m cabits {line}"
        return subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True)

    drawn, refused = capped("run gkl --out run.png"), capped("show gkl --out wiring.svg")
    assert (drawn.returncode, refused.returncode) == (0, 2)
    assert np.asarray(Image.open(tmp_path / "run.png").convert("L")).std() > 50
    assert all(words in refused.stderr for words in ("30.5 GiB (ulimit -v)", ".dot"))
    assert [path.name for path in tmp_path.iterdir()] == ["run.png"]
