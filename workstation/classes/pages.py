"""A trainer's classes: the list, and making, showing, changing and deleting one."""

from django.contrib.auth.models import User
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from workstation.control.accounts import for_trainers
from workstation.rooms import access, setup
from workstation.rooms.models import NAME_LENGTH
from workstation.web.forms import one_line
from workstation.web.templates import language_of, page


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def classes(request: HttpRequest, trainer: User) -> HttpResponse:
    name, error = one_line(request.POST.get("name", "")), ""
    if request.method == "POST":
        if 0 < len(name) <= NAME_LENGTH and name.isprintable():
            return redirect("class", trainer.classes.create(name=name, code=setup.free_join_code()).pk)
        error = language_of(request)("Give a name of at most {count} characters.", count=NAME_LENGTH)
    listed = trainer.classes.order_by("-pk").annotate(size=Count("students"))
    return page(request, "classes/classes.html", status=400 if error else 200, classes=listed, name=name, error=error)


@require_safe
@for_trainers
def one_class(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    found = access.own_class(request, klass)
    return page(request, "classes/class.html", klass=found, students=found.students.all())


@require_POST
@for_trainers
def add(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    found = access.own_class(request, klass)
    for name in filter(None, map(one_line, request.POST.get("names", "").splitlines())):
        found.students.get_or_create(name=name[:NAME_LENGTH], on_roster=True)
    return redirect("class", klass)


@require_safe
@for_trainers
def cards(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    found = access.own_class(request, klass)
    return page(request, "classes/cards.html", klass=found, students=found.students.all())
