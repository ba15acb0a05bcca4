from workstation.replay import views
from workstation.replay.socket import ReplaySocket
from workstation.web.routes import path

_OWN, _SEAT = "replays/<id:run>/", "replays/<id:run>/seats/<id:seat>/"

pages = [
    path("replays/", views.replays, name="replays"),
    path("replays/forks/<id:room>/delete/", views.delete_fork, name="delete-fork"),
    *(path(view, views.replay, name="replay") for view in (_OWN, _SEAT)),
    *(path(f"{view}fork/", views.fork) for view in (_OWN, _SEAT)),
]
sockets = [path(f"{view}socket/", ReplaySocket.as_asgi()) for view in (_OWN, _SEAT)]
