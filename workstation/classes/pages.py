"""A trainer's classes: the list, and making, showing, changing and deleting one."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST

from workstation.accounts import identity
from workstation.accounts.models import Class, Person
from workstation.accounts.trainers import for_trainers
from workstation.classes import erasing
from workstation.classes.forms import ClassForm, NewClassForm
from workstation.i18n.language import fold
from workstation.rooms.codes import free_join_code
from workstation.web.addresses import shared_address
from workstation.web.forms import EraField, FlagField, valid_values
from workstation.web.forms import translate as _
from workstation.web.templates import page


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def classes(request: HttpRequest, trainer: User) -> HttpResponse:
    form = NewClassForm.of(request)
    if form.is_valid():
        return redirect("class", trainer.classes.create(code=free_join_code(), **form.cleaned_data).pk)
    listed = trainer.classes.order_by("-pk").annotate(size=Count("students"))
    return page(request, "classes/classes.html", status=form.status, classes=listed, form=form)


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def one_class(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    """A class's page. A POST renames the class."""
    found, form = identity.own_class(request, klass), ClassForm.of(request)
    if not form.is_valid():
        return class_page(request, found, *form.problems, name=form["name"].value())
    Class.objects.filter(pk=klass).update(**form.cleaned_data)
    messages.success(request, _("The class is renamed."))
    return redirect("class", klass)


@require_POST
@for_trainers
def set_joining(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    found = identity.own_class(request, klass)
    found.open_to_join = valid_values(request.POST, open=FlagField())["open"]
    found.save(update_fields=("open_to_join",))
    return redirect(f"{reverse('class', args=[klass])}#joining")


@require_POST
@for_trainers
def set_era(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    found = identity.own_class(request, klass)
    if not (era := valid_values(request.POST, era=EraField()).get("era")):
        return class_page(request, found, _("Choose one of the editions of the rules."))
    Class.objects.filter(pk=klass).update(era=era)
    messages.success(request, _("The class's edition is saved. Its exams and open rooms keep their own."))
    return redirect("class", klass)


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def delete_class(request: HttpRequest, trainer: User, klass: int) -> HttpResponse:
    found = identity.own_class(request, klass)
    students = list(found.students.all())
    if request.method != "POST":
        return page(request, "classes/erase.html", klass=found, student=None, loss=erasing.loss(students))
    erasing.erase(students)
    found.delete()
    messages.success(request, _("The class {name} is deleted.", name=found.name))
    return redirect("classes")


def class_page(
    request: HttpRequest, klass: Class, error: str = "", *, name: str | None = None, typed_names: str = ""
) -> HttpResponse:
    return page(
        request,
        "classes/class.html",
        status=400 if error else 200,
        klass=klass,
        students=by_name(klass),
        link=shared_address(request, reverse("join", args=[klass.code])),
        error=error,
        typed_names=typed_names,
        name=klass.name if name is None else name,
    )


def by_name(klass: Class) -> list[Person]:
    return sorted(klass.students.order_by("pk"), key=lambda student: fold(student.name))
