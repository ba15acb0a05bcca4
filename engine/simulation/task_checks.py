"""Whether a scenario's tasks can be played and marked."""

import datetime as dt
from collections.abc import Collection
from typing import get_args

from engine.market.reasons import Code
from engine.simulation.errors import N_, Place, ScenarioError, nearest
from engine.simulation.scenario import OrderGoal, Scenario, Task
from engine.simulation.steps import NewOrderStep, OrderStep

_UNKNOWN = {
    "user": N_('there is no user "{name}"; the nearest is "{nearest}"'),
    "contract": N_('no contract "{name}" is listed; the nearest is "{nearest}"'),
    "order": N_('no earlier order is called "{name}"; the nearest is "{nearest}"'),
    "state": N_('there is no state "{name}"; the nearest is "{nearest}"'),
    "refusal": N_('no order is refused with "{name}"; the nearest is "{nearest}"'),
    "account": N_('the student has no account "{name}"; the nearest is "{nearest}"'),
}

LONGEST_WAIT = dt.timedelta(days=14)
_OTHER_GOALS = ("refused", "state", "equilibrium", "listed", "applied", "answer")

# The rules by which the exchange refuses what a student sends. A test holds this list to the engine.
REFUSING_RULES = (
    *("state_bars_entry", "state_bars_type", "state_bars_validity", "state_bars_condition", "state_bars_cancelling"),
    *("state_bars_amending", "state_bars_change", "state_bars_new_validity"),
    *("tick", "beyond_limit", "kill_order_cannot_pause", "price_not_positive", "price_missing", "price_not_wanted"),
    *("order_size", "reference_too_long", "unknown_contract", "contract_expired"),
    *("market_order_must_kill", "date_without_gtd", "date_missing", "date_out_of_range"),
    *("no_right", "unknown_user", "account_not_yours", "account_not_amendable", "status_not_amendable"),
    *("order_ended", "order_already_active", "order_already_inactive", "nothing_to_cancel", "price_too_large"),
    *("not_a_waiting_stop", "trigger_on_workstation_only", "no_evening_session", "no_evening_stops"),
    *("state_bars_facility", "leg_halted", "spread_is_plain_limit", "spread_is_for_the_day", "offset_flag_missing"),
    *("spread_is_not_reported", "report_size", "report_outside_limits", "report_needs_other_side", "unknown_member"),
    *("report_within_one_account", "report_cannot_be_inactive", "member_suspended", "exchange_only"),
    *("not_a_flexible_code", "no_flexible_contracts", "flexible_expiry", "flexible_strike", "already_listed"),
    *("too_many_flexible", "no_trades_to_cancel", "spread_trades_stand", "applied_already", "unknown_underlying"),
    *("kill_switch", "restricted_contract", "user_quantity", "user_value", "user_tolerance", "user_position"),
    *("market_position_limit", "investor_position_limit", "margin_call_unmet", "limits_are_the_chiefs"),
    *("cannot_restrict", "limit_below_zero", "not_your_depository", "not_an_amount", "collateral_in_use"),
    *("trade_is_there_already", "give_up_is_to_another", "nothing_given_up", "no_such_trade", "given_up_already"),
    *("no_transfer_in_the_opening", "quotes_are_the_makers", "quote_is_crossed"),
    *("exchanges_kill_switch", "exchanges_limits"),
    *("not_in_this_market", "feature_is_off", "other_partition", "watched_in_other_partition", "book_is_dark"),
    *("outside_limits", "outside_closing_limits", "outside_offering_range", "closing_price_only", "no_trade_yet"),
    *("only_to_closing_price", "order_value", "order_too_small", "no_price_to_value", "peak_size", "conditions_clash"),
    *("midpoint_is_for_bist30", "midpoint_is_plain", "midpoint_value", "no_spread", "nothing_to_take_a_price_from"),
    *("no_short_sales", "short_is_a_sale", "uptick", "uptick_needs_a_price", "one_side_only", "reports_only"),
    *("one_condition_to_wait_for", "validity_is_fixed", "date_too_far", "no_such_auction", "correction_hours"),
    *("is_not_reported", "report_range", "report_value", "reports_are_the_chiefs"),
    *("not_held_in_accounts", "shares_to_move", "leg_in_auction", "account_opened_today", "afk_unreadable"),
    *("fund_needs_afk", "no_self_match_prevention", "self_match_level", "self_match_method", "self_match_id"),
    *("self_match_is_for_plain_orders", "no_icebergs", "whole_lots", "peak_too_small", "quotes_only"),
    *("product_bars_type", "segment_bars_unpriced", "report_range_around_last"),
)


def check_tasks(scenario: Scenario) -> None:
    """Raises a `ScenarioError` for the first fault."""
    _known(("student",), "user", scenario.student, [user.name for user in scenario.users])
    if scenario.tasks and scenario.student is None:
        raise ScenarioError((), N_('the key "{key}" is missing'), key="student")
    steps = {step.ref for step in scenario.steps if isinstance(step, NewOrderStep)}
    named, scripted = set(steps), set[str]()
    clock = dt.datetime.combine(scenario.date, scenario.start)
    for n, task in enumerate(scenario.tasks):
        place = ("tasks", n)
        clock = _forward((*place, "at"), clock, task.at)
        _check_answer(task, place)
        _check_goals(scenario, task, place, named)
        for m, step in enumerate(task.solution):
            here = (*place, "solution", m)
            clock = _forward((*here, "at"), clock, step.at)
            _known((*here, "user"), "user", step.user, [scenario.student or ""])
            _known((*here, "contract"), "contract", step.contract, _codes(scenario))
            if isinstance(step, NewOrderStep):
                _unused((*here, "ref"), step.ref, steps)
                scripted.add(step.ref)
            elif isinstance(step, OrderStep):
                _known((*here, "ref"), "order", step.ref, named | scripted)
        for m, goal in enumerate(task.orders):
            if goal.name is not None:
                _unused((*place, "orders", m, "name"), goal.name, steps)
                named.add(goal.name)


def _check_goals(scenario: Scenario, task: Task, place: Place, named: set[str]) -> None:
    """A goal cannot use a solution's ref, since a student's own orders have none."""
    if not task.orders and all(getattr(task, key) is None for key in _OTHER_GOALS):
        problem = N_("it has no goal; give it one of: {choices}")
        raise ScenarioError(place, problem, choices=", ".join(("orders", *_OTHER_GOALS)))
    _known((*place, "applied"), "order", task.applied, named)
    _known((*place, "contract"), "contract", task.contract, [contract.code for contract in scenario.listed()])
    _known((*place, "state"), "state", task.state, [state.name for state in scenario.rules.states])
    _known((*place, "refused"), "refusal", task.refused, [*get_args(Code), *REFUSING_RULES])
    for ref in task.may_replace:
        _known((*place, "may_replace"), "order", ref, named)
    for m, goal in enumerate(task.orders):
        _check_order_goal(scenario, goal, (*place, "orders", m), named)


def _check_order_goal(scenario: Scenario, goal: OrderGoal, place: Place, named: set[str]) -> None:
    _known((*place, "ref"), "order", goal.ref, named)
    _known((*place, "contract"), "contract", goal.contract, _codes(scenario))
    if goal.ref is None:
        student = next(user for user in scenario.users if user.name == scenario.student)
        _known((*place, "account"), "account", goal.account, student.accounts)
    for key in ("quantity", "price", "worst_price"):
        if (value := getattr(goal, key)) is not None and value <= 0:
            raise ScenarioError((*place, key), N_("it must be above 0"))
    for key in ("open", "traded"):
        if (getattr(goal, key) or 0) < 0:
            raise ScenarioError((*place, key), N_("it cannot be below 0"))


def _check_answer(task: Task, place: Place) -> None:
    if task.choices and task.answer is None:
        raise ScenarioError(place, N_('the key "{key}" is missing'), key="answer")
    if task.choices and task.answer not in range(1, len(task.choices) + 1):
        problem = N_("it must be the place of the right choice, from 1 to {count}")
        raise ScenarioError((*place, "answer"), problem, count=len(task.choices))
    if task.tr.choices and len(task.tr.choices) != len(task.choices):
        raise ScenarioError((*place, "tr", "choices"), N_("expected a list of {count} values"), count=len(task.choices))


def _forward(place: Place, clock: dt.datetime, at: dt.time | dt.datetime | None) -> dt.datetime:
    to = dt.datetime.combine(clock.date(), at) if isinstance(at, dt.time) else at or clock
    if to < clock:
        before = clock.time() if isinstance(at, dt.time) else clock
        raise ScenarioError(place, N_("the clock cannot go back from {clock} to {at}"), clock=before, at=at)
    if to - clock > LONGEST_WAIT:
        raise ScenarioError(place, N_("a task moves the clock by at most {count} days"), count=LONGEST_WAIT.days)
    return to


def _codes(scenario: Scenario) -> list[str]:
    return [contract.code for contract in scenario.listed()] + [task.listed for task in scenario.tasks if task.listed]


def _known(place: Place, what: str, name: str | None, names: Collection[str]) -> None:
    if name is not None and name not in names:
        raise ScenarioError(place, _UNKNOWN[what], name=name[:60], nearest=nearest(name, sorted(names)) or "-")


def _unused(place: Place, name: str, taken: set[str]) -> None:
    if name in taken:
        raise ScenarioError(place, N_('"{name}" is used twice'), name=name)
