import pytest

from tests.workstation.steps import INDEX, STATUS, STOCK, catch_up, enter, go_to, order, submit, tool_shows
from tools.clients import Visitor

OPTIONS = """
format = 1
date = 2026-12-21
start = 09:30:00
products = [{ underlying = "XU030", price = 13790, options = true, spread = true }]
"""


def test_a_trade_report_is_shown_to_the_firm_that_it_names_and_to_no_other(desk, broker, rival, sit):
    go_to(desk, "09:30")
    terms = {"contract": STOCK, "quantity": "10.000", "price": "8,30"}
    assert submit(broker, "reports", "report", side="buy", counterparty="HHH", reference="", **terms).ok
    shown = tool_shows(rival, "reports", "AAA reports a trade with your firm")
    assert "Burak" not in shown
    assert "reports a trade" not in tool_shows(sit("Su", member="CCC"), "reports", "The other side")
    assert "sold 10,000" in submit(rival, "reports", "report", side="sell", counterparty="AAA", **terms).text
    tool_shows(broker, "positions", "F_GARAN1226 10,000 0")


def test_the_firms_global_account_needs_the_offset_flag(broker):
    assert broker.ask("enter", **order("buy", 1, 13900, account="GLOBAL")).rule == "offset_flag_missing"
    assert enter(broker, "buy", 1, 13900, account="GLOBAL", position="close")


def test_a_chief_assigns_an_account_whose_positions_only_the_depository_member_sees(desk, broker, chief, rival):
    go_to(desk, "09:30")
    assert submit(desk, "accounts", "open", member="AAA", number="<b>").rule == "account_unreadable"
    assert submit(desk, "accounts", "open", member="AAA", number="77", depository="9", depository_member="HHH").ok
    giving = {"user": desk.user("Burak"), "account": "77", "given": "true"}
    assert submit(broker, "accounts", "assign", **giving).rule == "not_your_firm"
    assert submit(chief, "accounts", "assign", **giving | {"user": desk.user("Rüzgar")}).rule == "not_your_firm"
    assert submit(chief, "accounts", "assign", **giving).ok
    broker.wait(lambda: broker.text("accounts").endswith("GLOBAL 77"))
    enter(chief, "sell", 3, 13900)
    enter(broker, "buy", 3, 13900, account="77")
    assert INDEX not in tool_shows(broker, "positions", "are kept at HHH")
    desk.do("assign", user=desk.user("Rüzgar"), role="chief_broker")
    assert "Account 9 " in tool_shows(rival, "positions", f"{INDEX} 3 0")
    assert not rival.rows["trades"]


def test_a_lost_connection_inactivates_the_orders_of_a_seat_that_asked_for_it(desk, broker, rival):
    assert submit(broker, "connection", "choose", inactivates="true").ok
    asked, other = enter(broker, "buy", 1, 13900), enter(rival, "buy", 1, 13900)
    broker.close()
    rival.close()
    desk.wait(lambda: "The connection was lost" in desk.text("orders"))
    assert [desk.cells("orders", id)[STATUS].split()[0] for id in (asked, other)] == ["Inactive", "Active"]


def test_a_stops_trigger_is_read_as_typed_and_changing_it_makes_a_new_order(desk, broker):
    go_to(desk, "09:30")
    stop = {"on": "bid", "when": ">=", "price": "8,40", "contract": "f_garan1226"}
    assert broker.ask("enter", **order("buy", 1, 13900, stop=stop | {"price": ""})).rule == "trigger_missing"
    first = enter(broker, "buy", 1, 13900, stop=stop)
    assert f"It replaces order {first}" in broker.do("amend", order=first, stop=stop | {"price": "8.50"}).text
    broker.wait(lambda: "F_GARAN1226 best bid ≥ 8.50" in broker.text("orders"))


def test_with_no_trainer_the_conditions_decide_an_application(server, connect):
    student = Visitor(server.url)
    student.practise()
    seat = connect(student)
    seat.do("again", scenario="empty")
    seat.wait(lambda: seat.text("watch").count("F_") == 1)
    go_to(seat, "09:31")
    enter(seat, "sell", 2, 15000)
    assert submit(seat, "applications", "apply", order=enter(seat, "buy", 2, 15000)).ok
    go_to(seat, "09:35")
    tool_shows(seat, "applications", "Trades cancelled: 1")


class TestWithOptions:
    @pytest.fixture
    def room(self, owner):
        return owner.make_room(source=OPTIONS)

    def test_the_watch_is_a_page_that_a_search_a_kind_or_a_list_narrows(self, broker):
        assert broker.text("watch").endswith("30 more. Search to find them.")
        for look, codes in [
            (
                {"search": "p13 0227"},
                {"O_XU030E0227P13000.00", "O_XU030E0227P13250.00", "O_XU030E0227P13500.00", "O_XU030E0227P13750.00"},
            ),
            ({"kind": "spread"}, {"F_XU030M2-M1"}),
            ({"watched": ["F_XU0300427", "gone"]}, {"F_XU0300427"}),
        ]:
            broker.look(**look)
            broker.wait(lambda codes=codes: {word for word in broker.text("watch").split() if "XU030" in word} == codes)

    def test_the_chain_shows_a_bid_beside_its_strike(self, broker):
        enter(broker, "buy", 1, "201.25", "O_XU030E1226C14000.00")
        tool_shows(broker, "chain", "201.25 – 14,000")

    def test_a_flexible_contract_is_created_within_its_bounds_and_announced(self, desk, broker, rival):
        terms = {"series": "O_XU030E", "expiry": "2027-01-15", "right": "put"}
        assert submit(broker, "flexible", "create", strike="30000", **terms).rule == "flexible_strike"
        assert submit(broker, "flexible", "create", strike="14100.005", **terms).rule == "strike_decimals"
        assert submit(broker, "flexible", "create", strike="14.100", **terms).ok
        catch_up(desk, rival)
        assert "TM_O_XU030E150127P14100.00 is listed" in rival.text("messages")

    def test_a_spread_orders_fills_are_listed_as_its_legs(self, broker, rival):
        enter(rival, "buy", 5, 13900)
        enter(rival, "sell", 5, 14570, "F_XU0300227")
        enter(broker, "buy", 5, 670, "F_XU030M2-M1")
        broker.wait(lambda: len(broker.rows["trades"]) == 2)
        legs = [broker.cells("trades", key)[4:6] for key in sorted(broker.rows["trades"])]
        assert legs == [[INDEX, "▼ Sell"], ["F_XU0300227", "▲ Buy"]]

    def test_a_screen_moves_on_from_a_contract_that_has_expired(self, desk, broker):
        broker.look(contract=INDEX)
        go_to(desk, "09:21", "2027-01-04")
        broker.wait(lambda: broker.facts.get("instead_of") == INDEX)
        assert broker.facts["contract"] == "F_XU0300227"
        assert "has no opening price" not in broker.text("messages")
