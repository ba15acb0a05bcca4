"""The endpoints, in the order in which the reference lists them."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from django.db import transaction
from msgspec.structs import asdict, replace

from engine.market import commands as cmd
from engine.market.events import Refused
from engine.market.reasons import Refusal
from engine.matching.order import SelfMatch
from engine.simulation import bundled
from engine.simulation.errors import ScenarioError
from engine.simulation.reading import read_scenario
from workstation.accounts.models import Person
from workstation.api import shapes, tokens
from workstation.api.calls import Call, endpoint
from workstation.api.problems import Problem
from workstation.api.serializer import Serializer, identity
from workstation.i18n.language import N_
from workstation.i18n.terms import scenario_title
from workstation.reports.days import archive_of, days_of, reader_of
from workstation.rooms import hub, setup
from workstation.rooms.live import LiveRoom
from workstation.rooms.models import MAKER_ACCOUNT
from workstation.rooms.state import RoomState
from workstation.tables.reports import reports_of
from workstation.trading import actions
from workstation.trading import requests as rq
from workstation.trainer.views import open_room

Build = Callable[[int, str | None], cmd.Command]


@endpoint("GET rooms", N_("The rooms that this token opens: a seat's one, or all of a trainer's."))
def list_rooms(call: Call) -> list[shapes.RoomName]:
    return [shapes.RoomName(*row) for row in tokens.rooms_of(call.token).order_by("-pk").values_list("pk", "name")]


@endpoint("POST rooms", N_("Make a room, with its clock stopped. For a trainer."), 201)
def create_room(call: Call, body: shapes.NewRoom) -> shapes.Room:
    if call.token.trainer is None:
        raise Refusal("not_authorised", "trainer_only")
    try:
        source = bundled.source(body.scenario) if body.source is None else body.source
        title = body.name or scenario_title(call._, read_scenario(source))
    except KeyError:
        raise Refusal("value_out_of_range", "unknown_scenario", name=body.scenario) from None
    except ScenarioError as fault:
        raise Problem(422, "bad_scenario", "{fault}", fault=fault.worded(call._.translate)) from None
    call.who = tokens.operator(call.token, open_room(call.token.trainer, title, source, None).pk)
    return get_room(call)


@endpoint("GET rooms/{room}", N_("The room's market and clock, and your seat in it."))
def get_room(call: Call) -> shapes.Room:
    room = call.serialize(Serializer.room)
    return room if call.who.user else replace(room, join_code=tokens.rooms_of(call.token).get(pk=room.id).code)


@endpoint(
    "POST rooms/{room}/clock", N_("Move, start or stop the clock. For a trainer, or a student who practises alone.")
)
def change_clock(call: Call, body: shapes.ClockChange) -> shapes.Room:
    if not call.who.runs_clock:
        raise Refusal("not_authorised", "trainer_only")
    if body.to:
        going = rq.GoTo(time=f"{body.to:%H:%M:%S}", day=str(body.day or ""))
        call.in_room(lambda room, state: actions.control(going, state))
        while call.in_room(lambda room, state: state.hurry()):
            pass
    elif body.skip:
        call.in_room(lambda room, state: actions.control(rq.Skip(), state))
    call.in_room(lambda room, state: actions.control(rq.Clock(running=body.running, speed=body.speed), state))
    return get_room(call)


@endpoint("POST rooms/{room}/seats", N_("Make a seat for a program, with its token. For a trainer."), 201)
def create_seat(call: Call, body: shapes.NewSeat) -> shapes.SeatToken:
    room = tokens.rooms_of(call.token).get(pk=call.who.room)
    if call.who.user is not None:
        raise Refusal("not_authorised", "trainer_only")
    with transaction.atomic():
        seat = setup.take_seat(room, Person.objects.create(name=body.name))
        seat.member, seat.role = body.member or seat.member, body.role
        seat.accounts = [MAKER_ACCOUNT] * (body.role == "market_maker") + seat.accounts
        seat.save()
    hub.refresh(room.pk)
    return shapes.SeatToken(tokens.issue(seat), identity(seat))


@endpoint("GET rooms/{room}/contracts", N_("The listed contracts, with their states, ticks and limits."))
def list_contracts(call: Call) -> list[shapes.Contract]:
    return call.serialize(Serializer.contracts)


@endpoint("GET rooms/{room}/contracts/{code}/book", N_("The depth, or during collection the equilibrium price."))
def get_book(call: Call, code: str) -> shapes.Book:
    return call.serialize(lambda serializer: serializer.book(code))


@endpoint("GET rooms/{room}/contracts/{code}/trades", N_("The market's last 30 trades."))
def list_market_trades(call: Call, code: str) -> list[shapes.Trade]:
    return call.serialize(lambda serializer: serializer.tape(code))


@endpoint("GET rooms/{room}/orders", N_("The orders that you may see: all live ones, and the last 100 that ended."))
def list_orders(call: Call) -> list[shapes.Order]:
    return call.serialize(Serializer.orders)


@endpoint("POST rooms/{room}/orders", N_("Enter an order."), 201)
def enter_order(call: Call, body: shapes.NewOrder) -> shapes.Outcome:
    return _order_action(call, lambda at, user: cmd.Enter(at, user, **_terms(body)))


@endpoint("DELETE rooms/{room}/orders?contract", N_("Cancel all your active orders, or those in one contract."))
def cancel_all_orders(call: Call, contract: str) -> shapes.Outcome:
    return _order_action(call, lambda at, user: cmd.CancelAll(at, user, contract[:60] or None))


@endpoint("GET rooms/{room}/orders/{order}", N_("One order."))
def get_order(call: Call, order: int) -> shapes.Order:
    return call.serialize(lambda serializer: serializer.own_order(order))


@endpoint("PATCH rooms/{room}/orders/{order}", N_("Amend an order."))
def amend_order(call: Call, order: int, body: shapes.Amendment) -> shapes.Outcome:
    return _order_action(call, lambda at, user: cmd.Amend(at, user, order, **_terms(body)))


@endpoint("DELETE rooms/{room}/orders/{order}", N_("Cancel an order."))
def cancel_order(call: Call, order: int) -> shapes.Outcome:
    return _order_action(call, lambda at, user: cmd.Cancel(at, user, order))


@endpoint("POST rooms/{room}/orders/{order}/inactivate", N_("Take an order out of the market, and keep it."))
def inactivate_order(call: Call, order: int) -> shapes.Outcome:
    return _order_action(call, lambda at, user: cmd.Inactivate(at, user, order))


@endpoint("POST rooms/{room}/orders/{order}/activate", N_("Send an inactive order."))
def activate_order(call: Call, order: int) -> shapes.Outcome:
    return _order_action(call, lambda at, user: cmd.Activate(at, user, order))


@endpoint("GET rooms/{room}/trades", N_("Your last 200 fills as they now stand. The trades report has them all."))
def list_fills(call: Call) -> list[shapes.Fill]:
    return call.serialize(Serializer.fills)


@endpoint("GET rooms/{room}/positions", N_("Positions, or in the equity market holdings."))
def list_positions(call: Call) -> list[shapes.Holding]:
    return call.serialize(Serializer.positions)


@endpoint("GET rooms/{room}/reports/{name}?day", N_("A day's report: bulletin, orders, trades or statements."))
def get_report(call: Call, name: str, day: str) -> shapes.Report:
    call.serialize(Serializer.room)  # a room that has never been opened has no journal yet
    run = tokens.rooms_of(call.token).get(pk=call.who.room).runs.latest("pk")
    days = {one.isoformat(): one for one in days_of(run)}
    if (wanted := days.get(day or next(iter(days)))) is None:
        raise Problem(404, "unknown_day", N_("The room has not traded on that day."))
    archive = archive_of(run, wanted)
    if name not in (offered := reports_of(archive)):
        raise Problem(404, "unknown_report", N_("The reports are: {names}"), names=", ".join(offered))
    columns, *rows = offered[name].rows(archive, reader_of(call._, call.who.room, call.who.user))
    cells = [[one if one is None or isinstance(one, int) else _text(one) for one in row] for row in rows]
    return shapes.Report(list(map(str, columns)), cells)


def _order_action(call: Call, build: Build) -> shapes.Outcome:
    """With an Idempotency-Key that it has seen, the first outcome comes again and nothing more happens."""
    key, user = call.request.headers.get("Idempotency-Key", "")[:100], call.who.user
    request = f"api/{key}" if key else None

    def act(room: LiveRoom, state: RoomState) -> shapes.Outcome:
        serializer = Serializer(state, user)
        if (entry := state.blotter.activity[user].answers.get(request or "")) is None:
            actions.require_allowance(room, state, user)
            entry = state.submit(build(state.clock, user), request)
        changes = list(serializer.changes(entry.events))
        refused = next((event for event in entry.events if isinstance(event, Refused)), None)
        if refused and not changes:
            raise Refusal(refused.code, refused.reason.rule, **refused.reason.figures)
        orders = {one.id: one for one in changes if isinstance(one, shapes.Order)}
        return shapes.Outcome(list(orders.values()), [one for one in changes if isinstance(one, shapes.Fill)])

    return call.in_room(act)


def _terms(body: shapes.NewOrder | shapes.Amendment) -> dict[str, Any]:
    terms = asdict(body) | {"stop": body.stop and cmd.Stop(**asdict(body.stop))}
    if mark := terms.get("self_match"):
        terms["self_match"] = SelfMatch(**asdict(mark))
    return terms


def _text(cell: object) -> str:
    return f"{cell:f}" if isinstance(cell, Decimal) else str(cell)
