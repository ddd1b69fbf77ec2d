"""Figures reported by Knoester, Goldsby and Adami (2014), to set beside ours."""

from cabits.automaton.lattice import Lattice

# The best of 30 dominants, each scored on 1,000 binomial ICs.
BEST_ACCURACY = {Lattice(35, 2): 0.865, Lattice((7, 7), 2): 0.884, Lattice((5, 3, 3), 1): 0.881}
