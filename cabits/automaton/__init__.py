"""Lattices, machines and the task: the model, apart from any fast way to run it."""
