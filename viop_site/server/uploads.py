"""Daphne stores a request's whole body before Django sees any of it, so the bound on its size has to be here."""

from daphne import http_protocol

LARGEST_BODY = 64 * 2**20
_REFUSAL = b"HTTP/1.1 413 Content Too Large\r\nConnection: close\r\n\r\nA request may have 64 MB at most.\r\n"


class BoundedRequest(http_protocol.WebRequest):  # type: ignore[misc]
    _received = 0

    def gotLength(self, length: int | None) -> None:
        super().gotLength(length)
        self._hold_to_bound(length or 0)

    def handleContentChunk(self, data: bytes) -> None:
        self._received += len(data)
        if self._hold_to_bound(self._received):
            super().handleContentChunk(data)

    def _hold_to_bound(self, size: int) -> bool:
        if size > LARGEST_BODY and not self.channel.transport.disconnecting:
            self.channel.transport.write(_REFUSAL)
            self.channel.loseConnection()
        return size <= LARGEST_BODY


def bound_bodies() -> None:
    http_protocol.WebRequest = BoundedRequest
