"""The brief and the model solution of each practical task, as plain text with a paragraph on each line.

A brief states the outcome and never the keys to press. It says everything that the task's goals hold.
"""

from typing import NamedTuple

from engine.training.practicals import Practical
from workstation.i18n.language import N_, Language
from workstation.i18n.terms import term

# Lower case, for the middle of a sentence: "a buy order".
_SIDES = {"buy": N_("buy"), "sell": N_("sell")}
_ONWARDS = {"buy": N_("or higher"), "sell": N_("or lower")}  # from a stop's trigger price


class Wording(NamedTuple):
    brief: str
    solution: str


_WORDINGS = {
    "join_auction": Wording(
        "Orders are being collected for the opening auction. The client with account {account} wants to {side} "
        "{quantity} {contract} in it, with a limit of {price}. Whatever the auction does not fill must end by itself, "
        "and not go on into the normal session.",
        "Enter a fill-and-kill limit order to {side} {quantity} {contract} at {price}, on account {account}. During "
        "order collection it waits for the auction, and the exchange then cancels what is left of it. A day order "
        "would go on into the normal session.",
    ),
    "move_equilibrium": Wording(
        "Orders are being collected for the opening auction. The client with account {account} wants a {side} order "
        "in {contract} for today, with a limit of {price}. Work out its quantity and place it: the equilibrium price "
        "must become {price}, with no surplus on either side at that price.",
        "The other side will trade {available} at {price} or better. On the client’s side, {ahead} already accept "
        "that price. That leaves {available} − {ahead} = {quantity}, so enter a day order to {side} {quantity} "
        "{contract} at {price}, on account {account}. No other price would then trade as much.",
    ),
    "limit_order": Wording(
        "The client with account {account} wants to {side} {quantity} {contract} with a limit of {price}. The order "
        "is to wait in the market, for today only.",
        "Choose {contract}, and enter a limit order to {side} {quantity} at {price}, on account {account}, with the "
        "validity Day. No opposite order reaches that price, so it waits in the book.",
    ),
    "dated_order": Wording(
        "The client with account {account} wants to {side} {quantity} {contract} with a limit of {price}. The order "
        "is to wait in the market up to and including {until}, and then end by itself.",
        "Enter a good-till-date limit order to {side} {quantity} {contract} at {price}, on account {account}, valid "
        "until {until}. A day order would end today, and a good-till-cancelled one would outlive the date.",
    ),
    "prepare_inactive": Wording(
        "The client with account {account} may want to {side} {quantity} {contract} with a limit of {price}, for "
        "today only, and will ring to confirm. Have the order ready in the terminal, so that one action will send it. "
        "It must not reach the market yet, even for a moment.",
        "Fill in a day order to {side} {quantity} {contract} at {price}, on account {account}, and tick Inactive "
        "before you send it. It then waits outside the market. An order that is entered first and inactivated "
        "afterwards could trade in between.",
    ),
    "send_inactive": Wording(
        "You have three orders ready that are not in the market. The client with account {account} now confirms "
        "theirs: a {side} order for {quantity} {contract} at {price}, for today only. Get it into the market, and "
        "keep no copy of it waiting. The other two are not confirmed.",
        "On the Inactive tab, activate order {number}, for {quantity} at {price}. It enters the market with a new "
        "number. Sending them all would also send the two that are not confirmed.",
    ),
    "add_keep_place": Wording(
        "Your order {number}, a {side} order for {quantity} {contract} at {price}, is first in its queue. The client "
        "wants {more} more at the same price, on account {account} and for today only. The first {quantity} must keep "
        "their place and their terms.",
        "Leave order {number} alone, and enter a second day order to {side} {more} {contract} at {price}, on account "
        "{account}. A larger quantity costs an order its time priority, so an amendment would send the first "
        "{quantity} to the back of the queue.",
    ),
    "reduce_keep_place": Wording(
        "Your order {number}, a {side} order for {quantity} {contract} at {price}, has traded {filled} so far. The "
        "client now wants only {total} in all, counting those. What remains must keep its place in the queue and its "
        "other terms.",
        "An amendment sets the open quantity, so amend order {number} to {total} − {filled} = {left}. A smaller "
        "quantity keeps the time priority. Cancelling and entering again would lose it.",
    ),
    "reprice": Wording(
        "Your order {number} is a {side} order for {quantity} {contract} at {price}. The client wants it at "
        "{new_price} instead: the same quantity, on account {account}, and still good till cancelled. Its place in "
        "the queue does not matter.",
        "Amend the price of order {number} to {new_price}. Any change of price loses the time priority, so it is just "
        "as good to cancel the order and enter a new one with the same account and validity.",
    ),
    "take_up_to": Wording(
        "The client with account {account} wants to {side} up to {quantity} {contract} right now, at {price} or "
        "better. Get as many as the market gives on those terms. Nothing may be left waiting afterwards.",
        "Enter a fill-and-kill limit order to {side} {quantity} {contract} at {price}, on account {account}. It "
        "trades {available}, and the exchange cancels the rest. An order with a bolder limit would go beyond the "
        "price, and a fill-or-kill order would trade nothing.",
    ),
    "all_or_nothing": Wording(
        "The client with account {account} wants to {side} {quantity} {contract} right now, with a limit of {price}: "
        "all of them at once, or none. Nothing may be left waiting. Send the order whatever the depth shows, as the "
        "client wants the exchange to decide.",
        "Enter a fill-or-kill limit order to {side} {quantity} {contract} at {price}, on account {account}. Only "
        "{available} can be had within that limit, so the exchange cancels the whole order, as the client wished. A "
        "fill-and-kill order would trade a part.",
    ),
    "best_price_only": Wording(
        "The client with account {account} wants to {side} {quantity} {contract}, but only at the best price that the "
        "other side shows now. Take all that there is at that price. The rest is to wait in the market at the same "
        "price, for today only.",
        "Enter a market-to-limit day order to {side} {quantity} {contract}, on account {account}. It trades "
        "{available} at {price}, and the other {left} wait there as a limit order. A limit order at {price} does the "
        "same. A bolder limit would go on to worse prices.",
    ),
    "cancel_for_colleague": Wording(
        "You are your firm’s chief broker. {colleague} is away from the desk, and rings: “Take all my {side} orders "
        "in {contract} out for good, so that nobody can send them again. Leave everything else as it is.”",
        "A chief broker may cancel any order of the firm. On the Member’s orders tab, cancel orders {number} and "
        "{second}. An inactivated order could be sent again, and cancelling all the member’s orders would take out "
        "three that must stay.",
    ),
    "amend_for_colleague": Wording(
        "You are your firm’s chief broker. {colleague} is away from the desk, and rings: “I have a {side} order for "
        "{quantity} {contract} at {price}. The client now wants {left} at {new_price}. It must remain my order, with "
        "its other terms as they are.”",
        "A chief broker may amend any order of the firm, and it remains its owner’s. On the Member’s orders tab, "
        "amend order {number} to {left} at {new_price}. A new order would be yours, on one of your own accounts.",
    ),
    "stop_order": Wording(
        "The client with account {account} wants to {side} {quantity} {contract} with a limit of {price}, for today "
        "only. The order must stay out of the book until this contract trades at {trigger} {onwards}.",
        "Enter a day limit order to {side} {quantity} {contract} at {price}, on account {account}. Tick Stop, and "
        "give the condition: last price {when} {trigger}. An ordinary order at that price would trade at once.",
    ),
    "move_trigger": Wording(
        "Your order {number}, a stop order to {side} {quantity} {contract} at {price} on account {account}, has not "
        "been triggered. The client now wants it triggered at {trigger}. Everything else stays as it is.",
        "Amend order {number}, and change its trigger price to {trigger}. The exchange deletes it and makes a new "
        "order, so it is just as good to cancel it and enter the new stop yourself.",
    ),
    "report_trade": Wording(
        "The client with account {account} has agreed by telephone to {side} {quantity} {contract} at {price}, with a "
        "client of the member firm {firm}. Do your part to register the trade. It must not touch the order book.",
        "Under Tools, Trade reports, send a one-sided report to {side} {quantity} {contract} at {price}, on account "
        "{account}, with {firm} as the other side. It waits until {firm} reports the mirror image.",
    ),
    "close_global": Wording(
        "One of the clients in the global account {account} is getting out of a position. They want to {side} "
        "{quantity} {contract} with a limit of {price}, waiting in the market for today only.",
        "Enter a day limit order to {side} {quantity} {contract} at {price}, on account {account}, and flag it as "
        "closing a position. A global account is not netted, so an opening order would add a second position.",
    ),
    "apply_for_error": Wording(
        "Three of your orders in {contract} traded a minute ago. Just before each, the contract had traded at "
        "{reference}. One of them meets the conditions for an error trade. Ask the exchange to cancel that one only.",
        "Order {number} traded {quantity} at {price}, more than 5% from the reference price of {reference}, and lost "
        "more than the least that counts. Apply for it under Tools, Error trades. The other two lie inside the "
        "no-bust range.",
    ),
    "any_opening_price": Wording(
        "Orders are being collected for the opening auction. The client with account {account} wants to {side} "
        "{quantity} {contract} in it at whatever price it makes, ahead of every limit order. Nothing may be left "
        "waiting afterwards.",
        "Enter a fill-and-kill market order to {side} {quantity} {contract}, on account {account}. The equity market "
        "takes it during collection, fills it before the limit orders, and cancels what is left. The rest of a "
        "market-to-limit day order would stay.",
    ),
    "take_the_surplus": Wording(
        "Orders are being collected for the opening auction. The client with account {account} wants to {side} up to "
        "{quantity} {contract} at the opening price, but only out of what the auction leaves over. The order must not "
        "move that price.",
        "Enter a fill-and-kill imbalance order to {side} {quantity} {contract}, on account {account}. It does not "
        "count towards the price, and trades afterwards with the surplus. A market order would move the price.",
    ),
    "iceberg_order": Wording(
        "The client with account {account} wants to {side} {quantity} {contract} with a limit of {price}, in one "
        "order and for today only. The market may see only {peak} of them at a time.",
        "Enter a day limit order to {side} {quantity} {contract} at {price}, on account {account}, as an iceberg that "
        "shows {peak}. Each time that those have traded, the next ones join the back of the queue.",
    ),
    "whole_order": Wording(
        "The client with account {account} wants to {side} {quantity} {contract} with a limit of {price}. The order "
        "is to wait in the market for today, and must never trade in part.",
        "Enter a day limit order to {side} {quantity} {contract} at {price}, on account {account}, and make it "
        "all-or-none. A fill-or-kill order would not wait.",
    ),
    "short_sale": Wording(
        "The client with account {account} owns no {contract}, and wants to {side} {quantity} with a limit of "
        "{price}. The order is to wait in the market, for today only.",
        "Enter a day limit order to {side} {quantity} {contract} at {price}, on account {account}, and mark it as a "
        "short sale. A sale of shares that the client does not own must say so.",
    ),
    "for_the_close": Wording(
        "The client with account {account} wants to {side} {quantity} {contract} with a limit of {price}, in today’s "
        "closing auction and at no other time. Give the order to the exchange now.",
        "Enter a limit order to {side} {quantity} {contract} at {price}, on account {account}, with the validity At "
        "the close. It waits outside the book until the closing collection. A day order would trade at once.",
    ),
    "in_the_close": Wording(
        "Orders are being collected for the closing auction. The client with account {account} wants to {side} "
        "{quantity} {contract} in it, and accepts any price as far as {allowed}. Give the order the boldest limit "
        "that the exchange now takes. What is left of it may go on to the trades at the closing price.",
        "The closing limits are narrower than the daily ones, and {allowed} lies outside them. Enter a day limit "
        "order to {side} {quantity} {contract} at the closing limit, {price}, on account {account}.",
    ),
    "midpoint_order": Wording(
        "The client with account {account} wants to {side} {quantity} {contract} halfway between the best bid and "
        "offer, wherever they go today. The order must not show in the depth.",
        "Enter a midpoint day order to {side} {quantity} {contract}, on account {account}, with no price. It waits in "
        "a book of its own, and trades only with another midpoint order.",
    ),
    "step_back": Wording(
        "Your order {number} is a {side} order for {quantity} {contract} at {price}. The client wants it at "
        "{new_price} instead, ahead of the later order that waits there. Its other terms stay as they are.",
        "Amend the price of order {number} to {new_price}. In the equity market a worse price keeps the time stamp. A "
        "new order would join the back of the queue.",
    ),
}


def brief(_: Language, practical: Practical) -> str:
    lines = [_fill(_, _WORDINGS[practical.kind].brief, practical)]
    if practical.told:
        lines.append(_("Depth is not published now, so take it that these are all the orders in the book."))
    for side in _SIDES if practical.told else ():
        told = sorted((order for order in practical.told if order.side == side), key=lambda order: -order.price)
        orders = "; ".join(_("{quantity} at {price}", quantity=order.quantity, price=order.price) for order in told)
        lines.append(f"{term(_, 'side', side)}: {orders}")
    lines.append(_("Leave other orders alone, and leave no spare order behind, active or inactive."))
    return "\n".join(lines)


def model_solution(_: Language, practical: Practical) -> str:
    return _fill(_, _WORDINGS[practical.kind].solution, practical)


def _fill(_: Language, text: str, practical: Practical) -> str:
    side = str(practical.figures["side"])
    return _(text, **practical.figures | {"side": _(_SIDES[side]), "onwards": _(_ONWARDS[side])})
