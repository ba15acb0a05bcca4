from workstation.trading import doors, views
from workstation.trading.socket import SeatSocket
from workstation.web.routes import path

pages = [
    path("", doors.start, name="start"),
    path("practise/", doors.practise, name="practise"),
    path("join/", doors.enter_code, name="enter-code"),
    path("join/<str:code>/", doors.join, name="join"),
    path("sign-out/", doors.sign_out, name="sign-out"),
    path("rooms/<id:room>/", views.workstation, name="workstation"),
    path("rooms/<id:room>/actions/", views.seat_actions),
]
sockets = [path("rooms/<id:room>/socket/", SeatSocket.as_asgi())]
