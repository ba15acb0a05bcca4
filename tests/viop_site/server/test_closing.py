import asyncio
from unittest.mock import AsyncMock

import pytest
from autobahn.exception import Disconnected

from viop_site.server.closing import ignoring_late_sends


@ignoring_late_sends
async def send_two(scope, receive, send):
    await send("first")
    await send("second")


def test_sending_on_a_socket_that_has_just_closed_is_no_error():
    send = AsyncMock(side_effect=Disconnected)
    asyncio.run(send_two({}, None, send))
    assert send.await_count == 2


def test_any_other_failure_to_send_is_raised():
    with pytest.raises(ValueError):
        asyncio.run(send_two({}, None, AsyncMock(side_effect=ValueError)))
