"""The machines that ship with cabits, and rules as people write them."""
