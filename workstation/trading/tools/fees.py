"""A firm's cancellation fee for the month so far, and what it has been charged and paid."""

from engine.clearing.fees import Month
from workstation.i18n.language import N_
from workstation.trading.tool import Context, Tool, View, everywhere, needing
from workstation.trading.tools.firms import firm_in_view

MOST_POSTINGS = 30


def _look(view: View) -> Context:
    venue, (member, firms) = view.venue, firm_in_view(view)
    house = venue.house()
    postings = [posting for posting in house.postings.get(member, ()) if posting.amount]
    return {
        "member": member,
        "firms": firms,
        "fees": venue.fees,
        "discount": venue.settings.terms.maker_discount,
        "month": house.months.get(member, Month()),
        "postings": postings[: -MOST_POSTINGS - 1 : -1],
    }


TOOL = Tool("fees", N_("Fees"), _look, needing("fees", everywhere))
