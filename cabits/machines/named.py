"""Named machines: rules from the literature, our best evolved ones, and the designed one."""

import re
from pathlib import Path
from typing import NamedTuple

from cabits.automaton.lattice import Lattice
from cabits.checking.errors import InputError
from cabits.checking.spelling import suggestion
from cabits.evolution.genome import decode, encode
from cabits.machines.designed import designed_machine
from cabits.machines.individual import Individual
from cabits.machines.plane_rules import toom_table
from cabits.machines.tables import from_hex, from_table


class PublishedRule(NamedTuple):
    credit: str
    table: str  # hex; the leftmost bit is the output for the all-zero neighbourhood
    accuracy: float | None  # as published: 149 cells, binomial ICs, strict


_MITCHELL, _JUILLE = "Mitchell, Crutchfield and Das (1996)", "Juillé and Pollack (1998)"
_WOLZ = "attributed to Wolz and de Oliveira (2008)"
PUBLISHED_RULES = {
    "gkl": PublishedRule(
        "Gács, Kurdyumov and Levin (1978)", "005f005f005f005f005fff5f005fff5f", 0.816
    ),
    "majority": PublishedRule("the local majority", "000101170117177f0117177f177f7fff", 0.0),
    "block-expanding": PublishedRule(_MITCHELL, "0505408305c90101200b0efb94c7cff7", 0.652),
    "particle": PublishedRule(_MITCHELL, "0504058705000f77037755837bffb77f", 0.769),
    "davis": PublishedRule("Davis (1995)", "002f035f001fcf1f002ffc5f001fff1f", None),
    "das": PublishedRule("Das (1995)", "070007ff0f000fff0f0007ff0f310fff", None),
    "abk": PublishedRule(
        "Andre, Bennett and Koza (1996)", "050055050500550555ff55ff55ff55ff", 0.823
    ),
    "coevolution-1": PublishedRule(_JUILLE, "011430d7110f395705b4ff17f13df957", 0.851),
    "coevolution-2": PublishedRule(_JUILLE, "1451305c0050ce5f1711ff5f0f53cf5f", 0.860),
    # From github.com/srikanth-iyer/cubewalkers; the credit is inferred from its labels, F_WO_1 etc.
    "wolz-1": PublishedRule(_WOLZ, "1461077c0f00cebf1721047f0f333fbf", None),
    "wolz-3": PublishedRule(_WOLZ, "0350441f01cff80f035cf71f013ffb1f", None),
    "wolz-4": PublishedRule(_WOLZ, "0720037f0710c53f0fe00c7f07ddf53f", None),
}
PUBLISHED_LATTICE = Lattice(149, radius=3)
PLANE = Lattice((21, 21), radius=1)  # for 2D rules, which were made for no size in particular
DATA = Path(__file__).with_name("data")
BEST_DOMINANTS = DATA / "best_dominants.parquet"  # the published `best` table
CHAMPION = DATA / "champion.parquet"  # the best of config/record.yaml
NAMES = (*PUBLISHED_RULES, "toom", "best-1d", "best-2d", "best-3d", "champion", "designed-149")
_DESIGNED = re.compile(r"designed-([0-9]{1,9})")


def canonical_name(name: str) -> str:
    return name.strip().lower().replace("_", "-")


def is_name(name: str) -> bool:
    return canonical_name(name) in NAMES or bool(_DESIGNED.fullmatch(canonical_name(name)))


def credit(name: str) -> str | None:
    key = canonical_name(name)
    if _DESIGNED.fullmatch(key):
        return "designed, not evolved; after Fukś (1997)"
    if key == "toom":
        return "Toom (1980)"
    return PUBLISHED_RULES[key].credit if key in PUBLISHED_RULES else None


def named(name: str) -> Individual:
    """A machine that ships with cabits, with the lattice it was made for."""
    key = canonical_name(name)
    if designed := _DESIGNED.fullmatch(key):
        return _designed(int(designed[1]))
    if key not in NAMES:
        raise InputError(f"no machine is named {name!r}; {suggestion(key, NAMES)}")
    if key == "toom":
        return Individual(from_table(toom_table(), PLANE), PLANE)
    if key not in PUBLISHED_RULES:
        from cabits.storage.individuals import load

        if key == "champion":
            return load(CHAMPION)
        return load(BEST_DOMINANTS, treatment=key.removeprefix("best-"))
    return Individual(from_hex(PUBLISHED_RULES[key].table, PUBLISHED_LATTICE), PUBLISHED_LATTICE)


def _designed(cells: int) -> Individual:
    try:
        genome = encode(designed_machine(cells))
    except ValueError as error:
        raise InputError(str(error)) from None
    lattice = Lattice(cells, radius=1)
    return Individual(decode(genome, lattice), lattice, genome)
