"""The messages that describe an order book."""

from collections.abc import Iterator

from engine.reference.contracts import Contract
from engine.reference.prices import PLACES
from workstation.gateways.conventions import Books, product_number, short_sale_rule, tick_bands
from workstation.gateways.itch import messages as m
from workstation.gateways.layout import Layout, Values

Said = tuple[Layout, Values]


def describe(books: Books, contract: Contract) -> Iterator[Said]:
    code, option, security = contract.code, contract.option, contract.security
    book = {"book": books.ids[code]}
    terms: Values = {"symbol": code, "name": (security and security.name) or code, "currency": contract.currency}
    terms |= {"product": product_number(contract), "decimals": contract.decimals, "round_lot": 1, "ranking": 1}
    if not security:
        terms |= {"expiry": int(f"{contract.expiry:%Y%m%d}"), "legs": len(contract.legs or ())}
    if option:
        strike = min(option.strike // 10 ** (PLACES - option.decimals), 2**31 - 1)
        terms |= {"strike": strike, "strike_decimals": option.decimals, "right": 1 if option.right == "call" else 2}
    yield m.DIRECTORY, book | terms
    for leg, side in zip(contract.legs or (), "CB", strict=False):
        yield m.LEG, book | {"leg": books.ids.get(leg, 0), "side": side, "ratio": 1}
    for band in tick_bands(contract):
        tick, first, last = (books.price(code, units or 0) for units in band)
        yield m.TICK, book | {"tick": tick, "first": first, "last": last}
    if security:
        yield m.SHORT_SELLING, book | {"restriction": short_sale_rule(security)}
