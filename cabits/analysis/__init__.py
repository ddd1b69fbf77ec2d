"""One module for each question about a machine. Each returns a polars frame.

`rng` is a numpy Generator or a seed. Every accuracy comes with its sample size, and with its 95%
Wilson interval in the columns that end in `_low` and `_high`.
"""

from cabits.analysis.accuracy import score
from cabits.analysis.baselines import compare
from cabits.analysis.difficulty import accuracy_by_density
from cabits.analysis.examples import example_run
from cabits.analysis.healing import example_wound, heal
from cabits.analysis.knockout import knock_out
from cabits.analysis.parts import knock_out_parts
from cabits.analysis.robustness import accuracy_under_faults
from cabits.analysis.rule_density import rule_densities
from cabits.analysis.scaling import scale
from cabits.analysis.scorecard import scorecard
from cabits.analysis.sizes import accuracy_by_size

__all__ = [
    "accuracy_by_density",
    "accuracy_by_size",
    "accuracy_under_faults",
    "compare",
    "example_run",
    "example_wound",
    "heal",
    "knock_out",
    "knock_out_parts",
    "rule_densities",
    "scale",
    "score",
    "scorecard",
]
