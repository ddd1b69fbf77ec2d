"""The warning for input that could mean two things, and for output that falls short."""

import warnings

from cabits.checking.errors import with_source


class InputWarning(UserWarning):
    """Says what was done, and how to get the other thing. Commands show the message alone."""


def warn(message: str) -> None:
    warnings.warn(with_source(message), InputWarning, stacklevel=2)
