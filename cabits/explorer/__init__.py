"""A page on which people play with a machine. Its script, in web/, has a simulator of its own."""

from pathlib import Path

WEB = Path(__file__).with_name("web")
