"""OUCH over SoupBinTCP, against a real server."""

import secrets

from tests.workstation.gateways.conftest import EQUITIES, GARAN
from tests.workstation.gateways.wire import cancel, cancel_by_id, enter, mass_quote, replace


def test_an_order_is_accepted_in_collection_and_filled_by_the_auction(market):
    ouch, seller = market.soup("ouch"), market.desk.seat("CCC")
    accepted = ouch.ask(enter("T1", "B", 50, 830, account=ouch.account, info="Işık"))
    assert accepted[2:8] == ("T1", 1, "B", accepted.order, 50, 830)
    assert (accepted.state, accepted.client, accepted.info.encode("latin-1").decode("iso-8859-9")) == (
        1,
        ouch.account,
        "Işık",
    )
    assert accepted.time == 1797834000 * 10**9  # 09:20 in Istanbul
    seller.enter(GARAN, "sell", 50, "8.20")
    market.go("09:30:00")
    assert ouch.read()[2:6] == ("T1", 1, 50, 825)


def test_a_replacement_counts_what_has_traded(market):
    market.go("09:30:00")
    ouch, seller = market.soup("ouch"), market.desk.seat("CCC")
    for token, sold, total, left, state in (("A", 200, 950, 750, 1), ("B", 600, 500, 0, 2)):
        ouch.ask(enter(token, "B", 1000, 820 + state))
        seller.enter(GARAN, "sell", sold, "8.20")
        assert ouch.read().quantity == sold
        replaced = ouch.ask(replace(token, f"{token}2", total))
        assert (replaced.kind, replaced.token, replaced.previous, replaced.quantity, replaced.state) == (
            "U",
            f"{token}2",
            token,
            left,
            state,
        )
    assert ouch.ask(cancel("A"))[::6] == ("C", 1)


def test_an_acceptance_comes_first_and_shows_the_order_after_its_trades(market):
    market.go("09:30:00")
    ouch = market.soup("ouch")
    market.desk.seat("CCC").enter(GARAN, "sell", 4, "8.20")
    accepted = ouch.ask(enter("T", "B", 10, 825, tif=3))
    assert (accepted.quantity, accepted.pre_trade, accepted.state) == (0, 10, 2)
    assert ouch.read()[4:6] == (4, 820)
    assert ouch.read().reason == 9
    assert ouch.ask(enter("P", "B", 1, 700)).state == 98


def test_each_refusal_has_its_catalogue_code(market):
    ouch = market.soup("ouch")
    ouch.ask(enter("USED", "B", 1, 820))
    for message, code in [
        (enter("USED", "B", 1, 820), -800002),
        (enter("a", "B", 1, 820, book=3), -800006),
        (enter("b", "X", 1, 820), -800008),
        (enter("c", "B", 1, 820, tif=1), -800010),
        (enter("d", "B", 1, 820, tif=4), -420195),
        (enter("e", "B", 1, 999), -420131),
        (enter("f", "B", 0, 820), -420045),
        (enter("g", "B", 2**64 - 1, 820), -110173),
        (enter("h", "B", 1, 820, account="9"), -850016),
        (enter("i", "B", 1, 820, smp=1), -420727),
        (enter("j", "B", 1, -5), -420029),
        (replace("nobody", "k", 5), -800004),
        (replace("USED", "USED", 5), -800002),
        (cancel_by_id("B", market.desk.seat("CCC").enter(GARAN, "buy", 1, "8.20")), -800012),
    ]:
        assert ouch.ask(message).code == code
    assert len(market.desk("GET", "orders")) == 2


def test_a_client_gets_what_it_missed_and_sending_again_makes_no_second_order(market):
    market.go("09:30:00")
    first = market.soup("ouch")
    accepted = first.ask(enter("T1", "B", 5, 820))
    first.close()
    market.desk.seat("CCC").enter(GARAN, "sell", 5, "8.20")
    name, password, _ = first.credential
    again = market.soup("ouch", (name.lower(), password.lower()), session=first.answer[1:11].decode(), number=2)
    assert again.answer == first.answer[:-1] + b"2"
    assert again.read().kind == "E"
    assert again.ask(enter("T1", "B", 5, 820)).code == -800002
    third = market.soup("ouch", first.credential)
    assert third.read() == accepted
    assert again.next() == b""
    assert market.soup("ouch", first.credential, number=0).answer.endswith(b" 4")


def test_a_chiefs_amendment_takes_the_order_away_and_only_its_id_cancels_it(market):
    ouch, chief = market.soup("ouch"), market.desk.seat("BBB", "chief_broker")
    order = ouch.ask(enter("T1", "B", 5, 820)).order
    chief("PATCH", f"orders/{order}", quantity=4)
    lost = ouch.read()
    assert (lost.kind, lost.token, lost.previous, lost.quantity, lost.state) == ("U", "", "T1", 4, 99)
    assert ouch.ask(cancel("T1")).kind == "J"
    assert ouch.ask(cancel_by_id("B", order))[::5] == ("C", order)
    chief("DELETE", f"orders/{ouch.ask(enter('T2', 'B', 5, 820)).order}")
    assert ouch.read().reason == 10


def test_a_mass_quote_enters_changes_trades_and_withdraws_each_side(market):
    market.go("09:30:00")
    ouch = market.soup("ouch")

    def acks(*entries, count=2):
        ouch.send(mass_quote(secrets.token_hex(4), *entries))
        return [one[3:] for one in (ouch.read() for _ in range(count))]

    assert acks((1, 815, 825, 10, 10), (9, 1, 2, 1, 1), count=3) == [
        (1, 10, 0, 815, "B", 0),
        (1, 10, 0, 825, "S", 0),
        (9, -800006),
    ]
    market.desk.seat("CCC").enter(GARAN, "buy", 4, "8.25")
    assert ouch.read()[3:] == (1, 6, 4, 825, "S", 5)
    assert acks((1, 0, 825, 0, 0)) == [(1, 0, 0, 815, "B", 2), (1, 6, 0, 825, "S", 1)]
    assert acks((1, 820, 820, 1, 1), count=1) == [(0, -420129)]
    assert acks(*[(1, 815, 825, 1, 1)] * 6, count=1) == [(0, -800020)]


def test_an_equity_credential_reaches_only_its_partition_and_prices_have_three_decimals(open_market):
    market = open_market(EQUITIES)
    ouch = market.soup("ouch", market.issue("ouch", partition="1"))
    accepted = ouch.ask(enter("T1", "T", 100, 80050, exchange=ouch.account, display=20))
    assert (accepted.side, accepted.price, accepted.display) == ("T", 80050, 20)
    assert market.desk("GET", "contracts/GARAN.E/book")["asks"] == [{"price": "80.050", "quantity": 20}]
    assert ouch.ask(enter("T2", "B", 1, 300000, book=2)).code == -800022


def test_a_bad_login_is_rejected_and_a_revoked_credential_is_hung_up_on(market):
    name, password, _ = credential = market.issue("ouch")
    assert market.soup("ouch", (name, "wrong")).answer == b"JA"
    assert market.soup("ouch", market.issue("fix")).answer == b"JA"
    assert market.soup("ouch", credential, session="OTHER").answer == b"JS"
    ouch = market.soup("ouch", credential)
    ouch.ask(enter("T1", "B", 5, 820))
    market.visitor.submit(market.page, do="revoke", name=name)
    ouch.rest()
    assert [order["status"] for order in market.desk("GET", "orders")] == ["cancelled"]
    assert market.soup("ouch", (name, password)).answer == b"JA"


def test_starting_the_room_again_ends_the_session_and_the_next_counts_from_one(market):
    ouch = market.soup("ouch")
    ouch.ask(enter("T1", "B", 5, 820))
    market.start_again()
    assert ouch.next() == b"Z"
    again = market.soup("ouch", ouch.credential)
    assert again.answer[1:11] != ouch.answer[1:11]
    assert again.ask(enter("T1", "S", 5, 820)).side == "S"
