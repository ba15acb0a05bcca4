import re

from workstation.api import endpoints, views
from workstation.api.calls import ENDPOINTS, answer
from workstation.api.openapi import BASE, NUMBERED
from workstation.api.stream import Stream
from workstation.web.routes import path

__all__ = ["endpoints", "pages", "sockets"]  # importing the endpoints is what lists them


def _route(described: str) -> str:
    return BASE[1:] + re.sub(
        r"{(\w+)}", lambda name: f"<{'id' if name[1] in NUMBERED else 'str'}:{name[1]}>", described
    )


pages = [
    path("api/", views.reference, name="api"),
    path("api/openapi.json", views.description, name="openapi"),
    *(
        path(_route(one), answer, {"offered": {each.method: each for each in ENDPOINTS if each.path == one}})
        for one in dict.fromkeys(each.path for each in ENDPOINTS)
    ),
    path(f"{BASE[1:]}<path:rest>", answer, {"offered": {}}),
]
sockets = [path(_route("rooms/{room}/stream"), Stream.as_asgi())]
