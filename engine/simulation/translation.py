"""From a scenario's step to the command that it gives."""

import re
from collections.abc import Mapping
from typing import Any

from msgspec.structs import asdict

from engine.clearing.accounts import Account
from engine.market import commands as cmd
from engine.market.state.venue import Venue
from engine.simulation import steps as st
from engine.simulation.scenario import AccountSetup, Scenario


def command_of(step: st.Step, at: int, scenario: Scenario, venue: Venue, refs: Mapping[str, int]) -> cmd.Command:
    match step:
        case st.AnnounceStep():
            return cmd.Announce(at, step.user, step.text, step.tr.text, news=True)
        case st.AssignStep():
            accounts = step.accounts or next(user.accounts for user in scenario.users if user.name == step.name)
            return cmd.SetUser(at, step.user, cmd.User(step.name, step.member, step.role, accounts))
        case st.RemoveStep():
            return cmd.RemoveUser(at, step.user, step.name)
        case st.SetAccountStep():
            return cmd.SetAccount(at, step.user, account_of(step))
        case st.ShockStep(contract=None) if venue.edition.index:
            return cmd.MoveIndex(at, None, step.percent, shock=True)
    if step.command is None:
        return cmd.Advance(at, None)
    keys: dict[str, Any] = asdict(step) | {"at": at}
    code = step.contract or scenario.first_code
    if not isinstance(step, st.CancelAllStep):
        keys["contract"] = None if keys.get("whole_market") else code
    if isinstance(step, st.OrderStep):
        keys["order"] = refs.get(step.ref) or _bare_id(step.ref)
    for key in ("underlying", "series"):
        if keys.get(key, "") is None:
            keys[key] = getattr(venue.listings[code].contract, key) if code in venue.listings else code
    return step.command(**{name: keys[name] for name in step.command.__struct_fields__})


def account_of(setup: AccountSetup | st.SetAccountStep) -> Account:
    return Account(setup.member, setup.number, setup.type, setup.depository or "", setup.depository_member or "")


def _bare_id(ref: str) -> int:
    """An order that the file did not enter, such as a bot's, goes by # and its id. No order has the id 0."""
    return int(ref[1:]) if re.fullmatch("#[0-9]{1,18}", ref) else 0
