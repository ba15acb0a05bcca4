"""The desk sets a contract's limits and settlement price, and its underlying's price, fixing and adjustment."""

from decimal import Decimal
from functools import partial

from engine.market import checks
from engine.market import commands as cmd
from engine.market.supervision.decisions import standard_percent
from engine.reference.prices import kurus, to_decimal
from workstation.i18n.clearing import adjustment
from workstation.i18n.language import N_
from workstation.i18n.reasons import explain
from workstation.tables import typed
from workstation.trading import market
from workstation.trading.tool import Context, OrderReader, Text, Tool, View, at_the_desk

FAR = Decimal("0.1")  # of the present price


def _look(view: View) -> Context:
    listing, standard = view.listing, standard_percent(view.listing)
    action = view.venue.underlyings.adjustments.get(listing.contract.underlying)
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
        "announced": action and adjustment(view.language, action),
    }


TOOL = Tool("prices", N_("Limits and prices"), _look, at_the_desk)


@TOOL.form("widen", N_("The limits are set."))
def _widen(reader: OrderReader, contract: Text, percent: Text) -> cmd.Command:
    width = typed.read_near(reader.language, percent.replace("%", ""), Decimal(10))
    return cmd.SetLimits(reader.at, reader.user, contract, width)


def _settlement_question(reader: OrderReader, correction: cmd.CorrectSettlement) -> str | None:
    venue, listing = reader.venue, reader.venue.listings[correction.contract]
    contract, before = listing.contract, listing.today.settlement
    if before is None:
        return None
    moved = abs(checks.on_tick(listing, correction.price) - before)
    amount = contract.value(moved, venue.house().positions.open_interest[contract.code]) * venue.rate(contract)
    return reader.language(
        "Change the settlement price of {contract} from {before} to {price}? TRY {amount} passes between longs and "
        "shorts, and margin calls are made again at once.",
        contract=contract.code,
        before=contract.decimal(before),
        price=correction.price,
        amount=kurus(amount),
    )


def _far_price_question(reader: OrderReader, command: cmd.SetUnderlying | cmd.SetFixing) -> str | None:
    """A slip of a digit would move every bot, or settle every expiring position."""
    contract = checks.known_underlying(reader.venue, command.underlying)
    now = to_decimal(reader.venue.underlyings.spot(contract), 0)
    prices = [command.price, *([command.average] if isinstance(command, cmd.SetFixing) and command.average else ())]
    far = next((price for price in prices if now and abs(price - now) > FAR * now), None)
    text = N_("{name} stands at {now}. Is {price} right? Prices, margins and settlements will follow it.")
    return None if far is None else reader.language(text, name=command.underlying, now=now, price=far)


@TOOL.form("correct", N_("The settlement price is corrected."), question=_settlement_question)
def _correct(reader: OrderReader, contract: Text, price: Text) -> cmd.Command:
    listing = checks.listed(reader.venue, contract)
    return cmd.CorrectSettlement(reader.at, reader.user, contract, reader.price(listing, price))


@TOOL.form("spot", N_("The underlying's price is set."), question=_far_price_question)
def _set_spot(reader: OrderReader, contract: Text, price: Text) -> cmd.Command:
    chosen = checks.listed(reader.venue, contract).contract
    spot = typed.read_near(reader.language, price, to_decimal(reader.venue.underlyings.spot(chosen), 0))
    return cmd.SetUnderlying(reader.at, reader.user, chosen.underlying, spot)


@TOOL.form("fix", N_("Today's final settlements will use it."), question=_far_price_question)
def _fix(reader: OrderReader, contract: Text, price: Text, average: Text = "") -> cmd.Command:
    chosen = checks.listed(reader.venue, contract).contract
    read = partial(typed.read_near, reader.language, usual=to_decimal(reader.venue.underlyings.spot(chosen), 0))
    mean = typed.if_given(read, average)
    return cmd.SetFixing(reader.at, reader.user, chosen.underlying, read(price), mean)


@TOOL.form("adjust", N_("It is announced."))
def _adjust(reader: OrderReader, contract: Text, ratio: Text, rights: Text = "", price: Text = "") -> cmd.Command:
    underlying = checks.listed(reader.venue, contract).contract.underlying
    read = partial(typed.read_near, reader.language, usual=Decimal(2))
    return cmd.Adjust(
        reader.at, reader.user, underlying, read(ratio), read(rights.strip() or "0"), read(price.strip() or "1")
    )
