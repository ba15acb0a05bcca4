"""Middleware for every page: the content security policy, error pages, and limits on requests."""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from workstation.web import errors
from workstation.web.sockets import Application, Scope

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
AT_ONCE, WITH_SLOW_ONES = 3, 14  # requests
SLOW = 1  # seconds
LARGEST_BODY = 64 * 2**20
TOO_LARGE = b"A request may have 64 MB at most.\r\n"


class Guard:
    """The content security policy, and a clear page for a `Trouble` or a database that cannot write."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._respond = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self._respond(request)
        if not settings.DEBUG:  # Django's debug pages have styles of their own
            response["Content-Security-Policy"] = POLICY
        return response

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        return errors.trouble(request, exception)


def bounded(pages: Application) -> Application:
    """Refuse a request past LARGEST_BODY without reading the rest. Django would store all of it first."""

    async def application(scope: Scope, receive: Any, send: Any) -> None:
        received = 0

        async def refuse() -> None:
            headers = [(b"content-type", b"text/plain"), (b"connection", b"close")]
            await send({"type": "http.response.start", "status": 413, "headers": headers})
            await send({"type": "http.response.body", "body": TOO_LARGE})

        async def receive_within_bound() -> Any:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received <= LARGEST_BODY:
                return message
            await refuse()
            return {"type": "http.disconnect"}

        stated = dict(scope["headers"]).get(b"content-length", b"")
        if stated.isdigit() and float(stated) > LARGEST_BODY:  # int() refuses a number of very many digits
            await refuse()
        else:
            await pages(scope, receive_within_bound, send)

    return application


def few_at_a_time(pages: Callable[..., Coroutine[Any, Any, None]]) -> Application:
    """Limit how many requests run at once. One that takes longer than SLOW stops counting towards AT_ONCE.

    Django gives every request a thread, and many busy threads starve the one that holds the database's lock.
    """
    turns, places = asyncio.Semaphore(AT_ONCE), asyncio.Semaphore(WITH_SLOW_ONES)

    async def application(scope: Scope, receive: Any, send: Any) -> None:
        async with places, asyncio.TaskGroup() as group, turns:
            await asyncio.wait([group.create_task(pages(scope, receive, send))], timeout=SLOW)

    return application
