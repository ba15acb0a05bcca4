"""The ASGI application: Django for pages, Channels for sockets."""

import os
from typing import Any

from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "viop_site.settings")
pages = get_asgi_application()

from viop_site.server.closing import ignoring_late_sends  # noqa: E402  (these need Django to be set up)
from viop_site.server.uploads import limit_body_size  # noqa: E402
from viop_site.urls import sockets  # noqa: E402
from workstation.exams.timekeeper import keep_time  # noqa: E402
from workstation.web.capacity import counted  # noqa: E402
from workstation.web.guards import bounded, few_at_a_time  # noqa: E402
from workstation.web.sockets import Scope, socket_router  # noqa: E402

limit_body_size()
_BY_PROTOCOL = {
    "http": bounded(few_at_a_time(pages)),
    "websocket": counted(ignoring_late_sends(socket_router(sockets))),
}


async def application(scope: Scope, receive: Any, send: Any) -> None:
    """The exam clock starts with the server's lifespan, or with the first connection where there is no lifespan."""
    keep_time()
    if scope["type"] == "lifespan":
        for _step in ("startup", "shutdown"):
            await send({"type": f"{(await receive())['type']}.complete"})
    else:
        await _BY_PROTOCOL[scope["type"]](scope, receive, send)
