"""Make a published study's best dominant a named machine: python tools/ship.py STUDY...

The machine takes its study's name, which belongs in `named.EVOLVED`.
"""

import sys

import polars as pl
from published import last_stage, path, table

from cabits.machines.named import DATA
from cabits.storage.frames import write_table
from cabits.storage.parquet import read_stamp

PROVED_FOR_EVERY_SIZE = {"exact-1d"}  # in docs/signals.md; so no size calls for a warning


def ship(name: str) -> None:
    row = table(name, "best").filter(treatment=last_stage(name))
    if name in PROVED_FOR_EVERY_SIZE:
        row = row.with_columns(trained_sizes=pl.lit(None, pl.String))
    write_table(DATA / f"{name}.parquet", row, "best", read_stamp(path(name, "best"))["settings"])


if __name__ == "__main__":
    for study in sys.argv[1:]:
        ship(study)
