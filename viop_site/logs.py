"""A filter for the server's log."""

from logging import LogRecord


def without_needless_traceback(record: LogRecord) -> bool:
    """A request that Django turned away is the sender's fault, and takes one line."""
    if record.name.startswith("django.security."):
        record.exc_info = None
    return True
