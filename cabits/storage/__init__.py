"""What cabits keeps for itself: Parquet tables, populations and checkpoints."""
