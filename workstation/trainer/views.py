"""A trainer's rooms: the list, making and deleting one, and its desk."""

from django.contrib.auth.models import User
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from workstation.accounts.limits import NAME_LENGTH
from workstation.accounts.models import Class
from workstation.accounts.trainers import for_trainers
from workstation.rooms import access, hub, setup
from workstation.rooms.models import Room
from workstation.trading.views import act, scenario_groups, screen_context
from workstation.trainer.forms import NewRoomForm
from workstation.web.addresses import qr_code, shared_address
from workstation.web.forms import one_line
from workstation.web.templates import language_of, page


@require_http_methods(["GET", "HEAD", "POST"])
@for_trainers
def rooms(request: HttpRequest, trainer: User) -> HttpResponse:
    form, made = NewRoomForm.of(request, trainer=trainer, initial={"class": request.GET.get("class")}), None
    if form.is_valid():
        made = open_room(trainer, form.title, form.source, form.cleaned_data["class"])
        if not form.notes:
            return redirect("desk", made.pk)
    listed = (
        trainer.rooms.filter(kind="class")
        .select_related("klass")
        .order_by("-pk")
        .annotate(people=Count("seats", filter=Q(seats__removed=False)))
    )
    context = {"rooms": listed, "groups": scenario_groups(language_of(request)), "form": form, "made": made}
    return page(request, "trainer/rooms.html", status=form.status, **context)


@require_POST
@for_trainers
def delete_room(request: HttpRequest, trainer: User, room: int) -> HttpResponse:
    found = access.own_room(request, room)
    hub.close(room)
    found.delete()
    hub.close(room)  # a browser may have opened it again in between
    return redirect("trainer")


@require_safe
@for_trainers
def desk(request: HttpRequest, trainer: User, room: int) -> HttpResponse:
    found = access.own_room(request, room)
    link = shared_address(request, reverse("join", args=[found.code]))
    context = screen_context(request, access.at_desk(request, room))
    return page(request, "trainer/desk.html", room=found, link=link, qr=link and qr_code(link), **context)


@require_safe
@for_trainers
def personal_codes(request: HttpRequest, trainer: User, room: int) -> HttpResponse:
    """The students' codes have a page of their own, as the desk may be on the projector.

    A code that also opens another trainer's class or room is withheld.
    """
    found = access.own_room(request, room)
    seats = found.seats.select_related("person").order_by("person__name")
    others = User.objects.exclude(pk=trainer.pk)
    theirs = Q(person__klass__trainer__in=others) | Q(person__seats__room__trainer__in=others)
    withheld = set(found.seats.filter(theirs).values_list("pk", flat=True))
    return page(request, "trainer/codes.html", room=found, seats=seats, withheld=withheld)


@require_POST
def desk_actions(request: HttpRequest, room: int) -> HttpResponse:
    return act(request, access.at_desk(request, room))


def open_room(trainer: User, title: str, source: str, klass: Class | None) -> Room:
    name = "".join(filter(str.isprintable, one_line(title)))[:NAME_LENGTH]
    return setup.open_class_room(trainer, name, source, klass)
