"""Every page and socket."""

from django.urls import include, path

from workstation.control import urls as control
from workstation.trading import urls as trading
from workstation.web import preferences

urlpatterns = [
    path("", include(trading.pages)),
    path("", include(control.pages)),
    path("language/", preferences.set_language, name="language"),
]
sockets = [*trading.sockets, *control.sockets]

handler400 = "workstation.web.errors.bad_request"
handler403 = "workstation.web.errors.forbidden"
handler404 = "workstation.web.errors.not_found"
handler500 = "workstation.web.errors.server_error"
