"""One function for each figure: tables in, an Altair chart out. No chart simulates."""

from cabits.charts.accuracy import accuracy_chart
from cabits.charts.baselines import baselines_chart
from cabits.charts.contrasts import contrasts_chart
from cabits.charts.difficulty import difficulty_chart
from cabits.charts.export import save_chart
from cabits.charts.fitness import fitness_chart
from cabits.charts.healing import healing_chart, wound_chart
from cabits.charts.lineage import lineage_chart
from cabits.charts.memory_knockout import memory_knockout_chart
from cabits.charts.parts import parts_chart
from cabits.charts.pixels import save_animation
from cabits.charts.robustness import robustness_chart
from cabits.charts.rule_density import rule_density_chart
from cabits.charts.runs import example_chart, memory_chart, run_chart
from cabits.charts.scaling import scaling_chart
from cabits.charts.self_organization import self_organization_chart
from cabits.charts.sizes import sizes_chart
from cabits.charts.usage import usage_chart
from cabits.charts.visited_density import visited_density_chart
from cabits.charts.wiring import wiring_chart, wiring_dot

__all__ = [
    "accuracy_chart",
    "baselines_chart",
    "contrasts_chart",
    "difficulty_chart",
    "example_chart",
    "fitness_chart",
    "healing_chart",
    "lineage_chart",
    "memory_chart",
    "memory_knockout_chart",
    "parts_chart",
    "robustness_chart",
    "rule_density_chart",
    "run_chart",
    "save_animation",
    "save_chart",
    "scaling_chart",
    "self_organization_chart",
    "sizes_chart",
    "usage_chart",
    "visited_density_chart",
    "wiring_chart",
    "wiring_dot",
    "wound_chart",
]
