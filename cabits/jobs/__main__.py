"""`python -m cabits.jobs`: one job of the workflow, as its rule calls it."""

import argparse
import importlib
import json
import logging
import os
import sys
from pathlib import Path


def main() -> int:
    # Snakemake sets OMP_NUM_THREADS to the job's threads; polars must hear of it before it loads.
    os.environ["POLARS_MAX_THREADS"] = os.environ.get("OMP_NUM_THREADS", "1")
    from cabits.checking.errors import InputError
    from cabits.jobs.job import Job, retire_other_settings
    from cabits.jobs.usage import recording_usage

    parser = argparse.ArgumentParser(prog="python -m cabits.jobs")
    parser.add_argument("--input", type=Path, nargs="+", help="the settings file, then the rest")
    parser.add_argument("--output", type=Path, nargs="*")
    parser.add_argument("--log", type=Path)
    parser.add_argument("--replicate", type=int, default=0)
    arguments = parser.parse_args()

    to_terminal = logging.StreamHandler()
    to_terminal.setLevel(logging.WARNING)
    logging.raiseExceptions = False  # a full disk is reported once, by the write that matters
    logging.basicConfig(
        level=logging.INFO,
        format="%(asctime)s %(message)s",
        datefmt="%Y-%m-%d %H:%M:%S",
        handlers=[logging.FileHandler(arguments.log, encoding="utf-8", delay=True), to_terminal],
    )
    settings_file, *inputs = arguments.input
    order = json.loads(settings_file.read_text(encoding="utf-8"))
    retire_other_settings(settings_file)
    job = Job(
        folder=settings_file.parents[1],
        stage=order["stage"],
        settings=order["settings"],
        replicate=arguments.replicate,
        inputs=inputs,
        outputs=arguments.output,
    )
    try:
        with recording_usage(job):
            importlib.import_module(order["module"]).run(job)
    except InputError as error:
        logging.error("Error: %s", error)
        return 1
    except KeyboardInterrupt:
        return 130
    except Exception:
        logging.exception("The job failed")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
