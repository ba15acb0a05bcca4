"""The bound on a request's size holds under any ASGI server."""

import asyncio

import pytest

from viop_site.asgi import _BY_PROTOCOL

MEGABYTE = b"x" * 2**20


@pytest.mark.parametrize(("headers", "read"), [([(b"content-length", b"67108865")], 0), ([], 65)])
def test_a_request_past_64_mb_is_refused_without_reading_the_rest(site, headers, read):
    scope = {"type": "http", "method": "POST", "path": "/", "headers": [(b"host", b"localhost"), *headers]}
    body, sent = [{"type": "http.request", "body": MEGABYTE, "more_body": True}] * 70, []

    async def receive():
        return body.pop() if body else {"type": "http.disconnect"}

    async def send(message):
        sent.append(message)

    asyncio.run(_BY_PROTOCOL["http"](scope, receive, send))
    assert ([message.get("status") for message in sent], 70 - len(body)) == ([413, None], read)
