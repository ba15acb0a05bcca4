"""The shape of a rule's words, and the places that rules come from."""

from typing import NamedTuple

from workstation.words.language import N_


class Rule(NamedTuple):
    what: str
    why: str
    source: str = ""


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
HOUSE = N_("A house rule of this simulator: the rulebook is silent")
RISK = N_("VIOP trading booklet, 3.3.8")
POSITION_LIMITS = N_("VIOP trading booklet, 3.5")
FEES = N_("VIOP trading booklet, 3.3.7 and 3.8.2")
BULLETIN = N_("VIOP trading booklet, 3.8.3")
MAKING = N_("Derivatives Market Procedure, market making")
