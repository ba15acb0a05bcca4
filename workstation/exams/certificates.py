"""Certificates: the trainer's list, the pages to print, and the public page that verifies one."""

from typing import Any

from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_safe
from markupsafe import Markup

from workstation.accounts import identity
from workstation.accounts.trainers import for_trainers
from workstation.exams import awards
from workstation.exams.access import for_exams_trainer
from workstation.exams.forms import ActionForm, ReasonForm, choice, form_page
from workstation.exams.models import Certificate, Exam, by_name
from workstation.i18n.language import CODES, language
from workstation.web.addresses import qr_code, shared_address
from workstation.web.forms import translate as _
from workstation.web.templates import fragment, language_of, page


@require_http_methods(["GET", "HEAD", "POST"])
@for_exams_trainer
def manage(request: HttpRequest, exam: Exam) -> HttpResponse:
    """Lists the exam's certificates. A POST revokes some, or issues them again."""
    action, issued = ActionForm.of(request), Certificate.objects.filter(attempt__exam=exam)
    form = ReasonForm.sent_if(action.pressed == "revoke", request)
    chosen, issuing = issued.filter(pk__in=action.ids("certificate")), action.is_bound and not form.is_bound
    if form.is_valid():
        awards.revoke_as_trainer(chosen, form.cleaned_data["reason"])
    elif issuing and not exam.organisation:
        action.refuse(_("A certificate names your organisation. Give it in the exam's settings first."))
    elif issuing:
        for certificate in chosen:
            awards.replace(certificate, _("Replaced by a corrected certificate."))
    if action.is_valid() and not form.errors:
        return redirect("certificates", exam.pk)
    listed = _in_order(issued)
    passed = set(exam.attempts.filter(passed=True).exclude(released=None).values_list("person", flat=True))
    latest = {each.attempt.person_id: each for each in listed}
    return form_page(
        request,
        "exams/certificates.html",
        action,
        exam=exam,
        form=form,
        blank_form=ReasonForm(),
        listed=listed,
        out_of_date=[each.pk for each in listed if awards.is_out_of_date(each)],
        restorable={each.pk for person, each in latest.items() if each.revoked and person in passed},
        revoking=action.ids("certificate") if form.errors else [],
    )


@require_safe
@for_exams_trainer
def print_for_exam(request: HttpRequest, exam: Exam) -> HttpResponse:
    return _print_page(request, _in_order(awards.valid(exam)), reverse("certificates", args=[exam.pk]))


@require_safe
@for_trainers
def print_for_class(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    valid = Certificate.objects.filter(attempt__exam__klass=identity.own_class(request, klass), revoked=None)
    return _print_page(request, _in_order(valid), reverse("class-exams", args=[klass]))


@require_safe
def print_one(request: HttpRequest, token: str) -> HttpResponse:
    found = get_object_or_404(Certificate, token=token)
    if found.revoked:
        return redirect("certificate", token)
    return _print_page(request, [found], reverse("certificate", args=[token]))


@require_safe
def verify(request: HttpRequest, token: str) -> HttpResponse:
    """It is open to whoever has the address, so it shows what is printed and no more: not why one was revoked."""
    found = Certificate.objects.filter(token=token).first()
    return _unlisted(request, "exams/verify.html", status=200 if found else 404, certificate=found)


def _in_order(certificates: QuerySet[Certificate]) -> list[Certificate]:
    found = certificates.select_related("attempt__person", "attempt__exam")
    return sorted(found, key=lambda each: (by_name(each.attempt.person), each.pk))


def _print_page(request: HttpRequest, certificates: list[Certificate], back: str) -> HttpResponse:
    """`?in=` names the certificates' language, which may not be the page's."""
    written = language(choice(request.GET, "in", CODES) or language_of(request).code)
    shared = shared_address(request, "/")
    site = (shared or request.build_absolute_uri("/")).removesuffix("/")
    links = [(each, site + reverse("certificate", args=[each.token])) for each in certificates]
    pages = Markup(fragment(written, "exams/certificate_pages.html", links=links, qr_code=qr_code))
    context = {"count": len(links), "written": written.code, "shared": shared, "back": back}
    own = [each for each in certificates if each.attempt.exam.klass.trainer_id == request.user.pk]
    out_of_date = list(filter(awards.is_out_of_date, own))
    reader = identity.current_person(request)
    context["held"] = [each for each in certificates if each.attempt.person == reader]
    return _unlisted(request, "exams/print_certificates.html", pages=pages, out_of_date=out_of_date, **context)


def _unlisted(request: HttpRequest, template: str, **context: Any) -> HttpResponse:
    """A page that search engines are asked to leave out."""
    response = page(request, template, **context)
    response["X-Robots-Tag"] = "noindex, nofollow"
    return response
