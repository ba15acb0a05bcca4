"""What holds of positions, money and the bulletin at the end of each seeded random day."""

from collections import Counter, defaultdict
from decimal import Decimal

import pytest

from engine.market import events as ev
from engine.market.post_trade import bulletin
from engine.market.state import statements
from engine.reference.times import moment
from engine.simulation.archive import Archive
from tests.engine.harness import EDITION
from tests.engine.market.random_days import SEEDS, history, new_harness

pytestmark = pytest.mark.parametrize("seed", SEEDS)


def days(seed):
    """The venue as each day ends, with that day's events."""
    archive, today = Archive(EDITION), []

    def journal():
        for event in [*new_harness(seed).events, *(event for _, events in history(seed) for event in events)]:
            today.append(event)
            yield event

    for _ in archive.follow(journal()):
        yield archive.venue, list(today)
        today.clear()


def test_longs_equal_shorts_and_the_open_interest(seed):
    seen = 0
    for venue, _ in days(seed):
        longs, shorts, positions = Counter(), Counter(), venue.house().positions
        for holdings in positions.held.values():
            longs.update({code: held.long for code, held in holdings.items()})
            shorts.update({code: held.short for code, held in holdings.items()})
        assert +longs == +shorts == +positions.open_interest
        seen += longs.total()
    assert seen


def test_each_days_profit_and_cash_sum_to_zero_before_fees(seed):
    moved = 0
    for venue, _ in days(seed):
        for books in (venue.house().books, venue.house().books_of_users):
            found = [statements.statement(venue, book) for book in books.values()]
            assert sum(one.profit for one in found) == sum(one.cash for one in found) == 0
            assert sum(one.total_profit for one in found) == 0
            moved += sum(abs(one.profit) for one in found)
    assert moved


def test_the_bulletin_agrees_with_the_journal(seed):
    checked = 0
    for venue, events in days(seed):
        cancelled = {event.trade.number for event in events if isinstance(event, ev.TradeCancelled)}
        settled = {event.contract: event.price for event in events if isinstance(event, ev.Settled)}
        for evening in (False, True):
            made = defaultdict(list)
            for trade in (event for event in events if isinstance(event, ev.Traded)):
                if trade.number not in cancelled and trade.evening == evening and moment(trade.at).date() == venue.day:
                    made[trade.contract].append(trade)
            names = [english for _, english in bulletin.COLUMNS]
            rows = {row[1]: dict(zip(names, row, strict=True)) for row in bulletin.rows(venue, evening=evening)}
            assert made.keys() <= rows.keys()
            for code, row in rows.items():
                contract, trades = venue.listings[code].contract, made[code]
                prices = [contract.decimal(trade.price) for trade in trades if trade.origin == "book"] or [0]
                opening = [trade for trade in trades if trade.phase == "opening"]
                paid = sum((contract.value(trade.price, trade.quantity) for trade in trades), Decimal(0))
                assert row["PREMIUM VALUE" if contract.option else "TRADED VALUE"] == round(paid, 2)
                assert (row["TRADE COUNT"], row["TRADE VOLUME"]) == (len(trades), sum(t.quantity for t in trades))
                assert (row["OPENING PRICE"], row["CLOSING PRICE"]) == (prices[0], prices[-1])
                assert (row["LOWEST PRICE"], row["HIGHEST PRICE"]) == (min(prices), max(prices))
                assert (row["TRADED VOLUME AT OPENING SESSION"] or 0) == sum(trade.quantity for trade in opening)
                assert evening or row["SETTLEMENT PRICE"] == contract.decimal(settled[code])
                checked += len(trades)
    assert checked
