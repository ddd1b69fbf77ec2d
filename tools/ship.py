"""Make a published study's best dominant a named machine: python tools/ship.py STUDY...

The machine, its treatment and its study share one name, which belongs in `named.EVOLVED`.
"""

import sys
from pathlib import Path

import cabits
from cabits.machines.named import DATA
from cabits.storage.frames import write_table
from cabits.storage.parquet import read_stamp

ROOT = Path(__file__).parents[1]


def ship(name: str) -> None:
    best = ROOT / "results" / f"published-{name}" / "tables" / "best.parquet"
    row = cabits.read_table(best).filter(treatment=name)
    write_table(DATA / f"{name}.parquet", row, "best", read_stamp(best)["settings"][name])


if __name__ == "__main__":
    for study in sys.argv[1:]:
        ship(study)
