"""The packets of SoupBinTCP 3.00, which carries OUCH, ITCH and GLIMPSE."""

from workstation.gateways.layout import Layout, Malformed

LONGEST = 1024
LOGIN = Layout("L", "Login Request", "user:6 password:10 session:10 number:20")


def packet(kind: bytes, payload: bytes = b"") -> bytes:
    return (len(payload) + 1).to_bytes(2) + kind + payload


HEARTBEAT, END_OF_SESSION = packet(b"H"), packet(b"Z")
NOT_AUTHORISED, NO_SUCH_SESSION = packet(b"J", b"A"), packet(b"J", b"S")


def cut(buffer: bytearray) -> bytes | None:
    """Take the first whole packet off the buffer, and give its type and payload."""
    length = int.from_bytes(buffer[:2])
    if len(buffer) >= 2 and not 0 < length <= LONGEST:
        raise Malformed(f"A packet cannot have {length} bytes")
    if len(buffer) < 2 + length:
        return None
    raw = bytes(buffer[2 : 2 + length])
    del buffer[: 2 + length]
    return raw
