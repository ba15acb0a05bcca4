from workstation.trading import views
from workstation.trading.socket import SeatSocket
from workstation.web.routes import path

pages = [
    path("rooms/<id:room>/", views.workstation, name="workstation"),
    path("rooms/<id:room>/actions/", views.seat_actions),
]
sockets = [path("rooms/<id:room>/socket/", SeatSocket.as_asgi())]
