"""What the slots, the line above them and the questions before an order say."""

import json
import re
from datetime import date
from decimal import Decimal

import pytest

from engine.reference.editions import edition_of
from engine.reference.prices import to_units
from engine.reference.pricing import greeks, implied_volatility, theoretical_price
from engine.reference.specification import specify
from tests.in_process import browser_of
from tests.workstation.steps import (
    ACCOUNT,
    AVERAGE,
    INDEX,
    STOCK,
    catch_up,
    enter,
    go_to,
    order,
    show_slots,
    skip_to,
    slot_text,
)
from workstation.accounts.models import Preferences


def trade(buyer, seller, quantity, price):
    enter(seller, "sell", quantity, price)
    return enter(buyer, "buy", quantity, price)


def test_the_position_its_average_price_the_profit_and_the_margin_are_always_shown(desk, broker, rival):
    skip_to(desk, "continuous")
    enter(rival, "sell", 1, 13900)
    enter(rival, "sell", 3, 13904)
    bought = enter(broker, "buy", 4, 13904)
    broker.wait(lambda: "long 4 average 13,903 profit today +40.00" in broker.text("standing"))

    assert "margin 55,616 /" in broker.text("standing")  # a tenth of 4 contracts of 10 at 13,904
    assert broker.cells("orders", bought)[AVERAGE : ACCOUNT + 1] == ["13,903", "1001"]
    trade(rival, broker, 1, 13910)
    broker.wait(lambda: "long 3 average 13,904" in broker.text("standing"))  # the oldest is closed first


def test_a_slot_follows_the_chosen_contract_unless_it_is_pinned(broker):
    assert STOCK in slot_text(broker, "depth", contract=STOCK)
    assert INDEX in slot_text(broker, "depth", contract=STOCK, pin=INDEX)
    assert STOCK in slot_text(broker, "depth", contract=INDEX, pin="2")
    assert INDEX in slot_text(broker, "depth", contract=INDEX, pin="F_FROM_ANOTHER_ROOM")


def test_a_slot_says_why_it_lacks_its_tool(broker):
    assert "Only a market maker quotes" in slot_text(broker, "quoting")
    assert "does not have this tool" in slot_text(broker, "halts")


def test_the_chart_keeps_the_opening_all_day_and_each_day_leaves_a_candle(desk, broker, rival):
    trade(broker, rival, 2, 13950)
    go_to(desk, "17:00")
    trade(broker, rival, 1, 13890)
    (place,) = show_slots(broker, "chart")

    assert "Opening 13,950" in broker.text(place)
    assert re.search("09:40 .* 16:20 .* ▲ ▲", broker.text(place))
    go_to(desk, "10:00", "2026-12-22")
    assert "21.12" in slot_text(broker, "days")


@pytest.mark.parametrize(
    ("terms", "asked"),
    [
        (("buy", 1, 13900), None),
        (("buy", 1, 15000), "Its price is 7.9% from the market, which is at 13,902."),
        (("sell", 100, 13902), "needs TRY 1,390,200.00, and it has TRY 1,000,000.00"),
    ],
)
def test_an_order_that_may_be_a_slip_is_asked_about_first(broker, terms, asked):
    answer = broker.ask("enter", **order(*terms), ask_first=True)

    assert (answer.order is None) == bool(asked)
    assert asked in answer.question if asked else not answer.question
    assert broker.do("enter", **order(*terms)).order


def test_a_price_alert_is_told_once_even_if_the_price_has_moved_back(desk, broker, rival):
    skip_to(desk, "continuous")
    alerts = [
        {"id": 1, "contract": INDEX, "when": ">=", "price": "13910"},
        {"id": 2, "contract": "X", "when": "<=", "price": "1"},
    ]
    show_slots(broker, "tape", alerts=alerts)
    enter(rival, "sell", 1, 13915)
    enter(rival, "buy", 1, 13900)
    enter(broker, "buy", 1, 13915)
    enter(broker, "sell", 1, 13900)
    catch_up(desk, broker)
    told = [alert for text in broker.received for alert in json.loads(text).get("alerts", ())]

    assert [(alert["id"], alert.get("refused")) for alert in told] == [(2, True), (1, None)]
    assert told[1]["text"] == f"{INDEX} has reached 13,915."


@pytest.mark.parametrize(
    ("search", "found"), [("thyao call", r"O_THYAOE\d+C"), ("dolar", r"[FO]_P?_?USDTRY"), ("ALTIN vadeli", "F_XAU")]
)
def test_search_takes_the_words_that_people_use(owner, connect, search, found):
    desk = connect(owner, owner.make_room("whole-market").desk)
    desk.look(search=search)
    desk.wait(
        lambda: re.search(f'data-contract="{found}', desk.panels.get("watch", "")) and INDEX not in desk.panels["watch"]
    )

    assert all(re.match(found, code) for code in re.findall(r'<tr[^>]* data-contract="([^"]+)', desk.panels["watch"]))


def test_the_greeks_and_the_implied_volatility_agree_with_the_price():
    edition, day, spot = edition_of("rulebook", "viop"), date(2026, 10, 1), to_units(Decimal(250))
    call, put = (specify(edition, f"O_THYAOE1226{right}250.00", Decimal(20)) for right in "CP")
    premium = theoretical_price(edition, call, spot, day)
    of_call, of_put = (greeks(edition, one, spot, day, call.option.volatility) for one in (call, put))

    assert implied_volatility(edition, call, day, premium, spot) == pytest.approx(
        call.option.volatility, abs=Decimal("0.1")
    )
    assert of_call.delta - of_put.delta == pytest.approx(1, abs=0.02)
    assert (of_call.gamma, of_call.vega) == pytest.approx((of_put.gamma, of_put.vega))
    assert of_call.theta < 0 < of_call.gamma


def test_preferences_are_changed_piece_by_piece_and_a_bad_change_loses_nothing(trainer):
    def save(changes):
        return browser_of(trainer).post("/preferences/", changes, content_type="application/json").status_code

    assert save({"lists": {"Banks": [STOCK], "Old": []}, "sounds": True}) == 204
    assert save({"lists": {"Old": None}, "layouts": {"viop desk/*Mine": {"panel": "ladder"}}}) == 204
    for bad in (
        {"lists": {"x": [1]}},
        {"colour": True},
        {"layouts": {"x": {"parts": [{}] * 99}}},
        "[",
        {"lists": True},
    ):
        assert save(bad) == 400
    assert browser_of(trainer).post("/preferences/", {"sounds": "false"}).status_code == 415

    assert Preferences.objects.get(trainer=trainer).values == {
        "layouts": {"viop desk/*Mine": {"panel": "ladder"}},
        "lists": {"Banks": [STOCK]},
        "sounds": True,
    }
