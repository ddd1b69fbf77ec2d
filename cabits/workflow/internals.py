"""All that cabits uses of Snakemake's private names. tests/test_internals.py fails if they move."""

import math
import os
import sys
from collections.abc import AsyncIterator, Callable, Mapping
from functools import wraps
from pathlib import Path
from typing import Any

from snakemake.jobs import Job
from snakemake.script import PythonScript

from cabits.workflow import SCRIPTS


def wrap(owner: Any, name: str) -> Callable[[Callable[..., Any]], None]:
    """Replace a method by a function that gets the original first."""
    original = getattr(owner, name)

    def replace(wrapper: Callable[..., Any]) -> None:
        setattr(owner, name, wraps(original)(lambda *a, **k: wrapper(original, *a, **k)))

    return replace


def is_module(workflow: Any) -> bool:
    return not workflow.modifier.is_main_snakefile()


def asks_for_job_arrays(workflow: Any) -> bool:
    return bool(getattr(getattr(workflow, "executor_settings", None), "array_jobs", None))


def allow_stages_as_targets(workflow: Any, stages: Callable[[], Mapping[str, str | None]]) -> None:
    """Snakemake refuses a rule with wildcards as a target, so name the stage's table instead."""
    rule_name = workflow.modifier.modify_rulename

    @wrap(workflow, "_prepare_dag")
    def with_stages(prepare_dag: Any, *arguments: Any, **options: Any) -> None:
        settings, tables = workflow.dag_settings, {rule_name(s): t for s, t in stages().items()}
        asked = tables.keys() & set(settings.targets)
        if absent := sorted(stage for stage in asked if not tables[stage]):
            sys.exit(f"This study's config leaves out {', '.join(absent)}")
        if settings.forcetargets:
            settings.forcerun = frozenset(settings.forcerun) | asked
        settings.targets = frozenset(tables.get(target, target) for target in settings.targets)
        prepare_dag(*arguments, **options)


def judge_outputs(
    workflow: Any, is_stale: Callable[[Any, bool], bool], on_forced_evolution: Callable[[], None]
) -> None:
    """Also run the jobs for which `is_stale(job, snakemake_has_a_record)`.

    For `evolve` nothing else counts: a record may be from a release that spelt the rule otherwise.
    """
    evolve = workflow.modifier.modify_rulename("evolve")

    def except_for_evolve(changed: Any, job: Any, *arguments: Any, **options: Any) -> Any:
        return () if job.rule.name == evolve else changed(job, *arguments, **options)

    @wrap(workflow, "_prepare_dag")
    def with_judgement(prepare_dag: Any, *arguments: Any, **options: Any) -> None:
        prepare_dag(*arguments, **options)
        dag, records = workflow.dag, workflow.persistence
        judged: set[Any] = set()
        if workflow.dag_settings.forceall or evolve in workflow.dag_settings.forcerun:
            on_forced_evolution()
        for trigger in ("params_changed", "input_changed", "code_changed"):
            wrap(records, trigger)(except_for_evolve)

        @wrap(dag, "update_needrun")
        def after_judging(update_needrun: Any, *arguments: Any, **options: Any) -> Any:
            for job in set(dag.jobs) - judged:
                judged.add(job)
                if is_stale(job, records.has_metadata(job)):
                    dag.forcefiles.update(job.output)
            return update_needrun(*arguments, **options)


def _script_of(job: Any) -> Path:
    return Path(os.path.normpath(os.path.join(str(job.rule.basedir), str(job.rule.script or ""))))


@wrap(Job, "outputs_older_than_script_or_notebook")
async def _ignoring_our_scripts_age(older: Any, job: Any) -> AsyncIterator[Any]:
    """A reinstall or a comment makes a script newer. The `code` param tells what matters."""
    if _script_of(job).parent != Path(SCRIPTS):
        async for output in older(job):
            yield output


async def _ageless_evolution(job: Any, oldest_output: Any = Job.output_mintime.fget) -> Any:
    """No input is newer than a population. `ancient` would skip a forced stage of a chain."""
    return math.inf if _script_of(job) == Path(SCRIPTS, "evolve.py") else await oldest_output(job)


Job.output_mintime = property(_ageless_evolution)


@wrap(PythonScript, "_execute_cmd")
def _starting_python(execute: Any, script: Any, command: str, **options: Any) -> Any:
    """Snakemake leaves the path of Python unquoted, and tells numpy its threads but not polars."""
    if Path(os.path.normpath(script.path.get_path_or_uri(secret_free=True))).parent == Path(
        SCRIPTS
    ):
        options["additional_envvars"] = {"POLARS_MAX_THREADS": str(script.threads)}
    return execute(script, command.replace("{py_exec}", "{py_exec:q}"), **options)
