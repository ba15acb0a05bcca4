"""The bots beyond one morning's futures: options, requests for quotes, trade reports, the evening and expiries."""

from datetime import time
from decimal import Decimal

import pytest

from engine.clearing.making import meets
from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.state.statements import performances
from engine.reference.pricing import theoretical_price
from engine.reference.times import instant
from engine.simulation import bundled
from engine.simulation.bots.dealer import DEALER
from engine.simulation.bots.market import MOST_CONTEXTS
from engine.simulation.reading import read_scenario
from engine.simulation.simulation import Simulation
from tests.engine.simulation.bots.test_bots import INDEX, POINT, Market, moment

OPTIONS = 'bots.activity = 10\nproducts = [{ underlying = "XU030", options = true, spread = true }]'
FAMILIES = ", ".join(f'{{ underlying = "{name}", options = true }}' for name in ("AKBNK", "THYAO", "USDTRY"))
MANY = f"bots.activity = 10\nproducts = [{FAMILIES}]"


def test_the_dealer_quotes_every_option_of_a_small_market_around_its_theoretical_price():
    market = Market(bots=OPTIONS).until("09:31:00")
    options = [listing for listing in market.venue.listings.values() if listing.contract.option]
    assert len(options) == 66
    for listing in options:
        value = theoretical_price(market.venue.edition, listing.contract, market.spot(), market.venue.day)
        assert (listing.book.bids.best or 0) * 0.9 <= value <= listing.book.asks.best * 1.1
        assert not listing.today.trades
    assert market.refusals() == []


def test_in_a_large_market_the_bots_trade_a_few_futures_and_quote_the_rest_on_request():
    market = Market(bots=MANY).until("09:30:10")
    assert len(market.venue.listings.busy) == MOST_CONTEXTS
    assert {"F_XU0301226", "F_THYAO1226", "F_USDTRY1226"} <= market.venue.listings.busy.keys()
    option = next(listing for listing in market.venue.listings.values() if listing.contract.option)
    assert market.bots.would_quote(market.venue, option)
    market.send(cmd.RequestQuote, "student", option.contract.code)
    market.wait(1)
    assert option.book.asks.best
    assert not market.bots.would_quote(market.venue, option)


@pytest.mark.parametrize(("away", "agreed"), [(0, True), (100, True), (-100, False)])
def test_the_investors_take_the_other_side_of_a_trade_report_at_a_fair_price(away, agreed):
    market = Market().until("09:30:10")
    price = Decimal(market.middle() // POINT + away)
    market.send(cmd.ReportTrade, "student", market.code, "buy", 2000, price, "@INVESTORS")
    assert (not market.wait(5).venue.orders.reports) == agreed
    assert market.refusals() == []


def test_the_bots_trade_in_the_evening_near_the_settlement_price():
    market = Market(bots="bots.activity = 10").until("19:03:00")
    assert market.listing.evening.last == pytest.approx(market.listing.today.settlement, rel=0.03)
    assert market.refusals() == []


def test_the_spot_price_goes_on_from_the_one_that_the_trainer_sets_and_the_market_follows():
    market = Market().until("09:31:00")
    market.send(cmd.SetUnderlying, None, "XU030", Decimal(14500))
    assert market.spot() == 14500 * POINT
    assert market.wait(120).middle() == pytest.approx(14500 * POINT, rel=0.005)


def test_the_close_is_published_and_the_bots_move_to_the_next_month_after_an_expiry():
    market = Market(contracts=INDEX.replace("13902", "14000, underlying_price = 13400"), bots="bots.activity = 1")
    market.until("19:00:00", day=10)
    closes = [e for entry in market.journal for e in entry.events if isinstance(e, ev.UnderlyingPriced)]
    assert len(closes) == 9
    assert market.listing.today.settlement == pytest.approx(closes[-1].price, rel=0.015)
    market.until("09:31:00", day=14)
    assert {order.contract for order in market.venue.orders.values()} == {"F_XU0300227"}
    assert market.refusals() == []


def test_a_market_rebuilt_on_its_second_day_goes_on_as_the_live_one():
    live = Market(bots=OPTIONS.replace("10", "1")).until("09:30:05", day=1)
    rebuilt = Simulation(live.scenario, 0)
    rebuilt.restore(live.journal, live.simulation.clock)
    for simulation in (live.simulation, rebuilt):
        simulation.run_until(moment("09:31:00", day=1))
    assert rebuilt.take_entries() == live.simulation.take_entries()


@pytest.mark.parametrize("name", ["opening", "derivatives"])
def test_the_dealer_keeps_a_market_makers_obligations(name):
    simulation = Simulation(read_scenario(bundled.source(name)), 3)
    simulation.open()
    simulation.run_until(instant(simulation.scenario.date, time(9, 35)))
    presences = performances(simulation.venue, simulation.clock)
    assert presences
    assert all(meets(simulation.venue.edition.making, presence) for presence in presences.values())


@pytest.mark.parametrize(("name", "seed"), [("opening", 4), ("opening", 8), ("volatile", 0), ("volatile", 2)])
def test_the_dealer_keeps_them_through_jumps_of_the_clock(name, seed):
    simulation = Simulation(read_scenario(bundled.source(name)), seed)
    simulation.open()
    venue, day = simulation.venue, simulation.scenario.date
    simulation.run_until(instant(day, time(9, 50)))
    assert min(performances(venue, simulation.clock).values()) > 0.95
    for order in list(venue.orders.of_user[DEALER.name].values()):
        simulation.submit(cmd.Cancel(simulation.clock, None, order.id))
    assert not any(duty.complies for duty in venue.makers.timed.values())
    simulation.run_until(instant(day, time(12)))
    assert min(performances(venue, simulation.clock).values()) > 0.95
