"""The bit-parallel ways to run a machine. docs/performance.md explains them."""
