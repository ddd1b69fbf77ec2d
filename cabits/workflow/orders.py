"""Settings files: each job's first input, named by a hash of all that decides its result.

A changed setting or changed code makes a new file, and so a rerun, even where Snakemake's own
records are lost. Equal settings, however spelt, make the same file. None is ever rewritten.
"""

import hashlib
import json
from collections.abc import Callable
from dataclasses import asdict
from functools import wraps
from importlib.metadata import version
from pathlib import Path
from typing import Any

from cabits.report import figures
from cabits.storage.files import write_text
from cabits.study.identity import evolution_identity
from cabits.study.model import Study, digest
from cabits.workflow.code import code_fingerprint
from cabits.workflow.files import ANALYSES, Files

Order = dict[str, Any]


def _filed(make: Callable[..., Order]) -> Callable[..., str]:
    """Turn a method that makes an order into one that gives the path of its file."""

    @wraps(make)
    def path_of(self: "Orders", *arguments: str) -> str:
        key = (make.__name__, *arguments)
        if key not in self.paths:
            order = make(self, *arguments)
            path = self.study.folder / "settings" / f"{order['stage']}-{digest(order)[:16]}.json"
            if not path.exists():
                write_text(path, json.dumps(order, indent=1))
            self.paths[key] = path.as_posix()
        return self.paths[key]

    return path_of


def _order(stage: str, settings: dict[str, Any], *more_code: str) -> Order:
    module = f"cabits.jobs.{stage}"
    code = code_fingerprint(module, *more_code)
    return {"stage": stage, "module": module, "settings": settings, "code": code}


class Orders:
    def __init__(self, study: Study) -> None:
        self.study, self._files = study, Files(study)
        self.paths: dict[tuple[str, ...], str] = {}

    def write_all(self) -> None:
        """Snakemake lists a folder once, so every file must be there before it looks."""
        self.baselines()
        self.scripts()
        self.report()
        self.publish()
        for table in self._files.tables:
            self.table(table)
        for name in self.study.treatments:
            for order in (self.evolve, self.dominant, self.baselines, self.best, self.examples):
                order(name)
            for stage in ANALYSES:
                self.analysis(stage, name)
        for figure in self._files.specs:
            if figures.FIGURES[figure].for_each_treatment:
                for name in self.study.treatments:
                    self.picture(figure, name)
            else:
                self.chart(figure)

    @_filed
    def evolve(self, name: str) -> Order:
        """The code is left out: the identity knows what it computes, not how."""
        treatment = self.study.treatments[name]
        settings = {
            **self._of_treatment(name, "machine", "evolution"),
            **asdict(treatment.lattice),
            "identity": evolution_identity(treatment),
        }
        if treatment.earlier:
            settings["earlier"] = self._files.of_earlier_stage(name)
        return _order("evolve", settings) | {"code": None}

    @_filed
    def dominant(self, name: str) -> Order:
        settings = {"treatment": name}
        if self.study.dominants:
            settings["stored"] = hashlib.sha256(Path(self.study.dominants).read_bytes()).hexdigest()
        return _order("dominant", settings)

    @_filed
    def analysis(self, stage: str, name: str) -> Order:
        return _order(stage, self._of_treatment(name, stage))

    @_filed
    def baselines(self, name: str = "") -> Order:
        settings = {"seed": self.study.seed, "baselines": asdict(self.study.baselines)}
        return _order("baselines", settings | ({"treatment": name} if name else {}))

    @_filed
    def best(self, name: str) -> Order:
        sources = {
            "accuracies": self._files.of_replicates(name, "accuracy"),
            "dominants": self._files.of_replicates(name, "dominant"),
        }
        return _order("best", self._of_treatment(name, "best") | sources)

    @_filed
    def examples(self, name: str) -> Order:
        return _order("examples", self._of_treatment(name))

    @_filed
    def table(self, table: str) -> Order:
        return _order("table", {"table": table, "pieces": self._files.pieces(table)})

    @_filed
    def scripts(self) -> Order:
        return _order("scripts", {name: version(name) for name in ("altair", "vl-convert-python")})

    @_filed
    def chart(self, figure: str) -> Order:
        arguments = {"treatments": list(self.study.treatments)} if figure == "baselines" else {}
        return self._drawing("chart", figure, {"arguments": arguments})

    @_filed
    def picture(self, figure: str, name: str) -> Order:
        parts = {"parts": self._files.of_replicates(name, "parts")} if figure == "parts" else {}
        return self._drawing("picture", figure, {"treatment": name, **parts})

    @_filed
    def report(self) -> Order:
        texts = _texts("captions/*", "templates/report.html", "templates/draw.js")
        return _order("report", {"specs": self._files.specs, "texts": texts})

    @_filed
    def publish(self) -> Order:
        settings = {
            "config": self.study.as_config(),
            "tables": self._files.tables,
            "charts": self._files.charts,
        }
        return _order("publish", settings)

    def _drawing(self, stage: str, figure: str, settings: dict[str, Any]) -> Order:
        texts = _texts("templates/chart.html", "templates/draw.js")
        module = f"cabits.charts.{figures.FIGURES[figure].module}"
        return _order(stage, {"figure": figure, "texts": texts, **settings}, module)

    def _of_treatment(self, name: str, *sections: str) -> dict[str, Any]:
        treatment = self.study.treatments[name]
        chosen = {section: asdict(treatment.sections[section]) for section in sections}
        return {"treatment": name, "seed": treatment.seed, **chosen}


def _texts(*patterns: str) -> str:
    """A fingerprint of templates and captions."""
    folder = Path(figures.__file__).parent
    paths = sorted(path for pattern in patterns for path in folder.glob(pattern))
    return digest([path.read_text(encoding="utf-8") for path in paths])[:16]
