"""What happens before any job starts: the config is checked and fixed, and old results judged."""

import json
import os
import signal
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

import yaml
from snakemake.logging import logger

from cabits.checking.errors import InputError
from cabits.checking.sections import SettingsError
from cabits.files import write_text
from cabits.study.config import read_study
from cabits.study.model import RESULTS, STUDY_FILE, Study, config_text, digest
from cabits.study.own_tasks import check_task
from cabits.workflow import internals
from cabits.workflow.config_sources import Sources
from cabits.workflow.job import SNAKEMAKE_PID, recipe, recipe_in
from cabits.workflow.plan import Plan


def planned(config: Mapping[str, Any], workflow: Any) -> Plan:
    """The plan of the study that this run of Snakemake began with."""
    if workflow.storage_settings.default_storage_provider:
        sys.exit(
            "cabits cannot use --default-storage-provider: checkpoints need a folder that all jobs "
            "share. Run without it, and copy results/ afterwards."
        )
    # A cluster's job reads the config files again, whatever has become of them meanwhile. So a
    # variable leads it to a copy. A workflow may hold several studies, as modules.
    variable = next(v for n in count() if (v := f"CABITS_STUDY_{n}") not in workflow.envvars)
    try:
        if workflow.is_main_process:
            study = _checked_study(config, workflow)
            copy = Path(".snakemake", "cabits", f"{digest(study.as_config())[:16]}.json")
            if not copy.exists():
                write_text(copy, json.dumps(study.as_config()))
            os.environ[variable] = copy.as_posix()
        else:
            study = read_study(json.loads(Path(os.environ[variable]).read_bytes()))
    except (InputError, SettingsError) as error:
        sys.exit(str(error))
    workflow.register_envvars(variable)
    os.environ[SNAKEMAKE_PID] = str(os.getpid())
    plan = Plan(study)
    if workflow.is_main_process:
        _guide_snakemake(plan, workflow)
    return plan


def begin(plan: Plan) -> None:
    """Once jobs are really going to run."""
    try:
        write_text(plan.study.folder / STUDY_FILE, config_text(plan.study.as_config()))
    except InputError as error:
        sys.exit(str(error))
    for path in plan.former_files():
        path.unlink()
    _pass_on_sigterm()


def _checked_study(config: Mapping[str, Any], workflow: Any) -> Study:
    """The study, or an exit that lists every problem under the file that caused it."""
    given = workflow.config_settings
    files = sorted(workflow.configfiles, key=lambda path: path in given.configfiles)
    sources = Sources([Path(file) for file in files], given.config, sys.argv)
    problems = []
    if not internals.is_module(workflow):  # a host's files and flags are its own affair
        problems += [*sources.repeated_flags(), *sources.repeated_keys()]
    try:
        study = read_study(config)
        problems += sources.changed_names({study.name, study.publish_as or "", *study.treatments})
        problems += [(sources.source_of("task"), "task", cause) for cause in _task_problems(study)]
    except SettingsError as error:
        problems += [(sources.source_of(key), key, cause) for key, cause in error.problems]
    _refuse(f"{source}: {key} {cause}" for source, key, cause in dict.fromkeys(problems))
    with suppress(yaml.YAMLError, ValueError):
        unquoted = RESULTS / str(yaml.safe_load(study.name))
        if unquoted.is_dir() and not study.folder.exists():
            logger.warning(f"If {unquoted} holds this study, rename it to {study.folder} first.")
    return study


def _task_problems(study: Study) -> Iterator[str]:
    for treatment in study.treatments.values():
        largest = treatment.sections["evolution"].largest(treatment.lattice)
        try:
            check_task(treatment.task, {treatment.lattice, largest, treatment.lattice.scaled(2)})
        except InputError as error:
            yield f"names {error}"


def _refuse(problems: Iterable[str]) -> None:
    if lines := "".join(f"\n  {problem}" for problem in problems):
        sys.exit(f"The config cannot be used (config/README.md describes every key):{lines}")


def _guide_snakemake(plan: Plan, workflow: Any) -> None:
    def stages() -> dict[str, str | None]:
        _refuse(plan.problems())
        return plan.stages()

    def is_stale(job: Any, has_record: bool) -> bool:
        """Snakemake's records do not travel with results, so the files speak for themselves."""
        paths = [Path(path) for path in job.output if path.startswith(f"{plan.folder}/")]
        paths = [path for path in paths if path.exists()]
        if paths and Path(job.output[0]).name == "population.parquet":
            from cabits.study.replicate import is_outcome

            treatment = plan.study.treatments[job.wildcards.treatment]
            return not all(is_outcome(path, treatment) for path in paths)
        return not has_record and any(recipe_in(p) != recipe(job.params, job.input) for p in paths)

    def on_forced_evolution() -> None:
        if (checkpoints := plan.study.folder / "checkpoints").exists():
            logger.warning(
                "A forced evolve job only reads its finished checkpoint. To evolve again from "
                f"update 0, first delete {checkpoints}, or one treatment's folder in it."
            )

    internals.judge_outputs(workflow, is_stale, on_forced_evolution)
    internals.allow_stages_as_targets(workflow, stages)


def _pass_on_sigterm() -> None:
    """On SIGTERM Snakemake waits for its jobs. That may take hours, so ask replicates to stop."""
    import psutil

    wait_for_jobs = signal.getsignal(signal.SIGTERM)

    def stop(number: int, frame: Any) -> None:
        if callable(wait_for_jobs):
            wait_for_jobs(number, frame)
        for child in psutil.Process().children(recursive=True):
            with suppress(psutil.Error, ValueError):
                _, script = child.cmdline()
                if script.endswith(".evolve.py"):
                    child.terminate()

    with suppress(ValueError):  # only the main thread can hear signals
        signal.signal(signal.SIGTERM, stop)
