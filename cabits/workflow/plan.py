"""Which tables and figures a study gets, for which treatments, and where their files lie."""

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

from cabits.automaton.task import DENSITY, TASKS
from cabits.checking.spelling import suggestion
from cabits.explorer.limits import size_problem
from cabits.report.figures import FIGURES, OWN_SECTION, Figure
from cabits.study.model import Study, Treatment


def _is_density(treatment: Treatment) -> bool:
    return treatment.task == DENSITY.name


def _has_answers(treatment: Treatment) -> bool:
    return treatment.task not in TASKS or not TASKS[treatment.task].blinks


# Analyses that make sense for some treatments only. All others suit every treatment.
SUITS: dict[str, Callable[[Treatment], bool]] = {
    "baselines": lambda treatment: treatment.lattice.dimensions == 1 and _is_density(treatment),
    "difficulty": _is_density,
    "sizes": lambda treatment: treatment.sections["sizes"].range is not None,
    "scorecard": lambda treatment: treatment.sections["scorecard"].shapes is not None,
    "healing": _has_answers,
    "wound": _has_answers,
}
OwnChart = str | Mapping[str, str] | None  # `file.py:name`, or the columns {"x": ..., "y": ...}


class Plan:
    """A rule enters its table by naming its output with `for_each_dominant` or `for_each_best`.

    A table is gathered from pieces: one file for each replicate, or one for each treatment.
    """

    def __init__(self, study: Study) -> None:
        self.study, self.folder = study, study.folder.as_posix()
        self.replicate = self.folder + "/replicates/{treatment}/{replicate}"
        self.treatment = self.folder + "/treatments/{treatment}"
        self.published_rules = self.folder + "/treatments/published_rules.parquet"
        self.explorer = self.folder + "/explorers/{treatment}.html"
        self.known_figures = dict(FIGURES)
        self._pieces = {
            "fitness": self.replicate + "/fitness.parquet",
            "dominants": self.replicate + "/dominant.parquet",
        }

    def for_each_dominant(self, table: str, chart: OwnChart = None) -> str:
        return self._enter(table, self.replicate, chart)

    def for_each_best(self, table: str, chart: OwnChart = None) -> str:
        return self._enter(table, self.treatment, chart)

    def _enter(self, table: str, place: str, chart: OwnChart) -> str:
        taken = {*self._pieces, "dominant", "population", *(self.known_figures if chart else ())}
        if table in taken or not table.isidentifier():
            raise SystemExit(f"An analysis needs a new name of letters, digits and _: {table!r}")
        self._pieces[table] = f"{place}/{table}.parquet"
        if isinstance(chart, str):
            self.known_figures[table] = Figure(OWN_SECTION, (table,), function=chart)
        elif chart:
            plain = "cabits.report.plain_chart:plain_chart"
            arguments = {"title": table.replace("_", " ").capitalize(), **chart}
            self.known_figures[table] = Figure(OWN_SECTION, (table,), plain, arguments)
        return self._pieces[table]

    def gets(self, treatment: Treatment, table: str) -> bool:
        """Whether a treatment has rows in a table."""
        if table == "dominants" or self.is_kept(treatment.name, table):
            return True
        if table == "fitness":
            return not self.study.dominants
        if not treatment.scope.analyse or table in treatment.scope.leave_out:
            return False
        if table in SUITS and not SUITS[table](treatment):
            return False
        if self._pieces[table].startswith(self.treatment):
            needed = (
                treatment.sections["best"].by.replace("sizes", "accuracy")
                if table == "best"
                else "best"
            )
            return self.gets(treatment, needed)
        return True

    def is_kept(self, treatment: str, table: str) -> bool:
        """Whether these rows come from the published study that this one extends."""
        return table != "dominants" and treatment in self.study.stored_tables.get(table, ())

    def pieces(self, table: str, treatment: str) -> list[str]:
        if self.is_kept(treatment, table):
            return [f"{self.treatment.format(treatment=treatment)}/kept/{table}.parquet"]
        return self.expand(self._pieces[table], treatment)

    def expand(self, pattern: str, treatment: str) -> list[str]:
        numbers = self.study.treatments[treatment].replicate_numbers
        return list(
            dict.fromkeys(pattern.format(treatment=treatment, replicate=n) for n in numbers)
        )

    def all_pieces(self, table: str) -> list[str]:
        treatments = self.study.treatments.values() if table in self._pieces else ()
        pieces = [p for t in treatments if self.gets(t, table) for p in self.pieces(table, t.name)]
        if table == "baselines" and any(
            t.scope.analyse and table not in t.scope.leave_out and _is_density(t)
            for t in treatments
        ):
            return [self.published_rules, *pieces]
        return pieces

    def table_file(self, table: str) -> str:
        return f"{self.folder}/tables/{table}.parquet"

    def tables(self) -> dict[str, str]:
        return {table: self.table_file(table) for table in self._pieces if self.all_pieces(table)}

    def stages(self) -> dict[str, str | None]:
        """For each rule that makes pieces: its table, if the study has that."""
        rules, tables = {"fitness": "evolve", "dominants": "dominant"}, self.tables()
        return {rules.get(table, table): tables.get(table) for table in self._pieces}

    def figures(self) -> dict[str, list[str]]:
        """For each figure that the study gets, the paths of its charts without their suffix."""
        tables, stems = self.tables(), {}
        for name, figure in self.known_figures.items():
            wanting = [t for t in self.study.treatments.values() if name not in t.scope.leave_out]
            if figure.for_each_treatment:
                shown = [t for t in wanting if all(self.gets(t, piece) for piece in figure.pieces)]
                stems[name] = [f"{self.folder}/charts/{name}-{t.name}" for t in shown]
            elif wanting and set(figure.tables) <= set(tables):
                stems[name] = [f"{self.folder}/charts/{name}"]
        return {name: paths for name, paths in stems.items() if paths}

    def chart_files(self) -> list[str]:
        return [
            stem + suffix
            for name, stems in self.figures().items()
            for stem in stems
            for suffix in self.known_figures[name].formats
        ]

    def explorers(self) -> list[str]:
        return [
            self.explorer.format(treatment=t.name)
            for t in self.study.treatments.values()
            if self.gets(t, "best")
            and "explorer" not in t.scope.leave_out
            and not size_problem(t.lattice)
        ]

    def report_figures(self) -> list[dict[str, Any]]:
        return [
            self.known_figures[name].for_report(name, stems)
            for name, stems in self.figures().items()
        ]

    def former_files(self) -> Iterator[Path]:
        """Tables and charts that the study no longer gets, which would pass for part of it."""
        current = {*self.tables().values(), *self.chart_files(), *self.explorers()}
        ever = [path.name for path in self.study.folder.glob("treatments/*") if path.is_dir()]
        possible = [self.table_file(table) for table in self._pieces] + [
            f"{self.folder}/charts/{stem}{suffix}"
            for name, figure in self.known_figures.items()
            for stem in ([f"{name}-{t}" for t in ever] if figure.for_each_treatment else [name])
            for suffix in figure.formats
        ]
        possible += [self.explorer.format(treatment=name) for name in ever]
        return (Path(path) for path in possible if path not in current and Path(path).exists())

    def problems(self) -> list[str]:
        """What can be checked only once every rule has entered its table."""
        tables = self._pieces.keys() - {"dominants", "fitness"}
        known = sorted({*tables, *self.known_figures, "explorer"})
        named = {name for t in self.study.treatments.values() for name in t.scope.leave_out}
        return [
            f"leave_out cannot hold {name!r}; {suggestion(name, known)}"
            for name in sorted(named - set(known))
        ]
