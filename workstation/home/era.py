"""A guest's choice between the rulebook and today's rules."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from workstation.accounts import identity
from workstation.i18n.language import N_
from workstation.web.errors import Trouble
from workstation.web.forms import EraField, valid_values
from workstation.web.preferences import next_page


@require_POST
def choose_era(request: HttpRequest) -> HttpResponse:
    if era := valid_values(request.POST, era=EraField()).get("era"):
        person = identity.person_or_guest(request)
        if person.klass_id:
            raise Trouble(N_("Your class has its own edition of the rules"), N_("Only your trainer can change it."))
        person.chosen_era = era
        person.save(update_fields=("chosen_era",))
    return redirect(next_page(request, "/"))
