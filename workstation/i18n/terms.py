"""What the engine's vocabulary is called on screen."""

from engine.market.events import Traded
from engine.reference.editions import ERAS
from engine.simulation.scenario import Scenario
from workstation.i18n.language import N_, Language

TYPES = {
    "limit": N_("Limit"),
    "market": N_("Market"),
    "market_to_limit": N_("Market-to-limit"),
    "imbalance": N_("Imbalance"),
    "midpoint": N_("Midpoint"),
}
VALIDITIES = {
    "day": N_("Day"),
    "gtc": N_("Good-till-cancelled"),
    "gtd": N_("Good-till-date"),
    "fak": N_("Fill-and-kill"),
    "fok": N_("Fill-or-kill"),
    "at_open": N_("At the open"),
    "at_close": N_("At the close"),
}
SHORT_VALIDITIES = VALIDITIES | {"gtc": N_("GTC"), "gtd": N_("GTD"), "fak": N_("FaK"), "fok": N_("FoK")}
_CONDITIONS = {
    "stop": N_("Stop"),
    "all_or_none": N_("All-or-none"),
    "peak": N_("Iceberg"),
    "short_sale": N_("Short sale"),
}
AUCTION_STEPS = {
    "volume": N_("Most volume"),
    "surplus": N_("Smallest surplus"),
    "pressure": N_("Market pressure"),
    "reference": N_("Nearest the reference price"),
    "mean": N_("Mean of the prices"),
}
# The equity market's timetables, by what follows them.
_BOARDS = {
    "standard": N_("Shares and funds"),
    "funds": N_("Funds"),
    "warrants": N_("Warrants"),
    "index": N_("The index"),
    "single_price": N_("Single price shares"),
    "double": N_("Warrants, certificates and rights"),
    "primary": N_("Primary market"),
    "one_sided": N_("Offerings and buybacks"),
    "odd_lot": N_("Odd lots"),
    "vwap": N_("VWAP books"),
    "receipt": N_("Receipt books (.MZ)"),
    "no_trading": N_("Buy-ins and official auctions"),
}

# For each kind of term, the engine's names with their words.
_ERAS: dict[str, str] = {"rulebook": N_("Rulebook"), "today": N_("Today's rules, as publicly reported")}

VOCABULARY = {
    "hours": {
        "day": N_("Contracts with no evening session"),
        "evening": N_("Contracts with an evening session"),
        **_BOARDS,
        "standard": N_("Continuously traded shares"),
        "primary": N_("The primary market"),
    },
    "obligation": {
        "stock_groups_1_and_2": N_("Stock futures, groups 1 and 2"),
        "stock_group_3": N_("Stock futures, group 3"),
        "gold": N_("Ounce gold"),
        "index_futures": N_("Index futures"),
        "index_options": N_("Index options"),
        "rubtry": "RUBTRY",
        "cnhtry": "CNHTRY",
        "electricity": N_("Electricity"),
        "equities": N_("Shares and funds"),
    },
    "parameter": {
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
    },
    "posting": {
        "cancellation_fee": N_("Cancellation fee"),
        "discount_returned": N_("Discounts returned"),
        "revenue_share": N_("Revenue share"),
    },
    "market": {"viop": N_("Derivatives market"), "equity": N_("Equity market")},
    "board": _BOARDS,
    "segment": {
        "Z": N_("BIST Stars"),
        "N": N_("BIST Main"),
        "G": N_("BIST Emerging Companies"),
        "W": N_("Watchlist"),
        "K": N_("Collective and Structured Products"),
        "Q": N_("Market for Qualified Investors"),
        "S": N_("Pre-Market Trading Platform"),
        "T": N_("BIST Submarket"),
        "E": N_("Commodity Market"),
    },
    "phase": {
        "opening": N_("Opening auction"),
        "single_price": N_("Single price auction"),
        "closing": N_("Closing auction"),
        "breaker": N_("Circuit breaker auction"),
        "offering": N_("Book-building"),
        "at_close": N_("Trades at the close"),
    },
    "feature": {
        "stop": N_("Stop"),
        "all_or_none": N_("All-or-none"),
        "peak": N_("Iceberg"),
        "fill_or_kill": N_("Fill-or-kill"),
        "dated": N_("Good-till-date"),
        "auction_only": N_("At-open and at-close orders"),
        "midpoint": N_("Midpoint"),
        "vwap": N_("VWAP books"),
        "odd_lot": N_("Odd lots"),
        "give_up": N_("Give-up"),
        "risk_limits": N_("Pre-trade limits"),
        "ouch": N_("OUCH user"),
    },
    "state": {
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
        "P_MARJ_YAYIN": N_("Limits published"),
        "P_ARA": N_("Break"),
        "P_ACILIS_EMIR_TPL": N_("Opening collection"),
        "P_ACS_EMR_TP_EIY": N_("Last five minutes"),
        "P_KOTASYON": N_("Quotes only"),
        "P_ENDEKS_YAYIN": N_("Index published"),
        **dict.fromkeys(("P_ESLESTIRME", "P_ESLESTIRMETEKFIYAT"), N_("Matching")),
        **dict.fromkeys(("P_SUREKLI_ISLEM", "P_SUREKLI_ISLEM_AOF", "P_BP_SUREKLI_ISLEM"), N_("Continuous trading")),
        "P_TEKFIYAT_EMIR_TPL": N_("Single price collection"),
        "P_DK_TEKFIY_EMIR_TPL": N_("Circuit breaker"),
        **dict.fromkeys(("P_MARJ_YAYIN_KAPANIS", "P_MARJ_YAYIN_KAP_TF"), N_("Closing limits")),
        "P_KAPANIS_EMIR_TPL": N_("Closing collection"),
        **dict.fromkeys(("P_KAPANIS_FIY_ISLEM", "P_KESIR_KAPFIY_ISLEM"), N_("Trades at the close")),
        "P_GUNSONU_ISLEMLERI": N_("Closing prices"),
        "P_GUNSONU_ISTATISTIK": N_("Statistics"),
        "P_GUNSONU": N_("End of day"),
        "P_KESIR_SUREK_ISLEM": N_("Odd lot trading"),
        "P_BP_TEK_TARAF_CAGON": N_("Before the call"),
        "P_BP_TEK_TARAFLI_CAG": N_("One-sided call"),
        "P_BP_TEK_TARAF_CAGSN": N_("After the call"),
        **dict.fromkeys(("P_TEKTARAF_HLKARZ_GZ", "P_TEKTARAF_HLKARZ_AC"), N_("Offering: bids collected")),
        **dict.fromkeys(("P_TEKTARAF_CAGRI_GZ", "P_TEKTARAF_CAGRI_AC"), N_("Buyback: offers collected")),
        **{f"P_TEKTRF_IPMO_{end}": N_("The issuer's order") for end in ("HLA_GZ", "HLA_AC", "CAG_GZ", "CAG_AC")},
        **{f"P_ESLESTIRME_{end}": N_("Matching") for end in ("I_H", "I_O", "B_H", "B_O")},
        **dict.fromkeys(("P_ENDEKS_YAYIN_YOK", "P_MAKBUZ_YAYINI_YOK"), N_("No trading")),
        "P_GECICI_DURDURMA": N_("Halted"),
        "P_GECICI_DURDURMA_SI": N_("Halted in continuous trading"),
        "P_GECICI_DURDURMA_TF": N_("Halted in collection"),
        "P_GECICI_DURDURMA_KS": N_("Halted in the closing collection"),
    },
    "side": {"buy": N_("Buy"), "sell": N_("Sell")},
    "type": TYPES,
    "validity": VALIDITIES,
    "short_validity": SHORT_VALIDITIES,
    "position": {"open": N_("Opens a position"), "close": N_("Closes a position")},
    "status": {
        "open": N_("Active"),
        "paused": N_("Paused"),
        "untriggered": N_("Untriggered"),
        "inactive": N_("Inactive"),
        "unmatched": N_("Awaits the other side"),
        "filled": N_("Filled"),
        "cancelled": N_("Cancelled"),
        "expired": N_("Expired"),
    },
    "role": {
        "broker": N_("Broker"),
        "chief_broker": N_("Chief broker"),
        "market_maker": N_("Market maker"),
        "fix": N_("FIX user"),
        "ouch": N_("OUCH user"),
        "exchange": N_("Exchange"),
    },
    "action": {
        "enter": N_("Enter an order"),
        "amend": N_("Amend"),
        "cancel": N_("Cancel"),
        "inactivate": N_("Inactivate"),
        "activate": N_("Activate"),
        "report": N_("Report a trade"),
        "create": N_("Create a flexible contract"),
        "apply": N_("Apply to cancel a trade"),
    },
    "condition": _CONDITIONS,
    "order_term": TYPES | VALIDITIES | _CONDITIONS,
    "trigger": {
        "last >=": N_("last price ≥"),
        "last <=": N_("last price ≤"),
        "bid >=": N_("best bid ≥"),
        "bid <=": N_("best bid ≤"),
        "ask >=": N_("best ask ≥"),
        "ask <=": N_("best ask ≤"),
    },
    "era": _ERAS,
    "edition": {name: _ERAS[era] for era, names in ERAS.items() for name in names.values()},
    "timetable": {"standard": N_("The exchange's hours"), "test": N_("The member test environment's hours")},
    "category": {"M": N_("M: a client"), "P": N_("P: the firm's portfolio"), "F": N_("F: a fund")},
    "self_match_level": {"1": N_("Within my firm"), "2": N_("Across firms")},
    "self_match_method": {"1": N_("Cancel the new order"), "2": N_("Cancel the resting order"), "3": N_("Cancel both")},
    "right": {"call": N_("Call"), "put": N_("Put")},
    "facility": {
        "spread": N_("Spread orders"),
        "trade_report": N_("Trade reports"),
        "flexible": N_("New flexible contracts"),
        "quote": N_("Quotes"),
        "special_session": N_("Buy-ins and official auctions"),
    },
    "account_type": {
        "client": N_("Client"),
        "portfolio": N_("Portfolio"),
        "global": N_("Global"),
        "market_maker": N_("Market maker"),
    },
    "change": {
        "better_price": N_("a better price"),
        "worse_price": N_("a worse price"),
        "larger_quantity": N_("a larger quantity"),
        "smaller_quantity": N_("a smaller quantity"),
        "validity": N_("another validity"),
        "shorter_validity": N_("a shorter validity"),
        "later_date": N_("a later date"),
        "earlier_date": N_("an earlier date"),
        "position": N_("another position flag"),
        "reference": N_("another reference"),
    },
    "step": AUCTION_STEPS,
}


def term(_: Language, kind: str, name: str) -> str:
    return _(VOCABULARY[kind].get(name, name))


def made_in(_: Language, trade: Traded) -> str:
    """The kind of trading that a trade came from."""
    apart = {"report": N_("Trade report"), "midpoint": N_("Midpoint"), "vwap": N_("VWAP book")}
    if trade.origin in apart:
        return _(apart[trade.origin])
    if trade.phase:
        return term(_, "phase", trade.phase)
    return _("Evening session") if trade.evening else _("Normal session")


def scenario_title(_: Language, scenario: Scenario) -> str:
    return (_.code == "tr" and scenario.tr.title) or scenario.title or _("Untitled scenario")


def scenario_description(_: Language, scenario: Scenario) -> str:
    return (_.code == "tr" and scenario.tr.description) or scenario.description
