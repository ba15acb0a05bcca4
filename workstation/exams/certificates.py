"""Certificates: the trainer's list, the printed sheets, and the public page that verifies one."""

from typing import Any

from django.contrib import auth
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
from workstation.exams.form import Form
from workstation.exams.models import Certificate, Exam
from workstation.exams.owned import by_name, own_exam
from workstation.i18n.language import language
from workstation.web.addresses import qr_code, shared_address
from workstation.web.templates import fragment, language_of, page


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def manage(request: HttpRequest, trainer: User, exam: int) -> HttpResponse:
    found, form = own_exam(trainer, exam), Form(request)
    issued = Certificate.objects.filter(attempt__exam=found)
    if request.method == "POST":
        _change(form, found, issued.filter(pk__in=form.ids("certificate")))
        if not form.errors:
            return redirect("certificates", exam)
    listed = _in_order(issued)
    passed = set(found.attempts.filter(passed=True).exclude(released=None).values_list("person", flat=True))
    latest = {each.attempt.person_id: each for each in listed}
    return page(
        request,
        "exams/certificates.html",
        status=400 if form.errors else 200,
        exam=found,
        errors=form.errors,
        listed=listed,
        out_of_date=[each.pk for each in listed if awards.is_out_of_date(each)],
        restorable={each.pk for person, each in latest.items() if each.revoked and person in passed},
        revoking=form.ids("certificate") if form.errors else [],
    )


@require_safe
@for_trainers
def print_for_exam(request: HttpRequest, trainer: User, exam: int) -> HttpResponse:
    found = own_exam(trainer, exam)
    return _sheets(request, _in_order(awards.valid(found)), reverse("certificates", args=[exam]))


@require_safe
@for_trainers
def print_for_class(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    valid = Certificate.objects.filter(attempt__exam__klass=identity.own_class(request, klass), revoked=None)
    return _sheets(request, _in_order(valid), reverse("class-exams", args=[klass]))


@require_safe
def print_one(request: HttpRequest, token: str) -> HttpResponse:
    found = get_object_or_404(Certificate, token=token)
    if found.revoked:
        return redirect("certificate", token)
    return _sheets(request, [found], reverse("certificate", args=[token]))


@require_safe
def verify(request: HttpRequest, token: str) -> HttpResponse:
    """It is open to whoever has the address, so it shows what is printed and no more: not why one was revoked."""
    found = Certificate.objects.filter(token=token).first()
    return _unlisted(request, "exams/verify.html", status=200 if found else 404, certificate=found)


def _change(form: Form, exam: Exam, chosen: QuerySet[Certificate]) -> None:
    _ = form._
    if form.typed.get("do") == "revoke":
        reason = form.reason()
        if not form.errors:
            awards.revoke(chosen, reason)
    elif not exam.organisation:
        form.errors.append(_("A certificate names your organisation. Give it in the exam's settings first."))
    else:
        for certificate in chosen:
            awards.replace(certificate, _("Replaced by a corrected certificate."))


def _in_order(certificates: QuerySet[Certificate]) -> list[Certificate]:
    found = certificates.select_related("attempt__person", "attempt__exam")
    return sorted(found, key=lambda each: (by_name(each.attempt.person), each.pk))


def _sheets(request: HttpRequest, certificates: list[Certificate], back: str) -> HttpResponse:
    """`?in=` names the certificates' language, which may not be the page's."""
    written, shared = language(request.GET.get("in", language_of(request).code)), shared_address(request, "/")
    site = (shared or request.build_absolute_uri("/")).removesuffix("/")
    links = [(each, site + reverse("certificate", args=[each.token])) for each in certificates]
    sheets = Markup(fragment(written, "exams/sheets.html", links=links, qr_code=qr_code))
    context = {"count": len(links), "written": written.code, "shared": shared, "back": back}
    out_of_date = [each for each in certificates if awards.is_out_of_date(each) and _is_trainer_of(request, each)]
    return _unlisted(request, "exams/print.html", sheets=sheets, out_of_date=out_of_date, **context)


def _is_trainer_of(request: HttpRequest, certificate: Certificate) -> bool:
    return certificate.attempt.exam.klass.trainer_id == auth.get_user(request).pk


def _unlisted(request: HttpRequest, template: str, **context: Any) -> HttpResponse:
    response = page(request, template, **context)
    response["X-Robots-Tag"] = "noindex, nofollow"
    return response
