"""A treatment that goes on from an earlier one."""

import polars as pl

import cabits

FIRST = {"name": "first", "shape": 9, "radius": 1, "replicates": 3}
SECOND = FIRST | {"name": "second", "shape": 15, "replicates": 4}


def stages(updates):
    second = {"after": "first", "updates": 0, "population": 10}
    return [FIRST | {"evolution": {"updates": updates}}, SECOND | {"evolution": second}]


def population(study, treatment, replicate):
    folder = study.results / "replicates" / treatment / str(replicate)
    return cabits.read_table(folder / "population.parquet")


def test_the_fittest_replicates_go_on_and_follow_changes(unstarted):
    for updates in (19, 29):
        unstarted.configure(treatments=stages(updates))
        unstarted.run("evolve")
        late = unstarted.table("fitness").filter(pl.col("update") > 0.9 * updates)
        means = late.group_by("replicate", maintain_order=True).agg(pl.mean("max_fitness"))
        ranked = means.sort("max_fitness", descending=True, maintain_order=True)["replicate"]
        for replicate in (1, 2, 4):
            source = population(unstarted, "first", ranked[(replicate - 1) % 3])
            fittest = source.sort("fitness", descending=True, maintain_order=True).head(10)
            assert population(unstarted, "second", replicate)["genome"].equals(fittest["genome"])
    assert unstarted.jobs("evolve") == {}
