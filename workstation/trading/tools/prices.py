"""The desk sets a contract's limits and settlement price, and its underlying's price, fixing and adjustment."""

from decimal import Decimal
from functools import partial
from typing import Any, ClassVar

from engine.market import checks
from engine.market import commands as cmd
from engine.market.supervision.decisions import standard_percent
from engine.reference.prices import to_decimal
from workstation.i18n.language import N_
from workstation.i18n.reasons import explain
from workstation.tables import typed
from workstation.trading import market
from workstation.trading.orders import OrderReader
from workstation.trading.requests import Text
from workstation.trading.tool import Form, Tool, View, at_the_desk


class Widen(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The limits are set.")
    contract: Text
    percent: Text

    def command(self, reader: OrderReader) -> cmd.Command:
        percent = typed.read_near(reader.language, self.percent.replace("%", ""), Decimal(10))
        return cmd.SetLimits(reader.at, reader.user, self.contract, percent)


class Correct(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The settlement price is corrected.")
    contract: Text
    price: Text

    def command(self, reader: OrderReader) -> cmd.Command:
        price = reader.price(checks.listed(reader.venue, self.contract), self.price)
        return cmd.CorrectSettlement(reader.at, reader.user, self.contract, price)


class Spot(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("The underlying's price is set.")
    contract: Text
    price: Text

    def command(self, reader: OrderReader) -> cmd.Command:
        contract = checks.listed(reader.venue, self.contract).contract
        price = typed.read_near(reader.language, self.price, to_decimal(reader.venue.underlyings.spot(contract), 0))
        return cmd.SetUnderlying(reader.at, reader.user, contract.underlying, price)


class Fix(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("Today's final settlements will use it.")

    contract: Text
    price: Text
    average: Text = ""

    def command(self, reader: OrderReader) -> cmd.Command:
        contract = checks.listed(reader.venue, self.contract).contract
        read = partial(typed.read_near, reader.language, usual=to_decimal(reader.venue.underlyings.spot(contract), 0))
        average = typed.if_given(read, self.average)
        return cmd.SetFixing(reader.at, reader.user, contract.underlying, read(self.price), average)


class Adjust(Form, frozen=True, kw_only=True):
    done: ClassVar[str] = N_("It is announced.")

    contract: Text
    ratio: Text

    def command(self, reader: OrderReader) -> cmd.Command:
        underlying = checks.listed(reader.venue, self.contract).contract.underlying
        return cmd.Adjust(reader.at, reader.user, underlying, typed.read_near(reader.language, self.ratio, Decimal(5)))


def _look(view: View) -> dict[str, Any]:
    listing, standard = view.listing, standard_percent(view.listing)
    return {
        "c": listing.contract,
        "limits": (listing.lower, listing.upper),
        "percent": listing.limit_percent,
        "range": listing.limited and standard and (standard, standard * view.venue.edition.limit_widening),
        "settlement": listing.today.settlement,
        "settled_by": listing.today.settled_by and explain(view.language, listing.today.settled_by).what,
        "spot": listing.contract.decimal(view.venue.underlyings.spot(listing.contract))
        if "spot_market" not in view.venue.edition.traits
        else market.spot(view.state, listing.contract),
        "unpriced": listing.latest is None and listing.contract.book == "main",
        "expires": listing.contract.expiry == view.venue.day,
        "ratio": view.venue.underlyings.adjustments.get(listing.contract.underlying),
    }


_FORMS: dict[str, type[Form]] = {"widen": Widen, "correct": Correct, "spot": Spot, "fix": Fix, "adjust": Adjust}
TOOL = Tool("prices", N_("Limits and prices"), 54, _look, at_the_desk, _FORMS)
