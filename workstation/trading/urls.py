from workstation.trading import preferences, views
from workstation.trading.socket import SeatSocket
from workstation.web.routes import path

pages = [
    path("rooms/<id:room>/", views.workstation, name="workstation"),
    path("rooms/<id:room>/actions/", views.seat_actions),
    path("preferences/", preferences.save, name="preferences"),
]
sockets = [path("rooms/<id:room>/socket/", SeatSocket.as_asgi())]
