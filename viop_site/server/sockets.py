"""Write a socket's message straight to its TCP connection, if nothing is waiting to be sent there.

Twisted buffers a write and sends it on the loop's next turn. At thousands of frames a second that costs more than
drawing them.
"""

from daphne import ws_protocol

_WHOLE_TEXT = b"\x81"


class DirectSocket(ws_protocol.WebSocketProtocol):  # type: ignore[misc]
    def serverSend(self, content: str, binary: bool = False) -> None:
        tcp = self.transport
        if binary or self.state != self.STATE_OPEN or not tcp.connected or tcp.dataBuffer or tcp._tempDataLen:
            super().serverSend(content, binary)
            return
        frame = _framed(content.encode())
        sent = tcp.writeSomeData(frame)  # or an exception, which the buffered write then meets and handles
        if sent != len(frame):
            tcp.write(frame[sent:] if isinstance(sent, int) else frame)


def _framed(text: bytes) -> bytes:
    """RFC 6455, section 5.2."""
    size = len(text)
    length = bytes([size]) if size < 126 else b"\x7e" + size.to_bytes(2) if size < 2**16 else b"\x7f" + size.to_bytes(8)
    return _WHOLE_TEXT + length + text


def send_directly() -> None:
    ws_protocol.WebSocketFactory.protocol = DirectSocket
