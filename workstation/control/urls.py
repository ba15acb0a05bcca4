from django.urls import path

from workstation.control import accounts, rooms
from workstation.control.desk import DeskSocket

pages = [
    path("trainer/", rooms.rooms, name="trainer"),
    path("trainer/sign-in/", accounts.sign_in, name="sign-in"),
    path("trainer/welcome/<str:token>/", accounts.welcome, name="welcome"),
    path("rooms/<int:room>/desk/", rooms.desk, name="desk"),
    path("rooms/<int:room>/desk/actions/", rooms.desk_actions),
    path("rooms/<int:room>/desk/codes/", rooms.personal_codes, name="personal-codes"),
    path("rooms/<int:room>/delete/", rooms.delete_room, name="delete-room"),
]
sockets = [path("rooms/<int:room>/desk/socket/", DeskSocket.as_asgi())]
