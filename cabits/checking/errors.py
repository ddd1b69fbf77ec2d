"""The error for trouble that a user can mend."""


class InputError(ValueError):
    """Bad input, or a file that cannot be used. Commands show the message without a traceback."""
