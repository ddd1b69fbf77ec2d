"""The files of a study, relative to its folder."""

from cabits.report.figures import FIGURES
from cabits.study.model import Study

ANALYSES = ("accuracy", "knockout", "rule_density", "scaling", "difficulty", "parts")
REPLICATE = "replicates/{treatment}/{replicate}"
TREATMENT = "treatments/{treatment}"
PUBLISHED_RULES = "treatments/published_rules.parquet"
SCRIPTS = "settings/vega.js"
FORMATS = (".png", ".svg", ".html", ".json")
EXTRA_FORMATS = {"run": (".gif",), "large_run": (".gif",), "wiring": (".dot",)}
ALL_FORMATS = set(FORMATS).union(*EXTRA_FORMATS.values())


class Files:
    def __init__(self, study: Study) -> None:
        self._study = study

    @property
    def tables(self) -> list[str]:
        """Stored dominants have no history of fitness."""
        evolved = [] if self._study.dominants else ["fitness"]
        return [*evolved, "dominants", *ANALYSES, "baselines", "best", "examples"]

    def of_replicates(self, treatment: str, piece: str) -> list[str]:
        return [
            f"{REPLICATE.format(treatment=treatment, replicate=number)}/{piece}.parquet"
            for number in self._study.treatments[treatment].replicate_numbers
        ]

    def of_earlier_stage(self, treatment: str) -> dict[str, list[str]]:
        """What a treatment with `evolution.after` starts from."""
        earlier = self._study.treatments[treatment].earlier
        pieces = ("population", "fitness")
        return {piece: self.of_replicates(earlier.name, piece) for piece in pieces if earlier}

    def pieces(self, table: str) -> list[str]:
        """What a table is gathered from."""
        treatments = self._study.treatments
        if table in ("best", "examples"):
            return [f"{TREATMENT.format(treatment=name)}/{table}.parquet" for name in treatments]
        if table == "baselines":
            rings = [name for name in treatments if treatments[name].lattice.dimensions == 1]
            return [
                PUBLISHED_RULES,
                *(p for name in rings for p in self.of_replicates(name, table)),
            ]
        piece = "dominant" if table == "dominants" else table
        return [path for name in treatments for path in self.of_replicates(name, piece)]

    @property
    def specs(self) -> dict[str, list[str]]:
        """The Vega-Lite files of each figure. Its other formats lie beside them."""
        return {
            name: [f"charts/{name}-{treatment}.json" for treatment in self._study.treatments]
            if figure.for_each_treatment
            else [f"charts/{name}.json"]
            for name, figure in FIGURES.items()
            if set(figure.tables) <= set(self.tables)
        }

    @property
    def charts(self) -> list[str]:
        """Every file of every figure."""
        return [
            spec.removesuffix(".json") + suffix
            for name, specs in self.specs.items()
            for spec in specs
            for suffix in (*FORMATS, *EXTRA_FORMATS.get(name, ()))
        ]
