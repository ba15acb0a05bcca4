"""Every page and socket. Each folder of the workstation lists its own."""

from importlib import import_module

from django.urls import path

from workstation.trading import tools
from workstation.web import preferences

tools.install()

_FOLDERS = (
    "accounts home rulebook reports trading trainer classes authoring replay presenting drills learning exams "
    "gateways api"
)
_routes = [import_module(f"workstation.{folder}.urls") for folder in _FOLDERS.split()]

urlpatterns = [path("language/", preferences.set_language, name="language")]
urlpatterns += [page for folder in _routes for page in folder.pages]
sockets = [socket for folder in _routes for socket in getattr(folder, "sockets", ())]

handler400 = "workstation.web.errors.bad_request"
handler403 = "workstation.web.errors.forbidden"
handler404 = "workstation.web.errors.not_found"
handler500 = "workstation.web.errors.server_error"
