from workstation.trainer import views
from workstation.trainer.desk import DeskSocket
from workstation.trainer.mirror import MirrorSocket, mirror
from workstation.web.routes import path

pages = [
    path("trainer/", views.rooms, name="trainer"),
    path("rooms/<id:room>/desk/", views.desk, name="desk"),
    path("rooms/<id:room>/desk/actions/", views.desk_actions),
    path("rooms/<id:room>/desk/codes/", views.personal_codes, name="personal-codes"),
    path("rooms/<id:room>/desk/seat/", mirror, name="mirror"),
    path("rooms/<id:room>/delete/", views.delete_room, name="delete-room"),
]
sockets = [
    path("rooms/<id:room>/desk/socket/", DeskSocket.as_asgi()),
    path("rooms/<id:room>/desk/seat/socket/", MirrorSocket.as_asgi()),
]
