"""Daphne stores a request's whole body before Django sees any of it, so the bound on its size has to be here too."""

from daphne import http_protocol

from workstation.web.guards import LARGEST_BODY, TOO_LARGE

_REFUSAL = b"HTTP/1.1 413 Content Too Large\r\nConnection: close\r\n\r\n" + TOO_LARGE


class BoundedRequest(http_protocol.WebRequest):  # type: ignore[misc]
    _received = 0

    def gotLength(self, length: int | None) -> None:
        super().gotLength(length)
        self._refuse_if_too_large(length or 0)

    def handleContentChunk(self, data: bytes) -> None:
        self._received += len(data)
        self._refuse_if_too_large(self._received)
        if self._received <= LARGEST_BODY:
            super().handleContentChunk(data)

    def _refuse_if_too_large(self, size: int) -> None:
        if size > LARGEST_BODY and not self.channel.transport.disconnecting:
            self.channel.transport.write(_REFUSAL)
            self.channel.loseConnection()


def limit_body_size() -> None:
    http_protocol.WebRequest = BoundedRequest
