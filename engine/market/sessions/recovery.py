"""Losing the exchange's site, and going on at the disaster recovery site (procedure, article 48).

No data is lost, so every order and trade stands. Whoever hosts the engine cuts the members off meanwhile.
"""

from contextlib import suppress

from engine.market import commands as cmd
from engine.market import events as ev
from engine.market.reasons import Refusal, because
from engine.market.recording import emit
from engine.market.sessions import hours
from engine.market.state.venue import Venue
from engine.reference.times import MINUTE, clock_face


def lose_site(venue: Venue, at: int, command: cmd.LoseSite) -> None:
    if venue.schedule.site_lost is not None:
        raise Refusal("not_allowed_in_state", "site_is_lost")
    emit(venue, ev.SiteChanged(at, True, because("site_is_lost")))
    frozen = next(state.name for state in venue.edition.states if state.halt and not state.cancel)
    hours.halt(venue, at, cmd.Halt(at, None, None, frozen))


def recover(venue: Venue, at: int, command: cmd.RecoverSite) -> None:
    """Members are let in again in any case. A session that is in its last minutes stays halted."""
    if (since := venue.schedule.site_lost) is None:
        raise Refusal("not_allowed_in_state", "site_is_not_lost")
    deadline = hours.reopening_deadline(venue)
    if deadline is not None and at >= deadline:
        emit(venue, ev.SiteChanged(at, False, because("recovered_too_late", time=clock_face(deadline))))
        return
    minutes = -(-(at - since) // MINUTE)
    emit(venue, ev.SiteChanged(at, False, because("site_recovered", minutes=minutes)))
    if command.make_up and minutes:
        with suppress(Refusal):  # the day cannot run past midnight
            hours.lengthen_sessions(venue, at, minutes * MINUTE)
    if venue.schedule.halt:
        hours.resume(venue, at, cmd.Resume(at, None, None))
