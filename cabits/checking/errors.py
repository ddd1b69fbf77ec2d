"""The error for trouble that a user can mend, and the file that it is about."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_SOURCE = ContextVar("source", default="")


class InputError(ValueError):
    """Bad input, or a file that cannot be used. Commands show the message without a traceback."""


@contextmanager
def about(source: str) -> Iterator[None]:
    """Puts this name before each warning and ValueError, so that a reader gives only the cause."""
    outer = _SOURCE.set(source)
    try:
        yield
    except InputError:
        raise
    except ValueError as error:
        raise InputError(with_source(str(error))) from None
    except MemoryError:
        raise InputError(with_source("is too large for the memory at hand")) from None
    finally:
        _SOURCE.reset(outer)


def with_source(cause: str) -> str:
    source = _SOURCE.get()
    return f"{source}{',' if cause.startswith('line ') else ':'} {cause}" if source else cause
