"""What the equity market says in place of a phrase of the derivatives market."""

from engine.simulation.errors import N_

EQUITY_PHRASES = {
    "Contract": N_("Security"),
    "Of the contract": N_("Of the security"),
    "Which contracts": N_("Which securities"),
    "Search the contracts": N_("Search the securities"),
    "Search the contracts; Enter takes the first": N_("Search the securities; Enter takes the first"),
    "The chosen contract": N_("The chosen security"),
    "Choose another contract in the market watch.": N_("Choose another security in the market watch."),
    "Choose a contract from the market watch.": N_("Choose a security from the market watch."),
    "No contract “{contract}” is listed.": N_("No security “{contract}” is listed."),
    "No contract fits that.": N_("No security's code or name holds that."),
    "Nothing is here. Search for a contract, and press its star to keep it in your list.": N_(
        "Nothing is here. Search for a security, and press its star to keep it in your list."
    ),
    "A list holds 40 contracts. Take one out, or make another list.": N_(
        "A list holds 40 securities. Take one out, or make another list."
    ),
    "One order a line: contract, side, quantity, price, and if you like validity and date. Cells from a spreadsheet "
    "work too.": N_(
        "One order a line: security, side, quantity, price, and if you like validity and date. Cells from a "
        "spreadsheet work too."
    ),
    "F_XU0301226 buy 10 13900 GTC": N_("GARAN.E buy 100 133.50 Day"),
    "A quantity is a whole number of contracts, such as 10.": N_("A quantity is a whole number of lots, such as 100."),
    "{quantity} is above your limit of {largest} contracts an order.": N_(
        "{quantity} is above your limit of {largest} lots an order."
    ),
    "Only a halted contract can resume.": N_("Only a halted security can resume."),
    "Normal session": N_("Continuous trading"),
    "settlement": N_("close"),
    "Settlement price": N_("Closing price"),
    "{contract} settled at {price}.": N_("{contract} closed at {price}."),
    "The settlement price is corrected.": N_("The closing price is corrected."),
    "It is announced after the normal session. You can then correct it, as the committee would.": N_(
        "It is announced at the day's end if there was a trade. You can then correct it."
    ),
    "Why no opening price?": N_("Why no price?"),
    "Every state on the way takes place: auctions, settlement prices and expiries.": N_(
        "Every state on the way takes place: auctions, closing prices and the day's end."
    ),
    "Depth is not published in this state. On the real exchange too, participants see only the equilibrium price and "
    "quantity, and their own orders.": N_(
        "Depth is not published here now. During an auction's collection, participants see the equilibrium price, its "
        "quantity and its surplus, and their own orders."
    ),
    "Orders are entered for a trading account, and its positions are kept in a depository account. An order for a "
    "global account says whether it opens or closes a position.": N_(
        "Orders are entered for a trading account, and its shares and cash are kept in a depository account."
    ),
    "Contract code": N_("Security code"),
    "Add a contract": N_("Add a security"),
    "A scenario needs at least one contract.": N_("A scenario needs at least one security."),
    "Bots quote and trade the contracts that are ticked above. Both figures are percentages of a usual day: 20 is a "
    "thin or calm market, and 400 a hectic one.": N_(
        "Bots quote and trade the securities that are ticked above. Both figures are percentages of a usual day: 20 is "
        "a thin or calm market, and 400 a hectic one."
    ),
    "The exchange takes no order before order collection. An order is the first contract’s and the first user’s, "
    "unless its line says otherwise.": N_(
        "The exchange takes no order before order collection. An order is the first security’s and the first user’s, "
        "unless its line says otherwise."
    ),
    "Contracts an order": N_("Lots an order"),
    "Position in a contract": N_("Holding in a security"),
    "Restricted contracts, series or underlyings": N_("Restricted securities"),
    "Opening collateral": N_("Opening cash"),
    "Closing collateral": N_("Closing cash"),
    "Net position": N_("Holding"),
    "Your firm makes no series yet. The trainer appoints it under Tools, Market makers.": N_(
        "You may quote in any security. Your presence is timed in those for which the trainer appoints your firm."
    ),
}
