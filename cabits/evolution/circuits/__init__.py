"""Genomes read as circuits: edits of gates, symmetry and timers."""
