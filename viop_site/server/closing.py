"""Daphne closes a socket a moment before it tells the application, and sending in between raises autobahn's error."""

from contextlib import suppress
from typing import Any

from autobahn.exception import Disconnected

from workstation.web.sockets import Application, Scope


def ignoring_late_sends(sockets: Application) -> Application:
    """Drop a message that is sent in that moment, as Daphne itself drops any that is sent later."""

    async def application(scope: Scope, receive: Any, send: Any) -> None:
        async def send_if_open(message: dict[str, Any]) -> None:
            with suppress(Disconnected):
                await send(message)

        await sockets(scope, receive, send_if_open)

    return application
