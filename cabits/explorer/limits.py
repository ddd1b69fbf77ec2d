"""How much a page can hold. The page's script gets the same numbers."""

from cabits.automaton.lattice import Lattice, shape_text

MOST_CELLS = 65_536
LONGEST_SIDE = 4_096  # a phone draws no wider canvas
# Every step is kept for the download, a byte for each cell.
MOST_STEPS, MOST_CELL_STEPS = 100_000, 64_000_000


def size_problem(lattice: Lattice) -> str | None:
    if lattice.cells <= MOST_CELLS and max(lattice.shape) <= LONGEST_SIDE:
        return None
    return (
        f"a lattice of {shape_text(lattice.shape)} is too large for a page, which holds "
        f"{MOST_CELLS:,} cells and {LONGEST_SIDE:,} along a side"
    )
