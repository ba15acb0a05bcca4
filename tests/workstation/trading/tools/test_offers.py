"""A screen offers nothing that could only be refused for its role, its room's rules or its contract."""

import json
import re

import pytest

from engine.reference.times import instant
from engine.simulation.reading import read_scenario
from workstation.i18n.language import language
from workstation.journal.models import Run
from workstation.rooms.state import RoomState
from workstation.trading import tools
from workstation.trading.requests import Look
from workstation.trading.screen import Screen
from workstation.trading.tool import menu

ROOM = """
format = 1
date = 2026-12-21
start = 10:00:00
{market}
users = [
  {{ name = "broker", member = "AAA", accounts = ["1"] }},
  {{ name = "chief", member = "AAA", role = "chief_broker", accounts = ["2"] }},
  {{ name = "maker", member = "AAA", role = "market_maker", accounts = ["3"] }},
  {{ name = "fix", member = "BBB", role = "fix", accounts = ["4"] }},
]
steps = [
  {{ at = 09:50:00, do = "enter", ref = "B", user = "broker", side = "buy", quantity = 3, price = 8.21 }},
  {{ at = 09:50:00, do = "enter", ref = "S", user = "fix", side = "sell", quantity = 3, price = 8.21 }},
]
"""
VIOP = """contracts = [{ code = "F_GARAN1226", base_price = 8.20 }]
products = [{ underlying = "XU030", price = 13790, spread = true }]"""
EQUITY = """market = "equity"
contracts = [{ code = "GARAN.E", base_price = 8.20 }, { code = "GARAN.R", base_price = 1.00 }]"""
PLAIN = EQUITY + "\noverrides.features = { give_up = false, risk_limits = false, peak = false }"


def room(market):
    tools.install()
    scenario = read_scenario(ROOM.format(market=market))
    state = RoomState(Run(seed=1), scenario)
    state.simulation.open()
    state.simulation.run_until(instant(scenario.date, scenario.start))
    return state


def panel(state, user, name="tool", **look):
    screen = Screen(language("en"), user)
    screen.look = Look(**look)
    return json.loads(bytes(screen.draw(state, 0)["panels"][name]))


@pytest.mark.parametrize(
    ("market", "tool", "users"),
    [
        (VIOP, "reports", ["broker", "chief", "maker", "fix"]),
        (EQUITY, "reports", ["chief", "fix"]),
        (EQUITY, "limits", [None, "chief"]),
        (PLAIN, "limits", []),
        (EQUITY, "agreements", [None]),
        (PLAIN, "agreements", []),
    ],
)
def test_a_tool_is_offered_to_those_who_can_use_it(market, tool, users):
    venue = room(market).venue
    viewers = {None: None} | venue.members.users
    assert [name for name, viewer in viewers.items() if tool in (one.name for one in menu(venue, viewer))] == users


@pytest.mark.parametrize(
    ("market", "user", "tool", "contract", "offered", "form"),
    [
        (EQUITY, "broker", "transfers", "GARAN.E", True, 'data-form="give_up"'),
        (PLAIN, "broker", "transfers", "GARAN.E", False, 'data-form="give_up"'),
        (EQUITY, "chief", "reports", "GARAN.E", True, 'data-form="report"'),
        (EQUITY, "chief", "reports", "GARAN.R", False, 'data-form="report"'),
        (VIOP, "chief", "reports", "F_XU030M2-M1", False, 'data-form="report"'),
        (EQUITY, None, "breaker", "GARAN.E", True, 'data-form="short"'),
        (EQUITY, None, "breaker", "GARAN.R", False, 'data-form="short"'),
        (EQUITY, None, "breaker", "GARAN.R", False, "Set it for GARAN.R"),
    ],
)
def test_a_form_is_shown_where_it_can_be_accepted(market, user, tool, contract, offered, form):
    assert (form in panel(room(market), user, tool=tool, contract=contract)) == offered


@pytest.mark.parametrize(
    ("market", "user", "barred"),
    [
        (EQUITY, "broker", "self_match"),
        (PLAIN, "broker", "give_up peak risk_limits self_match"),
        (VIOP, "fix", "inactive self_match trigger_change"),
    ],
)
def test_the_page_is_told_which_fields_to_leave_out(market, user, barred):
    assert re.findall('data-barred="(.*?)"', panel(room(market), user, "identity")) == [barred]


def test_a_fee_is_shown_to_the_kurus_and_its_arithmetic_is_exact():
    shown = panel(room(VIOP), "broker", tool="positions")
    assert not re.search(r"\.[0-9]{3}", re.sub("<table><tbody>.*?</table>", "", shown, flags=re.DOTALL))
    assert ">0.07</summary>" in shown
    assert re.search(r"Exactly</th><td></td><td class=\"n\">0\.0[0-9]{3}", shown)
