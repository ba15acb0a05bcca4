"""The shape of a rule's words, and the places that rules come from."""

from typing import NamedTuple

from workstation.i18n.language import N_


class Rule(NamedTuple):
    """`make words` finds `what` and `why` for translation, so they need no `N_`."""

    what: str
    why: str
    source: str = ""
    bare: str = ""  # stands for `what` when a stored reason has no figures


OPENING = N_("Derivatives Market Procedure, the opening session")
WORKFLOW = N_("VIOP trading booklet, 3.1, and the Procedure's opening session")
ACCOUNTS = N_("VIOP trading booklet, 3.3.2")
ORDERS = N_("VIOP trading booklet, 3.3.3")
SIZES = N_("VIOP trading booklet, 3.3.4")
AMENDMENT = N_("VIOP trading booklet, 3.3.5")
INACTIVATION = N_("VIOP trading booklet, 3.3.6")
CANCELLATION = N_("VIOP trading booklet, 3.3.7")
RIGHTS = N_("VIOP trading booklet, 3.3.5 to 3.3.7")
CONTRACTS = N_("The exchange's contract specifications")
ERRORS = N_("VIOP trading booklet, 3.4")
COMMITTEE = N_("VIOP trading booklet, 3.6")
EMERGENCIES = N_("Derivatives Market Procedure, extraordinary circumstances")
TRADE_REPORTS = N_("Derivatives Market Procedure, appendix 4")
STRIKES = N_("Derivatives Market Procedure, appendix 1")
PROCEDURE = N_("Derivatives Market Procedure")
REPORTED = N_("Second-hand reports of the exchange's procedure")
PUBLISHED = N_("The exchange's own announcements and pages")
METHODS = N_("Derivatives Market Procedure, article 12")
RECOVERY = N_("Derivatives Market Procedure, article 48")
HOUSE = N_("A house rule of this simulator: the rulebook is silent")
RISK = N_("VIOP trading booklet, 3.3.8")
POSITION_LIMITS = N_("VIOP trading booklet, 3.5")
FEES = N_("VIOP trading booklet, 3.3.7 and 3.8.2")
BULLETIN = N_("VIOP trading booklet, 3.8.3")
MAKING = N_("Derivatives Market Procedure, market making")

GUIDE_PRICES = N_("BISTECH equity guide, 2.1.1 to 2.1.5")
GUIDE_AUCTION = N_("BISTECH equity guide, 2.1.6, 2.1.7 and annex 1")
GUIDE_ORDERS = N_("BISTECH equity guide, 2.2.1 to 2.2.4 and annex 2")
GUIDE_PRIORITY = N_("BISTECH equity guide, annex 2, 1.2 and 1.3")
GUIDE_DARK = N_("BISTECH equity guide, 2.2.5 to 2.2.7 and annex 2")
GUIDE_REPORTS = N_("BISTECH equity guide, 2.2.8 and annex 3")
GUIDE_BREAKER = N_("BISTECH equity guide, 2.2.9")
GUIDE_RISK = N_("BISTECH equity guide, 2.2.10")
GUIDE_TRANSFERS = N_("BISTECH equity guide, 2.2.11 and 2.3.6")
GUIDE_CODES = N_("BISTECH equity guide, 2.2.12, 2.2.13 and 2.3.4")
GUIDE_MAKING = N_("BISTECH equity guide, 2.3.7 and 2.3.8")
GUIDE_PRIMARY = N_("BISTECH equity guide, 2.3.9, 2.3.10 and annex 4")
GUIDE_CAPS = N_("BISTECH equity guide, 2.4.2 and annex 2, 1.1")
GUIDE_STATES = N_("BISTECH equity guide, annexes 4 and 5")

# Where a rule that both markets have comes from in the equity market. The guide is silent on the last few.
IN_THE_GUIDE = {
    OPENING: GUIDE_AUCTION,
    WORKFLOW: GUIDE_STATES,
    SIZES: GUIDE_CAPS,
    CONTRACTS: GUIDE_PRICES,
    RISK: GUIDE_RISK,
    MAKING: GUIDE_MAKING,
    **dict.fromkeys((ORDERS, INACTIVATION), GUIDE_ORDERS),
    **dict.fromkeys((AMENDMENT, RIGHTS), GUIDE_PRIORITY),
    TRADE_REPORTS: GUIDE_REPORTS,
    **dict.fromkeys((ACCOUNTS, CANCELLATION, COMMITTEE, EMERGENCIES, PROCEDURE, METHODS, RECOVERY, ERRORS), HOUSE),
}
