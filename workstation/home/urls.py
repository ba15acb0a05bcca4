from django.urls import URLPattern

from workstation.home import doors, joining, start
from workstation.web.routes import path

pages = [
    path("", start.start, name="start"),
    path("practise/", doors.practise, name="practise"),
    path("join/", joining.enter_code, name="enter-code"),
    path("join/<str:code>/", joining.join, name="join"),
    path("sign-out/", doors.sign_out, name="sign-out"),
]
sockets: list[URLPattern] = []
