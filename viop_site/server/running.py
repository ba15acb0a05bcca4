"""Run Daphne in this process. Its own command cannot take our adaptations, or start the gateways on its loop."""

import asyncio
from collections.abc import Callable, Coroutine
from typing import TYPE_CHECKING

from daphne.endpoints import build_endpoint_description_strings
from daphne.server import Server

from viop_site.server.connections import keep_under_ceiling
from viop_site.server.sockets import send_directly

if TYPE_CHECKING:
    from workstation.web.sockets import Application

LARGEST_SOCKET_MESSAGE = 32 * 2**20  # Daphne holds what we send to this too, and a desk's first frame can be large
BACKLOG = 1024  # connections that wait to be accepted


class _Server(Server):  # type: ignore[misc]
    ports: tuple[object, ...] = ()

    def listen_success(self, port: object) -> None:
        super().listen_success(port)
        self.ports += (port,)


def run(application: "Application", host: str, port: int, alongside: Callable[[], Coroutine[None, None, None]]) -> bool:
    """Serve until Ctrl+C, with `alongside` running on the server's loop. Returns False if it could not listen."""
    tasks: list[asyncio.Task[None]] = []  # the loop keeps only a weak reference to a task

    def ready() -> None:
        for listening in server.ports:
            keep_under_ceiling(listening)
        tasks.append(asyncio.get_event_loop().create_task(alongside()))

    send_directly()
    server = _Server(
        application,
        endpoints=[f"{one}:backlog={BACKLOG}" for one in build_endpoint_description_strings(host=host, port=port)],
        server_name="viop",
        ready_callable=ready,
        websocket_max_message_size=LARGEST_SOCKET_MESSAGE,
        websocket_max_frame_size=LARGEST_SOCKET_MESSAGE,
        websocket_timeout=-1,  # Daphne would close a screen that has been open for a day
        verbosity=0,
    )
    server.run()
    return not server.abort_start
