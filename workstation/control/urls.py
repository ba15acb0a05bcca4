from workstation.control import accounts, rooms
from workstation.control.desk import DeskSocket
from workstation.web.routes import path

pages = [
    path("trainer/", rooms.rooms, name="trainer"),
    path("trainer/sign-in/", accounts.sign_in, name="sign-in"),
    path("trainer/welcome/<str:token>/", accounts.welcome, name="welcome"),
    path("rooms/<id:room>/desk/", rooms.desk, name="desk"),
    path("rooms/<id:room>/desk/actions/", rooms.desk_actions),
    path("rooms/<id:room>/desk/codes/", rooms.personal_codes, name="personal-codes"),
    path("rooms/<id:room>/delete/", rooms.delete_room, name="delete-room"),
]
sockets = [path("rooms/<id:room>/desk/socket/", DeskSocket.as_asgi())]
