"""Make a published study's best dominant a named machine: python tools/ship.py STUDY...

The machine takes its study's name, which belongs in `named.EVOLVED`.
"""

import sys

from study_tables import folder, last_stage, table

from cabits.machines.named import DATA
from cabits.storage.frames import write_table
from cabits.storage.parquet import read_stamp


def ship(name: str) -> None:
    settings = read_stamp(folder(name) / "tables" / "best.parquet")["settings"][last_stage(name)]
    write_table(DATA / f"{name}.parquet", table(name, "best"), "best", settings)


if __name__ == "__main__":
    for study in sys.argv[1:]:
        ship(study)
