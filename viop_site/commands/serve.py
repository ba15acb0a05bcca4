"""`viop serve`: Daphne, with the database migrated and the addresses printed."""

import gc
import os
import socket
import sys
from argparse import Namespace
from collections.abc import Callable

from viop_site.commands.site import open_site

LARGEST_SOCKET_MESSAGE = 32 * 2**20  # Daphne holds what we send to this too, and a desk's first frame can be large


def serve(arguments: Namespace, then: Callable[[str], None] = lambda address: None) -> int:
    """`then` is told this computer's address for the server, once it listens."""
    host, port = arguments.host, _free_port(arguments.host, arguments.port)
    os.environ["VIOP_HOST"] = host
    open_site(arguments.data)
    from daphne.endpoints import build_endpoint_description_strings
    from daphne.server import Server

    from viop_site.asgi import application
    from workstation.control.accounts import first_trainer_path
    from workstation.web.addresses import local_address

    here, invitation = local_address(port), first_trainer_path()

    def ready() -> None:
        print("\n".join(_welcome(here, port, invitation)), flush=True)
        then(here)

    gc.freeze()  # a full collection would otherwise walk all of Django while orders wait
    gc.set_threshold(20_000)  # frames make many short-lived objects, and hardly a cycle
    sys.setswitchinterval(0.001)  # the journal's thread gets its turn sooner
    server = Server(
        application,
        endpoints=build_endpoint_description_strings(host=host, port=port),
        server_name="viop",
        ready_callable=ready,
        websocket_max_message_size=LARGEST_SOCKET_MESSAGE,
        websocket_max_frame_size=LARGEST_SOCKET_MESSAGE,
        websocket_timeout=-1,
        verbosity=0,
    )
    server.run()
    return 1 if server.abort_start else 0


def _free_port(host: str, port: int) -> int:
    """Try the address first, since Daphne's own error is hard to read."""
    try:
        with socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET) as trial:
            return int(trial.getsockname()[1])
    except OSError as error:
        reason = (error.strerror or str(error)).partition(" (")[0]
        raise SystemExit(f"Cannot listen on {host}, port {port}: {reason}. Try another --port or --host.") from None


def _welcome(here: str, port: int, invitation: str | None) -> list[str]:
    from django.conf import settings

    from workstation.web.addresses import network_addresses

    lines = [f"VIOP Workstation is running at {here}/"]
    if settings.LOOPBACK_ONLY:
        lines.append("Only this computer can reach it. For a class, use: viop serve --host 0.0.0.0")
    else:
        lines += [f"Students open {address}/" for address in network_addresses(port)]
    if invitation:
        lines.append(f"Make the first trainer with this one-time link: {here}{invitation}")
    return [*lines, f"Data folder: {settings.DATA_FOLDER}", "Press Ctrl+C to stop."]
