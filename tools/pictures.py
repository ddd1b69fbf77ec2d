"""The docs' pictures."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl
from published import table

import cabits
from cabits import charts
from cabits.cli.main import main


def draw_all(folder: Path) -> None:
    main(["run", "exact-1d", "--shape", "99", "--out", str(folder / "exact-1d.png")])
    best = table("exact-1d", "best")["replicate"].item()
    grids = [
        table(name, "sizes").with_columns(treatment=pl.lit(name))
        for name in ("signals-2d", "signals-3d")
    ]
    for name, chart in {
        "lineage": charts.lineage_chart(table("exact-1d", "lineage").filter(replicate=best)),
        "grids": charts.sizes_chart(pl.concat(grids)),
    }.items():
        charts.save_chart(chart, folder / f"{name}.png")
    if browser := shutil.which("chromium"):
        _photograph_explorer(browser, folder / "explorer.png")
    else:
        print("Chromium is missing, so explorer.png stays as it is")


def _photograph_explorer(browser: str, picture: Path) -> None:
    from playwright.sync_api import sync_playwright

    lattice = cabits.named("exact-1d").lattice
    ic = cabits.draw_ics(lattice, 1, "closest", rng=0)[0]
    with TemporaryDirectory() as scratch, sync_playwright() as playwright:
        cabits.explore("exact-1d", ic=ic).save(path := Path(scratch, "page.html"))
        window = playwright.chromium.launch(executable_path=browser)
        page = window.new_page(viewport={"width": 1280, "height": 800})
        page.goto(path.as_uri())
        for _ in range(lattice.step_limit):
            page.locator("#step").dispatch_event("click")
        page.screenshot(path=picture)
