"""The choice of language, which is kept in a cookie, and the page to go back to afterwards."""

from django.conf import settings
from django.forms import CharField
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.encoding import iri_to_uri
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_GET

from workstation.i18n.language import language
from workstation.web.forms import valid_values

LONGEST_ADDRESS = 2000


def next_page(request: HttpRequest, default: str) -> str:
    """The page named by `next`, if it is one of ours."""
    wanted: str = valid_values(request.GET, next=CharField()).get("next", "")
    ours = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None)
    return wanted if ours and len(iri_to_uri(wanted)) <= LONGEST_ADDRESS else default


def page_to_reload(request: HttpRequest) -> str:
    """This page, or if it answers a form, the page that the form was on."""
    if request.method != "POST":
        return request.get_full_path()
    own = f"{request.scheme}://{request.META.get('HTTP_HOST')}/"
    referrer: str = request.META.get("HTTP_REFERER", "")
    return "/" + referrer.removeprefix(own) if referrer.startswith(own) else "/"


@require_GET
def set_language(request: HttpRequest) -> HttpResponse:
    response = HttpResponseRedirect(next_page(request, "/"))
    code = language(valid_values(request.GET, to=CharField()).get("to")).code
    response.set_cookie(settings.LANGUAGE_COOKIE_NAME, code, max_age=settings.LANGUAGE_COOKIE_AGE, samesite="Lax")
    return response
