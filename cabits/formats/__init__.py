"""What people and other programs write and read."""
