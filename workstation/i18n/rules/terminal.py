"""The words for what the terminal itself refuses, before a request reaches the exchange."""

from workstation.i18n.language import N_
from workstation.i18n.rules.sources import Rule

_COLUMNS = N_(
    "A line has a contract, a side, a quantity and a price, then if you like a validity and a date, "
    "with tabs, semicolons or spaces between them. For example: {example}"
)

RULES = {
    "not_your_tool": Rule("This tool is not offered to you here.", "It belongs to another role, or another market."),
    "too_fast": Rule(
        "More than {largest} order actions in one second.",
        "Like the exchange's own terminal, a seat may send {largest} a second. This one was not sent: try again.",
    ),
    "not_saved": Rule(
        "The server could not save this, so it did not happen.",
        "Its disk may be full or its database locked. The room went back to its last saved moment. Try again.",
    ),
    "room_busy": Rule("The room has too many requests waiting.", "This one was not sent: try again."),
    "earlier_run": Rule(
        "The room has started again since you sent this.",
        "A request belongs to the run in which it was made, so nothing was done in the new one.",
    ),
    "unreadable_request": Rule("The request could not be read: {detail}", "Reload the page and try again."),
    "trainer_only": Rule(
        "Only the trainer can do this here.",
        "A class shares one market and one clock. In a practice room the clock is yours.",
    ),
    "time_is_up": Rule("The time is up.", "Everything that was answered before it counts."),
    "message_length": Rule("A message has 1 to {largest} characters.", "Nothing was sent."),
    "unknown_seat": Rule("That seat is not in this room.", "Reload the page and try again."),
    "unknown_scenario": Rule("There is no scenario “{name}”.", "Choose one from the list."),
    "quantity_unreadable": Rule(
        "“{text}” is not a quantity.", "A quantity is a whole number of contracts, such as 10."
    ),
    "quantity_missing": Rule("The order needs a quantity.", "A quantity is a whole number of contracts, such as 10."),
    "price_unreadable": Rule(
        "“{text}” is not a price.", "Use digits, with a point or a comma before the decimals: 8.25 or 8,25."
    ),
    "price_ambiguous": Rule(
        "“{text}” could mean {small} or {large}.",
        "The contract's tick and its limits of {lower} to {upper} do not settle which. "
        "Type {small} or {large} to say which you mean.",
    ),
    "price_not_given": Rule(
        "The price is missing.", "Use digits, with a point or a comma before the decimals: 8.25 or 8,25."
    ),
    "trigger_missing": Rule(
        "A stop order needs a trigger price.", "Give the price that it waits for, or clear “Stop”."
    ),
    "quote_missing": Rule(
        "A quote needs a bid, an offer or both.", "Give a price and a quantity for each side that you quote."
    ),
    "number_unreadable": Rule(
        "“{text}” is not a number.", "Use digits, with a point or a comma before the decimals: 8.25 or 8,25."
    ),
    "number_ambiguous": Rule(
        "“{text}” could mean {small} or {large}.", "Type {small} or {large} to say which you mean."
    ),
    "strike_decimals": Rule(
        "That cannot be a strike.", "In this series a strike is above zero, and has at most {count} decimals."
    ),
    "account_would_vanish": Rule("Nobody else has account {account}.", "Give it to another seat first."),
    "time_unreadable": Rule("“{text}” is not a time.", "Write it as 09:20 or 09:20:30."),
    "too_far_ahead": Rule("The clock goes forward, by at most {count} days at a time.", "It is now {today}, {now}."),
    "run_too_long": Rule("This room has run for {count} days, and goes no further.", "Start it again."),
    "too_many_orders": Rule("You have {largest} live orders, which is the most.", "Cancel some of them first."),
    "account_unreadable": Rule("“{text}” cannot be an account's number.", "Use 1 to 20 letters, digits and hyphens."),
    "account_count": Rule("A seat has 1 to {largest} accounts.", "Nothing was changed."),
    "not_the_firms_account": Rule(
        "The member firm {member} has no account {account}.", "The exchange, here your trainer, opens accounts."
    ),
    "not_your_firm": Rule(
        "You cannot assign accounts to that seat.", "A chief broker assigns the accounts of their own member firm."
    ),
    "date_unreadable": Rule("“{text}” is not a date.", "Write it as 2026-12-31 or 31.12.2026."),
    "list_length": Rule("A list has 1 to {largest} orders.", "This one has {length}. Nothing was added or sent."),
    "line_shape": Rule("The line does not have the columns of an order.", _COLUMNS),
    "side_unreadable": Rule("“{text}” is not a side.", "Write buy or sell, alış or satış, or their first letters."),
    "validity_unreadable": Rule(
        "“{text}” is not a validity.", "Write Day, GTC, GTD, FaK or FoK; or Günlük, İKG, TAR, KİE or GİE."
    ),
}
