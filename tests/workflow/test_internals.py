"""The private names of Snakemake that cabits/workflow/internals.py relies on."""

import inspect

import pytest
import snakemake.api  # noqa: F401 (the others can be imported only after it)
from snakemake.jobs import Job
from snakemake.modules import WorkflowModifier
from snakemake.script import PythonScript
from snakemake.shell import shell
from snakemake.workflow import DAG, Workflow


@pytest.mark.parametrize(
    ("owner", "method", "uses"),
    [
        (Workflow, "execute", ["self._prepare_dag(", "self.executor_settings ="]),
        (
            Workflow,
            "_prepare_dag",
            ["dag_settings.targets", "dag_settings.forcerun", "self._dag ="],
        ),
        (Workflow, "register_envvars", ["self.envvars.update"]),
        (WorkflowModifier, "modify_rulename", []),
        (WorkflowModifier, "is_main_snakefile", []),
        (DAG, "update_needrun", ["self.forcefiles", "job.outputs_older_than_script_or_notebook"]),
        (DAG, "update_needrun", [".output_mintime", "persistence.has_metadata(job)"]),
        (DAG, "update_needrun", [f".{what}_changed(job)" for what in ("params", "input", "code")]),
        (Job, "outputs_older_than_script_or_notebook", ["self.rule.script"]),
        (shell, "__new__", ["additional_envvars"]),
        (PythonScript, "execute_script", ["self._execute_cmd(", "{py_exec"]),
    ],
)
def test_they_have_not_moved(owner, method, uses):
    source = inspect.getsource(getattr(owner, method))
    assert [use for use in uses if use not in source] == []
