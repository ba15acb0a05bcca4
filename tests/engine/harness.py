"""An exchange with a few users, and short ways to give it commands and to look at the result."""

from datetime import date, datetime, time
from decimal import Decimal

import msgspec

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.exchange import Exchange
from engine.reference.editions import load_edition
from engine.reference.prices import exact_units
from engine.reference.specification import specify
from engine.reference.times import instant

EDITION = load_edition("viop-2023")
MONDAY = date(2026, 12, 21)
GARAN, INDEX = "F_GARAN1226", "F_XU0301226"
USERS = {
    user.name: user
    for user in [
        cmd.User("broker", "AAA", "broker", ("1001", "1002")),
        cmd.User("colleague", "AAA", "broker", ("1003",)),
        cmd.User("chief", "AAA", "chief_broker", ("1004",)),
        cmd.User("maker", "AAA", "market_maker", ("1005",)),
        cmd.User("fix", "AAA", "fix", ("1006",)),
        cmd.User("ouch", "AAA", "ouch", ("1007",)),
        cmd.User("rival", "BBB", "chief_broker", ("2001",)),
    ]
}


def units(price):
    return exact_units(Decimal(price))


def stored(events):
    """The events as they come back from a journal."""
    return msgspec.json.decode(msgspec.json.encode(events), type=list[ev.AnyEvent])


def refusal(events):
    """The code and the rule of the refusal among these events, or None."""
    return next(((event.code, event.reason.rule) for event in events if isinstance(event, ev.Refused)), None)


def trades(events):
    return [(e.buy.id, e.sell.id, e.quantity, e.price) for e in events if isinstance(e, ev.Traded)]


class Harness:
    """GARAN is the contract that every method means unless it is told another."""

    def __init__(self, at="09:30:00", *, base="8.20", day=MONDAY, seed=0, more=(), edition=EDITION):
        self.exchange = Exchange(edition, seed)
        self.events = []
        self.now = instant(day)
        futures = (specify(EDITION, GARAN, Decimal(base)), specify(EDITION, INDEX, Decimal(13902)))
        self.do(cmd.OpenMarket, None, more if edition.securities else (*futures, *more))
        for user in USERS.values():
            self.do(cmd.SetUser, None, user)
        self.go(at)

    @property
    def venue(self):
        return self.exchange.venue

    @property
    def listing(self):
        return self.venue.listings[GARAN]

    def apply(self, command):
        events = self.exchange.apply(command)
        self.events += events
        return events

    def do(self, kind, user, *args, **fields):
        return self.apply(kind(self.now, user, *args, **fields))

    def go(self, at):
        """Move the clock to a time of the current day, or to a date and time."""
        if "T" in at:
            moment = datetime.fromisoformat(at)
            self.now = instant(moment.date(), moment.time())
        else:
            self.now = instant(self.venue.day, time.fromisoformat(at))
        return self.do(cmd.Advance, None)

    def enter(self, side, quantity, price=None, *, user="broker", contract=GARAN, **fields):
        return self.do(cmd.Enter, user, contract, side, quantity, price and Decimal(price), **fields)

    def place(self, *args, **fields):
        """Enter an order that must be accepted, and give its id."""
        first = self.enter(*args, **fields)[0]
        assert isinstance(first, ev.Entered), first
        return first.order.id

    def amend(self, order, *, user="broker", price=None, **fields):
        return self.do(cmd.Amend, user, order, price=price and Decimal(price), **fields)

    def order(self, id):
        """The order as its latest event shows it, whether or not it has ended."""
        for event in reversed(self.events):
            for name in ("order", "buy", "sell"):
                if getattr(getattr(event, name, None), "id", None) == id:
                    return getattr(event, name)
        raise KeyError(id)

    def queue(self, side):
        return [order.id for order in self.listing.book.side(side).orders()]

    def restart(self):
        self.exchange = Exchange(self.venue.edition, self.venue.seed)
        self.exchange.restore(stored(self.events))
