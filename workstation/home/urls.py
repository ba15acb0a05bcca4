from django.urls import URLPattern

from workstation.home import doors
from workstation.web.routes import path

pages = [
    path("", doors.start, name="start"),
    path("practise/", doors.practise, name="practise"),
    path("join/", doors.enter_code, name="enter-code"),
    path("join/<str:code>/", doors.join, name="join"),
    path("sign-out/", doors.sign_out, name="sign-out"),
]
sockets: list[URLPattern] = []
