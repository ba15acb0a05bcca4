"""MoldUDP64 1.00: numbered messages in datagrams."""

from collections.abc import Iterable

from workstation.gateways.layout import Layout

LARGEST = 1440  # bytes in a packet, with its header
END_OF_SESSION = 0xFFFF
HEADER = Layout("", "MoldUDP64 header", "session:10 number:u64 count:u16")  # a re-request is this alone


def packet(session: str, number: int, messages: Iterable[bytes] = ()) -> tuple[bytes, int]:
    """A packet with as many of the messages as fit, and their count. With none it is a heartbeat."""
    body, count = b"", 0
    for message in messages:
        if HEADER.size + len(body) + 2 + len(message) > LARGEST:
            break
        body, count = body + len(message).to_bytes(2) + message, count + 1
    return HEADER.pack(session=session, number=number, count=count) + body, count


def end(session: str, number: int) -> bytes:
    return HEADER.pack(session=session, number=number, count=END_OF_SESSION)
