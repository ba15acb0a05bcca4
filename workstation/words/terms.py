"""What the engine's vocabulary is called on screen."""

from engine.simulation.scenario import Scenario
from workstation.words.language import N_, Language

STATES = {
    "VIOP_YAYIN": N_("System start"),
    "VIOP_YAYIN_AS": N_("System start"),
    "VIOP_SEANS_ONCESI": N_("Pre-session"),
    "VIOP_SEANS_ONCESI_AH": N_("Pre-session"),
    "VIOP_ACS_EMR_TP": N_("Order collection"),
    "VIOP_ACS_ESLESTIRME": N_("Matching"),
    "VIOP_SUREKLI_MZYD": N_("Normal session"),
    "VIOP_SEANS_SONU": N_("Session end"),
    "VIOP_UF_ILANI": N_("Settlement"),
    "VIOP_GUNSONU": N_("End of day"),
    "VIOP_GUNSONU_N": N_("End of day"),
    "VIOP_AS_ONCESI": N_("Before the evening"),
    "VIOP_AS_SUREKLI_MZYD": N_("Evening session"),
    "VIOP_AS_SONU": N_("Evening close"),
    "VIOP_GUNSONU_AS": N_("End of the evening"),
    "BIST_DURDURMA": N_("Halted"),
    "VIOP_ARA": N_("Break"),
}
SIDES = {"buy": N_("Buy"), "sell": N_("Sell")}
TYPES = {
    "limit": N_("Limit"),
    "market": N_("Market"),
    "market_to_limit": N_("Market-to-limit"),
    "imbalance": N_("Imbalance"),
}
VALIDITIES = {
    "day": N_("Day"),
    "gtc": N_("Good-till-cancelled"),
    "gtd": N_("Good-till-date"),
    "fak": N_("Fill-and-kill"),
    "fok": N_("Fill-or-kill"),
}
SHORT_VALIDITIES = {"day": N_("Day"), "gtc": N_("GTC"), "gtd": N_("GTD"), "fak": N_("FaK"), "fok": N_("FoK")}
POSITIONS = {"open": N_("Opens a position"), "close": N_("Closes a position")}
STATUSES = {
    "open": N_("Active"),
    "paused": N_("Paused"),
    "untriggered": N_("Untriggered"),
    "inactive": N_("Inactive"),
    "unmatched": N_("Awaits the other side"),
    "filled": N_("Filled"),
    "cancelled": N_("Cancelled"),
    "expired": N_("Expired"),
}
ROLES = {
    "broker": N_("Broker"),
    "chief_broker": N_("Chief broker"),
    "market_maker": N_("Market maker"),
    "fix": N_("FIX user"),
    "ouch": N_("OUCH user"),
    "exchange": N_("Exchange"),
}
ACTIONS = {
    "enter": N_("Enter an order"),
    "amend": N_("Amend"),
    "cancel": N_("Cancel"),
    "inactivate": N_("Inactivate"),
    "activate": N_("Activate"),
    "report": N_("Report a trade"),
    "create": N_("Create a flexible contract"),
    "apply": N_("Apply to cancel a trade"),
}
FACILITIES = {
    "spread": N_("Spread orders"),
    "trade_report": N_("Trade reports"),
    "flexible": N_("New flexible contracts"),
}
ACCOUNT_TYPES = {
    "client": N_("Client"),
    "portfolio": N_("Portfolio"),
    "global": N_("Global"),
    "market_maker": N_("Market maker"),
}
TRIGGERS = {
    "last >=": N_("last price ≥"),
    "last <=": N_("last price ≤"),
    "bid >=": N_("best bid ≥"),
    "bid <=": N_("best bid ≤"),
    "ask >=": N_("best ask ≥"),
    "ask <=": N_("best ask ≤"),
}
EDITIONS = {"viop-2023": N_("2023: the rulebook"), "viop-2026": N_("2026: compiled from public reports")}
TIMETABLES = {"standard": N_("The exchange's hours"), "test": N_("The member test environment's hours")}
RIGHTS = {"call": N_("Call"), "put": N_("Put")}
CONDITIONS = {"stop": N_("Stop"), "all_or_none": N_("All-or-none"), "peak": N_("Iceberg")}
CHANGES = {
    "better_price": N_("a better price"),
    "worse_price": N_("a worse price"),
    "larger_quantity": N_("a larger quantity"),
    "smaller_quantity": N_("a smaller quantity"),
    "validity": N_("another validity"),
    "later_date": N_("a later date"),
    "earlier_date": N_("an earlier date"),
    "position": N_("another position flag"),
    "reference": N_("another reference"),
}
AUCTION_STEPS = {
    "volume": N_("Most volume"),
    "surplus": N_("Smallest surplus"),
    "pressure": N_("Market pressure"),
    "mean": N_("Mean of the prices"),
}

PARAMETERS = {
    "collateral": N_("Opening collateral, TRY"),
    "maintenance": N_("Maintenance level, %"),
    "index_scan": N_("Index scan range, %"),
    "stock_scan": N_("Stock scan range, %"),
    "currency_scan": N_("Currency scan range, %"),
    "other_scan": N_("Other scan ranges, %"),
    "volatility_scan": N_("Volatility scan, %"),
    "extreme_multiple": N_("Extreme move, in ranges"),
    "extreme_cover": N_("Its part that counts, %"),
    "spread_charge": N_("Spread charge, % of range"),
    "maker_discount": N_("Makers' discount, %"),
    "revenue_share": N_("Fees shared, %"),
}
POSTINGS = {
    "cancellation_fee": N_("Cancellation fee"),
    "discount_returned": N_("Discounts returned"),
    "revenue_share": N_("Revenue share"),
}
OBLIGATIONS = {
    "stock_groups_1_and_2": N_("Stock futures, groups 1 and 2"),
    "stock_group_3": N_("Stock futures, group 3"),
    "index_futures": N_("Index futures"),
    "index_options": N_("Index options"),
    "rubtry": "RUBTRY",
    "cnhtry": "CNHTRY",
    "electricity": N_("Electricity"),
}
VOCABULARY = {
    "obligation": OBLIGATIONS,
    "parameter": PARAMETERS,
    "posting": POSTINGS,
    "state": STATES,
    "side": SIDES,
    "type": TYPES,
    "validity": VALIDITIES,
    "short_validity": SHORT_VALIDITIES,
    "position": POSITIONS,
    "status": STATUSES,
    "role": ROLES,
    "action": ACTIONS,
    "condition": CONDITIONS,
    "trigger": TRIGGERS,
    "edition": EDITIONS,
    "timetable": TIMETABLES,
    "right": RIGHTS,
    "facility": FACILITIES,
    "account_type": ACCOUNT_TYPES,
    "change": CHANGES,
    "step": AUCTION_STEPS,
}


def term(_: Language, kind: str, name: str) -> str:
    return _(VOCABULARY[kind].get(name, name))


def scenario_title(_: Language, scenario: Scenario) -> str:
    return (_.code == "tr" and scenario.tr.title) or scenario.title or _("Untitled scenario")


def scenario_description(_: Language, scenario: Scenario) -> str:
    return (_.code == "tr" and scenario.tr.description) or scenario.description
