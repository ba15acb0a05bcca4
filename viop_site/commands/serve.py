"""`viop serve`: Daphne, with the database migrated and the addresses printed."""

import gc
import os
import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from engine.simulation.errors import ScenarioError
from engine.simulation.reading import decode, read_scenario
from viop_site.commands.ports import bind, gateway_sockets
from viop_site.commands.site import open_site

LARGEST_CLASS = 1000  # a computer that holds fewer says so as it starts


def serve(arguments: Namespace, on_listening: Callable[[str], None] = lambda address: None) -> int:
    """`on_listening` is called with the server's local address."""
    host, given = arguments.host, vars(arguments)
    source = _scenario_text(given["scenario"]) if given.get("scenario") else None
    os.environ["VIOP_HOST"] = host
    open_site(arguments.data, alone=True)
    sockets, destination = gateway_sockets(host, given)
    with bind(host, arguments.port, "--port") as trial:  # Daphne's own error is hard to read
        port = trial.getsockname()[1]
    from viop_site.asgi import application
    from viop_site.server.connections import find_ceiling
    from viop_site.server.running import run
    from workstation.accounts.trainers import first_trainer_path
    from workstation.exams.timekeeper import keep_time
    from workstation.gateways import listening, standing_room
    from workstation.web.addresses import local_address
    from workstation.web.capacity import capacity

    capacity.ceiling = find_ceiling()
    here, invitation = local_address(port), first_trainer_path()
    room, news = _open_room(source, again=arguments.again) if source else (None, [])
    news += [f"{listening.NAMES[name]}: port {one.getsockname()[1]}" for name, one in sockets.items()]
    if capacity.screens < LARGEST_CLASS:
        news.append(f"This computer holds {capacity.screens} screens and gateway clients at once.")

    async def start_gateways() -> None:
        await listening.listen(sockets, destination, fix_check_time=given.get("fix_check_time", False))
        if room:
            await standing_room.open_now(room)
        print("\n".join(_welcome(here, port, invitation, news)), flush=True)
        on_listening(here)
        if room:
            await standing_room.keep_running(room)

    gc.freeze()  # a full collection would otherwise walk all of Django while orders wait
    gc.set_threshold(20_000)  # frames make many short-lived objects, and hardly a cycle
    sys.setswitchinterval(0.001)  # the journal's thread gets its turn sooner
    keep_time()
    return 0 if run(application, host, port, start_gateways) else 1


def _scenario_text(path: Path) -> str:
    try:
        source = decode(path.read_bytes())
        users = read_scenario(source).users
    except OSError as error:
        raise SystemExit(f"{path}: {error.strerror}") from None
    except ScenarioError as error:
        raise SystemExit(f"{path}: {error}") from None
    for user in users:
        if user.password and user.role not in ("fix", "ouch"):
            raise SystemExit(f"{path}: {user.name} has a password, which is for the roles fix and ouch")
        if user.password and user.role == "ouch" and (len(user.name) > 6 or len(user.password) > 10):
            raise SystemExit(f"{path}: {user.name}: OUCH has room for a name of 6 characters and a password of 10")
    return source


def _open_room(source: str, *, again: bool) -> tuple[int, list[str]]:
    """The id of the room for --scenario, and the lines to print about it."""
    from workstation.api.tokens import issue
    from workstation.gateways.standing_room import stand

    room, new = stand(source, again=again)
    said = "is open" if new else "carries on; --again starts it afresh"
    return room.pk, [
        f"Room {room.pk} {said}. Its join code is {room.written_code}.",
        f"Its desk's API token: {issue(room)}",
    ]


def _welcome(here: str, port: int, invitation: str | None, news: list[str]) -> list[str]:
    from django.conf import settings

    from workstation.web.addresses import network_addresses

    lines = [f"VIOP Workstation is running at {here}/"]
    if settings.LOOPBACK_ONLY:
        lines.append("Only this computer can reach it. For a class, use: viop serve --host 0.0.0.0")
    else:
        lines += [f"Students open {address}/" for address in network_addresses(port)]
    if invitation:
        lines.append(f"Make the first trainer with this one-time link: {here}{invitation}")
    return [*lines, *news, f"Data folder: {settings.DATA_FOLDER}", "Press Ctrl+C to stop."]
