"""A browser sends a host's cookies to all its ports, so each installation gives its own cookies names of their own."""

from collections.abc import Callable, Mapping
from typing import Any

from django.conf import settings
from django.contrib.sessions.models import Session
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

SESSION_PREFIX = "viop_session"
SHARED_CSRF = "csrftoken"


def session_key(cookies: Mapping[str, str]) -> str | None:
    """From our own cookie, or else from one that we set under another name: before an upgrade, or a folder's move."""
    if own := cookies.get(settings.SESSION_COOKIE_NAME):
        return own
    keys = [key for name, key in cookies.items() if name.startswith(SESSION_PREFIX) and key.isalnum()]
    return Session.objects.filter(pk__in=keys, expire_date__gt=timezone.now()).values_list("pk", flat=True).first()


class SharedNames:
    """Middleware that lets Django's own accept the cookies whose names other servers share. It never changes those."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._respond = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        cookies, session, csrf = request.COOKIES, settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME
        inherited = None if session in cookies else session_key(cookies)
        if inherited:
            cookies[session] = inherited
        if SHARED_CSRF in cookies:
            cookies.setdefault(csrf, cookies[SHARED_CSRF])
        response = self._respond(request)
        if inherited and session not in response.cookies:
            _set(response, session, inherited, settings.SESSION_COOKIE_AGE, httponly=True)
        if csrf in response.cookies and SHARED_CSRF not in cookies:
            _set(response, SHARED_CSRF, response.cookies[csrf].value, settings.CSRF_COOKIE_AGE, httponly=False)
        return response

    def process_view(self, request: HttpRequest, view: Callable[..., HttpResponse], *arguments: Any) -> None:
        """A program reads its token from the shared cookie. If it sends that back, that is the cookie to check."""
        shared = request.COOKIES.get(SHARED_CSRF)
        if shared and request.method == "POST" and not getattr(view, "csrf_exempt", False):
            sent = request.headers.get("X-CSRFToken") or request.POST.get("csrfmiddlewaretoken")
            if sent == shared:
                request.COOKIES[settings.CSRF_COOKIE_NAME] = shared


def _set(response: HttpResponse, name: str, value: str, seconds: int, *, httponly: bool) -> None:
    response.set_cookie(name, value, seconds, secure=settings.BEHIND_PROXY, httponly=httponly, samesite="Lax")
