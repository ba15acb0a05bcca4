"""A candidate in a task's room, and the right and wrong ways in which they might go about each practical kind."""

import datetime as dt
from decimal import Decimal

from engine.market import commands as cmd
from engine.market.events import Entered, Refused
from engine.reference.times import instant
from engine.simulation.reading import read_scenario
from engine.training.practicals import generate
from engine.training.simulation import MarkedSimulation

TICK = Decimal("0.05")


def begin(scenario):
    simulation = MarkedSimulation(scenario, 0)
    simulation.open()
    simulation.run_until(instant(scenario.date, scenario.start))
    simulation.begin_task(0)
    return simulation


class Candidate:
    """The brief's figures are its attributes. It finds orders as the screen shows them, and knows no refs."""

    def __init__(self, kind, seed, era="rulebook"):
        self.practical = generate(kind, seed, era)
        self.__dict__.update(self.practical.figures)
        self.scenario = read_scenario(self.practical.source)
        self.simulation = begin(self.scenario)
        self.venue = self.simulation.venue
        self.opposite = "sell" if self.side == "buy" else "buy"
        self.last = None  # the id of the order that was entered last
        self.refusals = []

    @property
    def score(self):
        return self.simulation.marker.mark().score

    @property
    def largest(self):
        return self.venue.listings[self.contract].contract.max_quantity

    def bolder(self, price, ticks=1):
        return price + TICK * (ticks if self.side == "buy" else -ticks)

    def send(self, kind, *args, **fields):
        entry = self.simulation.submit(kind(self.simulation.clock, self.scenario.student, *args, **fields))
        self.last = next((event.order.id for event in entry.events if isinstance(event, Entered)), self.last)
        self.refusals += [event.reason.rule for event in entry.events if isinstance(event, Refused)]
        return self

    def enter(self, quantity=None, **fields):
        usual = {"contract": self.contract, "side": self.side, "account": self.account}
        if "type" not in fields and "price" not in fields:
            usual["price"] = self.price
        return self.send(cmd.Enter, quantity=quantity or self.quantity, **usual | fields)

    def amend(self, order=None, **fields):
        return self.send(cmd.Amend, order or self.last, **fields)

    def cancel(self, order=None):
        return self.send(cmd.Cancel, order or self.last)

    def inactivate(self, order=None):
        return self.send(cmd.Inactivate, order or self.last)

    def activate(self, order=None):
        return self.send(cmd.Activate, order or self.last)

    def each(self, kind, **terms):
        for id in self.orders(**terms):
            self.send(kind, id)
        return self

    def orders(self, **terms):
        live = self.venue.orders.values()
        return [o.id for o in live if all(getattr(o, key) == value for key, value in terms.items())]

    @property
    def named(self):
        """The order whose number the brief or the model solution gives."""
        return next(order.id for order in self.simulation.marker.ledger.before.values() if order.number == self.number)

    @property
    def other(self):
        """One of the candidate's own that the task does not concern."""
        return next(id for id in self.orders(user=self.scenario.student) if id != self.named)


def placing(**terms):
    """Ways to place a plain resting order."""
    return {
        "in one": lambda c: c.enter(**terms),
        "split": lambda c: c.enter(5, **terms).enter(c.quantity - 5, **terms),
        "inactive, then sent": lambda c: c.enter(inactive=True, **terms).activate(),
        "cancelled and entered again": lambda c: c.enter(**terms).cancel().enter(**terms),
        "too few, then amended": lambda c: c.enter(5, **terms).amend(quantity=c.quantity),
        "after deleting a wrong draft": lambda c: c.enter(side=c.opposite, inactive=True).cancel().enter(**terms),
        "after a refusal": lambda c: c.enter(price=c.price + Decimal("0.01")).enter(**terms),
    }


def misplacing(**terms):
    return {
        "wrong side": lambda c: c.enter(side=c.opposite, **terms),
        "first account": lambda c: c.enter(account=None, **terms),
        "one too many": lambda c: c.enter(c.quantity + 1, **terms),
        "one too few": lambda c: c.enter(c.quantity - 1, **terms),
        "a tick off": lambda c: c.enter(price=c.bolder(c.price, -1), **terms),
        "twice": lambda c: c.enter(**terms).enter(**terms),
        "twice, then one cancelled": lambda c: c.enter(**terms).enter(**terms).cancel(),
        "never sent": lambda c: c.enter(inactive=True, **terms),
        "cancelled": lambda c: c.enter(**terms).cancel(),
        "ten times, then amended": lambda c: c.enter(min(c.quantity * 10, c.largest), **terms).amend(
            quantity=c.quantity
        ),
        "too bold, then amended": lambda c: c.enter(price=c.bolder(c.price), **terms).amend(price=c.price),
        "wrong account first": lambda c: c.enter(account=None, **terms).cancel().enter(**terms),
        "a draft left over": lambda c: c.enter(inactive=True, **terms).enter(**terms),
    }


def anew(c):
    return c.enter(price=c.new_price, validity="gtc")


def dated(ways):
    """The ways, with each order good till the brief's date."""

    def till_date(way):
        def go(c):
            enter = c.enter
            c.enter = lambda *args, **fields: enter(*args, validity="gtd", until=c.until, **fields)
            return way(c)

        return go

    return {name: till_date(way) for name, way in ways.items()}


RIGHT = {
    "join_auction": placing(validity="fak"),
    "move_equilibrium": placing(),
    "limit_order": placing()
    | {
        "good till today": lambda c: c.enter(validity="gtd", until=c.scenario.date),
        "with a reference": lambda c: c.enter(reference="by phone"),
    },
    "dated_order": dated(placing())
    | {"for the day, then amended": lambda c: c.enter().amend(validity="gtd", until=c.until)},
    "prepare_inactive": {
        "in one": lambda c: c.enter(inactive=True),
        "split": lambda c: c.enter(5, inactive=True).enter(c.quantity - 5, inactive=True),
        "after deleting a wrong one": lambda c: c.enter(150, inactive=True).cancel().enter(inactive=True),
    },
    "send_inactive": {
        "activated": lambda c: c.activate(c.named),
        "deleted and entered": lambda c: c.cancel(c.named).enter(),
        "entered and deleted": lambda c: c.enter().cancel(c.named),
    },
    "add_keep_place": {
        "a second order": lambda c: c.enter(c.more),
        "split": lambda c: c.enter(5).enter(c.more - 5),
        "after an amendment of nothing": lambda c: c.amend(c.named).amend(c.other).enter(c.more),
    },
    "reduce_keep_place": {
        "amended": lambda c: c.amend(c.named, quantity=c.left),
        "in two steps": lambda c: c.amend(c.named, quantity=c.total).amend(c.named, quantity=c.left),
    },
    "reprice": {
        "amended": lambda c: c.amend(c.named, price=c.new_price),
        "cancelled and entered": lambda c: anew(c.cancel(c.named)),
        "entered and cancelled": lambda c: anew(c).cancel(c.named),
        "touched, cancelled and entered": lambda c: anew(c.amend(c.named).cancel(c.named)),
    },
    "take_up_to": {
        "fill-and-kill": lambda c: c.enter(validity="fak"),
        "a limit order for what is there": lambda c: c.enter(c.available),
        "a market order for what is there": lambda c: c.enter(c.available, type="market"),
        "level by level": lambda c: c.enter(type="market_to_limit", validity="fak").enter(validity="fak"),
        "the rest cancelled by hand": lambda c: c.enter().cancel(),
        "fill-or-kill first": lambda c: c.enter(validity="fok").enter(validity="fak"),
        "tried again": lambda c: c.enter(validity="fak").enter(validity="fak"),
    },
    "all_or_nothing": {
        "fill-or-kill": lambda c: c.enter(validity="fok"),
        "tried again": lambda c: c.enter(validity="fok").enter(validity="fok"),
        "inactive, then sent": lambda c: c.enter(validity="fok", inactive=True).activate(),
    },
    "best_price_only": {
        "market-to-limit": lambda c: c.enter(type="market_to_limit"),
        "limit": lambda c: c.enter(),
        "market, then limit": lambda c: c.enter(c.available, type="market").enter(c.left),
        "fill-and-kill, then limit": lambda c: c.enter(validity="fak").enter(c.left),
    },
    "cancel_for_colleague": {
        "cancelled": lambda c: c.each(cmd.Cancel, user=c.colleague, side=c.side),
        "inactivated, then deleted": lambda c: c.each(cmd.Inactivate, user=c.colleague, side=c.side).each(
            cmd.Cancel, status="inactive"
        ),
    },
    "amend_for_colleague": {
        "at once": lambda c: c.amend(c.named, quantity=c.left, price=c.new_price),
        "price first": lambda c: c.amend(c.named, price=c.new_price).amend(c.named, quantity=c.left),
        "quantity first": lambda c: c.amend(c.named, quantity=c.left).amend(c.named, price=c.new_price),
    },
}


def stop(c, price=None, on="last", turned=False):
    return cmd.Stop(on, ">=" if (c.side == "buy") != turned else "<=", price or c.trigger)


def report(c, **changes):
    terms = {"quantity": c.quantity, "price": c.price, "counterparty": c.firm, "account": c.account} | changes
    return c.send(cmd.ReportTrade, c.contract, c.side, **terms)


def apply_for_all(c):
    for order in list(c.simulation.marker.ledger.before.values()):
        c.send(cmd.ApplyToCancel, order.id)
    return c


RIGHT |= {
    "stop_order": {
        "in one": lambda c: c.enter(stop=stop(c)),
        "inactive, then sent": lambda c: c.enter(stop=stop(c), inactive=True).activate(),
    },
    "move_trigger": {
        "amended": lambda c: c.amend(c.named, stop=stop(c)),
        "entered again": lambda c: c.cancel(c.named).enter(stop=stop(c)),
    },
    "report_trade": {"in one": report, "sent again": lambda c: report(report(c).cancel())},
    "close_global": {
        "in one": lambda c: c.enter(position="close"),
        "flag amended": lambda c: c.enter(position="open").amend(position="close"),
    },
    "apply_for_error": {"that one": lambda c: c.send(cmd.ApplyToCancel, c.named)},
}

WRONG = {
    "stop_order": {
        "no stop": lambda c: c.enter(),
        "the other way": lambda c: c.enter(stop=stop(c, turned=True)),
        "on the bid": lambda c: c.enter(stop=stop(c, on="bid")),
        "prices swapped": lambda c: c.enter(price=c.trigger, stop=stop(c, c.price)),
        "twice": lambda c: c.enter(stop=stop(c)).enter(stop=stop(c)),
    },
    "move_trigger": {
        "the price instead": lambda c: c.amend(c.named, price=c.trigger),
        "a second stop": lambda c: c.enter(stop=stop(c)),
    },
    "report_trade": {
        "in the book": lambda c: c.enter(),
        "another firm": lambda c: report(c, counterparty="BBB" if c.firm == "CCC" else "CCC"),
        "first account": lambda c: report(c, account=None),
    },
    "close_global": {
        "no flag": lambda c: c.enter(),
        "opening": lambda c: c.enter(position="open"),
        "first account": lambda c: c.enter(position="close", account=None),
    },
    "apply_for_error": {"all three": apply_for_all},
    "join_auction": misplacing(validity="fak")
    | {"for the day": lambda c: c.enter(), "fill-or-kill": lambda c: c.enter(validity="fok")},
    "move_equilibrium": misplacing() | {"forgetting the client's own side": lambda c: c.enter(c.available)},
    "limit_order": misplacing()
    | {
        "till cancelled": lambda c: c.enter(validity="gtc"),
        "at the market": lambda c: c.enter(type="market"),
        "first contract": lambda c: c.enter(contract=c.scenario.contracts[0].code),
        "traded, then amended": lambda c: c.enter(99, price=c.bolder(c.price, 11)).amend(
            quantity=c.quantity, price=c.price
        ),
    },
    "dated_order": dated(misplacing())
    | {
        "till cancelled": lambda c: c.enter(validity="gtc"),
        "a day late": lambda c: c.enter(validity="gtd", until=c.until + dt.timedelta(days=1)),
    },
    "prepare_inactive": {
        "sent": lambda c: c.enter(),
        "sent, then inactivated": lambda c: c.enter().inactivate(),
        "sent and cancelled first": lambda c: c.enter().cancel().enter(inactive=True),
        "activated": lambda c: c.enter(inactive=True).activate(),
        "first account": lambda c: c.enter(inactive=True, account=None),
        "a wrong one left over": lambda c: c.enter(inactive=True, side=c.opposite).enter(inactive=True),
    },
    "send_inactive": {
        "all of them": lambda c: c.each(cmd.Activate, status="inactive"),
        "another": lambda c: c.activate(c.other),
        "another, taken back": lambda c: c.activate(c.other).inactivate(c.other).activate(c.named),
        "a copy left waiting": lambda c: c.enter(),
        "the others deleted": lambda c: c.activate(c.named).each(cmd.Cancel, status="inactive"),
    },
    "add_keep_place": {
        "amended": lambda c: c.amend(c.named, quantity=c.quantity + c.more),
        "amended and back": lambda c: c.amend(c.named, quantity=99).amend(c.named, quantity=c.quantity).enter(c.more),
        "entered again": lambda c: c.cancel(c.named).enter(c.quantity + c.more),
        "the total on top": lambda c: c.enter(c.quantity + c.more),
        "the first inactivated": lambda c: c.enter(c.more).inactivate(c.named),
        "first account": lambda c: c.enter(c.more, account=None),
    },
    "reduce_keep_place": {
        "to the total": lambda c: c.amend(c.named, quantity=c.total),
        "entered again": lambda c: c.cancel(c.named).enter(c.left),
        "too far, and back": lambda c: c.amend(c.named, quantity=1).amend(c.named, quantity=c.left),
        "another validity": lambda c: c.amend(c.named, quantity=c.left, validity="gtc"),
        "inactivated on the way": lambda c: c.amend(c.named, quantity=c.left).inactivate(c.named).activate(c.named),
    },
    "reprice": {
        "the old one left": anew,
        "the old one inactivated": lambda c: anew(c).inactivate(c.named),
        "entered for the day": lambda c: c.cancel(c.named).enter(price=c.new_price),
        "another order": lambda c: c.amend(c.other, price=c.new_price),
        "all cancelled first": lambda c: anew(c.send(cmd.CancelAll)),
        "through the market": lambda c: anew(c.amend(c.named, price=c.bolder(c.new_price, 9))),
    },
    "take_up_to": {
        "at the market": lambda c: c.enter(type="market"),
        "the rest left waiting": lambda c: c.enter(),
        "the rest left inactive": lambda c: c.enter().inactivate(),
        "fill-or-kill": lambda c: c.enter(validity="fok"),
        "the best level only": lambda c: c.enter(type="market_to_limit", validity="fak"),
        "first account": lambda c: c.enter(validity="fak", account=None),
    },
    "all_or_nothing": {
        "fill-and-kill": lambda c: c.enter(validity="fak"),
        "for the day": lambda c: c.enter(),
        "at the market": lambda c: c.enter(type="market", validity="fok"),
        "in halves": lambda c: c.enter(c.quantity // 2, validity="fok").enter(-(-c.quantity // 2), validity="fok"),
        "then what is there": lambda c: c.enter(validity="fok").enter(c.available, validity="fok"),
        "too many first": lambda c: c.enter(c.quantity + 1, validity="fok").enter(validity="fok"),
        "never sent": lambda c: c.enter(validity="fok", inactive=True),
        "never sent, and deleted": lambda c: c.enter(validity="fok", inactive=True).cancel(),
    },
    "best_price_only": {
        "at the market": lambda c: c.enter(type="market"),
        "the rest killed": lambda c: c.enter(validity="fak"),
        "a tick further": lambda c: c.enter(price=c.bolder(c.price)),
        "till cancelled": lambda c: c.enter(validity="gtc"),
        "another order too": lambda c: c.enter().enter(1, price=c.bolder(c.price, -9)),
        "the rest moved, and entered again": lambda c: c.enter().amend(price=c.bolder(c.price, -1)).enter(c.left),
    },
    "cancel_for_colleague": {
        "only one": lambda c: c.cancel(c.named),
        "both sides": lambda c: c.each(cmd.Cancel, user=c.colleague),
        "everyone's on that side": lambda c: c.each(cmd.Cancel, member="AAA", side=c.side),
        "the whole firm's": lambda c: c.send(cmd.CancelAll, member_wide=True),
        "one's own": lambda c: c.send(cmd.CancelAll),
        "inactivated": lambda c: c.each(cmd.Inactivate, user=c.colleague, side=c.side),
    },
    "amend_for_colleague": {
        "only the price": lambda c: c.amend(c.named, price=c.new_price),
        "only the quantity": lambda c: c.amend(c.named, quantity=c.left),
        "entered as one's own": lambda c: c.cancel(c.named).enter(c.left, price=c.new_price),
        "one's own order": lambda c: c.amend(c.other, quantity=c.left, price=c.new_price),
        "another validity": lambda c: c.amend(c.named, quantity=c.left, price=c.new_price, validity="gtc"),
    },
}


def _plain_mistakes(**terms):
    return {
        "a plain limit order": lambda c: c.enter(price=c.venue.listings[c.contract].contract.decimal(resting(c))),
        "twice": lambda c: c.enter(**terms).enter(**terms),
        "the other side": lambda c: c.enter(side=c.opposite, **terms),
    }


def resting(c):
    return c.venue.listings[c.contract].book.side(c.side).best


for kind, terms in {
    "any_opening_price": {"type": "market"},
    "take_the_surplus": {"type": "imbalance"},
    "whole_order": {"all_or_none": True},
    "short_sale": {"short": True},
    "for_the_close": {"validity": "at_close"},
    "midpoint_order": {"type": "midpoint"},
}.items():
    RIGHT[kind] = {
        "in one": lambda c, terms=terms: c.enter(**terms),
        "inactive, then sent": lambda c, terms=terms: c.enter(inactive=True, **terms).activate(),
    }
    WRONG[kind] = _plain_mistakes(**terms)
RIGHT["in_the_close"] = {"in one": lambda c: c.enter(), "after trying": lambda c: c.enter(price=c.allowed).enter()}
WRONG["in_the_close"] = misplacing() | {"the client's limit": lambda c: c.enter(price=c.allowed)}
del WRONG["in_the_close"]["too bold, then amended"]  # the exchange refuses it
RIGHT["iceberg_order"] = {"in one": lambda c: c.enter(peak=c.peak)}
WRONG["iceberg_order"] = {"all shown": lambda c: c.enter(), "only the peak": lambda c: c.enter(c.peak)}
RIGHT["step_back"] = {"amended": lambda c: c.amend(c.named, price=c.new_price)}
WRONG["step_back"] = {"entered again": lambda c: c.cancel(c.named).enter(price=c.new_price)}


def ways(table, kind, era):
    """Today's VIOP takes no market order."""
    by_market_order = ("a market order for what is there", "market, then limit")
    return {name: way for name, way in table[kind].items() if era == "rulebook" or name not in by_market_order}
