"""After a trade of 2 at 13,900 between the broker's first account and the rival's."""

import csv
import io

import pytest
from openpyxl import load_workbook

from tests.workstation.steps import INDEX, STOCK, catch_up, enter, go_to, order, submit, tool_shows
from tools.clients import words


@pytest.fixture
def traded(desk, broker, rival):
    go_to(desk, "09:31")
    enter(rival, "sell", 2, 13900, reference="their client")
    enter(broker, "buy", 2, 13900, reference="=1+1")


def reports(terminal, room, **query):
    return terminal.visitor.get(room.desk.replace("desk/", "reports/"), params=query)


def test_a_seat_sees_only_its_own_money_with_the_arithmetic(traded, desk, broker, rival, sit):
    shown = tool_shows(broker, "positions", "278,000.00 × 0.004% 11.12")
    assert "Account 1001" in shown
    assert "1004" not in shown
    assert "Account 1001" not in tool_shows(sit("Bora"), "positions", "No open position")
    assert "Account 1001" not in tool_shows(rival, "margin", "27,800.00", choices={"member": "AAA"})
    assert "Account 1001" in tool_shows(desk, "margin", "Account 1001", choices={"member": "AAA"})


def test_a_margin_call_reaches_only_the_account_and_is_paid(traded, desk, broker, rival):
    assert submit(desk, "parameters", "parameter", name="collateral", value="10.000").ok
    assert submit(desk, "parameters", "parameter", name="maintenance", value="101").rule == "term_range"
    assert submit(rival, "margin", "deposit", member="HHH", account="1003", amount="50000").ok
    go_to(desk, "18:56")
    catch_up(desk, broker, rival)
    assert "Margin call: account 1001 must pay TRY 17,811.12" in broker.text("messages")
    assert "Margin call" not in "".join(rival.received)
    assert submit(rival, "margin", "deposit", member="AAA", account="1001", amount="1").rule == "not_your_depository"
    assert submit(broker, "margin", "deposit", member="AAA", account="1001", amount="17811,12").ok
    assert "Margin call" not in tool_shows(broker, "margin", "Collateral 27,800.00")


def test_a_trade_is_moved_given_up_and_taken_up(traded, broker, rival):
    assert submit(broker, "transfers", "move", trade=1, side="buy", account="1002").ok
    assert submit(broker, "transfers", "give_up", trade=1, side="buy", member="HHH").ok
    assert "1002" not in tool_shows(rival, "transfers", "AAA gives up a trade")
    assert submit(rival, "transfers", "take_up", trade=1, side="buy", account="1004", accept=True).ok
    broker.wait(lambda: "HHH took up trade 1" in broker.text("messages"))


def test_a_chief_broker_limits_and_stops_a_colleague(desk, broker, chief, rival):
    user = desk.user("Burak")
    assert submit(rival, "limits", "kill", user=user, killed=True).rule == "not_your_tool"
    assert submit(chief, "limits", "limits", user=user, max_quantity="5", restricted="garan").ok
    assert broker.ask("enter", **order("buy", 6, 13900)).rule == "user_quantity"
    assert broker.ask("enter", **order("buy", 1, "8.20", STOCK)).rule == "restricted_contract"
    assert submit(chief, "limits", "kill", user=user, killed=True).ok
    assert submit(broker, "limits", "kill", user=user, killed=False).rule == "limits_are_the_chiefs"
    tool_shows(broker, "limits", "The kill switch is on")


def test_a_makers_panel_says_why_a_quote_fails(desk, sit):
    maker = sit("Mine", role="market_maker")
    assert submit(desk, "makers", "appoint", member="AAA", series="F_GARAN", appointed=True).ok
    go_to(desk, "09:31")
    assert submit(maker, "quoting", "quote", contract=STOCK).rule == "quote_missing"
    for ask, size, verdict in [("8.25", 50, "0.05 is wider than 0.04"), ("8.24", 49, "49 is less than 50")]:
        assert submit(
            maker, "quoting", "quote", contract=STOCK, bid="8,20", bid_quantity=50, ask=ask, ask_quantity=size
        ).ok
        tool_shows(maker, "quoting", verdict)
    assert submit(desk, "makers", "oblige", contract=STOCK, spread="0.10", quantity="5").ok
    tool_shows(maker, "quoting", "Complies")


def test_the_desk_adjusts_a_stock_and_debriefs_the_class(traded, desk, broker):
    assert submit(desk, "prices", "adjust", contract=INDEX, ratio="2").rule == "only_stocks_split"
    assert submit(desk, "prices", "adjust", contract=STOCK, ratio="1,5").ok
    assert broker.ask("enter", **order("buy", 1, "13900.5")).rule == "tick"
    assert "Burak 1 1 2 0 1 1 ×" in tool_shows(desk, "debrief", "−11.12")
    assert submit(broker, "debrief", "show", shown=True).rule == "not_your_tool"
    assert submit(desk, "debrief", "show", shown=True).ok
    tool_shows(broker, "leaderboard", "1 Rüzgar −11.12")


def test_a_members_reports_hold_only_its_own(traded, desk, broker, room, outsider):
    assert "Temporary" in words(reports(broker, room).text)
    for name in ("orders", "trades", "statements"):
        assert "HHH" in reports(desk, room, report=name).text
        for kind in ("", "csv"):
            shown = reports(broker, room, report=name, **{"as": kind}).text
            assert "1001" in shown
            assert "HHH" not in shown
    assert list(csv.reader(io.StringIO(reports(broker, room, report="orders", **{"as": "csv"}).text)))[1][-1] == "'=1+1"
    book = load_workbook(io.BytesIO(reports(broker, room, report="trades", **{"as": "xlsx"}).content))
    assert [cell.value for cell in book.active[2]][8:11] == [2, 13900, 278000]
    assert outsider.get(room.desk.replace("desk/", "reports/")).status_code == 403
    assert reports(broker, room, day="2026-12-20").status_code == 404


def test_an_earlier_days_bulletin_stays_as_it_was(traded, desk, broker, room):
    go_to(desk, "10:00", "2026-12-22")
    file = reports(broker, room, day="2026-12-21", **{"as": "csv"})
    assert "viop_20261221.csv" in file.headers["Content-Disposition"]
    assert file.text.splitlines()[2].endswith(";13900;13902;-0.01;13900;13900;13900;13900;13900;278000;0;2;1;2;2;;;;;")
