"""What has just been done, kept in the session until the next page says it."""

from django.http import HttpRequest


def tell(request: HttpRequest, text: str) -> None:
    request.session["notice"] = text


def told(request: HttpRequest) -> str:
    return str(request.session.pop("notice", ""))
