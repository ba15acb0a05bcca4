"""The words of the equity market's quizzes."""

from engine.training.drills import equity
from engine.training.drills.quizzes import ACCEPTED
from workstation.drills.kinds.quizzes import Wording
from workstation.i18n.language import N_

_ACCEPTED = {ACCEPTED: N_("Accepted")}

EQUITY_WORDINGS = {
    "states": Wording(
        equity.states,
        "{contract} is a share that trades continuously. Does the exchange accept each order?",
        "{state}: {type} · {validity}",
        _ACCEPTED | {"refused": N_("Refused in this state")},
        {ACCEPTED: N_("The state “{state}” takes both that type and that validity.")},
    ),
    "prices": Wording(
        equity.prices,
        "{contract} is in continuous trading, and its base price is {base}. What does the exchange do with each buy "
        "order?",
        "{quantity} at {price}",
        _ACCEPTED
        | {
            "tick": N_("Refused: off the tick"),
            "outside_limits": N_("Refused: outside the limits"),
            "order_value": N_("Refused: worth too much"),
        },
        {
            ACCEPTED: N_(
                "It is on the tick of 0.05 and within {limit}% of the base price. Its value, TRY {value}, is within "
                "the cap."
            )
        },
    ),
    "amendments": Wording(
        equity.priority,
        "Your order in {contract} is: {side} {quantity} at {price}. Does each amendment keep its time stamp?",
        "{new_quantity} at {new_price}",
        {"kept": N_("Kept"), "lost": N_("Lost")},
        {
            "kept": N_("A smaller quantity keeps the time stamp."),
            "worse": N_("In the equity market, a worse price and a smaller quantity both keep the time stamp."),
        },
    ),
    "short_sales": Wording(
        equity.short_sales,
        "The up-tick rule applies to {contract}, and its last price is {last}. Assume that an up-tick is a price above "
        "the last, or equal to it if that was itself a rise. Is each short sale accepted?",
        "At {price}, when the price before the last was {before}",
        _ACCEPTED | {"uptick": N_("Refused for its price")},
        {ACCEPTED: N_("Its price is above the last, or equals a last price that was itself a rise.")},
    ),
    "breaker": Wording(
        equity.breakers,
        "The base price of {contract} is {base}, and its opening auction gave {opening}. Later in the morning, two "
        "orders meet at each price below. What happens?",
        "At {price}",
        {"trades": N_("They trade"), "trips": N_("The circuit breaker trips")},
        {
            "trades": N_(
                "The band is {band}% around the auction's price, from {lower} to {upper}. This price lies inside it."
            ),
            "not_below": N_(
                "The limit lies {band}% below the auction's price, at {lower}. This price is not below it."
            ),
        },
    ),
    "closing": Wording(
        equity.closing,
        "The base price of {contract} is {base}, and its last trade was at {last}. Its book is empty when the closing "
        "collection begins. Is a buy order at each price accepted?",
        "At {price}",
        _ACCEPTED | {"outside_closing_limits": N_("Refused for its price")},
        {
            ACCEPTED: N_(
                "The closing limits are 3% around the last trade, from {lower} to {upper}. This price is within them."
            )
        },
    ),
}
