"""Charts as files that need no network."""

import io
import json
import os
from functools import cache
from pathlib import Path
from typing import Any

import altair as alt
import jinja2
import vl_convert
from PIL import Image

from cabits.charts.theme import Chart
from cabits.checking.errors import InputError
from cabits.storage.files import write_bytes

FORMATS = (".svg", ".png", ".html", ".json")
_SUFFIXES = (*FORMATS, ".pdf")
_VEGA_LITE = "v" + "_".join(alt.VEGALITE_VERSION.split(".")[:2])


def save_chart(chart: Chart, *paths: str | os.PathLike[str]) -> None:
    """Save as .svg, .pdf, .png, interactive .html or Vega-Lite .json, by each path's suffix."""
    _save(chart, [Path(path) for path in paths], None)


def save_with_scripts(chart: Chart, paths: list[Path], scripts: Path) -> None:
    """As `save_chart`, with the output of `vega_scripts` read from a file: it is slow to make."""
    _save(chart, paths, scripts.read_text(encoding="utf-8"))


@cache
def vega_scripts() -> str:
    """Vega, Vega-Lite and Vega-Embed in one script."""
    return vl_convert.javascript_bundle(None, vl_version=_VEGA_LITE)  # type: ignore[arg-type]


def page(template: str, **values: Any) -> str:
    """Fill one of the package's HTML templates. Values are escaped."""
    loader = jinja2.PackageLoader("cabits.report")
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined
    )
    return environment.get_template(template).render(**values)


def _save(chart: Chart, paths: list[Path], scripts: str | None) -> None:
    for path in paths:
        if path.suffix.lower() not in _SUFFIXES:
            raise InputError(f"{path}: a chart's file must end in {', '.join(_SUFFIXES)}")
    spec = chart.to_dict(validate=False)

    @cache
    def svg() -> str:
        return vl_convert.vegalite_to_svg(spec, vl_version=_VEGA_LITE)

    for path in paths:
        match path.suffix.lower():
            case ".svg":
                content = svg().encode()
            case ".pdf":
                content = vl_convert.svg_to_pdf(svg())
            case ".png":
                content = _with_palette(vl_convert.svg_to_png(svg(), scale=2))
            case ".html":
                content = page("chart.html", spec=spec, scripts=scripts or vega_scripts()).encode()
            case _:
                content = json.dumps(spec).encode()
        write_bytes(path, content)


def _with_palette(png: bytes) -> bytes:
    """Charts have few colours, and with 256 their files are a fifth of the size."""
    image, buffer = Image.open(io.BytesIO(png)).convert("RGB"), io.BytesIO()
    image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(buffer, "PNG")
    return buffer.getvalue()
