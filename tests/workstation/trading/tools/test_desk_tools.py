import re

from tests.workstation.steps import INDEX, STATUS, STOCK, catch_up, enter, go_to, order, submit, tool_shows


def test_a_broker_can_neither_open_nor_use_the_desks_tools(desk, broker):
    desk.look(tool="halts")
    broker.look(tool="halts")
    menus = [
        set(re.findall(r'data-tool="(\w+)"', t.wait(lambda t=t: t.panels.get("tool-menu")))) for t in (desk, broker)
    ]
    assert menus[0] - menus[1] >= {"decisions", "halts", "hours", "members", "prices"}
    assert 'data-name="halts"' not in broker.panels["tool"]
    assert submit(broker, "halts", "halt", state="VIOP_ARA").rule == "not_your_tool"
    assert submit(broker, "accounts", "open", member="AAA", number="7").rule == "exchange_only"


def test_a_halt_and_a_delay_reach_the_class(desk, broker):
    assert submit(desk, "halts", "halt", state="VIOP_ARA").ok
    assert broker.ask("enter", **order("buy", 1, 13900)).rule == "state_bars_entry"
    assert submit(desk, "halts", "resume").ok
    assert submit(desk, "hours", "move", state="VIOP_ACS_ESLESTIRME", to="9").rule == "time_unreadable"
    assert submit(desk, "hours", "move", state="VIOP_ACS_ESLESTIRME", to="09:40").ok
    catch_up(desk, broker)
    assert "Matching 09:40+ Normal session 09:45" in broker.text("ribbon")
    assert "“Matching” now begins at 09:40:00" in broker.text("messages")


def test_wider_limits_wake_a_paused_order_and_are_announced(desk, broker):
    paused = enter(broker, "buy", 1, "7.00", STOCK)
    assert submit(desk, "prices", "widen", contract=STOCK, percent="21").rule == "limit_range"
    assert submit(desk, "prices", "widen", contract=STOCK, percent="%20").ok
    catch_up(desk, broker)
    assert broker.cells("orders", paused)[STATUS] == "Active"
    assert "The limits of F_GARAN1226 are 6.56 to 9.84" in broker.text("messages")


def test_a_corrected_settlement_price_is_the_next_days_base(desk, broker):
    kept = enter(broker, "buy", 1, "8.00", STOCK, validity="gtc")
    go_to(desk, "19:00")
    assert submit(desk, "prices", "correct", contract=STOCK, price="9,00").ok
    tool_shows(broker, "contract", "The committee corrected it from 8.20", contract=STOCK)
    go_to(desk, "09:21", "2026-12-22")
    broker.wait(lambda: "8.10 – 9.90" in broker.text("summary"))
    assert broker.cells("orders", kept)[STATUS].startswith("Paused")


def test_the_clock_goes_forward_only_and_only_for_whoever_runs_it(desk, broker):
    assert desk.ask("go_to", time="09:00").rule == "too_far_ahead"
    assert desk.ask("go_to", time="09:00", day="2028-01-01").rule == "too_far_ahead"
    assert broker.ask("go_to", time="10:00").rule == "trainer_only"


def test_a_suspended_member_loses_its_good_till_orders(desk, broker, rival):
    lasting = enter(broker, "buy", 1, 13900, validity="gtc")
    assert submit(desk, "members", "suspend", member="AAA", suspended="true").ok
    assert broker.ask("enter", **order("buy", 1, 13900)).rule == "member_suspended"
    assert enter(rival, "buy", 1, 13900)
    broker.wait(lambda: "was suspended" in broker.text("orders"))
    assert broker.cells("orders", lasting)[STATUS].startswith("Cancelled")


def test_an_error_trade_is_worked_out_decided_and_taken_back(desk, broker, rival):
    go_to(desk, "09:30")
    enter(rival, "sell", 2, 15000)
    slip = enter(broker, "buy", 2, 15000)
    tool_shows(broker, "applications", "2 @ 15,000")
    assert submit(rival, "applications", "apply", order=slip).rule == "no_trades_to_cancel"
    assert submit(broker, "applications", "apply", order=slip).ok
    assert "13,207 – 14,597" in tool_shows(desk, "decisions", "TRY 21,960.00")
    assert desk.text("waiting") == "1"
    assert submit(desk, "decisions", "decide", order=slip, reference_price="14900").rule == "conditions_not_met"
    assert submit(desk, "decisions", "decide", order=slip).ok
    assert "Rüzgar" not in tool_shows(broker, "applications", "Trades cancelled: 1")
    rival.wait(lambda: "Cancelled" in rival.text("trades"))
    assert INDEX not in tool_shows(rival, "positions", "No open position")
