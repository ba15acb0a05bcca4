"""What every socket passes through: an origin check, then the browser's session."""

from collections.abc import Awaitable, Callable, Sequence
from typing import Any
from urllib.parse import urlsplit

from channels.routing import URLRouter
from channels.security.websocket import WebsocketDenier
from channels.sessions import CookieMiddleware
from django.conf import settings
from django.http import HttpRequest
from django.http.request import split_domain_port, validate_host
from django.urls import URLPattern, re_path
from django.utils.functional import SimpleLazyObject
from django.utils.module_loading import import_string

from workstation.web.cookies import session_key

Scope = dict[str, Any]
Application = Callable[[Scope, Any, Any], Awaitable[None]]


def socket_router(routes: Sequence[URLPattern]) -> Application:
    deny = WebsocketDenier.as_asgi()
    route = CookieMiddleware(URLRouter([*routes, re_path("", deny)]))

    async def application(scope: Scope, receive: Any, send: Any) -> None:
        by_token = scope["path"].startswith("/api/")  # no cookie counts there
        await (route if by_token or _same_origin(scope) else deny)(scope, receive, send)

    return application


def as_request(scope: Scope) -> HttpRequest:
    """A request with the socket's session, read afresh, so that sockets check access with the views' functions."""
    request = HttpRequest()
    store = import_string(f"{settings.SESSION_ENGINE}.SessionStore")
    session: Any = SimpleLazyObject(lambda: store(session_key(scope["cookies"])))  # no query on the event loop
    request.session = session
    return request


def _same_origin(scope: Scope) -> bool:
    """A page from any other site, or from another port of this one, gets no socket."""
    headers = {name: value.decode("latin-1").lower() for name, value in scope["headers"]}
    host = headers.get(b"host", "")
    try:
        origin = urlsplit(headers.get(b"origin", "")).netloc
    except ValueError:
        return False
    return origin == host and validate_host(split_domain_port(host)[0], settings.ALLOWED_HOSTS)
