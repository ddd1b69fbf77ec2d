"""The figures that a study can have, in the paper's order, and what each is made from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cabits.workflow import SNAKEFILE

CAPTIONS = Path(SNAKEFILE).with_name("report")
TEMPLATES = Path(__file__).with_name("templates")
FORMATS = (".png", ".svg", ".html", ".json")
OWN_SECTION = "Further analyses"


@dataclass(frozen=True)
class Figure:
    """A chart of the whole study's `tables`, or a picture of each treatment's `pieces` of them."""

    section: str
    tables: tuple[str, ...] = ()
    function: str | None = None  # by default cabits.charts.<figure>:<figure>_chart
    arguments: Mapping[str, Any] = field(default_factory=dict)
    pieces: tuple[str, ...] = ()
    script: str = "chart"  # in workflow/scripts/
    more_formats: tuple[str, ...] = ()

    @property
    def for_each_treatment(self) -> bool:
        return bool(self.pieces)

    @property
    def formats(self) -> tuple[str, ...]:
        return (*FORMATS, *self.more_formats)

    def for_report(self, name: str, stems: list[str]) -> dict[str, Any]:
        caption = caption_file(name)
        return {
            "section": self.section,
            "caption": caption.read_text(encoding="utf-8") if caption.exists() else "",
            "specs": [f"{stem}.json" for stem in stems],
            "animated": name in ("large_run", "wound"),
        }


def _picture(section: str, script: str, pieces: tuple[str, ...], *more_formats: str) -> Figure:
    return Figure(section, pieces=pieces, script=f"{script}_picture", more_formats=more_formats)


FIGURES = {
    "fitness": Figure("Evolution and accuracy", ("fitness",)),
    "accuracy": Figure("Evolution and accuracy", ("accuracy", "best")),
    "run": _picture("Example solutions", "run", ("examples",), ".gif"),
    "rule_density": Figure("Rule density", ("rule_density", "dominants")),
    "visited_density": Figure("Rule density", ("rule_density",)),
    "memory_knockout": Figure("Self-adaptation", ("knockout",)),
    "memory": _picture("Self-adaptation", "memory", ("examples",)),
    "self_organization": Figure("Self-organization", ("knockout",)),
    "scaling": Figure("Scalability", ("scaling",)),
    "sizes": Figure("Scalability", ("sizes",)),
    "large_run": _picture("Scalability", "run", ("examples",), ".gif"),
    "robustness": Figure("Faults and wounds", ("robustness",)),
    "healing": Figure("Faults and wounds", ("healing",)),
    "wound": _picture("Faults and wounds", "wound", ("wound",), ".gif"),
    "wiring": _picture("The evolved machines", "wiring", ("best",), ".dot"),
    "parts": _picture("The evolved machines", "parts", ("best", "parts")),
    "usage": Figure("The evolved machines", ("dominants",)),
    "difficulty": Figure("Hard and easy cases", ("difficulty",)),
    "baselines": Figure("The published rules", ("baselines",)),
}


def caption_file(figure: str) -> Path:
    """Plain text, so that it serves both the report and `snakemake --report`."""
    return CAPTIONS / f"{figure}.rst"
