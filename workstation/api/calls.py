"""The table of endpoints, and what every call goes through: the token, the body, and the words for a failure."""

import re
from collections.abc import Callable, Mapping
from time import monotonic
from typing import Any, NamedTuple, TypeVar, get_type_hints

import msgspec
from asgiref.sync import async_to_sync
from django.core.exceptions import RequestDataTooBig
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers
from django.views.decorators.csrf import csrf_exempt

from engine.market.reasons import Refusal
from workstation.api import tokens
from workstation.api.models import Token
from workstation.api.problems import Problem, worded
from workstation.api.serializer import Serializer
from workstation.i18n.language import N_
from workstation.rooms import hub
from workstation.rooms.access import Operator
from workstation.rooms.live import LiveRoom, RoomUnavailable
from workstation.rooms.state import RoomState
from workstation.web.errors import Trouble
from workstation.web.templates import language_of

T = TypeVar("T")
View = TypeVar("View", bound=Callable[..., object])
PRESENT_SECONDS = 10  # for which a call counts as being in the room, so that its clock runs


class Endpoint(NamedTuple):
    """`path` names its parameters in braces. `query` are the optional ones after it."""

    method: str
    path: str
    summary: str
    status: int
    query: tuple[str, ...]
    view: Callable[..., object]

    @property
    def body(self) -> Any:
        return get_type_hints(self.view).get("body")

    @property
    def result(self) -> Any:
        return get_type_hints(self.view)["return"]


ENDPOINTS: list[Endpoint] = []


def endpoint(route: str, summary: str, status: int = 200) -> Callable[[View], View]:
    def register(view: View) -> View:
        method, path, *query = re.split("[ ?&]", route)
        ENDPOINTS.append(Endpoint(method, path, summary, status, tuple(query), view))
        return view

    return register


class Call:
    who: Operator  # in the room that the path names

    def __init__(self, request: HttpRequest) -> None:
        self.request = request
        self._ = language_of(request)
        self.token: Token = tokens.authenticate(request.headers.get("Authorization", ""))

    def serialize(self, part: Callable[[Serializer], T]) -> T:
        return self.in_room(lambda room, state: part(Serializer(state, self.who.user)), changes=False)

    def in_room(self, work: Callable[[LiveRoom, RoomState], T], *, changes: bool = True) -> T:
        async def ask() -> T | Refusal | Problem:
            room = hub.live_room(self.who.room)
            room.attended_until = monotonic() + PRESENT_SECONDS

            def guarded(state: RoomState) -> T | Refusal | Problem:
                self._ = self._.of(state.venue.edition.market)
                try:
                    if not self.who.runs_clock:
                        state.require_site()
                    return work(room, state)
                except (Refusal, Problem) as cause:  # one that escaped would fail the whole room's batch
                    return cause

            return await (room.change if changes else room.read)(guarded)

        outcome = async_to_sync(ask)()
        if isinstance(outcome, Refusal | Problem):
            raise outcome
        return outcome


@csrf_exempt
def answer(
    request: HttpRequest, offered: Mapping[str, Endpoint], room: int | None = None, **arguments: object
) -> HttpResponse:
    """The view of every endpoint. It reads no cookie, so no other site can make a call in someone's name."""
    call = None
    try:
        if (found := offered.get(request.method or "")) is None:
            allowed = ", ".join(offered) or "-"
            raise Problem(
                405 if offered else 404, "no_such_call", N_("No such call. This path takes: {methods}"), methods=allowed
            )
        call = Call(request)
        if room is not None:
            call.who = tokens.operator(call.token, room)
        if found.body:
            arguments["body"] = _read(request, found.body)
        arguments |= {key: request.GET.get(key, "") for key in found.query}
        status, result = found.status, found.view(call, **arguments)
    except (Problem, Refusal) as cause:
        status, result = worded(call._ if call else language_of(request), cause)
    except Trouble as trouble:
        status, result = worded(language_of(request), Problem(trouble.status, "trouble", trouble.title))
    except (RoomUnavailable, DatabaseError) as trouble:
        rule = trouble.args[0] if isinstance(trouble, RoomUnavailable) else "not_saved"
        status, result = worded(language_of(request), Refusal("not_allowed_in_state", rule))
    response = HttpResponse(msgspec.json.encode(result), content_type="application/json", status=status)
    add_never_cache_headers(response)
    return response


def _read(request: HttpRequest, shape: type[T]) -> T:
    try:
        return msgspec.json.decode(request.body or b"{}", type=shape)
    except RequestDataTooBig:
        raise Problem(413, "too_large", N_("It was too large. Go back and send less at a time.")) from None
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise Problem(400, "unreadable", N_("The body cannot be read: {detail}"), detail=str(error)[:200]) from None
