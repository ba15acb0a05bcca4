"""The exchange's reject codes, and which of them stands for each of the engine's refusals."""

from enum import IntEnum

from engine.market import events as ev
from engine.market.orders.self_match import ACROSS_MEMBERS
from engine.reference.editions import Market
from engine.simulation.journal_entry import JournalEntry
from workstation.i18n.language import language
from workstation.i18n.reasons import explain


class Code(IntEnum):
    DE_DUPLICATE_TOKEN = -800002
    DE_UNKNOWN_TOKEN = -800004
    DE_INVALID_ORDERBOOK = -800006
    DE_INVALID_SIDE = -800008
    DE_INVALID_TIF = -800010
    DE_INVALID_ORDER_NUMBER = -800012
    DE_INVALID_OPEN_CLOSE = -800016
    DE_INVALID_OFF_HOURS = -800018
    DE_INVALID_NUMBER_OF_QUOTES = -800020
    DE_ILLEGAL_TRANSACTION = -800022
    GEN_CDC_INT_CLOSED = -110023
    GEN_CDC_NOT_VPT = -110083
    GEN_CDC_SERIES_STOPPED = -110155
    GEN_CDC_MAX_QUANTITY = -110173
    ME_MATCH_MIN_QUANTITY = -420009
    ME_MATCH_PREMIUM_REQ = -420011
    ME_MATCH_VALIDITY = -420025
    ME_MATCH_MARBOUNCE = -420027
    ME_MATCH_PREMIUM = -420029
    ME_MATCH_QUANTITY = -420045
    ME_MATCH_MKT_ORDER_PRICE = -420078
    ME_MATCH_MEM_CRS_NOT_ALLOWED = -420129
    ME_MATCH_PRICE_LIMIT = -420131
    ME_MATCH_INV_HIDDEN = -420135
    ME_MATCH_INV_SHOWN = -420137
    ME_MATCH_INV_ACCOUNT = -420159
    ME_MATCH_ORD_NOT_FOU = -420177
    ME_MATCH_SST_FILL_OR_KILL = -420195
    ME_MATCH_SST_FILL_AND_KILL = -420201
    ME_MATCH_SST_LIMIT_ORD = -420213
    ME_MATCH_SST_MARKET_ORD = -420219
    ME_MATCH_ILL_ORDER_TYPE_SST = -420235
    ME_MATCH_SST_IMBALANCE = -420247
    ME_MATCH_SST_MTL_ROUND_LOT = -420253
    ME_MATCH_SST_DECR_SHOWN_NOHIDD = -420343
    ME_MATCH_SST_PRICE_IMPR = -420355
    ME_MATCH_SST_PRICE_DISIMPR = -420357
    ME_MATCH_SST_SHORT_ORDER = -420377
    ME_MATCH_INS_SHORT_ORDER = -420379
    ME_MATCH_ORDER_SIZE_TOO_LARGE = -420567
    ME_MATCH_ORDER_VALUE_TOO_LARGE = -420579
    ME_MATCH_MKT_BLMT_NOPRC_EXIST = -420609
    ME_MATCH_SH_ORDTYPE = -420611
    ME_MATCH_SH_LTP_NEUFALL = -420613
    ME_MATCH_SST_GOOD_TILL_CANCEL = -420679
    ME_MATCH_SST_GOOD_TILL_DATE = -420681
    ME_MATCH_SST_OFF_HOURS = -420693
    ME_MATCH_USER_NOTALLWD_SMP = -420727
    ME_MATCH_ILL_SMP_ID = -420729
    ME_MATCH_ALL_SMP_NOT_FILLED = -420731
    ME_MATCH_INV_SMP_LEVEL = -420747
    ME_MATCH_INV_SMP_METHOD = -420749
    ME_MATCH_INV_SMP_ID = -420751
    RX_PRETRADE_USER_BLOCKED = -850002
    RX_PRETRADE_BREACH = -850004
    RX_ACCOUNT_NOT_FOUND = -850016
    RX_INVALID_ORIGIN_C_CATEGORY = -850026
    RX_PARTICIPANT_SUSPENDED = -850034


class Rejection(Exception):
    """A request that the gateway cannot turn into a command. The room never hears of it."""

    def __init__(self, code: Code, text: str = "") -> None:
        super().__init__(code, text)
        self.code = code
        self.text = f"{code.value} {text or code.name}"


_BY_REASON = {
    "not_allowed_in_state": Code.GEN_CDC_INT_CLOSED,
    "price_off_tick": Code.GEN_CDC_NOT_VPT,
    "price_outside_limits": Code.ME_MATCH_PRICE_LIMIT,
    "quantity_out_of_range": Code.ME_MATCH_QUANTITY,
    "invalid_validity": Code.ME_MATCH_VALIDITY,
    "unknown_contract": Code.DE_INVALID_ORDERBOOK,
    "unknown_account": Code.RX_ACCOUNT_NOT_FOUND,
    "order_not_open": Code.ME_MATCH_ORD_NOT_FOU,
    "no_opposite_order": Code.ME_MATCH_MKT_BLMT_NOPRC_EXIST,
    "risk_limit": Code.RX_PRETRADE_BREACH,
}
_BY_RULE = {
    "price_missing": Code.ME_MATCH_PREMIUM_REQ,
    "price_not_wanted": Code.ME_MATCH_MKT_ORDER_PRICE,
    "price_not_positive": Code.ME_MATCH_PREMIUM,
    "market_order_must_kill": Code.ME_MATCH_MARBOUNCE,
    "order_too_small": Code.ME_MATCH_MIN_QUANTITY,
    "order_value": Code.ME_MATCH_ORDER_VALUE_TOO_LARGE,
    "no_price_to_value": Code.ME_MATCH_MKT_BLMT_NOPRC_EXIST,
    "peak_size": Code.ME_MATCH_INV_SHOWN,
    "peak_too_small": Code.ME_MATCH_INV_SHOWN,
    "no_icebergs": Code.ME_MATCH_INV_HIDDEN,
    "no_self_match_prevention": Code.ME_MATCH_USER_NOTALLWD_SMP,
    "self_match_level": Code.ME_MATCH_INV_SMP_LEVEL,
    "self_match_method": Code.ME_MATCH_INV_SMP_METHOD,
    "self_match_id": Code.ME_MATCH_INV_SMP_ID,
    "fund_needs_afk": Code.RX_INVALID_ORIGIN_C_CATEGORY,
    "conditions_clash": Code.ME_MATCH_INV_HIDDEN,
    "no_short_sales": Code.ME_MATCH_INS_SHORT_ORDER,
    "uptick": Code.ME_MATCH_SH_LTP_NEUFALL,
    "uptick_needs_a_price": Code.ME_MATCH_SH_ORDTYPE,
    "no_evening_session": Code.ME_MATCH_SST_OFF_HOURS,
    "offset_flag_missing": Code.DE_INVALID_OPEN_CLOSE,
    "account_not_amendable": Code.ME_MATCH_INV_ACCOUNT,
    "quote_is_crossed": Code.ME_MATCH_MEM_CRS_NOT_ALLOWED,
    "member_suspended": Code.RX_PARTICIPANT_SUSPENDED,
    "kill_switch": Code.RX_PRETRADE_USER_BLOCKED,
    "user_quantity": Code.ME_MATCH_ORDER_SIZE_TOO_LARGE,
    "user_value": Code.ME_MATCH_ORDER_VALUE_TOO_LARGE,
}
# By what the state bars.
_BY_TERM = {
    "limit": Code.ME_MATCH_SST_LIMIT_ORD,
    "market": Code.ME_MATCH_SST_MARKET_ORD,
    "market_to_limit": Code.ME_MATCH_SST_MTL_ROUND_LOT,
    "imbalance": Code.ME_MATCH_SST_IMBALANCE,
    "fok": Code.ME_MATCH_SST_FILL_OR_KILL,
    "fak": Code.ME_MATCH_SST_FILL_AND_KILL,
    "gtc": Code.ME_MATCH_SST_GOOD_TILL_CANCEL,
    "gtd": Code.ME_MATCH_SST_GOOD_TILL_DATE,
    "peak": Code.ME_MATCH_INV_HIDDEN,
    "short_sale": Code.ME_MATCH_SST_SHORT_ORDER,
    "better_price": Code.ME_MATCH_SST_PRICE_IMPR,
    "worse_price": Code.ME_MATCH_SST_PRICE_DISIMPR,
    "smaller_quantity": Code.ME_MATCH_SST_DECR_SHOWN_NOHIDD,
}


def code_of(refused: ev.Refused) -> Code:
    rule, figures = refused.reason.rule, refused.reason.figures
    if rule == "order_size" and int(str(figures["quantity"])) > 0:
        return Code.GEN_CDC_MAX_QUANTITY
    if rule == "self_match_id" and figures["count"] == ACROSS_MEMBERS:
        return Code.ME_MATCH_ILL_SMP_ID
    if rule.startswith("state_bars_"):
        barred = next((figures[key] for key in ("type", "validity", "condition", "changes") if key in figures), None)
        if barred:
            return _BY_TERM.get(
                str(barred[0] if isinstance(barred, tuple) else barred), Code.ME_MATCH_ILL_ORDER_TYPE_SST
            )
        if "DURDURMA" in str(figures.get("state")):
            return Code.GEN_CDC_SERIES_STOPPED
    return _BY_RULE.get(rule) or _BY_REASON.get(refused.code, Code.DE_ILLEGAL_TRANSACTION)


def refusal_in(entry: JournalEntry) -> ev.Refused | None:
    return next((event for event in entry.events if isinstance(event, ev.Refused)), None)


def text_of(refused: ev.Refused, market: Market) -> str:
    return explain(language("en").of(market), refused.reason).what
