"""What the demonstration says. Every figure is read from the room, as the class may see it."""

from engine.market import visibility
from engine.market.events import Announced
from engine.market.state.listing import Listing
from engine.reference.times import clock_face
from workstation.i18n.auction import strides
from workstation.i18n.language import Language
from workstation.rooms.state import RoomState


def welcome(_: Language, state: RoomState, listing: Listing) -> str:
    return _(
        "Every morning, VIOP has to find a fair first price. This is a future on the BIST 30 index, "
        "which settled yesterday at {price}.",
        price=_.price(listing.contract, listing.base_price),
    )


def pre_session(_: Language, state: RoomState, listing: Listing) -> str:
    return _(
        "The market is not open yet, and brokers are preparing their orders. Today the price may move between "
        "{lower} and {upper}.",
        lower=_.price(listing.contract, listing.lower),
        upper=_.price(listing.contract, listing.upper),
    )


def collection(_: Language, state: RoomState, listing: Listing) -> str:
    return _("Order collection has begun. For five minutes, buy and sell orders gather, and nothing trades.")


def equilibrium(_: Language, state: RoomState, listing: Listing) -> str:
    shown = visibility.indication(listing)
    if shown is None:
        return _("No buyer and seller agree on a price yet. As soon as they do, the equilibrium price appears.")
    return _(
        "If collection ended now, {quantity} contracts would trade at {price}, and no other price would trade more. "
        "That is the equilibrium price.",
        quantity=shown.quantity,
        price=_.price(listing.contract, shown.price),
    )


def news(_: Language, state: RoomState, listing: Listing) -> str:
    broke = next((notice.event.at for notice in state.blotter.public if isinstance(notice.event, Announced)), 0)
    before = next((each.price for each in reversed(listing.today.indications) if each.at <= broke), None)
    shown = visibility.indication(listing)
    return _(
        "News breaks, and brokers begin to change their orders. Watch the equilibrium price: it was {before}, "
        "and is {now} now.",
        before=_.price(listing.contract, before),
        now=_.price(listing.contract, shown.price if shown else None),
    )


def hidden_book(_: Language, state: RoomState, listing: Listing) -> str:
    return _("The order book stays hidden. Brokers see only this price, its quantity and their own orders.")


def secret_end(_: Language, state: RoomState, listing: Listing) -> str:
    row = next(row for row in visibility.timetable(state.venue, listing) if row.random_seconds)
    return _(
        "Collection ends at a secret moment in the {seconds} seconds after {time}, so nobody can count on having "
        "the last word.",
        seconds=row.random_seconds,
        time=clock_face(row.at)[:5],
    )


def uncross(_: Language, state: RoomState, listing: Listing) -> str:
    auction = listing.today.auction
    if auction is None or auction.working.equilibrium is None:
        return _no_price(_)
    return _(
        "It ended at {time}. In one instant, {quantity} contracts traded, all at one price: {price}.",
        time=clock_face(auction.at),
        quantity=auction.working.equilibrium.traded,
        price=_.price(listing.contract, auction.working.equilibrium.price),
    )


def why(_: Language, state: RoomState, listing: Listing) -> str:
    auction = listing.today.auction
    if auction is None or auction.working.equilibrium is None:
        return _no_price(_)
    first, *others = strides(_, listing.contract, auction.working)
    price = _.price(listing.contract, listing.today.opening_price)
    opening = _("Why {price}? It is where supply meets demand.", price=price)
    verdict = _("The tie is broken by: {step}.", step=others[-1].title) if others else ""
    return f"{opening} {first.text} {verdict}".strip()


def fills(_: Language, state: RoomState, listing: Listing) -> str:
    auction = listing.today.auction
    if auction is None or auction.working.equilibrium is None:
        return _no_price(_)
    filled = [share for share in auction.shares if share.filled]
    told = _(
        "The best prices were filled first, then the oldest orders: {filled} of {count} orders traded.",
        filled=len(filled),
        count=len(auction.shares),
    )
    if own := sum(share.user in state.roster for share in filled):
        return told + " " + _("From this audience: {count}.", count=own)
    return told + " " + _("What is left goes on to the normal session.")


def normal_session(_: Language, state: RoomState, listing: Listing) -> str:
    return _(
        "The normal session is open. Now everyone sees the book, and an order trades as soon as it meets another. "
        "The last price is {price}.",
        price=_.price(listing.contract, listing.today.last),
    )


def closing(_: Language, state: RoomState, listing: Listing) -> str:
    return _(
        "That is how VIOP opens: orders gather unseen, and one price clears them. {volume} contracts have traded "
        "so far, and the market stays open for you.",
        volume=listing.today.volume,
    )


def _no_price(_: Language) -> str:
    return _("No buy order reached a sell order, so the auction found no price and nothing traded.")
