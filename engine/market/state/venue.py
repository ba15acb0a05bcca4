"""All that the exchange knows, in parts.

The rules read a venue and emit events. It changes only in `engine.market.recording`, which decides nothing, so stored
events rebuild it whatever the rules have become. `save` and `load` are the one way to store or copy it.
"""

from dataclasses import dataclass, fields
from datetime import date
from decimal import Decimal

from msgspec import Struct

from engine.clearing.accounts import Account
from engine.clearing.fees import cancels_free
from engine.clearing.margin import Terms
from engine.market.events import AnyEvent, Holder, Traded
from engine.market.state.fills import Fill
from engine.market.state.house import House
from engine.market.state.index import IndexLevel
from engine.market.state.listing import Listing
from engine.market.state.listings import Listings, SavedListings
from engine.market.state.makers import Makers
from engine.market.state.members import Members
from engine.market.state.orders import Orders, SavedOrders
from engine.market.state.packing import pack, unpack
from engine.market.state.risk import Risk
from engine.market.state.schedule import Schedule
from engine.market.state.trades import Trades
from engine.market.state.underlyings import Underlyings
from engine.matching.order import Order
from engine.reference.calendar import business_days_after
from engine.reference.contracts import Contract
from engine.reference.editions import Edition, Fees, State
from engine.reference.prices import to_decimal
from engine.reference.terms import OFFICIAL, Side
from engine.reference.times import DAY, instant, moment


class Settings(Struct):
    """What the trainer has chosen for the whole market."""

    terms: Terms = Terms()
    breaker_percent: Decimal | None = None  # today's, in place of the edition's
    depth_revealed: bool = False
    leaderboard: bool = False


@dataclass(eq=False, repr=False)
class _PlainParts:
    """The parts of a venue that are saved just as they are."""

    now: int  # the time of the latest event
    day: date
    schedule: Schedule
    underlyings: Underlyings
    members: Members
    trades: Trades
    risk: Risk
    makers: Makers
    settings: Settings
    index: IndexLevel
    fees: Fees  # today's
    _house: House


class Venue(_PlainParts):
    def __init__(self, edition: Edition, seed: int) -> None:
        parts = Schedule(), Underlyings(), Members(), Trades(), Risk(), Makers(), Settings(), IndexLevel()
        super().__init__(0, date.min, *parts, edition.fees, House())
        self.edition = edition
        self.seed = seed
        self.listings = Listings()
        self.orders = Orders()
        self.unbooked: list[Traded | Order] = []  # trades, and the orders that members have withdrawn
        self.emitted: list[AnyEvent] = []  # by the command that is being applied

    def save(self) -> bytes:
        self.house().fills.pack()
        plain = {part.name: getattr(self, part.name) for part in fields(_PlainParts)}
        return pack((plain, self.listings.save(), self.orders.save()))

    def load(self, data: bytes) -> None:
        """Make a new venue what a saved one of the same edition was."""
        plain, listings, orders = unpack(data, tuple[_PlainParts, SavedListings, SavedOrders])
        for part in fields(plain):
            setattr(self, part.name, getattr(plain, part.name))
        self.listings.load(listings, self.edition)
        self.orders.load(orders, self.listings)

    def house(self) -> House:
        """The clearing house's books. They catch up only when someone asks, which keeps the work out of matching."""
        for one in self.unbooked:
            if isinstance(one, Traded):
                self._house.add(self.fills_of(one), today=self.is_today(one))
            else:
                self._book_withdrawal(one)
        self.unbooked.clear()
        return self._house

    def fills_of(self, trade: Traded, holders: dict[Side, Holder] | None = None) -> list[Fill]:
        """Both sides of a trade, by default for those whose orders made it."""
        contract = self.listings[trade.contract].contract
        value = contract.value(trade.price, trade.quantity) * self.rate(contract)
        fills = []
        for side, order in trade.parties():
            holder = holders[side] if holders else self._holder(order)
            account = self.members.account(holder.member, holder.account)
            fills.append(Fill(trade, side, holder, account, self._makes(account, contract), value))
        return fills

    def is_today(self, trade: Traded) -> bool:
        return trade.at // DAY == instant(self.day) // DAY

    def last_day_to_move(self, trade: Traded) -> date:
        return business_days_after(moment(trade.at).date(), self.edition.transfers.days)

    def rate(self, contract: Contract) -> Decimal:
        """Lira to one unit of the contract's currency."""
        if contract.currency == "TRY":
            return Decimal(1)
        prices, dollar = self.underlyings, self.listings.series.get("F_USDTRY")
        spot = prices.spots.get("USDTRY") or (dollar and prices.spot(dollar[0].contract))
        rate = prices.fixings.get("USDTRY") or spot
        return to_decimal(rate, 0) if rate else self.edition.dollar_rate

    def follows(self, listing: Listing, state: State) -> bool:
        """Whether a state of its timetable is for this contract today.

        Spreads have no evening session. Nor has a contract on its expiry date, as evening trades clear the next day.
        """
        contract = listing.contract
        return not listing.expired and not (state.evening and (contract.legs or contract.expiry <= self.day))

    def _holder(self, order: Order) -> Holder:
        """The exchange enters a buy-in for a member's account, and its trades are for the user who has that account."""
        if order.user == OFFICIAL:
            for user in self.members.users.values():
                if user.member == order.member and order.account in user.accounts:
                    return Holder(user.name, order.member, order.account, order.position)
        return Holder.of(order)

    def _makes(self, account: Account, contract: Contract) -> bool:
        return account.type == "market_maker" and (account.member, contract.series) in self.makers.appointed

    def _book_withdrawal(self, order: Order) -> None:
        contract = self.listings[order.contract].contract
        price = order.price or (order.trigger.price if order.trigger and order.price is None else 0)
        maker = self._makes(self.members.account(order.member, order.account), contract)
        value = contract.value(abs(price), order.open) * self.rate(contract)
        self._house.withdraw(order.member, value, free=cancels_free(self.fees, contract, maker=maker))
