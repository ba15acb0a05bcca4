"""Seeded days of every command, good and bad. They begin three days before an expiry and a holiday."""

from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from random import Random

from engine.clearing.accounts import Account
from engine.market import commands as cmd
from engine.market.orders.trade_reports import sizes
from engine.market.sessions.timetable import next_change
from engine.matching.order import SelfMatch
from engine.reference.series import spread_of
from engine.reference.specification import specify
from engine.reference.times import MINUTE, moment
from engine.simulation.contracts import ContractSetup, listed_contracts
from engine.simulation.editions import rules_of
from tests.engine.harness import INDEX, USERS, Harness

SEEDS = range(14)
TODAYS_SEEDS = SEEDS[10:]  # under viop-2026
EQUITY_SEEDS = range(20, 28)  # by turns under the two equity editions
ALL_SEEDS = (*SEEDS, *EQUITY_SEEDS)
FIRST_DAY = date(2026, 12, 29)
STEPS = {"GARAN": Decimal("0.05"), "XU030": Decimal(85), "spread": Decimal(30)}


def new_harness(seed):
    if seed in EQUITY_SEEDS:
        return _equity_desk(seed)
    edition = rules_of("viop", "viop-2026" if seed in TODAYS_SEEDS else "viop-2023", "standard", None)
    near, far = specify(edition, INDEX, Decimal(13902)), specify(edition, "F_XU0300227", Decimal(13950))
    more = (far, spread_of(edition, "XU030", (near, far)), specify(edition, "O_GARANE0127C8.20", Decimal("1.50")))
    harness = Harness("09:20:00", day=FIRST_DAY, seed=seed, more=more, edition=edition)
    harness.do(cmd.SetAccount, None, Account("AAA", "1003", "global"))
    harness.do(cmd.SetAccount, None, Account("AAA", "1004", "portfolio", "9001", "BBB"))
    harness.do(cmd.SetAccount, None, Account("CCC", "MM", "market_maker"))
    harness.do(cmd.SetUser, None, cmd.User("quoter", "CCC", "market_maker", ("MM",)))
    harness.do(cmd.SetTerms, None, {"collateral": Decimal(50_000)})
    return harness


def _equity_desk(seed):
    edition = rules_of("equity", "equity-2026" if seed % 2 else "equity-2015", "standard", None)
    prices = {"GARAN.E": "80", "THYAO.E": "20", "GARAN.KE": None, "GARAN.AOF": None, "ABCDE.V": "1", "NEW.E": None}
    setups = [ContractSetup(code, price and Decimal(price)) for code, price in prices.items()]
    harness = Harness(
        "09:20:00", day=FIRST_DAY, seed=seed, more=listed_contracts(edition, FIRST_DAY, setups, ()), edition=edition
    )
    harness.do(cmd.SetAccount, None, Account("CCC", "MM", "market_maker"))
    harness.do(cmd.SetUser, None, cmd.User("quoter", "CCC", "market_maker", ("MM",)))
    return harness


@cache
def history(seed):
    """Each command with its events. Most come while orders are taken."""
    harness, random = new_harness(seed), Random(seed)
    at, played = harness.now, []
    for _ in range(1650):
        busy = any(state.order_types for state in harness.venue.schedule.states.values())
        at = (
            max(at, next_change(harness.venue))
            if random.random() < ((0.03 if harness.venue.edition.market == "equity" else 0.009) if busy else 0.4)
            else at + 700
        )
        command = (EquityChooser if seed in EQUITY_SEEDS else Chooser)(random, harness.venue, at).command()
        played.append((command, harness.apply(command)))
    return played


class Chooser:
    def __init__(self, random, venue, at):
        self.random, self.venue, self.at, self.pick = random, venue, at, random.choice
        live = [listing for listing in venue.listings.values() if not listing.expired]
        self.listing = self.pick([listing for listing in live if listing.state.order_types] or live)
        self.unrest = 0.3 if venue.schedule.site_lost is None else 50
        self.user = self.pick([*USERS, "rival", None])
        self.validity = self.sometimes("gtc", "gtc", "gtd", "gtd", "fak", "fok")
        self.until = venue.day + timedelta(random.randint(0, 2)) if self.validity == "gtd" else None

    def command(self):
        kinds = {self.enter: 55, self.touch: 28, self.supervise: 9, self.report: 3, self.error: 4, self.create: 1}
        kinds |= {self.transfer: 4, self.clear: 3, self.quote: 3, self.interrupt: self.unrest}
        return self.random.choices(list(kinds), kinds.values())[0]() or cmd.Advance(self.at, None)

    def sometimes(self, *values):
        return self.pick(values) if self.random.random() < 0.3 else None

    def price(self, listing):
        contract, reach = listing.contract, self.pick([3, 3, 3, 25])
        step = STEPS["spread" if contract.legs else contract.underlying]
        return contract.decimal(listing.base_price) + step * self.random.randint(-reach, reach)

    def self_match(self):
        if self.venue.edition.offers("self_match_prevention"):
            return self.sometimes(SelfMatch(self.pick([1, 2]), self.pick([1, 2, 3]), "A01"))
        return None

    def interrupt(self):
        at = self.at
        if self.venue.schedule.site_lost is not None:
            return cmd.RecoverSite(at, None)
        called = cmd.CallAuction(at, None, self.pick([self.listing.contract.code, None]), 1)
        return self.pick([called, cmd.LoseSite(at, None), cmd.MoveIndex(at, None, Decimal(self.pick([-7, -2, 3])))])

    def stop(self):
        watched = self.pick([self.listing, self.pick(list(self.venue.listings.values()))])
        on, when = self.pick(["last", "bid", "ask"]), self.pick([">=", "<="])
        return cmd.Stop(on, when, self.price(watched), watched.contract.code)

    def enter(self):
        kind = self.pick(["limit"] * 8 + ["market", "market_to_limit"])
        return cmd.Enter(
            self.at,
            self.user,
            self.listing.contract.code,
            self.pick(["buy", "sell"]),
            self.random.randint(0, 12),
            self.price(self.listing) if kind == "limit" else None,
            kind,
            self.validity,
            self.until,
            position=self.pick(["open", "open", "close", None]),
            inactive=self.random.random() < 0.05,
            stop=self.stop() if self.random.random() < 0.12 else None,
            evening=self.random.random() < 0.1,
            self_match=self.self_match(),
        )

    def touch(self):
        if not self.venue.orders:
            return None
        order = self.pick(list(self.venue.orders.values()))
        user = self.pick([order.user, order.user, self.user])
        if order.status == "inactive":
            return cmd.Activate(self.at, user, order.id)
        if self.random.random() < 0.3:
            return self.pick([cmd.Cancel, cmd.Inactivate])(self.at, user, order.id)
        price = self.sometimes(self.price(self.venue.listings[order.contract]))
        stop = self.stop() if order.trigger else None
        return cmd.Amend(self.at, user, order.id, self.sometimes(0, 2, 9), price, self.validity, self.until, stop=stop)

    def supervise(self):
        at, contract = self.at, self.listing.contract
        code, halt = contract.code, self.pick(["VIOP_ARA", "BIST_DURDURMA"])
        coming = self.pick(self.venue.schedule.agenda) if self.venue.schedule.agenda else None
        any_listing = self.pick(list(self.venue.listings.values()))
        return self.pick(
            [
                cmd.Advance(at, None),
                self.pick([cmd.CancelAll(at, self.user, code), cmd.Disconnect(at, self.user), None]),
                cmd.SetLimits(at, None, code, Decimal(self.pick([5, 10, 15, 20]))),
                cmd.Halt(at, None, self.pick([code, code, None]), halt),
                cmd.Resume(at, None, any_listing.contract.code),
                *[cmd.Resume(at, None, None)] * 4,
                cmd.SuspendMember(at, None, "BBB", self.random.random() < 0.2),
                cmd.SetUnderlying(at, None, "GARAN", Decimal(self.random.randint(750, 1050)) / 100),
                cmd.CorrectSettlement(at, None, any_listing.contract.code, self.price(any_listing)),
                coming and cmd.MoveState(at, None, coming.state, moment(coming.stated + MINUTE).time()),
            ]
        )

    def report(self):
        contract = self.listing.contract
        terms = (contract.code, self.pick(["buy", "sell"]), sizes(self.venue, self.listing)[0])
        price = contract.decimal(self.listing.base_price)
        user, other = self.pick([("broker", "BBB"), ("rival", "AAA"), ("broker", None)])
        return cmd.ReportTrade(self.at, user, *terms, price, other, other_account=None if other else "1002")

    def error(self):
        if self.venue.trades.applications and self.random.random() < 0.5:
            order = self.pick(list(self.venue.trades.applications))
            return cmd.DecideApplication(self.at, None, order, self.random.random() < 0.8, self.random.random() < 0.7)
        if self.listing.contract.legs or not self.listing.session.trades:
            return None
        order = self.pick(self.pick(self.listing.session.trades).parties())[1]
        return cmd.ApplyToCancel(self.at, order.user, order.id)

    def create(self):
        return cmd.CreateContract(self.at, self.user, f"TM_O_GARANE{self.pick(['040127', '150127'])}P8.00")

    def transfer(self):
        if self.venue.trades.give_ups and self.random.random() < 0.4:
            trade = self.pick(list(self.venue.trades.give_ups))
            return cmd.TakeUp(self.at, self.user, *trade, self.random.random() < 0.8, position="open")
        if not (fills := list(self.venue.house().fills.all().values())):
            return None
        fill = self.pick(fills)
        trade = (self.at, fill.holder.user, fill.trade.number, fill.side)
        account = self.pick(self.venue.members.users[fill.holder.user].accounts)
        return self.pick([cmd.MoveTrade(*trade, account, "close"), cmd.GiveUp(*trade, self.pick(["AAA", "BBB"]))])

    def clear(self):
        at, contract = self.at, self.listing.contract
        return self.pick(
            [
                cmd.Deposit(at, "broker", "1001", Decimal(self.random.randint(-50_000, 50_000))),
                cmd.SetUserLimits(at, None, "broker", cmd.Limits(self.sometimes(10), max_position=self.sometimes(50))),
                cmd.Kill(at, None, "broker", self.random.random() < 0.2),
                cmd.SetPositionLimits(at, None, "GARAN", self.sometimes(5), self.sometimes(30)),
                cmd.SetFixing(at, None, "XU030", Decimal(self.random.randint(13_500, 14_300))),
                cmd.SetMaker(at, None, "CCC", contract.series, self.random.random() < 0.8),
                cmd.SetObligation(at, None, contract.series, None, Decimal(200), 2),
                cmd.SetTerms(at, None, {"maker_discount": Decimal(self.random.randint(0, 100))}),
                cmd.Adjust(at, None, "GARAN", Decimal(self.pick(["1", "1", "1.05", "0.95"]))),
            ]
        )

    def quote(self):
        bid, ask = sorted(self.price(self.listing) for _ in range(2))
        return cmd.Quote(self.at, "quoter", self.listing.contract.code, bid, 5, ask, 5)


class EquityChooser(Chooser):
    def __init__(self, random, venue, at):
        super().__init__(random, venue, at)
        if random.random() < 0.5:
            self.listing = venue.listings["GARAN.E"]
        self.validity = self.sometimes("gtd", "gtd", "fak", "fak", "fok", "at_open", "at_close")
        self.until = venue.day + timedelta(random.randint(0, 4)) if self.validity == "gtd" else None

    def command(self):
        kinds = {self.enter: 65, self.touch: 22, self.supervise: 6, self.report: 1, self.transfer: 3, self.quote: 3}
        kinds |= {self.interrupt: self.unrest}
        return self.random.choices(list(kinds), kinds.values())[0]() or cmd.Advance(self.at, None)

    def price(self, listing):
        contract, reach = listing.contract, self.pick([3, 3, 3, 3, 200])
        middle = 0 if contract.book == "vwap" else listing.latest or 5_000_000
        return contract.decimal(contract.ticks.step(contract.ticks.down(middle), self.random.randint(-reach, reach)))

    def enter(self):
        kind = self.pick(["limit"] * 12 + ["market", "market_to_limit", "imbalance", "midpoint"])
        kind = "market" if self.listing.contract.book == "odd_lot" else kind
        lot = 100_000 if self.listing.contract.book == "vwap" else 15_000 if kind == "midpoint" else 10
        condition = self.pick([{}] * 8 + [{"peak": 10}, {"peak": 20}, {"all_or_none": True}, {"short": True}])
        condition = self.pick([condition] * 9 + [{"stop": self.stop()}, {"inactive": True}, {"give_up": "BBB"}])
        condition = condition or {"self_match": self.self_match()}
        terms = (self.pick(["buy", "sell"]), lot * self.random.randint(1, 9))
        price = self.price(self.listing) if kind == "limit" else None
        code = self.listing.contract.code
        return cmd.Enter(self.at, self.user, code, *terms, price, kind, self.validity, self.until, **condition)

    def supervise(self):
        at, code = self.at, self.listing.contract.code
        return self.pick(
            [
                cmd.Advance(at, None),
                cmd.CancelAll(at, self.user, code),
                cmd.SetBreaker(at, None, self.pick([code, None]), Decimal(self.pick([2, 10, 20]))),
                cmd.SetShortSelling(at, None, code, allowed=True, uptick=self.random.random() < 0.5),
                cmd.Halt(at, None, code),
                *[cmd.Resume(at, None, None)] * 4,
                cmd.AgreeGiveUp(at, None, "AAA", self.pick(["BBB", None, None])),
                cmd.DepositShares(at, "broker", "GARAN.E", "1001", self.random.randint(-100, 500)),
                cmd.SetMaker(at, None, "CCC", self.listing.contract.series, self.random.random() < 0.8),
            ]
        )

    def report(self):
        terms = ("GARAN.E", self.pick(["buy", "sell"]), 60_000, self.price(self.venue.listings["GARAN.E"]))
        return cmd.ReportTrade(self.at, "chief", *terms, self.pick(["BBB", None]), other_account="1004")
