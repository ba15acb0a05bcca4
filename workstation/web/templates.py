"""Jinja, with one environment for each language. It draws a table several times faster than Django's engine."""

from collections.abc import Callable, Hashable
from functools import cache, lru_cache, partial
from typing import Any, cast

from django.conf import settings
from django.contrib.messages import get_messages
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.templatetags.static import static
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.utils.timezone import localtime, now
from django.utils.translation import get_language_from_request
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from engine.market.numbering import order_label, trade_label
from engine.reference.editions import Market
from engine.reference.prices import kurus
from engine.reference.times import clock_face
from engine.simulation.editions import EDITIONS
from engine.simulation.reading import RESERVED
from workstation.i18n.language import Language, language
from workstation.i18n.terms import VOCABULARY, made_in, term
from workstation.web.assets import asset_folder
from workstation.web.preferences import page_to_reload


def language_of(request: HttpRequest) -> Language:
    return language(get_language_from_request(request))


def page(request: HttpRequest, template: str, *, status: int = 200, **context: Any) -> HttpResponse:
    """A whole page in the visitor's language. With a `market` in the context, it uses that market's terms."""

    def csrf() -> Markup:
        return Markup('<input type="hidden" name="csrfmiddlewaretoken" value="{}">').format(get_token(request))

    market: Market = context.get("market", "viop")
    html = fragment(language_of(request).of(market), template, request=request, csrf=csrf, **context)
    response = HttpResponse(html, status=status)
    add_never_cache_headers(response)  # the Back button on a shared computer shows nothing of the last person
    return response


def fragment(_: Language, template: str, /, **context: Any) -> str:
    return _environment(_).get_template(template).render(context)


@cache
def macro(_: Language, template: str, name: str) -> Callable[..., Markup]:
    """A template's macro as a function, which is the cheapest way to draw one row."""
    return cast("Callable[..., Markup]", getattr(_environment(_).get_template(template).module, name))


@lru_cache(maxsize=4096, typed=True)
def _remembered(_: Language, template: str, name: str, *arguments: Hashable) -> Any:
    """A macro's cached output, for a row that is drawn many times before it changes."""
    return macro(_, template, name)(*arguments)


@cache
def _environment(_: Language) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(asset_folder("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=settings.DEBUG,
    )
    environment.globals |= {
        "_": _,
        "ngettext": _.ngettext,
        "term": partial(term, _),
        "remembered": partial(_remembered, _),
        "made_in": partial(made_in, _),
        "order_label": order_label,
        "trade_label": trade_label,
        "equity": _.market == "equity",
        "all_editions": EDITIONS,
        "vocabulary": VOCABULARY,
        "static": static,
        "now": now,
        "get_messages": get_messages,
        "page_to_reload": page_to_reload,
        "url": lambda name, *args: reverse(name, args=args),
    }
    environment.filters |= {
        "number": _.number,
        "price": lambda units, contract: _.price(contract, units),
        "money": _.money,
        "exact_money": _.exact_money,
        "percent": _.percent,
        "share": lambda part: _.percent(kurus(100 * part)),
        "date": _.date,
        "clock": clock_face,
        "member": lambda name: name.removeprefix(RESERVED),
        "local_time": lambda at: f"{_.date(localtime(at))} {localtime(at):%H:%M}",
    }
    return environment
