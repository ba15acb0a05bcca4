"""The words for what the terminal itself refuses, before a request reaches the exchange."""

from workstation.i18n.language import N_
from workstation.i18n.rules.sources import Rule

_COLUMNS = N_(
    "A line has a contract, a side, a quantity and a price, then if you like a validity and a date, "
    "with tabs, semicolons or spaces between them. For example: {example}"
)

RULES = {
    "not_your_tool": Rule(
        N_("This tool is not offered to you here."), N_("It belongs to another role, or another market.")
    ),
    "too_fast": Rule(
        N_("More than {largest} order actions in one second."),
        N_("Like the exchange's own terminal, a seat may send {largest} a second. This one was not sent: try again."),
    ),
    "not_saved": Rule(
        N_("The server could not save this, so it did not happen."),
        N_("Its disk may be full or its database locked. The room went back to its last saved moment. Try again."),
    ),
    "room_busy": Rule(N_("The room has too many requests waiting."), N_("This one was not sent: try again.")),
    "earlier_run": Rule(
        N_("The room has started again since you sent this."),
        N_("A request belongs to the run in which it was made, so nothing was done in the new one."),
    ),
    "unreadable_request": Rule(N_("The request could not be read: {detail}"), N_("Reload the page and try again.")),
    "trainer_only": Rule(
        N_("Only the trainer can do this here."),
        N_("A class shares one market and one clock. In a practice room the clock is yours."),
    ),
    "time_is_up": Rule(N_("The time is up."), N_("Everything that was answered before it counts.")),
    "message_length": Rule(N_("A message has 1 to {largest} characters."), N_("Nothing was sent.")),
    "unknown_seat": Rule(N_("That seat is not in this room."), N_("Reload the page and try again.")),
    "unknown_scenario": Rule(N_("There is no scenario “{name}”."), N_("Choose one from the list.")),
    "quantity_unreadable": Rule(
        N_("“{text}” is not a quantity."), N_("A quantity is a whole number of contracts, such as 10.")
    ),
    "quantity_missing": Rule(
        N_("The order needs a quantity."), N_("A quantity is a whole number of contracts, such as 10.")
    ),
    "price_unreadable": Rule(
        N_("“{text}” is not a price."), N_("Use digits, with a point or a comma before the decimals: 8.25 or 8,25.")
    ),
    "price_ambiguous": Rule(
        N_("“{text}” could mean {small} or {large}."),
        N_(
            "The contract's tick and its limits of {lower} to {upper} do not settle which. "
            "Type {small} or {large} to say which you mean."
        ),
    ),
    "price_not_given": Rule(
        N_("The price is missing."), N_("Use digits, with a point or a comma before the decimals: 8.25 or 8,25.")
    ),
    "trigger_missing": Rule(
        N_("A stop order needs a trigger price."), N_("Give the price that it waits for, or clear “Stop”.")
    ),
    "quote_missing": Rule(
        N_("A quote needs a bid, an offer or both."), N_("Give a price and a quantity for each side that you quote.")
    ),
    "number_unreadable": Rule(
        N_("“{text}” is not a number."), N_("Use digits, with a point or a comma before the decimals: 8.25 or 8,25.")
    ),
    "number_ambiguous": Rule(
        N_("“{text}” could mean {small} or {large}."), N_("Type {small} or {large} to say which you mean.")
    ),
    "strike_decimals": Rule(
        N_("That cannot be a strike."), N_("In this series a strike is above zero, and has at most {count} decimals.")
    ),
    "account_would_vanish": Rule(N_("Nobody else has account {account}."), N_("Give it to another seat first.")),
    "time_unreadable": Rule(N_("“{text}” is not a time."), N_("Write it as 09:20 or 09:20:30.")),
    "too_far_ahead": Rule(
        N_("The clock goes forward, by at most {count} days at a time."), N_("It is now {today}, {now}.")
    ),
    "run_too_long": Rule(N_("This room has run for {count} days, and goes no further."), N_("Start it again.")),
    "too_many_orders": Rule(N_("You have {largest} live orders, which is the most."), N_("Cancel some of them first.")),
    "account_unreadable": Rule(
        N_("“{text}” cannot be an account's number."), N_("Use 1 to 20 letters, digits and hyphens.")
    ),
    "account_count": Rule(N_("A seat has 1 to {largest} accounts."), N_("Nothing was changed.")),
    "not_the_firms_account": Rule(
        N_("The member firm {member} has no account {account}."), N_("The exchange, here your trainer, opens accounts.")
    ),
    "not_your_firm": Rule(
        N_("You cannot assign accounts to that seat."),
        N_("A chief broker assigns the accounts of their own member firm."),
    ),
    "date_unreadable": Rule(N_("“{text}” is not a date."), N_("Write it as 2026-12-31 or 31.12.2026.")),
    "list_length": Rule(
        N_("A list has 1 to {largest} orders."), N_("This one has {length}. Nothing was added or sent.")
    ),
    "line_shape": Rule(N_("The line does not have the columns of an order."), _COLUMNS),
    "side_unreadable": Rule(
        N_("“{text}” is not a side."), N_("Write buy or sell, alış or satış, or their first letters.")
    ),
    "validity_unreadable": Rule(
        N_("“{text}” is not a validity."), N_("Write Day, GTC, GTD, FaK or FoK; or Günlük, İKG, TAR, KİE or GİE.")
    ),
}
