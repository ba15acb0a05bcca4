"""Malformed, oversized and too fast clients, at the parsers and at a real server."""

import contextlib
from collections import Counter
from functools import partial
from itertools import pairwise
from random import Random

import pytest

from tests.workstation.gateways import wire
from tests.workstation.gateways.wire import Client, has
from workstation.gateways import layout, soup
from workstation.gateways.decoding import decoded
from workstation.gateways.fix import codec, framing
from workstation.gateways.layout import Malformed
from workstation.gateways.ouch import messages

HEADER = f"34=2|49=BIAAA|56=BI|52={wire.NOW}"
FIX = [
    wire.fix_frame(f"35=D|{HEADER}|11=A|453=1|448=X|447=D|452=1|1=1|55=F|54=1|60={wire.NOW}|38=5|40=2|44=8.2|59=0|"),
    wire.fix_frame(f"35=i|{HEADER}|117=Q|537=1|301=1|1=M|296=1|302=1|304=1|295=1|299=1|132=1|133=2|134=1|135=1|"),
    wire.fix_frame(f"35=0|{HEADER}|"),
]
OUCH = [
    wire.enter("T", "B", 5, 820),
    wire.replace("T", "U", 4),
    wire.cancel("T"),
    wire.mass_quote("Q", (1, 815, 825, 1, 1)),
]
SOUP = [soup.packet(b"U", message) for message in OUCH]
SEEDS = range(300)


def frames(cut, pieces):
    buffer, found = bytearray(), []
    for piece in pieces:
        buffer += piece
        found += iter(partial(cut, buffer), None)
    return found


def damaged(chance, raw):
    raw = bytearray(raw)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(raw) or 1)
        raw[at : at + chance.randint(0, 3)] = chance.choice(
            [chance.randbytes(chance.randint(0, 3)), b"\x01", b"=", b"9" * 30]
        )
    return bytes(raw)


@pytest.mark.parametrize(
    ("cut", "samples", "whole"), [(framing.cut, FIX, FIX), (soup.cut, SOUP, [b"U" + one for one in OUCH])]
)
def test_a_stream_gives_the_same_frames_however_it_is_split_and_a_truncated_one_gives_only_whole_ones(
    cut, samples, whole
):
    stream = b"".join(samples)
    for seed in SEEDS:
        marks = sorted(Random(seed).sample(range(len(stream)), 12))
        assert frames(cut, (stream[a:b] for a, b in pairwise([0, *marks, len(stream)]))) == whole
    for length in range(len(stream)):
        found = frames(cut, [stream[:length]])
        assert found == whole[: len(found)] != whole


def test_damaged_and_random_bytes_raise_only_the_parsers_own_faults():
    read = Counter()
    for seed in range(4000):
        chance = Random(seed)
        body = damaged(chance, chance.choice(FIX)[17:-7]).decode("iso-8859-9").replace("|", "")
        tries = [
            partial(frames, framing.cut, [damaged(chance, chance.choice(FIX))]),
            partial(frames, soup.cut, [chance.randbytes(60)]),
            partial(codec.decode, wire.fix_frame(body)),
            partial(messages.read_request, damaged(chance, chance.choice(OUCH))),
            partial(layout.read, messages.OUTBOUND, chance.randbytes(chance.choice((0, 27, 37)))),
        ]
        for n, attempt in enumerate(tries):
            with contextlib.suppress(Malformed, codec.Invalid):
                attempt()
                read[n] += 1
        assert decoded("fix", "in", wire.fix_frame(body)).title
        assert decoded("ouch", "in", damaged(chance, chance.choice(OUCH))).title
    assert all(0 < read[n] < 4000 for n in range(4))


def test_well_framed_nonsense_is_answered_and_the_room_goes_on(market):
    market.go("09:30:00")
    chance, fix, ouch = Random(1), market.fix(), market.soup("ouch")
    for n in range(200):
        message = bytearray(chance.choice([wire.enter(str(n), "B", 5, 820), wire.replace(str(n - 1), str(n), 4, 821)]))
        message[chance.randrange(1, len(message))] = chance.randrange(256)
        assert ouch.ask(bytes(message)).kind in "AJUEC"
        fields = fix.order(n, 1, 5, "8.20").split("|")
        fields[chance.randrange(1, len(fields))] = chance.choice(
            ["38=0", "44=-1", "44=999999999999999", "59=S", "40=1", "1100=4", "111=9", "432=00010101"]
        )
        assert fix.ask("D", "|".join(fields))[35] in "83"


def test_garbage_and_oversized_messages_end_only_their_own_connection(market):
    bystander = market.fix()
    for service in ("fix", "ouch", "itch", "glimpse"):
        with Client(market.server.ports[service]) as client:
            client.socket.sendall(b"GET / HTTP/1.1\r\n\r\n")
            assert client.rest() == b""
    fix, ouch = market.fix(), market.soup("ouch")
    fix.socket.sendall(b"8=FIXT.1.1\x019=99999999\x01")
    has(fix.read(), "35=5|1409=100")
    ouch.send(wire.enter("T", "B", 5, 820)[:-1])
    assert ouch.next() == b""
    has(bystander.ask("D", bystander.order("A", 1, 1, "8.20")), "150=0")


def test_a_client_over_the_rate_limit_is_refused_and_a_flood_is_dropped(market):
    fix, ouch = market.fix(), market.soup("ouch")
    unknown = (f"35=F|34={n}|{fix.header}|{fix.change(n, 'none')}|" for n in range(2, 1202))
    fix.socket.sendall(b"".join(map(wire.fix_frame, unknown)))
    assert {fix.read()[35] for _ in range(1200)} == {"9", "j"}
    with contextlib.suppress(ConnectionError):
        ouch.socket.sendall(b"\x00\x01R" * 50_000)
    assert set(ouch.rest()) <= set(b"\x00\x01H")
