"""On random days every tab, tool, report and API answer adds up to the same trades and positions."""

import re
from collections import Counter
from datetime import time
from decimal import Decimal
from html import unescape

import pytest
from msgspec import json
from msgspec.structs import replace

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.post_trade.collateral import call_margins
from engine.market.rights import rights_of
from engine.reference.terms import SIDES
from engine.reference.times import instant
from engine.simulation import bundled
from engine.simulation.archive import Archive
from engine.simulation.contracts import ContractSetup, listed_contracts
from engine.simulation.editions import rules_of
from engine.simulation.journal_entry import JournalEntry
from engine.simulation.reading import read_scenario
from engine.simulation.simulation import Simulation
from tests.engine.harness import GARAN, INDEX, MONDAY, Harness
from tests.engine.market.random_days import ALL_SEEDS, history, new_harness
from workstation.api.serializer import Serializer
from workstation.i18n.language import language
from workstation.journal.models import Run
from workstation.rooms.state import Occupant, RoomState
from workstation.tables.reports import REPORTS, Reader
from workstation.trading import answers
from workstation.trading.orders import Part
from workstation.trading.requests import Look
from workstation.trading.screen import Screen
from workstation.trading.tables import Table, Tables
from workstation.trading.tool import View
from workstation.trading.tools import debrief, leaderboard
from workstation.trainer.desk import DeskScreen

_ = language("en")
SIGN = {"buy": 1, "sell": -1}


class Truth:
    """The trades that stand, worked out from the events and by none of the product's code."""

    def __init__(self):
        self.trades, self.holders, self.unpriced, self.taken_back = {}, {}, set(), {}

    def follow(self, event):
        match event:
            case ev.Traded():
                self.trades[event.number] = event
                self.holders |= {(event.number, side): ev.Holder.of(order) for side, order in event.parties()}
                self.unpriced |= {event.number} if event.origin == "vwap" else set()
            case ev.TradePriced():
                self.unpriced.remove(event.trade.number)
            case ev.TradeMoved():
                self.holders[event.trade, event.side] = event.after
            case ev.TradeCancelled(trade=trade):
                del self.trades[trade.number]
                for order in (trade.buy, trade.sell):
                    self.taken_back.setdefault(order.id, Counter())[trade.contract] += trade.quantity
            case ev.DayBegan():
                while self.unpriced:
                    del self.trades[self.unpriced.pop()]

    def fills(self, keep):
        found = ((trade, side, self.holders[n, side]) for n, trade in self.trades.items() for side in SIDES)
        return [(trade, side, holder) for trade, side, holder in found if keep(holder)]

    def traded(self, order):
        return order.filled - max(self.taken_back.get(order.id, {0: 0}).values())


def room_of(harness):
    scenario = replace(read_scenario(bundled.source("opening")), bots=None)
    state = RoomState(Run(pk=1, room_id=1, seed=0, start=0, clock=0), scenario)
    state.simulation.clock = harness.now
    state.venue = harness.venue
    state.roster = {name: Occupant(name, user, False) for name, user in harness.venue.members.users.items()}
    return state


class Page:
    """The rows that a screen which has been open all along now shows."""

    def __init__(self, state, viewer):
        self.viewer, self.tables, self.rows = viewer, Tables(_, state, viewer), {"orders": {}, "trades": {}}

    def look(self):
        for name, changes in self.tables.changes("").items():
            rows = self.rows.setdefault(name, {})
            rows |= dict(changes["put"])
            for key in changes["drop"]:
                del rows[key]


def cells(row):
    return [
        unescape(re.sub("<[^>]*>|[▲▼]", "", cell)).strip() for cell in re.findall(r"<td[^>]*>(.*?)</td>", row, re.S)
    ]


def whole(text):
    return int(text.replace(",", ""))


def seen_by(venue, viewer):
    if viewer and rights_of(venue, viewer).see == "member":
        return lambda holder: holder.member == viewer.member
    return lambda holder: viewer is None or holder.user == viewer.name


def check_lists(state, truth, page):
    venue, viewer = state.venue, page.viewer
    page.look()
    wanted = [(t.number, side, t.quantity, h.account) for t, side, h in truth.fills(seen_by(venue, viewer))]
    api = Serializer(state, viewer and viewer.name)
    fills = [one for one in api.fills() if not one.cancelled]
    tab = [cells(row) for _key, row in sorted(page.rows["trades"].items()) if "class=ended" not in row]
    listed = [(one.number, one.side, one.quantity, one.account) for one in fills]
    assert [(row[5].lower(), whole(row[6]), row[3]) for row in tab] == [one[1:] for one in listed]
    assert listed == wanted[len(wanted) - len(listed) :]
    assert listed == wanted or page.tables.cut("")["trades"]
    days = [one.time.date() for one in fills]
    assert [row[1][:-8].strip() for row in tab] == [_.date(day) if day < venue.day else "" for day in days]
    filled = {id: truth.traded(standing.order) for id, standing in state.blotter.of_everyone.orders.items()}
    assert all(whole(cells(row)[6]) == filled[id] for id, row in page.rows["orders"].items() if id in filled)
    assert all(one.filled == filled[one.id] for one in api.orders() if one.id in filled)


def check_totals(state, truth):
    venue, desk = state.venue, DeskScreen(_)
    desk._seats = Table()
    seats = {row.occupant.name: row.traded for row in desk._activity(state).values()}
    view = View(_, state, None, next(iter(venue.listings.values())), {})
    for user, _name, counts, _refusals, statement in debrief.TOOL.look(view)["rows"]:
        own = truth.fills(lambda holder, user=user: holder.user == user)
        assert counts[1:3] == (len(own), sum(trade.quantity for trade, *_rest in own))
        assert seats[user] == counts[2]
        assert live(venue, {line.contract.code: line.net for line in (*statement.lines, *statement.evening)}) == net(
            venue, truth, own
        )
        assert not own or user in dict(leaderboard.TOOL.look(view)["rows"])
    if "margin" in venue.edition.traits:
        held = Counter()
        for one in Serializer(state, None).positions():
            held[one.member, one.account, one.contract] = int(one.long - one.short)
        for account in venue.house().books:
            own = truth.fills(lambda h, account=account: venue.members.account(h.member, h.account).kept_in == account)
            found = {code: count for (*whose, code), count in held.items() if tuple(whose) == account}
            assert live(venue, found) == net(venue, truth, own)


def live(venue, positions):
    """Without the contracts that have expired, and those of a stock that has been adjusted."""
    adjusted = any(x.contract.underlying == "GARAN" and "N1" in code for code, x in venue.listings.items())
    contracts = ((venue.listings[code].contract, count) for code, count in positions.items() if count)
    return {c.code: n for c, n in contracts if c.expiry > venue.day and not (adjusted and c.underlying == "GARAN")}


def net(venue, truth, fills):
    found = Counter()
    for trade, side, _holder in fills:
        found[trade.contract] += SIGN[side] * trade.quantity * (trade.number not in truth.unpriced)
    return live(venue, found)


def check_reports(venue, events, truth):
    """The trade books of all the days, together, are the trades that stand."""
    archive, rows = Archive(venue.edition), []
    for _day in archive.days(events):
        heading, *found = REPORTS["trades"].rows(archive, Reader(_, name=str))
        status = heading.index("Status")
        lapsed = archive.venue.day < venue.day
        rows += [row for row in found if not row[status].startswith("Cancelled") and not (lapsed and row[9] is None)]
        _heading, *orders = REPORTS["orders"].rows(archive, Reader(_))
        for order, row in zip(archive.orders.values(), orders, strict=True):
            if not order.open or order.id not in truth.taken_back:
                assert row[12] == truth.traded(order)
    wanted = truth.fills(lambda holder: True)
    assert [(row[4], row[5], row[6], row[7].lower(), row[8]) for row in rows] == [
        (holder.user, holder.account, trade.contract, side, trade.quantity) for trade, side, holder in wanted
    ]


@pytest.mark.slow
@pytest.mark.parametrize("seed", ALL_SEEDS[::2] + ALL_SEEDS[-1:])
def test_every_view_of_a_random_run_adds_up_to_the_same(seed):
    harness, truth = new_harness(seed), Truth()
    state = room_of(harness)
    pages = [Page(state, harness.venue.members.users.get(name)) for name in (None, "broker", "chief", "rival")]
    for n, (command, events) in enumerate(history(seed), 1):
        harness.apply(command)
        state.blotter.follow(JournalEntry(command, events))
        for event in events:
            truth.follow(event)
        if n % 150 == 0:
            for page in pages:
                check_lists(state, truth, page)
            check_totals(state, truth)
    check_reports(harness.venue, harness.events, truth)


def report(harness, name, user=None):
    """The rows of the last day's report, by their headings."""
    heading, *rows = REPORTS[name].rows(archive_of(harness), Reader(_, harness.venue.members.users.get(user)))
    return [dict(zip(heading, row, strict=True)) for row in rows]


def archive_of(harness):
    archive = Archive(harness.venue.edition)
    list(archive.follow(harness.events))
    return archive


def drawn(harness, user, **look):
    """A seat's first frame."""
    state, screen = room_of(harness), Screen(_, user)
    state.blotter.follow(JournalEntry(cmd.Advance(harness.now, None), harness.events))
    screen.look = Look(**look)
    frame = screen.draw(state, 0)
    return frame["rows"], {name: json.decode(html) for name, html in frame["panels"].items()}


def cross(harness, quantity, price, **fields):
    harness.place("sell", quantity, price, user="rival", **fields)
    return harness.place("buy", quantity, price, **fields)


def test_a_list_that_is_cut_says_so_and_leads_to_the_whole():
    harness = Harness()
    for _trade in range(201):
        cross(harness, 1, "8.20")
    rows, panels = drawn(harness, "broker")
    assert len(rows["trades"]["put"]) == 200
    assert "/rooms/1/reports/?report=trades" in panels.get("trades-cut", "")
    assert "/rooms/1/reports/?report=orders" in panels["orders-cut"]
    assert len(report(harness, "trades", "broker")) == 201
    assert drawn(harness, "colleague")[1]["trades-cut"] == ""


def test_a_buy_in_is_among_the_trades_of_the_seat_whose_account_it_is_for():
    edition = rules_of("equity", "equity-2026", "standard", None)
    setups = [ContractSetup("GARAN.E", Decimal(10)), ContractSetup("GARAN.TE", None)]
    harness = Harness("10:00:00", more=listed_contracts(edition, MONDAY, setups, ()), edition=edition)
    harness.do(cmd.HoldSession, None, "GARAN.TE", quantity=100, price=Decimal("10.50"), member="AAA", account="1002")
    harness.place("sell", 60, "10.40", user="rival", contract="GARAN.TE")
    assert [(row["Account"], row["Quantity"]) for row in report(harness, "trades", "broker")] == [("1002", 60)]
    ((_key, row),) = drawn(harness, "broker")[0]["trades"]["put"]
    assert cells(row)[3:7] + cells(row)[10:] == ["1002", "GARAN.TE", "Buy", "60", "Buy-in"]


def test_a_program_is_told_of_a_give_up_and_of_a_cancellation():
    harness = Harness()
    order = cross(harness, 5, "8.20")
    harness.do(cmd.GiveUp, "broker", 1, "buy", "BBB")
    (moved,) = harness.do(cmd.TakeUp, "rival", 1, "buy", True)
    giver, taker, other = (Serializer(room_of(harness), user) for user in ("broker", "rival", "colleague"))
    assert giver.fills() == []
    assert [(one.account, one.given_up) for one in giver.corrections(moved)] == [("1001", True)]
    assert [(one.account, one.given_up) for one in taker.corrections(moved)] == [("2001", False)]
    assert list(other.corrections(moved)) == []
    harness.do(cmd.ApplyToCancel, "broker", order)
    cancelled = harness.do(cmd.DecideApplication, None, order, True, True)[1]
    assert [one.cancelled for one in taker.corrections(cancelled)] == [True, True]


def test_an_order_whose_trade_is_cancelled_has_traded_nothing():
    harness = Harness()
    order = cross(harness, 5, "8.20")
    harness.do(cmd.ApplyToCancel, "broker", order)
    harness.do(cmd.DecideApplication, None, order, True, True)
    assert [(row["Traded"], row["Status"]) for row in report(harness, "orders", "broker")] == [(0, "Trades cancelled")]
    ((_key, row),) = drawn(harness, "broker")[0]["orders"]["put"]
    assert (cells(row)[6], cells(row)[11]) == ("0", "Trades cancelled")


def test_the_evening_changes_nothing_in_the_days_statement_or_call():
    harness = Harness()
    harness.do(cmd.SetTerms, None, {"collateral": Decimal(1000)})
    cross(harness, 10, "13900", contract=INDEX)
    harness.go("19:30:00")
    before = report(harness, "statements")
    cross(harness, 4, "14100", contract=INDEX, evening=True)
    assert harness.venue.listings[INDEX].evening.volume == 4
    assert report(harness, "statements") == before
    call_margins(harness.venue, harness.now)  # as after a corrected settlement price
    assert report(harness, "statements") == before


def test_sending_several_orders_says_which_were_paused():
    harness = Harness()
    orders = [harness.place("buy", 1, price, inactive=True) for price in ("8.20", "7.00")]
    sent = [cmd.Activate(harness.now, "broker", order) for order in orders]
    outcomes = [
        (Part(lambda command=command: command), JournalEntry(command, harness.apply(command))) for command in sent
    ]
    answer = answers.to_orders(_, "1", harness.venue, "broker", outcomes)
    assert "Accepted: 2 of 2." in answer.html
    assert "Paused, and so not in the book: 1." in answer.html
    assert "7.00" in answer.html


def test_the_explainer_names_a_seats_own_paused_orders():
    harness = Harness("09:21:00")
    cross(harness, 5, "8.20")
    paused = harness.place("buy", 3, "7.00")
    harness.go("09:31:00")
    harness.do(cmd.Cancel, "broker", paused)
    own, others = (drawn(harness, user, contract=GARAN, explainer=True)[1]["shares"] for user in ("broker", "rival"))
    assert f"Order {paused} was paused, so it took no part" in own
    assert "paused" not in others


def test_a_csv_report_has_plain_times_and_still_no_formula():
    harness = Harness()
    cross(harness, 5, "8.20", reference="=1+1")
    orders, trades = (b"".join(REPORTS[name].csv(archive_of(harness), Reader(_))) for name in ("orders", "trades"))
    assert b",09:30:00," in orders
    assert b",09:30:00," in trades
    assert b",'=1+1" in orders


def test_the_bots_opening_trades_become_open_interest():
    simulation = Simulation(read_scenario(bundled.source("opening")), 1)
    simulation.open()
    simulation.run_until(instant(simulation.venue.day, time(9, 32)))
    venue = simulation.venue
    for code in simulation.bots.traded(venue):
        volume = venue.listings[code].today.volume
        assert volume >= venue.house().positions.open_interest[code] > volume / 2
    assert simulation.bots.traded(venue)
