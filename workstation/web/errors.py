"""Error pages that say what went wrong and where to go next."""

import logging

from django.core.exceptions import DisallowedHost, RequestDataTooBig
from django.db import OperationalError
from django.http import HttpRequest, HttpResponse

from workstation.i18n.language import N_
from workstation.web.templates import language_of, page

log = logging.getLogger(__name__)


class Trouble(Exception):
    """The visitor has the right, but the server cannot do it now. Both texts are marked for translation."""

    def __init__(self, title: str, advice: str, status: int = 409) -> None:
        super().__init__(title)
        self.title, self.advice, self.status = title, advice, status


def trouble(request: HttpRequest, exception: Exception) -> HttpResponse | None:
    """The error page for a `Trouble` or a database that cannot write, and None for any other exception."""
    if isinstance(exception, OperationalError):
        log.error("the database refused: %s", exception)
        advice = N_("The database is locked, or its disk is full. Go back and try again, and tell your trainer.")
        exception = Trouble(N_("Nothing was saved"), advice, 503)
    if isinstance(exception, Trouble):
        return _error(request, exception.status, exception.title, exception.advice)
    return None


def _error(request: HttpRequest, status: int, title: str, advice: str) -> HttpResponse:
    _ = language_of(request)
    return page(request, "error.html", status=status, title=_(title), advice=_(advice))


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = N_("Go back, reload the page and try again.")
    if isinstance(exception, DisallowedHost):
        advice = N_("The server does not answer to this name. Use the address that it printed when it started.")
    elif isinstance(exception, RequestDataTooBig):
        advice = N_("It was too large. Go back and send less at a time.")
    return _error(request, 400, N_("The request could not be read"), advice)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    """A view raises `PermissionDenied` with its reason, marked for translation."""
    advice = str(exception) or N_("Ask your trainer for a code, or sign in.")
    return _error(request, 403, N_("This page is not open to you"), advice)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    advice = N_("The address may be mistyped, or what it led to was deleted or is someone else's.")
    return _error(request, 404, N_("There is no such page"), advice)


def server_error(request: HttpRequest) -> HttpResponse:
    advice = N_("Try again. If it goes on, the server's window shows the cause.")
    return _error(request, 500, N_("The server could not finish this"), advice)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = N_("Nothing was changed. Go back, reload the page and send it again. The site needs cookies.")
    return _error(request, 403, N_("This form is out of date"), advice)
