"""The feed: its bytes, its books against the engine's over random days, and its three ways out of a real server."""

import socket
import struct
from collections import Counter

import pytest

from engine.market import events as ev
from engine.market import visibility
from engine.simulation.journal_entry import JournalEntry
from tests.engine.market.random_days import ALL_SEEDS, history, new_harness
from tests.workstation.gateways.conftest import EQUITIES, GARAN
from tests.workstation.gateways.wire import ITCH, NO_PRICE, Books, unpack
from workstation.gateways import mold, soup
from workstation.gateways.itch import messages as m
from workstation.gateways.itch.feed import Feed


def test_recorded_packets_are_reproduced_byte_for_byte():
    leg = m.LEG.pack(nanoseconds=740474551, book=4535749, leg=13317573, side="C", ratio=1)
    states = [
        m.STATE.pack(nanoseconds=42546862, book=book, state="P_GUNSONU") for book in (25039991, 25171063, 25302135)
    ]
    assert mold.packet("TR28978439", 1614, [leg])[0].hex() == (
        "54523238393738343339000000000000064e000100124d2c22beb7004535c500cb35c54300000001"
    )
    assert mold.packet("TR28978439", 9895, states)[0].hex() == (
        "5452323839373834333900000000000026a70003001d4f028936ae017e1477505f47554e534f4e552020202020202020202020"
        "001d4f028936ae01801477505f47554e534f4e552020202020202020202020"
        "001d4f028936ae01821477505f47554e534f4e552020202020202020202020"
    )
    for message, recorded in (
        (m.SECONDS.pack(second=1538948234), "0005545bba7c8a"),
        (m.SYSTEM.pack(nanoseconds=841792820, event="O"), "000653322cbd344f"),
    ):
        assert mold.packet("", 1, [message])[0][20:].hex() == soup.packet(message[:1], message[1:]).hex() == recorded


@pytest.mark.parametrize("seed", ALL_SEEDS)
def test_a_book_rebuilt_from_the_feed_alone_equals_the_engines(seed):
    desk, books = new_harness(seed), Books()
    feed, volume = Feed(desk.venue.edition), Counter()
    entries = [(history(seed)[0][0], list(desk.events))]
    for n, (command, events) in enumerate(entries + history(seed)):
        desk.exchange.restore(events if n else ())
        for message in feed.follow(JournalEntry(command, events)):
            books.follow(unpack(ITCH, message))
        for event in events:
            if isinstance(event, ev.TradePriced) or (
                isinstance(event, ev.Traded) and event.origin not in ("report", "vwap")
            ):
                trade = getattr(event, "trade", event)
                volume[feed.books.ids[trade.contract]] += trade.quantity
        assert books.volume == volume
        for book, listing in enumerate(desk.venue.listings.values(), 1):
            assert books.symbols[book] == listing.contract.code
            assert listing.expired or books.states[book] == listing.state.name
            scale = 10 ** (6 - listing.contract.decimals)
            for side, ladder in (("B", listing.book.bids), ("S", listing.book.asks)):
                shown = [(order.id, order.price // scale, order.visible) for order in ladder.orders()]
                assert books.side(book, side) == (shown if visibility.is_public(listing) else [])
        if n % 100 == 0:
            snapshot = Books()
            for message in feed.snapshot():
                snapshot.follow(unpack(ITCH, message))
            assert all(snapshot.side(book, side) == books.side(book, side) for book in books.symbols for side in "BS")


def test_collection_shows_only_the_equilibrium_and_then_the_auctions_trades_and_leftovers(market):
    itch, seat = market.soup("itch"), market.desk.seat("CCC")
    start = itch.until("Z", book=2)
    assert [one.kind for one in start[:3]] == ["T", "S", "R"]
    assert (start[2].symbol, start[2].decimals, start[2].product, start[2].expiry) == (GARAN, 2, 3, 20261231)
    seat.enter(GARAN, "buy", 70, "8.30")
    seat.enter(GARAN, "sell", 50, "8.30")
    assert itch.read(ITCH)[2:] == (1, 50, 50, 830, NO_PRICE, NO_PRICE, 0, 0)
    market.go("09:30:00")
    trade, left = (one for one in itch.until("A") if one.kind not in "TO")
    assert (trade.kind, trade.side, trade.quantity, trade.price, trade.cross, left.quantity) == (
        "P",
        "",
        50,
        830,
        "Y",
        20,
    )


def test_the_equity_feed_publishes_the_surplus(open_market):
    market = open_market(EQUITIES)
    market.go("12:40:00")
    seat = market.desk.seat("CCC")
    seat.enter("GARAN.E", "buy", 70, "80")
    seat.enter("GARAN.E", "sell", 50, "80")
    assert market.soup("itch").until("Z", price=80000)[-1][3:5] == (70, 50)


def test_a_snapshot_and_the_live_feed_from_its_number_give_the_book(market):
    market.go("09:30:00")
    seat, books = market.desk.seat("CCC"), Books()
    first = seat.enter(GARAN, "buy", 5, "8.10")
    glimpse = market.soup("glimpse")
    snapshot = glimpse.until("G")
    assert "".join(dict.fromkeys(one.kind for one in snapshot)) == "TRLOAG"
    assert glimpse.next() == b"Z"
    seat.enter(GARAN, "sell", 2, "8.10")
    for message in snapshot + market.soup("itch", glimpse.credential, number=snapshot[-1].number).until("E"):
        books.follow(message)
    assert books.side(1, "B") == [(first, 810, 3)]


def test_datagrams_carry_the_published_room_and_a_gap_can_be_asked_for(market, datagrams):
    def received():
        packet = datagrams.recv(2000)
        assert len(packet) <= 1440
        return (*struct.unpack_from(">10sQH", packet), packet[20:])

    market.go("09:30:00")
    market.visitor.submit(market.page, do="publish")
    session, next, count, _ = received()
    assert count == 0
    market.desk.seat("CCC").enter(GARAN, "buy", 5, "8.10")
    while not (packet := received())[2]:
        pass
    assert (packet[1], unpack(ITCH, packet[3][-45:]).price) == (next, 810)
    market.visitor.submit(market.page, do="silence")

    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as asker:
        asker.settimeout(30)
        asker.connect(("127.0.0.1", market.server.ports["rewind"]))
        for request in (b"junk", struct.pack(">10sQH", b"OTHER     ", 1, 5), struct.pack(">10sQH", session, 2, 1)):
            asker.send(request)
        assert asker.recv(2000) == struct.pack(">10sQHHcIc", session, 2, 1, 6, b"S", 0, b"O")
