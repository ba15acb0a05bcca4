"""A broker creates a flexible contract."""

from typing import Any

from engine.market import commands as cmd
from engine.market.orders import flexible
from engine.market.reasons import Refusal
from engine.market.state.venue import Venue
from engine.reference.codes import Right
from engine.reference.prices import to_decimal
from engine.reference.series import flexible_code
from workstation.i18n.events import Message
from workstation.i18n.language import N_
from workstation.tables import typed
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, in_market

MOST_SHOWN = 30


def _series(venue: Venue) -> list[str]:
    return [
        name
        for name, listings in venue.listings.series.items()
        if venue.edition.product(listings[0].contract.series).flexible
    ]


def _look(view: View) -> Context:
    venue = view.venue
    names = _series(venue)
    series = view.choice("series", names, view.listing.contract.series)
    bounds = flexible.bounds(venue, venue.listings.series[series][0].contract)
    made = [x.contract.code for x in venue.listings.series[series] if x.contract.flexible and not x.expired]
    return {
        "names": [(name, name) for name in names],
        "series": series,
        "bounds": bounds,
        "strikes": bounds and bounds.strikes and [to_decimal(strike, 0) for strike in bounds.strikes],
        "made": made[-MOST_SHOWN:],
    }


def _offered(venue: Venue, viewer: cmd.User | None) -> bool:
    return viewer is not None and bool(_series(venue))


TOOL = Tool("flexible", N_("Flexible contracts"), _look, in_market("viop", _offered))


def _preview(reader: OrderReader, **fields: Any) -> list[Message]:
    if not fields["expiry"]:
        return []
    contract = flexible.plan(reader.venue, _create(reader, **fields))
    price = contract.decimal(contract.base_price)
    text = N_("{contract}, with a base price of {price}")
    return [Message(reader.language(text, contract=contract.code, price=price))]


@TOOL.form("create", N_("The contract is listed, and opens after a short break."), preview=_preview)
def _create(
    reader: OrderReader, series: Text, expiry: Text, right: Right = "call", strike: Text = ""
) -> cmd.CreateContract:
    like = next(iter(flexible.standard_ones(reader.venue, series)), None)
    if like is None:
        raise Refusal("unknown_contract", "no_flexible_contracts", contract=series[:60])
    day, option = typed.read_date(expiry), like.contract.option
    if day is None or not 2000 <= day.year <= 2099:
        raise Refusal("value_out_of_range", "date_unreadable", text=expiry[:40])
    price = typed.read_near(reader.language, strike, to_decimal(option.strike, 0)) if option else None
    if option and price is not None and (price <= 0 or price != round(price, option.decimals)):
        raise Refusal("value_out_of_range", "strike_decimals", count=option.decimals)
    return cmd.CreateContract(reader.at, reader.user, flexible_code(like.contract, day, right, price))
