"""The one self-contained page of a study."""

import base64
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import polars as pl

import cabits
from cabits.charts.export import page
from cabits.report.headline import headline


def report_page(
    name: str,
    tables: Mapping[str, pl.DataFrame],
    figures: Sequence[Mapping[str, Any]],
    scripts: str,
    explorers: Sequence[Path] = (),
) -> str:
    """`figures` come from `Figure.for_report`. `explorers` lie in a folder beside the report."""
    sections: dict[str, list[dict[str, Any]]] = {}
    for number, figure in enumerate(figures, start=1):
        charts = [_chart(Path(path), figure["animated"]) for path in figure["specs"]]
        sections.setdefault(figure["section"], []).append(
            {"number": number, "caption": figure["caption"], "charts": charts}
        )
    return page(
        "report.html",
        name=name,
        headline=headline(tables),
        sections=sections,
        explorers=[
            {
                "treatment": path.stem,
                "link": "/".join(path.parts[-2:]),
                "html": path.read_text("utf-8"),
            }
            for path in explorers
        ],
        scripts=scripts,
        version=cabits.__version__,
    )


def _chart(path: Path, animated: bool) -> dict[str, Any]:
    spec = json.loads(path.read_text(encoding="utf-8"))
    # As HTML the title and notes can wrap on a narrow screen.
    title = spec.pop("title", path.stem)
    chart = {
        "title": title["text"] if isinstance(title, dict) else title,
        "notes": spec.get("usermeta", {}).get("notes", []),
        "spec": spec,
    }
    gif = base64.b64encode(path.with_suffix(".gif").read_bytes()).decode() if animated else None
    return chart | {"animation": gif and f"data:image/gif;base64,{gif}"}
