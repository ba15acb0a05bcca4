"""Where one FIX message ends and the next begins. A garbled one is a frame too, so that the session can go on."""

import re

from workstation.gateways.layout import Malformed

BEGINNING = b"8=FIXT.1.1\x019="
LONGEST = 16_384  # bytes in a body
_LONGEST_FRAME = LONGEST + 100

_OTHER_VERSION = re.compile(rb"8=(?!FIXT\.1\.1\x01)[^\x01]*\x01")
_LENGTH = re.compile(re.escape(BEGINNING) + rb"([^\x01]*)\x01")
_FIRST_THREE = re.compile(_LENGTH.pattern + b"35=")
_FIELD = re.compile(rb"[0-9]*\Z|[0-9]+=")  # or what may yet become one
_CHECKSUM = re.compile(rb"\x0110=[^\x01]*\x01")
_NEXT_MESSAGE = re.compile(rb"8=FIX|8(=(FI?)?)?\Z|\Z")


def cut(buffer: bytearray) -> bytes | None:
    """Take the first frame off the buffer. Raises `Malformed` at another version of FIX, or a wrong BodyLength."""
    head = bytes(buffer[:_LONGEST_FRAME])
    if (end := _end_of_frame(head)) is not None:
        del buffer[:end]
        return head[:end]
    if len(head) == _LONGEST_FRAME:
        raise Malformed(f"No CheckSum came in {LONGEST} bytes")
    return None


def why_garbled(raw: bytes) -> str | None:
    """What is wrong with a frame that must be ignored, or None for an intact message."""
    if not _FIRST_THREE.match(raw):
        return "8, 9 and 35 must be its first three fields"
    summed, _, given = raw[:-1].rpartition(b"\x0110=")
    right = checksum(summed + b"\x01")
    return None if given == right else f"its CheckSum must be {right.decode()}"


def checksum(raw: bytes) -> bytes:
    return b"%03d" % (sum(raw) % 256)


def _end_of_frame(head: bytes) -> int | None:
    """A message ends where its BodyLength says, disordered fields at their CheckSum, and noise at the next message."""
    if _OTHER_VERSION.match(head):
        raise Malformed("BeginString must be FIXT.1.1")
    if not _FIELD.match(head):
        return next(_NEXT_MESSAGE.finditer(head)).start()
    body_end = 0
    if length := _LENGTH.match(head):
        if not re.fullmatch(rb"[0-9]{1,9}", length[1]) or int(length[1]) > LONGEST:
            raise Malformed(f"BodyLength must be a number up to {LONGEST}")
        if _FIRST_THREE.match(head):
            body_end = length.end() + int(length[1]) - 1
            if not b"\x0110=".startswith(head[body_end : body_end + 4]):
                raise Malformed("BodyLength does not end at the CheckSum")
    found = _CHECKSUM.search(head, body_end)
    return found.end() if found else None
