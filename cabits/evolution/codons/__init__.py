"""The paper's genome, and its mutations."""
