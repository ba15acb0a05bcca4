"""Twisted buffers a write, asks the selector, and sends on the loop's next turn. For a hall's thousands of frames a
second that costs more than drawing them, so a frame goes straight to a line that has nothing waiting."""

from daphne import ws_protocol

_WHOLE_TEXT = b"\x81"


class DirectSocket(ws_protocol.WebSocketProtocol):  # type: ignore[misc]
    def serverSend(self, content: str, binary: bool = False) -> None:
        line = self.transport
        if binary or self.state != self.STATE_OPEN or not line.connected or line.dataBuffer or line._tempDataLen:
            super().serverSend(content, binary)
            return
        frame = _framed(content.encode())
        sent = line.writeSomeData(frame)  # or an exception, which the buffered write then meets and handles
        if sent != len(frame):
            line.write(frame[sent:] if isinstance(sent, int) else frame)


def _framed(text: bytes) -> bytes:
    """RFC 6455, section 5.2."""
    size = len(text)
    length = bytes([size]) if size < 126 else b"\x7e" + size.to_bytes(2) if size < 2**16 else b"\x7f" + size.to_bytes(8)
    return _WHOLE_TEXT + length + text


def send_directly() -> None:
    ws_protocol.WebSocketFactory.protocol = DirectSocket
