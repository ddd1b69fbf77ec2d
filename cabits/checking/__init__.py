"""Reading settings as people spell them, and saying what is wrong with them."""
