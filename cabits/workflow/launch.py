"""What happens before any job starts: the config is checked, and stage names become targets."""

import sys
from collections.abc import Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import Any

import yaml

from cabits.checking.errors import InputError
from cabits.checking.sections import SettingsError
from cabits.report.figures import FIGURES
from cabits.storage.files import write_text
from cabits.study.config import read_study
from cabits.study.model import STUDY_FILE, Study
from cabits.workflow.files import ALL_FORMATS, ANALYSES, TREATMENT
from cabits.workflow.orders import Orders


def checked_study(config: Mapping[str, Any], workflow: Any) -> Study:
    """The study, or an exit that lists every problem under the file that caused it."""
    overriding = workflow.config_settings.configfiles
    paths = sorted(workflow.configfiles, key=lambda path: path in overriding)
    trees = {str(path): _tree(Path(path)) for path in paths}
    problems = [
        (source, key, "is given twice")
        for source, tree in trees.items()
        for key in _repeated_keys(tree)
    ]
    try:
        study = read_study(config)
        if not problems:
            return study
    except SettingsError as error:
        keys = {source: set(_keys(tree)) for source, tree in trees.items()}
        given = yaml.safe_dump(dict(workflow.config_settings.config))
        keys["--config"] = set(_keys(yaml.compose(given)))
        problems += [(_source_of(key, keys), key, cause) for key, cause in error.problems]
    lines = [f"  {_short(source)}: {key} {cause}" for source, key, cause in problems]
    sys.exit(
        "\n".join(["The config cannot be used (config/README.md describes every key):", *lines])
    )


def allow_stages_as_targets(study: Study, workflow: Any) -> None:
    """Snakemake refuses a rule with wildcards as a target, so name the stage's table instead.

    It has no hook between learning its targets and using them, hence the wrapped private method.
    Should that go, `snakemake knockout` fails as in any workflow, and all else still works.
    """
    prepare_dag = getattr(workflow, "_prepare_dag", None)
    if prepare_dag is None:
        return
    tables = {stage: stage for stage in (*ANALYSES, "baselines", "best", "examples")}
    tables |= {"evolve": "fitness", "dominant": "dominants"}
    files = {
        workflow.modifier.modify_rulename(
            stage
        ): f"{study.folder.as_posix()}/tables/{table}.parquet"
        for stage, table in tables.items()
    }

    def with_stages(*arguments: Any, **options: Any) -> Any:
        settings = workflow.dag_settings
        stages = files.keys() & set(settings.targets)
        if settings.forcetargets:
            settings.forcerun = frozenset(settings.forcerun) | stages
        settings.targets = frozenset(files.get(target, target) for target in settings.targets)
        return prepare_dag(*arguments, **options)

    workflow._prepare_dag = with_stages


def written_orders(study: Study) -> Orders:
    orders = Orders(study)
    try:
        orders.write_all()
    except InputError as error:
        sys.exit(str(error))
    return orders


def record_study(study: Study) -> None:
    try:
        write_text(study.folder / STUDY_FILE, config_text(study.as_config()))
    except InputError as error:
        sys.exit(str(error))


def remove_former_pictures(study: Study) -> None:
    """Those of treatments that left the study, which would pass for part of it."""
    for folder in study.folder.glob(TREATMENT.format(treatment="*")):
        if folder.is_dir() and folder.name not in study.treatments:
            for figure, suffix in product(FIGURES, ALL_FORMATS):
                (study.folder / "charts" / f"{figure}-{folder.name}{suffix}").unlink(
                    missing_ok=True
                )


def config_text(config: Mapping[str, Any]) -> str:
    text = yaml.safe_dump(config, sort_keys=False, default_flow_style=None, allow_unicode=True)
    return f"# Every setting of this study, as cabits read it. --configfile accepts it.\n{text}"


def _tree(path: Path) -> yaml.Node | None:
    try:
        tree: yaml.Node | None = yaml.compose(path.read_bytes())
    except (OSError, yaml.YAMLError):  # Snakemake has read it already; it may be JSON with tabs
        return None
    return tree


def _keys(node: yaml.Node | None, prefix: str = "") -> Iterator[str]:
    """Every key of a YAML tree, spelt as problems spell them."""
    if isinstance(node, yaml.MappingNode):
        children = [(f"{prefix}.{key.value}".lstrip("."), value) for key, value in node.value]
    elif isinstance(node, yaml.SequenceNode):
        children = [(f"{prefix}[{number}]", value) for number, value in enumerate(node.value)]
    else:
        return
    for key, value in children:
        yield key
        yield from _keys(value, key)


def _repeated_keys(tree: yaml.Node | None) -> list[str]:
    """YAML lets the later of two equal keys win without a word."""
    keys = list(_keys(tree))
    repeated = [key for key in dict.fromkeys(keys) if keys.count(key) > 1]
    return [
        key
        for key in repeated
        if not key.startswith(tuple(f"{r}{c}" for r in repeated for c in ".["))
    ]


def _source_of(key: str, keys: Mapping[str, set[str]]) -> str:
    """The last source to give this key, or else what holds it."""
    while key:
        for source in reversed(list(keys)):
            if key in keys[source]:
                return source
        key = key.rpartition(".")[0]
    return next((source for source in reversed(list(keys)) if keys[source]), "config")


def _short(source: str) -> str:
    path = Path(source)
    return str(path.relative_to(Path.cwd())) if path.is_relative_to(Path.cwd()) else source
