import re
from dataclasses import asdict

from cabits.study.own_tasks import task_digest
from cabits.workflow import SCRIPTS, launch
from cabits.workflow.code import code_of, content_of
from cabits.workflow.resources import Requests

PLAN = launch.planned(config, workflow)
STUDY = PLAN.study
RESOURCES = Requests(STUDY, workflow)

RESULTS = PLAN.folder  # results/<name>
REPLICATE = PLAN.replicate  # results/<name>/replicates/{treatment}/{replicate}
LOGS = RESULTS + "/logs"


def settings_for(table, like=None, **options):
    """The seed, the task, and the table's section of the config or else the options given here.

    `like` names another section, for the keys that the table's own lacks.
    """

    def settings(wildcards):
        treatment = STUDY.treatments[wildcards.treatment]
        sections = [treatment.sections.get(name) for name in (like, table)]
        section = {key: value for s in sections if s for key, value in asdict(s).items()}
        return {
            "treatment": treatment.name,
            "seed": treatment.seed,
            "task": treatment.task,
            "task_code": task_digest(treatment.task),
            table: section | options,
        }

    return settings


def pieces_of(table):
    """The files that hold one treatment's rows of a table."""
    return lambda wildcards: PLAN.pieces(table, wildcards.treatment)


def any_of(names):
    return "|".join(map(re.escape, names))


wildcard_constraints:
    treatment=any_of(STUDY.treatments),
    replicate=r"[1-9]\d*",


onstart:
    launch.begin(PLAN)
