"""The ASGI application: Django for pages, Channels for sockets."""

import os

from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "viop_site.settings")
pages = get_asgi_application()

from channels.routing import ProtocolTypeRouter  # noqa: E402  (these need Django to be set up)

from viop_site.urls import sockets  # noqa: E402
from workstation.exams import timekeeper  # noqa: E402
from workstation.web.guards import in_turn  # noqa: E402
from workstation.web.sockets import socket_router  # noqa: E402

application = ProtocolTypeRouter({"http": in_turn(pages), "websocket": socket_router(sockets)})
timekeeper.keep_time()
