import re
from dataclasses import asdict

from cabits.workflow import SCRIPTS, launch
from cabits.workflow.code import code_of, content_of
from cabits.workflow.resources import Requests

PLAN = launch.planned(config, workflow)
STUDY = PLAN.study
RESOURCES = Requests(STUDY, workflow)

RESULTS = PLAN.folder  # results/<name>
REPLICATE = PLAN.replicate  # results/<name>/replicates/{treatment}/{replicate}
LOGS = RESULTS + "/logs"


def settings_for(table, **options):
    """The seed, and the table's section of the config or else the options given here."""

    def settings(wildcards):
        treatment = STUDY.treatments[wildcards.treatment]
        section = asdict(treatment.sections[table]) if table in treatment.sections else {}
        return {"treatment": treatment.name, "seed": treatment.seed, table: section | options}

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
