"""What the session asks of a header beyond the dictionary: its place in the message, and its times.

`codec.decode` leaves these out, because it also reads the messages in stored journals.
"""

from datetime import UTC, datetime, timedelta
from itertools import dropwhile

from workstation.gateways.fix import codec
from workstation.gateways.fix.codec import Invalid, Message
from workstation.gateways.fix.dictionary import FIELDS, HEADER

MOST_OFF = timedelta(minutes=2)  # between a SendingTime and the real clock


def decode(raw: bytes) -> Message:
    """The message, if both the dictionary and these rules allow it."""
    message = codec.decode(raw)
    for tag in dropwhile(HEADER.__contains__, (int(tag) for tag, _ in codec.pairs_of(raw))):
        if tag in HEADER:
            raise Invalid(14, tag, f"{FIELDS[tag].name} must come before the body")
    check_first_sending(codec.said_in(raw))
    return message


def check_first_sending(said: dict[str, str]) -> None:
    """A message that is sent again says when it was first sent. A SequenceReset has no first sending."""
    if said["35"] == "4":
        return
    if said.get("43") == "Y" and "122" not in said:
        raise Invalid(1, 122, "OrigSendingTime is required with PossDupFlag")
    if _is_later(said.get("122", ""), said.get("52", "")):
        raise Invalid(10, 122, "OrigSendingTime is later than SendingTime")


def check_clock(said: dict[str, str]) -> None:
    sent, now = said.get("52", ""), datetime.now(UTC)
    if _is_later(codec.written(now - MOST_OFF), sent) or _is_later(sent, codec.written(now + MOST_OFF)):
        raise Invalid(10, 52, f"SendingTime is more than two minutes from {codec.written(now)} UTC")


def _is_later(one: str, other: str) -> bool:
    """As far as the decimals of both go. A text that is no timestamp is left for the dictionary to refuse."""
    return codec.is_timestamp(one) and codec.is_timestamp(other) and one[: len(other)] > other[: len(one)]
