"""The auction's working in sentences. Every figure comes from the engine's own result."""

from typing import NamedTuple

from engine.matching.auction import Row, Share, Step, Working
from engine.reference.contracts import Contract
from workstation.i18n.language import N_, Language
from workstation.i18n.terms import term


class Stride(NamedTuple):
    """One step, with the prices that it chose among."""

    name: str
    title: str
    text: str
    among: tuple[int, ...]
    kept: tuple[int, ...]


def strides(_: Language, contract: Contract, working: Working) -> list[Stride]:
    rows = {row.price: row for row in working.rows}
    among, told = tuple(rows), []
    for step in working.steps:
        text = _step_text(_, contract, working, step, among, rows)
        told.append(Stride(step.name, term(_, "step", step.name), text, among, step.kept))
        among = step.kept
    return told


def unused_steps(working: Working) -> list[str]:
    """The steps that a tie would have come to next."""
    last = "mean" if working.reference is None else "reference"
    return ["volume", "surplus", "pressure", last][len(working.steps) :]


def struck_by(working: Working) -> dict[int, str]:
    """For each price that lost, the step that struck it out."""
    return {row.price: step.name for step in working.steps[::-1] for row in working.rows if row.price not in step.kept}


def _step_text(
    _: Language, contract: Contract, working: Working, step: Step, among: tuple[int, ...], rows: dict[int, Row]
) -> str:
    first, count = step.kept[0], len(step.kept) + sum(rows[price].skipped for price in step.kept[:-1])
    price = contract.decimal(first)
    if step.name == "volume":
        if count == 1:
            text = N_("The most that can trade is {quantity}, and only at {price}.")
        else:
            text = N_("The most that can trade is {quantity}, and {count} prices reach it.")
        return _(text, quantity=rows[first].traded, price=price, count=count)
    if step.name == "surplus":
        if count == 1:
            text = N_("Of those, {price} leaves the least unmatched: {quantity}.")
        else:
            text = N_("The least left unmatched is {quantity}, and {count} prices still tie.")
        return _(text, quantity=rows[first].surplus, price=price, count=count)
    if step.name == "reference":
        text = N_(
            "Of those, {price} is nearest to the reference price of {reference}: the last or else the base price."
        )
        return _(text, price=price, reference=_.price(contract, working.reference))
    if step.name == "mean":
        among = (among[0], among[-1]) if working.every_tick else among
        prices = " + ".join(_.price(contract, each) for each in among)
        text = N_("({prices}) ÷ {count}, on the nearest tick, is {price}.")
        return _(text, prices=prices, count=len(among), price=price)
    totals = _(
        "Buyers want {buys} at {low} or higher, and sellers offer {sells} at {high} or lower.",
        buys=step.buy_total,
        low=contract.decimal(min(among)),
        sells=step.sell_total,
        high=contract.decimal(max(among)),
    )
    if step.buy_total == step.sell_total:
        verdict = N_("Neither side is heavier.")
    elif step.buy_total > step.sell_total:
        verdict = N_("Buying is heavier, so the highest price wins: {price}.")
    else:
        verdict = N_("Selling is heavier, so the lowest price wins: {price}.")
    return f"{totals} {_(verdict, price=price)}"


def share_text(_: Language, contract: Contract, working: Working, share: Share) -> str:
    """Why an order got what it got."""
    row = working.equilibrium
    if row is None:
        return _("Not filled: no order on the other side accepts its price.")
    buying = share.side == "buy"
    if share.imbalance:
        text = N_("An imbalance order makes no price. It takes what the other side has left at {price}: {filled}.")
        return _(text, price=contract.decimal(row.price), filled=share.afterwards)
    if working.in_rounds and buying and share.price == row.price:
        text = N_("The bids at {price} are dealt one share each a round, the oldest first. This one got {filled}.")
        return _(text, price=contract.decimal(row.price), filled=share.filled)
    if share.afterwards:
        text = N_("{filled} traded in the auction, and then {more} with imbalance orders.")
        return _(text, filled=share.filled, more=share.afterwards)
    if share.price is None:
        text = N_(
            "It has no price, so it stands ahead of all limit orders. {ahead} stood ahead of it, and {volume} trade."
        )
        return _(text, ahead=share.ahead, volume=row.traded)
    if buying and share.price < row.price:
        text = N_("Not filled: it pays at most {limit}, which is below {price}.")
    elif not buying and share.price > row.price:
        text = N_("Not filled: it asks at least {limit}, which is above {price}.")
    elif not share.filled:
        text = N_("Not filled: its price is good enough, but {ahead} stood ahead of it and only {volume} trade.")
    elif share.filled < share.quantity:
        text = N_("Partly filled: {ahead} stood ahead of it, which leaves {filled} of the {volume} that trade.")
    elif share.price != row.price:
        text = N_("Filled at {price}, better than its own limit of {limit}: everyone trades at the one price.")
    else:
        text = N_("Filled: {ahead} stood ahead of it, and {volume} trade.")
    limit, price = contract.decimal(share.price), contract.decimal(row.price)
    return _(text, limit=limit, price=price, ahead=share.ahead, filled=share.filled, volume=row.traded)
