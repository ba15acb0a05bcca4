import pytest

from engine.simulation.reading import read_scenario
from engine.simulation.report import Mismatch, Playthrough

OPENING = """
format = 1
date = 2026-12-21
contracts = [{ code = "F_GARAN1226", base_price = 8.20 }]
users = [{ name = "a1", member = "AAA", accounts = ["1001"] }]
steps = [
  { at = 09:20:00, do = "enter", ref = "B1", user = "a1", side = "buy", quantity = 50, price = 8.30 },
  { do = "enter", ref = "S1", user = "a1", side = "sell", quantity = 60, price = 8.20 },
  { do = "enter", ref = "X1", user = "a1", side = "sell", quantity = 0, price = 8.20 },
  { do = "cancel", ref = "X1", user = "a1" },
  { at = 09:30:00, expect = {} },
]
"""


def play(expect=""):
    return Playthrough(read_scenario(OPENING.replace("{}", f"{{ {expect} }}")))


def test_the_report_lists_results_trades_accepted_orders_and_contracts():
    assert play().report() == {
        "index": None,
        "results": ["ok", "ok", "quantity_out_of_range", "order_not_open", "ok"],
        "trades": [
            {
                "step": 4,
                "number": 1,
                "contract": "F_GARAN1226",
                "buy": "B1",
                "sell": "S1",
                "quantity": 50,
                "price": "8.20",
            }
        ],
        "orders": {
            "B1": {"status": "filled", "open": 0, "filled": 50},
            "S1": {"status": "open", "open": 10, "filled": 50},
        },
        "contracts": {
            "F_GARAN1226": {
                "state": "VIOP_SUREKLI_MZYD",
                "expiry": "2026-12-31",
                "limits": ["7.38", "9.02"],
                "bids": [],
                "asks": ["S1"],
                "indication": None,
                "opening_price": "8.20",
                "settlement_price": None,
                "last_price": "8.20",
                "band": None,
                "volume": 50,
                "open_interest": 0,
            }
        },
        "holdings": {},
        "positions": {"AAA/1001": {"F_GARAN1226": {"long": 0, "short": 0}}},
        "money": {
            "AAA/1001": {
                "profit": "0",
                "fees": "2.46",
                "collateral": "999997.54",
                "margin": "0",
                "margin_call": "0",
                "deliveries": [],
            }
        },
        "members": {"AAA": {"postings": [], "cancellation_fee": "0", "presence": {}}},
    }


def test_numbers_are_expected_by_value_and_none_stands_for_null():
    assert play('opening_price = 8.2, limits = ["7.380", 9.02], indication = "none"').mismatches == []


@pytest.mark.parametrize(
    ("expect", "key"),
    [
        ('result = "price_off_tick"', "result"),
        ("trades = []", "trades"),
        ('trades = [["B1", "S1", 50, 8.25]]', "trades"),
        ("asks = []", "asks"),
        ('opening_price = "none"', "opening_price"),
        ("settlement_price = 0", "settlement_price"),
        ("indication = { price = 8.20 }", "indication"),
        ('status = { X1 = "cancelled" }', "status"),
    ],
)
def test_a_wrong_expectation_is_a_mismatch(expect, key):
    assert [(mismatch.step, mismatch.key) for mismatch in play(expect).mismatches] == [(4, key)]


def test_a_mismatch_shows_only_the_orders_that_were_asked_about():
    assert play("open = { S1 = 0 }").mismatches == [Mismatch(4, "open", {"S1": 0}, {"S1": 10})]
