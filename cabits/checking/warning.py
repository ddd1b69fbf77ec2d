"""The warning for input that could mean two things, and for output that falls short."""

import warnings


class InputWarning(UserWarning):
    """Says what was done, and how to get the other thing. Commands show the message alone."""


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)
